import {
  brief,
  clamp,
  isPlainObject,
  parseArgument,
  parseColor,
  TeeterError,
  optionTypes as t,
} from '../../runtime/kit'
import { alike } from '../../runtime/kit/internal'

interface Described {
  readonly value?: unknown
  readonly min?: number
  readonly max?: number
  readonly step?: number
  readonly choices?: readonly unknown[]
  /** For a string that does not show which it is, such as `'red'` or `'#1'`. */
  readonly type?: 'color' | 'text'
  /** What is written beside it. By default, its name. */
  readonly label?: string
}

/** A first value, a list of choices, a function for a button, or an object that says more. */
export type ControlSpec = number | boolean | string | readonly unknown[] | (() => unknown) | Described

type Widened<T> = T extends number ? number : T extends boolean ? boolean : T extends string ? string : T

type ValueOf<Spec> = Spec extends () => unknown
  ? Spec
  : Spec extends ReadonlyArray<infer Choice>
    ? Choice
    : Spec extends { readonly choices: ReadonlyArray<infer Choice> }
      ? Choice
      : Spec extends { readonly value: infer Value }
        ? Widened<Value>
        : Spec extends object
          ? number
          : Widened<Spec>

/** What `controls` gives for its specs. */
export type ControlValues<Specs> = { -readonly [Name in keyof Specs]: ValueOf<Specs[Name]> }

export type ControlType = 'number' | 'boolean' | 'color' | 'text' | 'choice' | 'button'

export interface Control extends Omit<Described, 'type'> {
  readonly name: string
  readonly label: string
  readonly type: ControlType
}

const describedType = t.fields({
  value: t.anything(),
  min: t.number(),
  max: t.number(),
  step: t.checked<number>('number above 0', (input) => Number.isFinite(input) && (input as number) > 0),
  choices: t.list(t.anything()),
  type: t.choice('color', 'text'),
  label: t.string,
})

const ONLY_FOR = { min: ['number'], max: ['number'], step: ['number'], type: ['color', 'text'] }

function isColor(text: unknown): boolean {
  return typeof text === 'string' && Boolean(parseColor(text))
}

function typeOf({ value, choices, type }: Described): ControlType | undefined {
  if (choices) return 'choice'
  if (typeof value === 'string')
    return type ?? (/^(#|rgba?\(|hsla?\()/i.test(value) && isColor(value) ? 'color' : 'text')
  if (typeof value === 'function') return 'button'
  return typeof value === 'boolean' ? 'boolean' : Number.isFinite(value) ? 'number' : undefined
}

/** The nearest value that a control can hold, or `undefined` if this one is of no use to it. */
export function fitted({ type, min = -Infinity, max = Infinity, choices = [] }: Control, value: unknown): unknown {
  if (type === 'number') return Number.isFinite(value) ? clamp(value as number, min, max) : undefined
  // Each run of a script makes its objects and functions anew.
  if (type === 'choice') return choices.includes(value) ? value : choices.find((choice) => alike(choice, value))
  const fits =
    type === 'color'
      ? isColor(value)
      : typeof value === { boolean: 'boolean', text: 'string', button: 'function' }[type]
  return fits ? value : undefined
}

export function controlOf(name: string, spec: unknown): Control {
  const refuse = (problem: string): never => {
    throw new TeeterError(`controls: ${brief(name)} ${problem}.`)
  }
  const given: Described = isPlainObject(spec)
    ? parseArgument(describedType, spec, 'controls', brief(name))
    : Array.isArray(spec)
      ? { choices: spec }
      : { value: spec }
  const { choices, min, max, value = choices ? choices[0] : min, label = name } = given
  const type =
    typeOf({ ...given, value }) ??
    refuse(`needs a number, a boolean, a string, a list of choices or a function, not ${brief(value)}`)
  for (const [field, types] of Object.entries(ONLY_FOR))
    if (field in given && !types.includes(type)) refuse(`is a ${type}, which takes no '${field}'`)
  if (choices?.length === 0) refuse('has no choices')
  if (min !== undefined && max !== undefined && min >= max)
    refuse(`has a min of ${min}, which is not below its max of ${max}`)
  const control = { ...given, name, label, type, value }
  if (fitted(control, value) !== value)
    refuse(
      `starts at ${brief(value)}, which is ${type === 'number' ? 'outside its range' : type === 'color' ? 'no colour' : 'not among its choices'}`,
    )
  return control
}
