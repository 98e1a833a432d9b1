import { isAtom } from '../state/atom'
import { isWidget } from '../widget/coerce'

/**
 * Whether two runs of a script gave the same value. Each run has classes, functions and widgets of its own,
 * so these are compared by shape, by source and by kind.
 */
export function alike(first: unknown, second: unknown): boolean {
  const seen = new Map<object, object>()
  const queue: Array<readonly [unknown, unknown]> = [[first, second]]
  for (let pair = queue.pop(); pair; pair = queue.pop()) {
    const [a, b] = pair
    if (Object.is(a, b)) continue
    if (typeof a === 'function' && typeof b === 'function' && String(a) === String(b)) continue
    if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false
    if (seen.get(a) === b || (isAtom(a) && isAtom(b))) continue
    seen.set(a, b)
    const [left, right] = [partsOf(a), partsOf(b)]
    if (left.length !== right.length) return false
    for (let i = 0; i < left.length; i++) if (left[i] !== right[i]) queue.push([left[i], right[i]])
  }
  return true
}

function partsOf(value: object): readonly unknown[] {
  if (Array.isArray(value)) return value
  if (isWidget(value)) return [value.kind.name, value.get('id')]
  if (value instanceof Date || value instanceof RegExp) return [String(value.valueOf())]
  if (value instanceof Map || value instanceof Set) return [...value]
  return [...Object.keys(value), ...Object.values(value)]
}
