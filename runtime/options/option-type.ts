import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'

/** The values of an option: users write an `In`, the widget holds a `T`, and users read an `Out`. */
export interface OptionType<T, In = T, Out = T> {
  /** As `showOptions` and errors print it. */
  readonly name: string
  /** Calls `refuse` for a wrong value. It must accept whatever `publish` gives. */
  /** Whether a value is in the form that `parse` gives. `w.set` parses others. Without this, it parses none. */
  holds?(value: unknown): boolean
  parse(input: unknown): T
  publish?(value: T): Out
  /** By default, identity, and arrays by their items. */
  equal?(a: T, b: T): boolean
  /** The words that it accepts, for completion. */
  readonly choices?: readonly string[]
  /** An atom is a value of this type, rather than a source to bind the option to. */
  readonly holdsAtom?: boolean
  /** For the type checker only. */
  readonly input?: In
}

export type AnyType = OptionType<unknown, unknown, unknown>
export type Held<Type> = Type extends OptionType<infer T, unknown, unknown> ? T : never
export type Input<Type> = Type extends OptionType<unknown, infer In, unknown> ? In : never
export type Output<Type> = Type extends OptionType<unknown, unknown, infer Out> ? Out : never

/** Thrown inside `parse`. The caller that knows the widget and the option turns it into the full message. */
export class Refusal extends TeeterError {}

/** `hint` is a sentence to add to the standard message. */
export function refuse(hint: string = ''): never {
  throw new Refusal(hint.trim())
}

export function explainRefusal(refusal: Refusal, type: AnyType, shown: string, subject: string): string {
  return `${subject} cannot be ${shown}; it takes ${type.name}. ${refusal.message}`.trim()
}

/** Checks an argument of the function `verb` as an option's value is checked. */
export function parseArgument<T>(type: OptionType<T, unknown, unknown>, input: unknown, verb: string, what: string): T {
  try {
    return type.parse(input)
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    throw new TeeterError(`${verb}: ${explainRefusal(error, type, brief(input), what)}`)
  }
}

export function accepts(type: AnyType, given: unknown): boolean {
  try {
    type.parse(given)
    return true
  } catch (error) {
    if (error instanceof Refusal) return false
    throw error
  }
}

export function published<T, Out>(type: OptionType<T, unknown, Out>, value: T): Out {
  return type.publish ? type.publish(value) : (value as unknown as Out)
}

export function isHeldBy(type: AnyType, value: unknown): boolean {
  return type.holds?.(value) ?? true
}

/** A `holds` for a type whose `parse` can be given its own result. */
export const alwaysParse = (): boolean => false

/** A `holds` for a type that wraps its input in an object with this field. */
export function hasField(name: string): (value: unknown) => boolean {
  return (value) => typeof value === 'object' && value !== null && name in value
}

/** Whether two values are the same, or are lists of the same items. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  return Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((item, i) => Object.is(item, b[i]))
}

/** Whether two values are equal by the rule of an option type. */
export function sameFor<T>(type: OptionType<T, unknown, unknown>, a: T, b: T): boolean {
  return Object.is(a, b) || (type.equal ? type.equal(a, b) : sameValue(a, b))
}

/** By its prototype's shape, since an object from another `vm` context has another `Object.prototype`. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}
