import { brief } from '../errors/printable'
import { isCode, typeOfCell, unmarked } from './cell-values'
import type { Piece } from './decoding'
import type { Source } from './options'
import { after, type Dialect, linesIn, parseRows } from './rows'

// Finds where a table is in a text file, and how it is written, from the first rows.

const SEPARATORS = [',', ';', '\t', '|']
const SAMPLED_ROWS = 60
const SAMPLED_CELLS = 50

type Row = readonly string[]

export interface Layout {
  readonly dialect: Dialect
  /** The number of lines above the first record. */
  readonly skip: number
  /** As they are written. Empty if there is no header. */
  readonly headings: Row
}

const filledIn = (row: Row): number => row.filter(Boolean).length
export const isBlank = (row: Row): boolean => row.every((cell) => cell === '')
const isValue = (cell: string): boolean => typeOfCell(cell) !== 'text' || isCode(cell)
const hasValues = (row: Row): boolean => row.slice(0, SAMPLED_CELLS).some(isValue)

/** The most frequent, and among those the greatest. */
function usual(numbers: readonly number[]): number {
  const count = (n: number): number => numbers.filter((other) => other === n).length
  return numbers.toSorted((a, b) => count(b) - count(a) || b - a)[0] ?? 0
}

/** From 0, for a separator that does not divide these rows, to a little over 1. */
function fitOf(head: Piece, dialect: Dialect): number {
  const { rows: all, errors } = parseRows(head.text, dialect, head.done === 1)
  const rows = all.slice(0, SAMPLED_ROWS).filter((row) => row.length > 1 || row[0])
  const width = usual(rows.map(({ length }) => length).filter((length) => length > 1))
  const share = rows.filter(({ length }) => length === width).length / rows.length
  if (
    width === 0 ||
    (share < 0.5 && rows[0]!.length === 1 && rows.filter(({ length }) => length > 1).length <= rows.length / 2)
  )
    return 0
  // One column of numbers with decimal commas.
  if (rows[0]!.length === 1 && rows.slice(1).every((row) => isValue(row.join(dialect.separator)))) return 0
  const cells = rows.flatMap((row) => row.slice(0, SAMPLED_CELLS))
  const whole = cells.filter((cell) => !/[,;\t|"]/.test(cell) || isValue(cell))
  const headed = rows[0]!.length > 1 ? 0.5 : 0
  return (
    (share + headed * (1 - share) * Number(rows[0]!.length >= width) + whole.length / cells.length / 100) /
    (errors.length > 0 ? 2 : 1)
  )
}

function findSeparator(head: Piece, dialect: Dialect, source: Source): string {
  const fits = SEPARATORS.filter((separator) => head.text.includes(separator))
    .map((separator) => ({ separator, fit: fitOf(head, { ...dialect, separator }) }))
    .sort((a, b) => b.fit - a.fit)
  const [best, next] = fits
  if (!best?.fit) return ''
  if (best.fit === next?.fit)
    source.warn(
      'separator',
      () =>
        `both ${brief(best.separator)} and ${brief(next.separator)} divide its rows evenly. The first was used; the 'separator' option decides.`,
    )
  return best.separator
}

/** The index of the table's first row, below any title. */
function findStart(rows: readonly Row[], source: Source, lineOf: (index: number) => number): number {
  const top = rows.findIndex((row) => !isBlank(row))
  const full = usual(rows.map(filledIn).filter(Boolean))
  const isTitle = (row: Row): boolean =>
    isBlank(row) || (filledIn(row) === 1 && row[0] !== '' && full > (row.length === 1 ? 1 : 2))
  const namesValues = (at: number): boolean => !hasValues(rows[at]!) && rows.slice(at + 1, at + 6).some(hasValues)
  const followsGap = (at: number): boolean => at > top && isBlank(rows[at - 1]!)
  const untitled = Math.max(
    top,
    rows.findIndex((row) => !isTitle(row)),
  )
  const firstFull = rows.findIndex((row) => filledIn(row) >= full)
  // Details such as "Exported, 2030-05-17" may be as wide as the table, but then a gap sets it apart.
  const apart = rows.findIndex((row, at) => at < 12 && followsGap(at) && filledIn(row) >= full && namesValues(at))
  const start =
    apart >= 0 && hasValues(rows[firstFull]!)
      ? apart
      : namesValues(firstFull) || (followsGap(firstFull) && !hasValues(rows[firstFull]!))
        ? firstFull
        : untitled
  const isPlain = rows.slice(0, start).every(isTitle) && (followsGap(start) || namesValues(start))
  if (start > top && !isPlain)
    source.warn(
      'skip',
      () =>
        `the table was taken to begin on line ${lineOf(start)}, and what is above was left out. The 'skip' option decides.`,
    )
  return start
}

/** A first row is data if it has values where the other rows have, unless those count up as years do. */
function looksLikeData(first: Row, others: readonly Row[]): boolean {
  const valued = [...first.slice(0, SAMPLED_CELLS).keys()].filter((at) => isValue(first[at]!))
  const typeBelow = (at: number): string | undefined => {
    const cell = others.find((row) => row[at])?.[at]
    return cell && (isCode(cell) ? 'number' : typeOfCell(cell))
  }
  const isYear = (cell: string = ''): boolean => /^(19|20)\d\d$/.test(cell)
  if (valued.every((at) => isYear(first[at]) && !others.some((row) => isYear(row[at])))) return false
  const typeHere = (at: number): string => (isCode(first[at]!) ? 'number' : typeOfCell(first[at]!))
  const namesAColumn = first.some(
    (cell, at) => at < SAMPLED_CELLS && cell && typeHere(at) !== (typeBelow(at) || typeHere(at)),
  )
  return !namesAColumn
}

function headOf(pieces: Iterable<Piece>): Piece {
  let head: Piece = { text: '', done: 1 }
  for (const { text, done } of pieces) {
    head = { text: head.text + text, done }
    if (/[\r\n][^\r\n]+[\r\n]/.test(head.text)) break
  }
  return head
}

export function findLayout(pieces: Iterable<Piece>, isTsv: boolean, source: Source): Layout {
  const { options } = source
  const { text } = headOf(pieces)
  const newline = /^[^\r\n]*\r(?![\r\n])/.test(text.replace(/"[^"]*"/g, '""')) ? '\r' : '\n'
  const declared = /^"?sep=([^"\r\n])"?[,;\t]*(\r|\n|$)/i.exec(text)?.[1]
  const above = options.skip ?? (declared ? 1 : 0)
  const head = headOf(after(pieces, above, newline))
  const unseparated: Dialect = { separator: '', newline, quotes: options.quotes ?? true }
  const given = options.separator ?? declared ?? (isTsv && head.text.includes('\t') ? '\t' : undefined)
  const dialect = { ...unseparated, separator: given ?? findSeparator(head, unseparated, source) }
  const parsed = parseRows(head.text, dialect, head.done === 1)
  const top = parsed.rows.findIndex((row) => !isBlank(row))
  // The rows are read again, and that reports what is wrong with them.
  if (top < 0 || parsed.errors.some(({ row = 0 }) => row <= top)) return { dialect, skip: above, headings: [] }
  const rows = parsed.rows.slice(0, top + SAMPLED_ROWS)
  const lineOf = (index: number): number => above + 1 + linesIn(rows.slice(0, index), dialect)
  const start = options.skip === undefined && (options.header ?? true) === true ? findStart(rows, source, lineOf) : top
  const { header = !looksLikeData(rows[start]!, rows.slice(start + 1)) } = options
  if (header === true) return { dialect, skip: lineOf(start + 1) - 1, headings: rows[start]!.map(unmarked) }
  if (options.header === undefined)
    source.warn(
      'header',
      () =>
        `line ${lineOf(start)} looks like data, so the columns are called column1, column2 and so on. If it names them, give { header: true }.`,
    )
  return { dialect, skip: lineOf(start) - 1, headings: header || [] }
}
