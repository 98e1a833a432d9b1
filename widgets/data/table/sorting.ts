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

type Compare<T> = (a: T, b: T) => number

function keyComparer(): Compare<NonNullable<SortKey>> {
  let compareTexts: Compare<string> | undefined
  return (a, b) => {
    if (typeof a !== 'string') return typeof b === 'string' || a < b ? -1 : a > b ? 1 : 0
    if (typeof b !== 'string') return 1
    compareTexts ??= collator().compare
    return a === b ? 0 : compareTexts(a, b)
  }
}

/** Where a row's key is kept. It is 0 until the value has been asked for. */
const [IN_NUMBERS, IN_OTHERS] = [1, 2]

/** Orders rows by the type of their values. Empty cells come last in either direction. Each value is asked for once. */
export function comparerOf(
  count: number,
  valueAt: (index: number) => unknown,
  descending: boolean,
  custom: Compare<unknown> | undefined,
): Compare<number> {
  // Numbers are kept apart, since a million boxed ones are slow to reach and to collect.
  const [places, numbers] = [new Uint8Array(count), new Float64Array(count)]
  let others: unknown[] | undefined
  const load = (index: number): number => {
    const key = custom ? (valueAt(index) ?? null) : sortKeyOf(valueAt(index))
    const place = typeof key === 'number' && !custom ? IN_NUMBERS : IN_OTHERS
    if (place === IN_NUMBERS) numbers[index] = key as number
    else {
      others ??= new Array(count)
      others[index] = key
    }
    places[index] = place
    return place
  }
  const sign = descending ? -1 : 1
  const compare = custom ?? (keyComparer() as Compare<unknown>)
  return (i, j) => {
    const first = places[i] || load(i)
    const second = places[j] || load(j)
    if (first === IN_NUMBERS && second === IN_NUMBERS) {
      return numbers[i]! < numbers[j]! ? -sign : numbers[i]! > numbers[j]! ? sign : 0
    }
    const a = first === IN_NUMBERS ? numbers[i] : others![i]
    const b = second === IN_NUMBERS ? numbers[j] : others![j]
    return a === null || b === null ? Number(a === null) - Number(b === null) : sign * compare(a, b)
  }
}
