import { brief, isPlainObject, TeeterError } from '../../../runtime/kit'

// An edit makes a copy of its record, so that the user's object stays as it was and the edit can be undone.

/** One token for a record and all its edited copies. */
const origins = new WeakMap<object, object>()

/** The same for a record and its edited copies. `undefined` for one that was never edited. */
export function originOf(record: unknown): object | undefined {
  return origins.get(record as object)
}

function prototypesOf(record: object): object[] {
  const prototype = Object.getPrototypeOf(record)
  return prototype && Object.getPrototypeOf(prototype) ? [prototype, ...prototypesOf(prototype)] : []
}

/** Private fields cannot be listed, so the class's source is searched, also for what compilers turn them into. */
function hasHiddenState(prototype: object): boolean {
  if (!Object.hasOwn(prototype, 'constructor')) return false
  const source = Function.prototype.toString.call(prototype.constructor)
  if (/\{\s*\[native code\]\s*\}$|__(private|classPrivateField)\w+\(this\b/.test(source)) return true
  const isStatic = (name: string): boolean =>
    ['', 'async ', 'get '].some((word) => source.includes(`static ${word}${name}`))
  return Array.from(source.matchAll(/[\w$)\]?]\.(#[\p{ID_Continue}$]+)/gu)).some(([, name]) => !isStatic(name!))
}

function bareCopy(record: object): object {
  const copy = Object.create(Object.getPrototypeOf(record))
  for (const key of Reflect.ownKeys(record)) {
    const field = Object.getOwnPropertyDescriptor(record, key)!
    Object.defineProperty(copy, key, { ...field, configurable: true, ...('value' in field && { writable: true }) })
  }
  return copy
}

function canRead(record: object, key: string): boolean {
  try {
    return Reflect.get(record, key) !== undefined
  } catch {
    return false
  }
}

function gettersOf(holder: object): string[] {
  return Object.getOwnPropertyNames(holder).filter((key) => Object.getOwnPropertyDescriptor(holder, key)!.get)
}

/** Whether a copy would work as it does. A Map, a Date or an instance with private fields would not. */
export function canCopy(record: object): boolean {
  const prototypes = prototypesOf(record)
  if (prototypes.some(hasHiddenState)) return false
  const getters = [record, ...prototypes].flatMap(gettersOf)
  const trial = getters.length > 0 ? bareCopy(record) : record
  return getters.every((key) => canRead(trial, key) || !canRead(record, key))
}

function refusal(record: object, key: string, reason: string): TeeterError {
  const name = record.constructor?.name || 'object'
  return new TeeterError(
    `Cannot change ${brief(key)} of this ${name}: ${reason}. Use plain objects, or a model with 'update' or 'rename'.`,
  )
}

/** A setter may write into an object that the record holds, so the copy gets its own. */
function unshare(copy: object): void {
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(copy))) {
    if (isPlainObject(value)) Reflect.set(copy, key, bareCopy(value))
    else if (value?.constructor === Array) Reflect.set(copy, key, [...value])
    else if (value?.constructor === Map) Reflect.set(copy, key, new Map(value))
  }
}

function writeField(copy: object, record: object, key: string, value: unknown): void {
  const holder = Object.hasOwn(record, key) ? undefined : prototypesOf(record).find((at) => Object.hasOwn(at, key))
  const accessor = holder && Object.getOwnPropertyDescriptor(holder, key)
  if (!accessor?.get) {
    Object.defineProperty(copy, key, { value, writable: true, enumerable: true, configurable: true })
    return
  }
  const before = Reflect.get(record, key)
  if (!accessor.set) {
    if (Object.is(before, value)) return
    throw refusal(record, key, 'it has a getter and no setter')
  }
  // A getter that makes a new object each time cannot tell whether the original changed.
  const steady = Object.is(Reflect.get(record, key), before)
  unshare(copy)
  accessor.set.call(copy, value)
  if (!steady || Object.is(Reflect.get(record, key), before)) return
  accessor.set.call(record, before)
  throw refusal(record, key, 'an edit makes a copy, and its setter changes the original too')
}

/** A copy with some fields changed, of the same class. Throws if such a copy would be broken. */
export function withFields(record: object, changes: object): object {
  const fields = Object.entries(changes)
  if (fields.length === 0) return record
  if (!canCopy(record)) throw refusal(record, fields[0]![0], 'an edit makes a copy, which would lack its private state')
  const copy = bareCopy(record)
  for (const [key, value] of fields) writeField(copy, record, key, value)
  return asCopyOf(record, copy)
}

/** Lets what points at a record, such as a press or the scroll position, find its edited copy. */
export function asCopyOf<Copy extends object>(record: object, copy: Copy): Copy {
  const origin = origins.get(record) ?? {}
  origins.set(record, origin).set(copy, origin)
  return copy
}
