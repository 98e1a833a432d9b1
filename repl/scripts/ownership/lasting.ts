import { types } from 'node:util'
import { isObject } from '../../../runtime/reload/alike'
import { keptValues } from '../../../runtime/reload/keep'
import { closureOf, privateValuesOf } from './hidden-values'

// What a package starts for a run ends with that run, unless something that outlives the run relies on it.

/** An object with more fields than this is taken for a collection of data, and is not searched. */
const MAX_FIELDS = 200
const HAS_PRIVATE_FIELDS = /\bthis\.#/

const privateByClass = new WeakMap<object, boolean>()

/** Whether `made` is a class that uses `#private` members. */
export function hasPrivateFields(made: unknown): boolean {
  if (typeof made !== 'function') return false
  if (!privateByClass.has(made))
    privateByClass.set(made, HAS_PRIVATE_FIELDS.test(Function.prototype.toString.call(made)))
  return privateByClass.get(made)!
}

/** The objects in the fields of `values`. No getter is called. */
function fieldsOf(values: readonly unknown[]): object[] {
  const holders = values
    .filter(isObject)
    .filter((one) => !types.isProxy(one) && !types.isModuleNamespaceObject(one) && !ArrayBuffer.isView(one))
  const open = holders.flatMap((holder) => {
    const keys = Array.isArray(holder) ? [] : Reflect.ownKeys(holder)
    return keys.length > MAX_FIELDS ? [] : keys.map((key) => Object.getOwnPropertyDescriptor(holder, key)!.value)
  })
  return [
    ...open.filter(isObject),
    ...privateValuesOf(holders.filter((holder) => hasPrivateFields(Object.getPrototypeOf(holder)?.constructor))),
  ]
}

/** Whether `state()` or a resource holds an object: as its value, in a short list, or at most two fields further in. */
export function isKept(object: object): boolean {
  const items = (value: unknown): unknown[] => {
    const size = Array.isArray(value)
      ? value.length
      : value instanceof Map || value instanceof Set
        ? value.size
        : Infinity
    return size <= MAX_FIELDS ? [value, ...(value as unknown[]).values()] : [value]
  }
  const values = keptValues().flatMap(items)
  if (values.includes(object)) return true
  const fields = fieldsOf(values)
  return fields.includes(object) || fieldsOf(fields).includes(object)
}

/**
 * How a package's module depends on one of its callbacks. `held`: a module variable, or a field of one, holds the
 * callback's `handle`. `general`: the callback captures nothing from a single call. `undefined`: it serves one caller.
 */
export function dependenceOn(callback: object, handle: object): 'held' | 'general' | undefined {
  const { moduleValues, perCall } = closureOf(callback)
  if (moduleValues.includes(handle) || fieldsOf(moduleValues).includes(handle)) return 'held'
  return perCall ? undefined : 'general'
}
