import { type OptionType, refuse, sameValue, optionTypes as t } from '../../../runtime/kit'
import { amountIn, collator } from '../../../runtime/kit/internal'
import { itemText } from '../rows/item-text'

export interface Sort {
  readonly key: string
  readonly descending: boolean
}

/** A list also has the `key` and `descending` of its first, for code that expects one column. */
export type SortOrder = Sort | (Sort[] & Sort) | null

type SortInput = string | { readonly key: string; readonly descending?: boolean }

const sortFields = t.fields({ key: t.string, descending: t.boolean })

function parseSort(input: unknown): Sort {
  const { key, descending = false } = typeof input === 'string' ? { key: input } : sortFields.parse(input)
  return key === undefined ? refuse("It needs a column's 'key'.") : { key, descending }
}

/** The first decides, and each of the others settles the ties that are left. */
export function sortsIn(order: SortOrder): readonly Sort[] {
  return order === null ? [] : Array.isArray(order) ? order : [order]
}

export function sortOrderOf(sorts: readonly Sort[]): SortOrder {
  const copies = sorts.map((sort) => ({ ...sort }))
  const [first = null] = copies
  if (!first || copies.length === 1) return first
  const lead = { key: { value: first.key }, descending: { value: first.descending } }
  return Object.defineProperties(copies, lead) as Sort[] & Sort
}

export const sortType: OptionType<SortOrder, SortInput | readonly SortInput[] | null, SortOrder> = {
  name: 'key | { key, descending } | list of those | null',
  holds: (value) => value === null,
  parse(input) {
    const sorts = Array.from(
      Array.isArray(input) ? input : input === null || input === undefined ? [] : [input],
      parseSort,
    )
    const repeated = sorts.find(({ key }, i) => sorts.findIndex((other) => other.key === key) < i)
    return repeated ? refuse(`It names the column '${repeated.key}' twice.`) : sortOrderOf(sorts)
  },
  publish: (order) => sortOrderOf(sortsIn(order)),
  equal: (a, b) => sameValue(sortsIn(a).flatMap(Object.values), sortsIn(b).flatMap(Object.values)),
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

/** Orders by the first, and by each of the others where those before it find a tie. */
export function inTurn(comparers: ReadonlyArray<Compare<number>>): Compare<number> | undefined {
  return comparers.length === 0 ? undefined : comparers.reduce((first, next) => (i, j) => first(i, j) || next(i, j))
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
