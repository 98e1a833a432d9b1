import { inspect } from 'node:util'
import { FAILED, option, optionTypes as t, type Widget } from '../../../runtime/kit'
import type { OfItem } from '../rows/renderer'
import { originOf } from './record-copy'

export type RowKey = string | OfItem<unknown>

export const rowKeyOption = option(t.either(t.string, t.callback<OfItem<unknown>>('(item) => key')), {
  default: 'id',
  doc: 'The field, or the function, that tells which item of a new model is which of the old.',
  examples: ['path', (item) => String(item)],
})

/** An item's key, or `undefined` if it has none. */
export function keyReader(w: Widget, rowKey: RowKey): (item: unknown) => unknown {
  if (typeof rowKey === 'string') {
    return (item) =>
      typeof item === 'object' ? ((item as Record<string, unknown> | null)?.[rowKey] ?? undefined) : undefined
  }
  return (item) => {
    const key = w.attempt('rowKey', () => rowKey(item))
    return key === FAILED ? undefined : (key ?? undefined)
  }
}

/** Equal for items of equal content, also from one run of a script to the next. */
export function contentOf(item: unknown): unknown {
  if (typeof item === 'function') return String(item)
  if (typeof item !== 'object' || item === null) return item
  try {
    return JSON.stringify(item)
  } catch {
    return inspect(item)
  }
}

/** A few searches are cheaper than an index. */
const SEARCHES_BEFORE_INDEXING = 4

/** Finds items in a list: the very same one or an edited copy, else one with the same key, else one of equal content. */
export class Finder {
  private readonly indexes = new Map<unknown, Map<unknown, number> | number>()
  private readonly itself = (item: unknown): unknown => item

  constructor(
    private readonly count: number,
    private readonly at: (index: number) => unknown,
    private readonly keyOf: (item: unknown) => unknown,
    private readonly describe: (item: unknown) => unknown = contentOf,
  ) {}

  /** -1 if there is none. Among equals, the one at `hint` is taken. */
  find(item: unknown, hint: number = -1): number {
    const same = this.findSame(item, hint)
    if (same >= 0) return same
    const copy = originOf(item) ? this.search(originOf, originOf(item), hint) : -1
    if (copy >= 0) return copy
    const key = this.keyOf(item)
    if (key !== undefined) return this.search(this.keyOf, key, hint)
    return Object(item) === item ? this.search(this.describe, this.describe(item), hint) : -1
  }

  findSame(item: unknown, hint: number = -1): number {
    return this.search(this.itself, item, hint)
  }

  /** The item whose key or description is `name`, or -1. */
  findNamed(name: unknown): number {
    const byKey = this.search(this.keyOf, name, -1)
    return byKey >= 0 ? byKey : this.search(this.describe, name, -1)
  }

  private search(facet: (item: unknown) => unknown, wanted: unknown, hint: number): number {
    const { count, at } = this
    if (hint >= 0 && hint < count && Object.is(facet(at(hint)), wanted)) return hint
    let index = this.indexes.get(facet) ?? 0
    if (typeof index === 'number' && index < SEARCHES_BEFORE_INDEXING) {
      this.indexes.set(facet, index + 1)
      for (let i = 0; i < count; i++) if (Object.is(facet(at(i)), wanted)) return i
      return -1
    }
    if (typeof index === 'number') {
      index = new Map()
      for (let i = count - 1; i >= 0; i--) index.set(facet(at(i)), i)
      this.indexes.set(facet, index)
    }
    return index.get(wanted) ?? -1
  }
}
