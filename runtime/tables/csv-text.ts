import type { Steps } from '../journal/job'
import { isDate, writeDate } from '../locale/dates'
import { FORMULA, isMarkedAsText, NO_VALUE, SPREADSHEET_ERROR, typeOfCell } from './cell-values'
import { papa } from './rows'

const ROWS_PER_STEP = 100
/** Besides what the format needs quoted: other programs' separators, and space that a reader would trim. */
const NEEDS_QUOTES = /[;\t|]|^\s|\s$/

/** Rows that are made when they are written. Their cells are primitives and dates. */
export interface Cells {
  readonly columns: readonly string[]
  readonly count: number
  rowAt(index: number): readonly unknown[]
}

/** In local time, which spreadsheets read, unless that would lose something. */
function dateText(date: Date): string {
  const isMidnight = date.getHours() + date.getMinutes() + date.getSeconds() === 0
  const local = writeDate(date, 'dateTime')
  if (new Date(local.replace(' ', 'T')).getTime() !== date.getTime()) return date.toISOString()
  return isMidnight ? writeDate(date, 'date') : local
}

function cellText(cell: unknown, marksValues: boolean): string {
  if (typeof cell === 'string') {
    const needsMark = FORMULA.test(cell) || isMarkedAsText(cell) || (marksValues && typeOfCell(cell.trim()) !== 'text')
    return needsMark ? `'${cell}` : cell
  }
  // Written out in full, a large number would be read back as a code.
  if (typeof cell === 'function' || typeof cell === 'symbol') return cellText(String(cell), marksValues)
  if (typeof cell === 'number')
    return Number.isInteger(cell) && !Number.isSafeInteger(cell) ? cell.toExponential() : String(cell)
  if (typeof cell === 'object') return isDate(cell) ? dateText(cell) : ''
  return cell === undefined ? '' : String(cell)
}

function isPlainlyText(cell: unknown): boolean {
  const text = typeof cell === 'string' ? cell.trim() : ''
  return text !== '' && !NO_VALUE.test(text) && !SPREADSHEET_ERROR.test(text) && typeOfCell(text) === 'text'
}

/** CSV in pieces, in which no text is a formula to a spreadsheet, and which `readTable` reads back as it was. */
export function* csvPieces({ columns, count, rowAt }: Cells, separator: string = ','): Steps<string[]> {
  const lines = (rows: string[][]): string =>
    `${papa().unparse(rows, { delimiter: separator, quotes: (cell) => NEEDS_QUOTES.test(cell) || (columns.length === 1 && /^sep=/i.test(cell)) })}\r\n`
  // One word keeps a whole column as text. Only a column without any needs its "12" marked.
  const hasWords = columns.map(() => false)
  for (let index = 0; index < Math.min(count, 10 * ROWS_PER_STEP); index++) {
    for (const [at, cell] of rowAt(index).entries()) hasWords[at] ||= isPlainlyText(cell)
    yield 0
  }
  // Without the byte-order mark, Excel takes UTF-8 for the local code page.
  const pieces = [`\ufeff${lines([columns.map((name) => cellText(name, true))])}`]
  for (let start = 0; start < count; start += ROWS_PER_STEP) {
    const rows = Array.from({ length: Math.min(ROWS_PER_STEP, count - start) }, (_, i) => rowAt(start + i))
    pieces.push(lines(rows.map((row) => row.map((cell, at) => cellText(cell, !hasWords[at])))))
    yield start / count
  }
  return pieces
}
