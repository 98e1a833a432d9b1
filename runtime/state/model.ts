import { inspect } from 'node:util'
import { brief } from '../errors/printable'
import { didYouMean } from '../errors/suggest'
import { TeeterError } from '../errors/teeter-error'
import { calledBy } from '../journal/origin'
import { isPlainObject } from '../options/option-type'
import { type Atom, atom } from './atom'

const atomsOf = new WeakMap<object, ReadonlyMap<string, Atom<unknown>>>()

/** An object with these properties, whose assignments reach bindings and computed values. It takes no others. */
export function model<T extends object>(initial: T): T {
  if (!isPlainObject(initial))
    throw new TeeterError(`model takes an object of first values, such as { title: '' }; not ${brief(initial)}.`)
  const atoms = new Map(Object.entries(initial).map(([key, value]) => [key, atom(value)]))
  const bean = {}
  for (const [key, held] of atoms) {
    const set = (value: unknown): unknown => calledBy(set, () => held.set(value))
    Object.defineProperty(bean, key, { enumerable: true, get: () => held.get(), set })
  }
  Object.defineProperty(bean, inspect.custom, { value: () => ({ ...bean }) })
  atomsOf.set(bean, atoms)
  return Object.preventExtensions(bean) as T
}

export function isModel(value: unknown): value is Record<string, unknown> {
  return atomsOf.has(value as object)
}

function unknownProperty(key: unknown, keys: readonly string[]): TeeterError {
  return new TeeterError(
    `The model has no property ${brief(key)}.${didYouMean(String(key), keys)} It has ${brief(keys, 200)}.`,
  )
}

export function propertyAtom(bean: object, key: string): Atom<unknown> {
  const found = atomsOf.get(bean)?.get(key)
  if (!found) throw unknownProperty(key, Object.keys(bean))
  return found
}
