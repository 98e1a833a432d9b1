import { inspect } from 'node:util'
import { brief } from '../errors/printable'
import { didYouMean } from '../errors/suggest'
import { TeeterError } from '../errors/teeter-error'
import { atomically } from '../journal/batch'
import { calledBy } from '../journal/origin'
import { isPlainObject } from '../options/option-type'
import { type Atom, atom, isAtom } from './atom'
import { viewAtom } from './computed'

const atomsOf = new WeakMap<object, ReadonlyMap<string, Atom<unknown>>>()

/** Gives `bean` an atom behind each of these properties. */
function observe(bean: object, properties: ReadonlyArray<readonly [key: string, value: unknown]>): void {
  const atoms = new Map(properties.map(([key, value]) => [key, atom(value)]))
  for (const [key, held] of atoms) {
    const set = (value: unknown): unknown => calledBy(set, () => held.set(value))
    Object.defineProperty(bean, key, { enumerable: true, get: () => held.get(), set })
  }
  atomsOf.set(bean, atoms)
}

/** The getters of an object's class, and of those that it extends. */
function gettersOf(instance: object): Map<string, PropertyDescriptor> {
  const prototype: object | null = Object.getPrototypeOf(instance)
  if (prototype === null || prototype === Object.prototype) return new Map()
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(([, { get }]) => get)
  return new Map([...gettersOf(prototype), ...own])
}

/** A setter may write a `#private` field, which no atom stands behind, so its use counts as a change of every getter. */
function observeAccessors(instance: object): void {
  const changes = atom(0)
  for (const [key, { set }] of gettersOf(instance)) {
    if (Object.hasOwn(instance, key)) continue
    // The class is looked up each time, since a save may give the instance a new one.
    const read = (): unknown => {
      changes.get()
      return Reflect.get(Object.getPrototypeOf(instance), key, instance)
    }
    const write = (value: unknown): void =>
      atomically(() => {
        Reflect.set(Object.getPrototypeOf(instance), key, value, instance)
        changes.swap((count) => count + 1)
      })
    Object.defineProperty(instance, key, { get: read, ...(set && { set: write }) })
  }
}

function observeInstance(instance: object): void {
  const fields = Object.entries(Object.getOwnPropertyDescriptors(instance)).filter(
    ([, { enumerable, writable, value }]) => enumerable && writable && typeof value !== 'function',
  )
  observe(
    instance,
    fields.map(([key, { value }]) => [key, value]),
  )
  observeAccessors(instance)
  if (inspect.custom in instance) return
  const shown = (): object => Object.setPrototypeOf({ ...instance }, Object.getPrototypeOf(instance))
  Object.defineProperty(instance, inspect.custom, { value: shown })
}

function isInstance(given: unknown): given is object {
  const isOrdinary = Object.prototype.toString.call(given) === '[object Object]'
  return isOrdinary && !isAtom(given) && Object.isExtensible(given)
}

/**
 * An object with these properties, whose assignments reach bindings and computed values. It takes no others.
 * An instance of a class becomes such an object itself, with its getters and methods.
 */
export function model<T extends object>(initial: T): T {
  if (isPlainObject(initial)) {
    const bean = {}
    observe(bean, Object.entries(initial))
    Object.defineProperty(bean, inspect.custom, { value: () => ({ ...bean }) })
    return Object.preventExtensions(bean) as T
  }
  if (!isInstance(initial)) {
    throw new TeeterError(
      `model takes an object of first values, such as { title: '' }, or an instance of your class that is not frozen; not ${brief(initial)}.`,
    )
  }
  if (!isModel(initial)) observeInstance(initial)
  return initial
}

export function isModel(value: unknown): value is Record<string, unknown> {
  return atomsOf.has(value as object)
}

function unknownProperty(key: unknown, keys: readonly string[]): TeeterError {
  return new TeeterError(
    `The model has no property ${brief(key)}.${didYouMean(String(key), keys)} It has ${brief(keys, 200)}.`,
  )
}

/** Its fields, without its getters and methods. */
export function fieldsOf(bean: object): string[] {
  return [...(atomsOf.get(bean)?.keys() ?? [])]
}

/** Whether a property is a getter that has no setter. */
export function isReadOnly(bean: object, key: string): boolean {
  const getter = atomsOf.get(bean)?.has(key) ? undefined : gettersOf(bean).get(key)
  return getter !== undefined && !getter.set
}

export function propertyAtom(bean: object, key: string): Atom<unknown> {
  const found = atomsOf.get(bean)?.get(key)
  if (found) return found
  const getters = gettersOf(bean)
  if (!getters.has(key)) throw unknownProperty(key, [...fieldsOf(bean), ...getters.keys()])
  return viewAtom(
    () => Reflect.get(bean, key),
    (value) => {
      if (!Reflect.set(bean, key, value)) throw new TeeterError(`The model's ${brief(key)} has a getter and no setter.`)
    },
  )
}
