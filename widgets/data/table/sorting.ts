import { type OptionType, refuse, optionTypes as t } from '../../../runtime/kit'
import { amountIn, collator } from '../../../runtime/kit/internal'
import { itemText } from '../rows/item-text'

export interface Sort {
  readonly key: string
  readonly descending: boolean
}

type SortInput = string | { readonly key: string; readonly descending?: boolean }

const sortFields = t.fields({ key: t.string, descending: t.boolean })

export const sortType: OptionType<Sort, SortInput, Sort> = {
  name: 'key | { key, descending }',
  holds: () => false,
  parse(input) {
    const { key, descending = false } = typeof input === 'string' ? { key: input } : sortFields.parse(input)
    return key === undefined ? refuse("It needs a column's 'key'.") : { key, descending }
  },
  publish: (sort) => ({ ...sort }),
  equal: (a, b) => a.key === b.key && a.descending === b.descending,
}

/** Numbers come before texts, and `null` stands for a cell with nothing in it. */
type SortKey = number | bigint | string | null

function sortKeyOf(value: unknown): SortKey {
  if (typeof value === 'bigint') return value
  if (typeof value === 'number' || typeof value === 'boolean' || value instanceof Date) {
    return Number.isNaN(Number(value)) ? null : Number(value)
  }
  const text = itemText(value)
  return text === '' ? null : (amountIn(text) ?? text)
}

function compareKeys(a: NonNullable<SortKey>, b: NonNullable<SortKey>): number {
  if (typeof a !== 'string') return typeof b === 'string' || a < b ? -1 : a > b ? 1 : 0
  if (typeof b !== 'string') return 1
  return collator().compare(a, b)
}

/** Orders rows by the type of their values. Empty cells come last in either direction. Each value is asked for once. */
export function comparerOf(
  count: number,
  valueAt: (index: number) => unknown,
  descending: boolean,
  custom: ((a: unknown, b: unknown) => number) | undefined,
): (a: number, b: number) => number {
  const keys: unknown[] = new Array(count)
  const sign = descending ? -1 : 1
  const keyAt = (index: number): unknown => {
    if (keys[index] === undefined) keys[index] = custom ? (valueAt(index) ?? null) : sortKeyOf(valueAt(index))
    return keys[index]
  }
  const compare = custom ?? (compareKeys as (a: unknown, b: unknown) => number)
  return (i, j) => {
    const a = keyAt(i)
    const b = keyAt(j)
    return a === null || b === null ? Number(a === null) - Number(b === null) : sign * compare(a, b)
  }
}
