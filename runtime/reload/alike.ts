import { isPlainObject } from '../options/option-type'
import { isAtom } from '../state/atom'
import { isWidget } from '../widget/coerce'

// Each run has classes, functions and widgets of its own, so these are compared by name, by source and by kind.

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

/** `Array`, `Set`, the name of a class, or what `typeof` says. */
export function typeNameOf(value: unknown): string {
  if (!isObject(value)) return value === null ? 'null' : typeof value
  return isPlainObject(value) ? 'Object' : String(Object.getPrototypeOf(value).constructor?.name)
}

function partsOf(value: object): readonly unknown[] {
  if (Array.isArray(value)) return value
  if (isAtom(value)) return []
  if (isWidget(value)) return [value.kind.name, value.get('id')]
  if (value instanceof Date || value instanceof RegExp || value instanceof URL) return [String(value.valueOf())]
  if (value instanceof Map || value instanceof Set) return [...value]
  if (ArrayBuffer.isView(value))
    return [Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('latin1')]
  return [...Object.keys(value), ...Object.values(value)]
}

/** A value's shape and contents as a sequence of primitives. A circular reference is written as its depth. */
function* tokensOf(root: unknown): Generator<unknown> {
  const depths = new Map<object, number>()
  const open: Array<{ value?: object; parts: Iterator<unknown> }> = [{ parts: [root].values() }]
  // After this many, an object that was already visited is not expanded again, or a dense graph would take too long.
  let revisits = 100_000
  const seen = new Set<object>()
  for (let inner = open.at(-1); inner; inner = open.at(-1)) {
    const { done, value } = inner.parts.next()
    if (done) depths.delete(open.pop()!.value!)
    else if (!isObject(value)) yield typeof value === 'function' ? `function ${value}` : value
    else if (depths.has(value) || (seen.has(value) && revisits-- <= 0)) yield `again ${depths.get(value)}`
    else {
      const parts = partsOf(value)
      yield `${isAtom(value) ? 'atom' : typeNameOf(value)} of ${parts.length}`
      seen.add(value)
      depths.set(value, open.push({ value, parts: parts.values() }))
    }
  }
}

function sameTokens(a: Iterator<unknown>, b: Iterator<unknown>): boolean {
  for (;;) {
    const [left, right] = [a.next(), b.next()]
    if (left.done || right.done) return left.done === right.done
    if (!Object.is(left.value, right.value)) return false
  }
}

/** Whether two runs of a script gave the same value. */
export function alike(first: unknown, second: unknown): boolean {
  return Object.is(first, second) || sameTokens(tokensOf(first), tokensOf(second))
}

/** A value as it was at one time. It keeps no reference to the value. */
export class Snapshot {
  readonly type: string
  private readonly tokens: readonly unknown[]

  constructor(value: unknown) {
    this.type = typeNameOf(value)
    this.tokens = [...tokensOf(value)]
  }

  matches(value: unknown): boolean {
    return sameTokens(this.tokens.values(), tokensOf(value))
  }
}
