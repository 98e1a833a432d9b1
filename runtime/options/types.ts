import { brief } from '../errors/printable'
import { didYouMean } from '../errors/suggest'
import type { Insets, Point, Rect, Size } from '../geometry'
import { insets, rect } from '../geometry'
import { LIMITS } from '../limits'
import {
  type AnyType,
  explainRefusal,
  type Held,
  type Input,
  isHeldBy,
  isPlainObject,
  type OptionType,
  type Output,
  published,
  Refusal,
  refuse,
  sameFor,
} from './option-type'

/** A type whose values are kept as they are given. */
function checked<T>(name: string, accepts: (input: unknown) => boolean): OptionType<T> {
  return { name, holds: accepts, parse: (input) => (accepts(input) ? (input as T) : refuse()) }
}

export interface Range {
  readonly min?: number
  readonly max?: number
}

function ranged(noun: string, isNumber: (input: unknown) => boolean, { min, max }: Range): OptionType<number> {
  const from = min === undefined ? '' : ` from ${min}`
  const to = max === undefined ? '' : ` up to ${max}`
  const inRange = (n: number): boolean => n >= (min ?? -Infinity) && n <= (max ?? Infinity)
  return checked(noun + from + to, (input) => isNumber(input) && inRange(input as number))
}

/** One of these words. */
function choice<const Words extends readonly string[]>(...choices: Words): OptionType<Words[number]> {
  return {
    name: choices.map((word) => `'${word}'`).join(' | '),
    choices,
    holds: (value) => choices.includes(value as string),
    parse: (input) =>
      choices.includes(input as string) ? (input as string) : refuse(didYouMean(String(input), choices)),
  }
}

/** A value of the type, or `null`. */
function nullable<T, In, Out>(type: OptionType<T, In, Out>): OptionType<T | null, In | null, Out | null> {
  return {
    ...type,
    name: `${type.name} | null`,
    holds: (value) => value === null || isHeldBy(type, value),
    parse: (input) => (input === null ? null : type.parse(input)),
    publish: (value) => (value === null ? null : published(type, value)),
    equal: (a, b) => a !== null && b !== null && sameFor(type, a, b),
  }
}

/** Parses a piece of a larger value, and says which piece was wrong. */
function piece<T>(type: OptionType<T, unknown, unknown>, input: unknown, subject: () => string): T {
  try {
    return type.parse(input)
  } catch (error) {
    if (error instanceof Refusal) refuse(explainRefusal(error, type, brief(input), subject()))
    throw error
  }
}

/** An array of values of the type. */
function list<T, In, Out>(type: OptionType<T, In, Out>): OptionType<readonly T[], readonly In[], Out[]> {
  return {
    name: type.name.includes(' | ') ? `list of (${type.name})` : `list of ${type.name}`,
    holds: (values) => Array.isArray(values) && values.every((value) => isHeldBy(type, value)),
    parse: (input) =>
      Array.isArray(input) ? Array.from(input, (item, i) => piece(type, item, () => `Item ${i}`)) : refuse(),
    publish: (values) => values.map((value) => published(type, value)),
    equal: (a, b) => a.length === b.length && a.every((item, i) => sameFor(type, item, b[i] as T)),
  }
}

/** The first of the types that accepts the value. They must keep values as given. */
function either<Types extends readonly AnyType[]>(
  ...types: Types
): OptionType<Held<Types[number]>, Input<Types[number]>> {
  return {
    name: types.map((type) => type.name).join(' | '),
    choices: types.flatMap((type) => type.choices ?? []),
    holds: (value) => types.some((type) => isHeldBy(type, value)),
    parse(input) {
      let hint = ''
      for (const type of types) {
        try {
          return type.parse(input) as Held<Types[number]>
        } catch (error) {
          if (!(error instanceof Refusal)) throw error
          hint ||= error.message
        }
      }
      return refuse(hint)
    },
  }
}

type Fields = Readonly<Record<string, AnyType>>

/** An object with some of these fields and no others. */
function fields<F extends Fields>(
  types: F,
): OptionType<{ [K in keyof F]?: Held<F[K]> }, { [K in keyof F]?: Input<F[K]> }, { [K in keyof F]?: Output<F[K]> }> {
  const names = Object.keys(types)
  const convert = <R>(value: object, by: (type: AnyType, field: unknown, name: string) => unknown): R => {
    const given = Object.entries(value).filter(([, field]) => field !== undefined)
    return Object.fromEntries(given.map(([name, field]) => [name, by(types[name]!, field, name)])) as R
  }
  return {
    name: `{ ${names.join(', ')} }`,
    holds: (value) =>
      isPlainObject(value) &&
      Object.entries(value).every(([name, field]) => types[name] && isHeldBy(types[name], field)),
    parse(input) {
      if (!isPlainObject(input)) refuse()
      const stray = Object.keys(input).find((name) => !names.includes(name))
      if (stray !== undefined) refuse(`There is no field ${brief(stray)}.${didYouMean(stray, names)}`)
      return convert(input, (type, field, name) => piece(type, field, () => `'${name}'`))
    },
    publish: (value) => convert(value, published),
    equal: (a, b) =>
      names.every((name) => (name in a && name in b ? sameFor(types[name]!, a[name], b[name]) : a[name] === b[name])),
  }
}

function isNumbers(input: unknown, count: number, min: number, max: number = LIMITS.coordinate): input is number[] {
  if (!Array.isArray(input) || input.length !== count) return false
  return Array.from(input).every((n) => typeof n === 'number' && n >= min && n <= max)
}

function pair<T extends Size | Point>(name: string, min: number, max: number = LIMITS.coordinate): OptionType<T> {
  const range = max === Infinity ? `${min} or more` : `from ${min} to ${max}`
  const copy = (value: readonly number[]): T => [value[0], value[1]] as unknown as T
  return {
    name,
    holds: (value) => isNumbers(value, 2, min, max),
    parse: (input) => (isNumbers(input, 2, min, max) ? copy(input) : refuse(`Both must be numbers, ${range}.`)),
    publish: copy,
  }
}

const rectType: OptionType<Rect, Rect | readonly [number, number, number, number]> = {
  name: '[x, y, width, height]',
  holds: isPlainObject,
  parse(input) {
    const numbers = isPlainObject(input) ? [input.x, input.y, input.width, input.height] : input
    if (!isNumbers(numbers, 4, -LIMITS.coordinate) || !isNumbers(numbers.slice(2), 2, 0)) refuse()
    return rect(...(numbers as [number, number, number, number]))
  },
}

export type InsetsInput = number | readonly [number, number] | readonly [number, number, number, number] | Insets

const insetsType: OptionType<Insets, InsetsInput, [number, number, number, number]> = {
  name: 'number | [top, left, bottom, right]',
  holds: isPlainObject,
  parse(input) {
    const numbers = isPlainObject(input) ? [input.top, input.left, input.bottom, input.right] : [input].flat()
    if (isNumbers(numbers, 1, 0) || isNumbers(numbers, 2, 0)) return insets(numbers[0]!, numbers[1])
    if (!isNumbers(numbers, 4, 0)) refuse()
    const [top, left, bottom, right] = numbers as [number, number, number, number]
    return { top, left, bottom, right }
  },
  publish: ({ top, left, bottom, right }) => [top, left, bottom, right],
  equal: (a, b) => a.top === b.top && a.left === b.left && a.bottom === b.bottom && a.right === b.right,
}

const textType: OptionType<string, string | number> = {
  name: 'string',
  holds: (value) => typeof value === 'string',
  parse: (input) => (typeof input === 'string' || typeof input === 'number' ? String(input) : refuse()),
}

/** The building blocks of option tables. */
export const t = {
  checked,
  choice,
  nullable,
  list,
  either,
  fields,
  /** `true` or `false`. */
  boolean: checked<boolean>('boolean', (input) => typeof input === 'boolean'),
  /** A string, and nothing else. */
  string: checked<string>('string', (input) => typeof input === 'string'),
  /** Text to show, so a number will do as well. */
  text: textType,
  /** A finite number, within `min` and `max` if they are given. */
  number: (range: Range = {}): OptionType<number> => ranged('number', Number.isFinite, range),
  /** A whole number, within `min` and `max` if they are given. */
  integer: (range: Range = {}): OptionType<number> => ranged('integer', Number.isInteger, range),
  /** A length in logical pixels, from 0. */
  pixels: checked<number>('pixels', (input) => isNumbers([input], 1, 0)),
  /** A width and a height in logical pixels. */
  size: pair<Size>('[width, height]', 0),
  /** A size whose sides are both from `min` to `max`. */
  sizeUpTo: (max: number, min: number = 0): OptionType<Size> => pair<Size>('[width, height]', min, max),
  /** A position in logical pixels, which may be negative. */
  point: pair<Point>('[x, y]', -LIMITS.coordinate),
  /** A rectangle, as four numbers or as `{ x, y, width, height }`. */
  rect: rectType,
  /** Room on four sides: one number for all, `[vertical, horizontal]`, or one for each. */
  insets: insetsType,
  /** A horizontal alignment. */
  halign: choice('left', 'center', 'right', 'leading', 'trailing'),
  /** A vertical alignment. */
  valign: choice('top', 'center', 'bottom'),
  /** The direction that something runs in. */
  orientation: choice('horizontal', 'vertical'),
  /** Any value, unchecked and compared by identity. */
  anything: <T = unknown>(): OptionType<T> => ({ ...checked<T>('anything', () => true), equal: Object.is }),
  /** `signature` is how it is shown: `(item) => string`. */
  callback: <F extends (...args: never[]) => unknown>(signature: string): OptionType<F> =>
    checked<F>(signature, (input) => typeof input === 'function'),
}
