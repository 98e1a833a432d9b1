import { brief, didYouMean, isDate } from '../../runtime/kit'
import type { Sequence } from '../data/records/sequence'
import type { ChartType } from './chart-options'

// Which fields of the data a chart shows, where its options leave that open.

export type AxisKind = 'number' | 'date' | 'category'

/** What a chart's options ask for. */
export interface Request {
  readonly type: ChartType
  readonly x: string | null
  readonly y: string | readonly string[] | null
  readonly series: string | null
  readonly bins: number | null
}

export interface Fields {
  /** `null` for the index. */
  readonly x: string | null
  readonly xKind: AxisKind
  /** `ITSELF` for data that is plain values. Empty to count the records. */
  readonly ys: readonly string[]
  readonly series: string | null
}

/** In place of a field's name: the item is the value. */
export const ITSELF = '\0'

const SAMPLED = 500

export function isRecord(item: unknown): item is Readonly<Record<string, unknown>> {
  return typeof item === 'object' && item !== null && !isDate(item)
}

export function fieldOf(item: unknown, name: string): unknown {
  return name === ITSELF ? item : isRecord(item) ? item[name] : undefined
}

export function isMissing(value: unknown): boolean {
  return value === null || value === undefined || value === '' || Number.isNaN(value)
}

/** Spread over all of the data, since a field may be empty at first. */
function sampleOf(items: Sequence): unknown[] {
  const count = Math.min(SAMPLED, items.length)
  return Array.from({ length: count }, (_, i) => items.at(Math.floor((i * items.length) / count)))
}

function namesIn(sample: readonly unknown[]): string[] {
  return [...new Set(sample.filter(isRecord).flatMap((record) => Object.keys(record)))]
}

/** What most of a field's values are, so that one `'n/a'` does not turn numbers into categories. */
function kindOf(sample: readonly unknown[], name: string): AxisKind | undefined {
  const values = sample.map((item) => fieldOf(item, name)).filter((value) => !isMissing(value))
  if (values.length === 0) return undefined
  const most = (test: (value: unknown) => boolean): boolean => 2 * values.filter(test).length >= values.length
  if (most((value) => typeof value === 'number' || typeof value === 'bigint')) return 'number'
  return most(isDate) ? 'date' : 'category'
}

/** A sentence on a field that is asked for and that no record has. */
export function unknownField(items: Sequence, { x, y, series }: Request): string | undefined {
  const isAbsent = (name: string): boolean => {
    for (let i = 0; i < items.length; i++) {
      const item = items.at(i)
      if (isRecord(item) && name in item) return false
    }
    return items.length > 0
  }
  const absent = [x, y, series].flat().find((name) => name !== null && isAbsent(name))
  if (typeof absent !== 'string') return undefined
  const names = namesIn(sampleOf(items))
  const known = names.length > 0 ? `Its fields are ${brief(names, 120)}.` : 'It holds plain values, not records.'
  return `The data has no field ${brief(absent)}.${didYouMean(absent, names)} ${known}`
}

export function chooseFields(items: Sequence, request: Request): Fields {
  const { type, series } = request
  const sample = sampleOf(items)
  const names = sample.some(isRecord) ? namesIn(sample).filter((name) => name !== series) : [ITSELF]
  const numeric = names.filter((name) => kindOf(sample, name) === 'number')
  const given = request.y === null ? undefined : [request.y].flat()
  if (type === 'histogram') {
    const ys = given ?? (request.x === null ? (numeric.length > 0 ? numeric : names).slice(0, 1) : [request.x])
    const isDated = ys.length > 0 && kindOf(sample, ys[0]!) === 'date'
    return { x: null, xKind: isDated ? 'date' : 'number', ys, series }
  }
  const counts = type === 'bar' || type === 'pie'
  const free = names.filter((name) => !given?.includes(name) && (counts || name !== ITSELF))
  const labelling = free.find((name) => !numeric.includes(name) && kindOf(sample, name))
  const numbers = numeric.filter((name) => free.includes(name))
  const paired = type === 'scatter' && numbers.length > (given ? 0 : 1) ? numbers[0] : undefined
  const x = request.x ?? (names.includes('x') && free.includes('x') ? 'x' : (paired ?? labelling ?? null))
  const others = numeric.filter((name) => name !== x)
  const ys = given ?? (others.length === 0 && !counts ? names.filter((name) => name !== x) : others)
  const xKind = type === 'pie' ? 'category' : x === null ? 'number' : (kindOf(sample, x) ?? 'number')
  return { x, xKind, ys: type === 'pie' && !given ? ys.slice(0, 1) : ys, series }
}
