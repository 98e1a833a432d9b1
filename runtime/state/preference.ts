import { isDeepStrictEqual } from 'node:util'
import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'
import { programScope } from '../journal/scope'
import { lazy } from '../lazy'
import { isPlainObject } from '../options/option-type'
import { Store } from '../storage/store'
import { type Atom, atom } from './atom'
import { viewAtom } from './computed'

const store = lazy(() => new Store('preferences', 1))
/** What is stored under each key, or `undefined`. They belong to the program, so a reload that fails stores nothing. */
const stored = new Map<string, Atom<unknown>>()

function storedUnder(key: string): Atom<unknown> {
  let held = stored.get(key)
  if (!held) {
    const file = store()
    held = programScope.run(() => {
      const made = atom(file.get(key))
      made.subscribe((value) => file.set(key, value))
      return made
    })
    stored.set(key, held)
  }
  return held
}

/** Whether it would come back from the file as it is. */
function isStorable(value: unknown, within: readonly unknown[] = []): boolean {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return true
  if (within.includes(value)) return false
  const parts = Array.isArray(value)
    ? [...value]
    : isPlainObject(value) && Object.values(value).filter((part) => part !== undefined)
  return parts !== false && parts.every((part) => isStorable(part, [...within, value]))
}

function requireStorable(key: string, value: unknown): void {
  if (isStorable(value)) return
  throw new TeeterError(
    `preference ${brief(key)} cannot keep ${brief(value)}; it takes text, numbers, booleans, null, and lists and plain objects of these.`,
  )
}

/** The stored value may have the wrong type: people edit the file, and scripts change what a key holds. */
function fits(value: unknown, initial: unknown): boolean {
  if (value === undefined) return false
  if (value === null || initial === null) return true
  return typeof value === typeof initial && Array.isArray(value) === Array.isArray(initial)
}

/** An atom that is kept on disk. All of a user's scripts share the keys, so start them with a name of your own. */
export function preference<T>(key: string, initial: T): Atom<T> {
  if (typeof key !== 'string' || key === '')
    throw new TeeterError(
      `preference takes a key and an initial value, as in preference('editor.wrap', true); not ${brief(key)}.`,
    )
  requireStorable(key, initial)
  const held = storedUnder(key)
  const read = (): T => (fits(held.get(), initial) ? (held.get() as T) : initial)
  return viewAtom(read, (value) => {
    requireStorable(key, value)
    if (!fits(value, initial))
      throw new TeeterError(`preference ${brief(key)} holds values like ${brief(initial)}, not ${brief(value)}.`)
    if (!isDeepStrictEqual(value, held.get())) held.set(value)
  })
}
