import { brief } from '../errors/printable'
import type { Steps } from '../journal/job'
import { readIsoDate } from '../locale/dates'
import { isPlainObject } from '../options/option-type'
import { ColumnReader } from './column-reader'
import { countLines, type Piece } from './decoding'
import { requireTypedColumns, settleDoubts } from './doubts'
import type { Source, Table, TableRecord } from './options'

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`
const STRING_OR_NUMBER = new RegExp(String.raw`${STRING}|-?\d[\d.eE+-]*`, 'g')
const BATCH_LENGTH = 64 * 1024
const RECORDS_PER_STEP = 500

/** `JSON.parse` would round a long integer in silence, so those are put in quotes first. */
function parse(text: string, source: Source, firstLine: () => number): unknown {
  const quoteLong = (token: string): string =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token
  try {
    return JSON.parse(/\d{16}/.test(text) ? text.replace(STRING_OR_NUMBER, quoteLong) : text)
  } catch (error) {
    const { message } = error as Error
    const position = /position (\d+)/.exec(message)?.[1]
    const line = firstLine() + countLines(text, Number(position ?? 0))
    const place = position || !text.trim().includes('\n') ? `line ${line}` : `the text from line ${line} on`
    return source.refuse(`${place} is not valid JSON: ${message.replace(/ in JSON at position.*/s, '')}.`)
  }
}

/**
 * `JSON.parse` cannot pause, so the outermost lists are cut between their items and parsed in batches. What is left
 * holds each list's number in its place, and its line ends, so that an error's line is still right.
 */
function* parseInBatches(text: string, source: Source): Steps<unknown> {
  const listDepth = /^\s*\[/.test(text) ? 1 : 2
  const marks = new RegExp(String.raw`${STRING}|[[\]{},]`, 'g')
  const lists: unknown[][] = []
  let [outline, start, depth, inList] = ['', 0, 0, false]
  for (let count = 1; marks.test(text); count++) {
    const at = marks.lastIndex - 1
    const mark = text[at]
    if (mark === '[' || mark === '{') depth++
    if (mark === '[' && depth === listDepth) {
      outline += `${text.slice(start, at)}[${lists.push([]) - 1}`
      start = at + 1
      inList = true
    } else if (inList && depth === listDepth && (mark === ']' || (mark === ',' && at - start > BATCH_LENGTH))) {
      const batch = text.slice(start, at)
      const items = parse(`[${batch}]`, source, () => 1 + countLines(text, start)) as unknown[]
      for (const item of items) lists.at(-1)!.push(item)
      outline += '\n'.repeat(countLines(batch))
      inList = mark === ','
      start = inList ? at + 1 : at
    }
    if (mark === ']' || mark === '}') depth--
    if (count % 2000 === 0) yield at / text.length
  }
  if (inList) source.refuse('it is cut short: a list is never closed.')
  const root = parse(outline + text.slice(start), source, () => 1)
  const filled = (value: unknown): unknown => (Array.isArray(value) ? lists[value[0]] : value)
  return isPlainObject(root)
    ? Object.fromEntries(Object.entries(root).map(([key, value]) => [key, filled(value)]))
    : filled(root)
}

function listIn(root: unknown, source: Source): readonly unknown[] {
  const { key } = source.options
  if (Array.isArray(root) && key === undefined) return root
  if (!isPlainObject(root))
    return source.refuse(
      key === undefined ? `it holds ${brief(root)}, not records.` : "it is no object, so 'key' does not apply.",
    )
  const lists = Object.keys(root).filter((name) => Array.isArray(root[name]))
  if (key !== undefined)
    return lists.includes(key)
      ? (root[key] as unknown[])
      : source.refuse(`it has no list ${brief(key)}. Its lists are ${brief(lists, 200)}.`)
  const [only, other] = lists.filter((name) => isPlainObject((root[name] as unknown[])[0]))
  if (other !== undefined)
    source.refuse(`it has several lists of records. Give { key: ${brief(only)} } or { key: ${brief(other)} }.`)
  return only === undefined ? [root] : (root[only] as unknown[])
}

function* parseLines(pieces: Iterable<Piece>, source: Source): Steps<unknown[]> {
  const items: unknown[] = []
  let [rest, line] = ['', 0]
  for (const { text, done } of pieces) {
    const lines = text.split(text.includes('\n') ? '\n' : '\r')
    lines[0] = rest + lines[0]
    rest = done < 1 ? lines.pop()! : ''
    for (const each of lines) {
      line++
      if (each.trim()) items.push(parse(each, source, () => line))
    }
    yield done
  }
  return items
}

function toRecord(item: unknown): TableRecord {
  if (Array.isArray(item)) return Object.fromEntries(item.map((cell, at) => [`column${at + 1}`, cell]))
  return isPlainObject(item) ? item : { value: item }
}

/** JSON has its own numbers, so its strings stay strings, but for a column of ISO dates or one with a stated type. */
function* toTable(items: readonly unknown[], source: Source): Steps<Table> {
  const { types = {}, missing = [] } = source.options
  const records: TableRecord[] = []
  const holdsDates = new Map<string, boolean>()
  for (const item of items) {
    const record = toRecord(item)
    for (const name in record) {
      if (missing.includes(record[name] as string)) record[name] = null
      const cell = record[name]
      if (holdsDates.get(name) !== false)
        holdsDates.set(name, cell === null || (typeof cell === 'string' && readIsoDate(cell) !== undefined))
    }
    if (records.push(record) % RECORDS_PER_STEP === 0) yield 1
  }
  const columns = [...holdsDates.keys()]
  requireTypedColumns(columns, source)
  const typed =
    types === 'text' ? columns : columns.filter((name) => holdsDates.get(name) || Object.hasOwn(types, name))
  const readers = typed.map((name) => new ColumnReader(name, source))
  // The first round only finds how each column is written.
  for (const converts of [false, true]) {
    let at = 0
    source.place = () => `record ${at + 1}`
    for (; at < records.length && readers.length > 0; at++) {
      const record = records[at]!
      for (const reader of readers) {
        const cell = Object.hasOwn(record, reader.name) ? record[reader.name] : null
        const isText = reader.readings.length === 0
        if (typeof cell === 'object' || (typeof cell !== 'string' && typeof cell === reader.readings[0]?.type)) continue
        const value = isText ? String(cell) : reader.read(String(cell))
        if (converts) record[reader.name] = value
      }
      if (at % RECORDS_PER_STEP === 0) yield 1
    }
    if (!converts) settleDoubts(readers, ',', source)
  }
  return { columns, records }
}

/** Whether the first line is a whole value, and another follows it. */
export function isJsonLines(head: string): boolean {
  const [, first] = /^\s*([[{].*)[\r\n]\s*[[{]/.exec(head) ?? []
  try {
    return first !== undefined && typeof JSON.parse(first) === 'object'
  } catch {
    return false
  }
}

export function* readJson(pieces: Iterable<Piece>, byLines: boolean, source: Source): Steps<Table> {
  if (byLines) return yield* toTable(yield* parseLines(pieces, source), source)
  let text = ''
  for (const piece of pieces) {
    text += piece.text
    yield 0
  }
  return yield* toTable(listIn(yield* parseInBatches(text, source), source), source)
}
