import type { AnyOption } from '../options/option'
import { accepts, published } from '../options/option-type'

/** The option is to stay as it is. */
export const UNCHANGED: unique symbol = Symbol('unchanged')

export function isNothing(value: unknown): value is null | undefined {
  return value === null || value === undefined
}

function forNothing(name: string, { type, default: initial, userState }: AnyOption, nothing: unknown): unknown {
  if (name === 'text') return ''
  // A slider or a spinner cannot be empty, and its default may be out of its range.
  if (name === 'value' && userState && typeof initial === 'number') return UNCHANGED
  if (accepts(type, nothing)) return nothing
  if (accepts(type, null)) return null
  return typeof initial === 'boolean' ? false : published(type, initial)
}

/**
 * What a binding writes to an option for a value. A source often holds nothing, as a list's selection does until the
 * user chooses, and that is no error. To a boolean option, a selection says whether there is one: row 0 is `true`.
 */
export function boundValue(name: string, option: AnyOption, value: unknown, isSelection: boolean = false): unknown {
  if (isNothing(value)) return forNothing(name, option, value)
  if (name === 'text' && ['number', 'boolean', 'bigint'].includes(typeof value)) return String(value)
  if (!isSelection || typeof option.default !== 'boolean' || typeof value === 'boolean') return value
  return !Array.isArray(value) || value.length > 0
}
