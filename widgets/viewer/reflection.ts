import { types } from 'node:util'

// Looks inside any value without running its code. Only a proxy's traps run, and only when it is opened.

/** The name of a property, or the position of an item in a list, a Map or a Set. */
export type Step = string | number

/** Stands where there is no value to show. It is known by a private field, since `instanceof` would run a proxy's trap. */
export class Placeholder {
  readonly #brand = true

  constructor(
    readonly reason: 'getter' | 'pending' | 'threw' | 'absent',
    /** What was thrown; for a getter, the function that calls it. */
    readonly detail?: unknown,
  ) {}

  static is(value: unknown): value is Placeholder {
    return isObject(value) && #brand in value
  }
}

export const ABSENT: Placeholder = new Placeholder('absent')

export interface Part {
  readonly step: Step
  /** Its index, its property's name, or its key in a Map. */
  readonly key: unknown
  readonly value: unknown
}

/** What is directly inside a value. */
export interface Parts {
  readonly kind: 'list' | 'map' | 'object'
  readonly count: number
  at(index: number): Part
}

const NO_PARTS: Parts = { kind: 'object', count: 0, at: (step) => ({ step, key: step, value: ABSENT }) }
const DEEPEST_PROTOTYPE = 20
const MANY_KEYS = 10_000
const TYPED_ARRAY: object = Object.getPrototypeOf(Uint8Array.prototype)

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function'
}

/** What `read` gives, or a placeholder for what it throws. */
export function attempt<T>(read: () => T): T | Placeholder {
  try {
    return read()
  } catch (error) {
    return new Placeholder('threw', error)
  }
}

/** Reads a built-in getter, whatever a subclass has put in its place. */
export function builtIn<T = number>(prototype: object, name: PropertyKey, value: unknown): T {
  return Reflect.get(prototype, name, value) as T
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return types.isTypedArray(value) || attempt(() => Array.isArray(value)) === true
}

/** The value and its prototypes, as far as the first proxy among those. */
function chainOf(value: object): object[] {
  const chain = [value]
  if (types.isProxy(value)) return chain
  let next: object | null = Object.getPrototypeOf(value)
  for (; next && !types.isProxy(next) && chain.length < DEEPEST_PROTOTYPE; next = Object.getPrototypeOf(next))
    chain.push(next)
  return chain
}

/** What the getters that were asked for gave. */
const answers = new WeakMap<object, Map<PropertyKey, unknown>>()

function described(owner: object, key: PropertyKey, { get, value }: PropertyDescriptor): unknown {
  if (!get) return value
  const known = answers.get(owner)
  if (known?.has(key)) return known.get(key)
  return new Placeholder('getter', () => {
    const answer = attempt(() => Reflect.apply(get, owner, []))
    answers.set(owner, (answers.get(owner) ?? new Map()).set(key, answer))
    return answer
  })
}

export function ownValue(owner: object, key: PropertyKey): unknown {
  try {
    const descriptor = Reflect.getOwnPropertyDescriptor(owner, key)
    return descriptor ? described(owner, key, descriptor) : ABSENT
  } catch (error) {
    return new Placeholder('threw', error)
  }
}

/** An own or inherited property. */
export function memberOf(owner: object, key: PropertyKey): unknown {
  const own = ownValue(owner, key)
  if (own !== ABSENT) return own
  const descriptor = chainOf(owner)
    .slice(1)
    .map((holder) => Reflect.getOwnPropertyDescriptor(holder, key))
    .find(Boolean)
  return descriptor ? described(owner, key, descriptor) : ABSENT
}

export function classNameOf(value: object): string {
  const [, prototype] = chainOf(value)
  const maker = prototype && memberOf(prototype, 'constructor')
  const name = typeof maker === 'function' && !types.isProxy(maker) && ownValue(maker, 'name')
  return typeof name === 'string' && name ? name : 'Object'
}

/** The engine lists keys only all at once, which takes long for very many, so those lists are kept. */
let manyKeys = new WeakMap<object, ReadonlyArray<string | symbol>>()

export function forgetKeys(): void {
  manyKeys = new WeakMap()
}

export function keysOf(value: object): ReadonlyArray<string | symbol> {
  const known = manyKeys.get(value)
  if (known) return known
  const named = Object.keys(value)
  const keys = named.length > MANY_KEYS ? named : Reflect.ownKeys(value)
  if (keys.length > MANY_KEYS) manyKeys.set(value, keys)
  return keys
}

/** A class's getters are its properties to whoever uses it. */
function inheritedGetters(value: object): string[] {
  const gettersOf = (holder: object): string[] =>
    keysOf(holder)
      .slice(0, MANY_KEYS)
      .filter(
        (key): key is string =>
          typeof key === 'string' && key !== '__proto__' && !!Reflect.getOwnPropertyDescriptor(holder, key)?.get,
      )
  const holders =
    typeof value === 'function'
      ? []
      : chainOf(value)
          .slice(1)
          .filter((holder) => holder !== Object.prototype)
  return [...new Set(holders.flatMap(gettersOf))].filter((key) => !Object.hasOwn(value, key))
}

function propertiesOf(value: object): Parts {
  const [keys, getters] = [keysOf(value), inheritedGetters(value)]
  const at = (index: number): Part => {
    const key = keys[index] ?? getters[index - keys.length]!
    return { step: String(key), key, value: memberOf(value, key) }
  }
  return { kind: 'object', count: keys.length + getters.length, at }
}

function itemsOf(list: ArrayLike<unknown>): Parts {
  const isTyped = types.isTypedArray(list)
  const length = isTyped ? builtIn(TYPED_ARRAY, 'length', list) : ownValue(list, 'length')
  if (Placeholder.is(length)) throw length.detail
  return {
    kind: 'list',
    count: length as number,
    at: (step) => ({ step, key: step, value: isTyped ? list[step] : ownValue(list, step) }),
  }
}

/** Reaches the nth of a sequence, and goes through no more of it than has been asked for. */
function positioned(iterate: () => Iterator<unknown>): (index: number) => unknown {
  const seen: unknown[] = []
  let iterator: Iterator<unknown> | undefined
  return (index) => {
    iterator ??= iterate()
    while (seen.length <= index) {
      const { done, value } = iterator.next()
      if (done) return ABSENT
      seen.push(value)
    }
    return seen[index]
  }
}

function membersOf(set: Set<unknown>): Parts {
  const memberAt = positioned(() => Set.prototype.values.call(set))
  return {
    kind: 'list',
    count: builtIn(Set.prototype, 'size', set),
    at: (step) => ({ step, key: step, value: memberAt(step) }),
  }
}

function entriesOf(map: Map<unknown, unknown>): Parts {
  const keyAt = positioned(() => Map.prototype.keys.call(map))
  const at = (index: number): Part => {
    const key = keyAt(index)
    const value = Map.prototype.get.call(map, key)
    // A key that is an object has to be reachable too.
    return { step: typeof key === 'string' ? key : index, key, value: isObject(key) ? { key, value } : value }
  }
  return { kind: 'map', count: builtIn(Map.prototype, 'size', map), at }
}

export function partsOf(value: unknown): Parts {
  if (!isObject(value) || Placeholder.is(value) || types.isBoxedPrimitive(value)) return NO_PARTS
  const parts = attempt(() => {
    if (isList(value)) return itemsOf(value)
    if (types.isMap(value)) return entriesOf(value)
    return types.isSet(value) ? membersOf(value) : propertiesOf(value)
  })
  return Placeholder.is(parts)
    ? { kind: 'object', count: 1, at: () => ({ step: 0, key: 'error', value: parts }) }
    : parts
}

/** The part that one step leads to, or `ABSENT`. */
export function stepInto(value: unknown, step: Step): unknown {
  if (Placeholder.is(value)) return value.reason === 'threw' ? stepInto(value.detail, step) : ABSENT
  if (!isObject(value)) return ABSENT
  if (typeof step === 'number') {
    const parts = partsOf(value)
    const part = step < parts.count ? parts.at(step) : undefined
    return part?.step === step ? part.value : memberOf(value, step)
  }
  if (types.isMap(value)) return Map.prototype.has.call(value, step) ? Map.prototype.get.call(value, step) : ABSENT
  const symbolFor = (): symbol | undefined => Object.getOwnPropertySymbols(value).find((key) => String(key) === step)
  return attempt(() => memberOf(value, (step.startsWith('Symbol(') && symbolFor()) || step))
}
