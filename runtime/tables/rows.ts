import type { ParseError } from 'papaparse'
import { lazy } from '../lazy'
import { escapeRegExp } from '../regexp'
import { countLines, type Piece } from './decoding'
import type { Source } from './options'

export const papa: () => typeof import('papaparse') = lazy(() => require('papaparse'))

/** For a file of one column. The parser must have a separator, and no text holds this one. */
const NO_SEPARATOR = '\uffff\ufffe'

export interface Dialect {
  /** Empty for a file of one column. */
  readonly separator: string
  readonly newline: '\n' | '\r'
  readonly quotes: boolean
}

export interface Parsed {
  readonly rows: string[][]
  readonly errors: readonly ParseError[]
  /** What follows the last whole row. */
  readonly rest: string
}

function quotedFields({ separator }: Dialect): RegExp {
  const start = escapeRegExp(separator || NO_SEPARATOR)
  return new RegExp(`(^|${start}) *("[^"]*(?:""[^"]*)*"?)`, 'gm')
}

/** Spaces around a cell are layout, unless they are inside its quotes. The parser does not say which cells had those. */
function trimCells(rows: readonly string[][], text: string, dialect: Dialect): void {
  const quoted = lazy(() => {
    const fields = dialect.quotes && text.includes('"') ? [...text.matchAll(quotedFields(dialect))] : []
    return new Set(fields.map((match) => match[2]!.slice(1, -1).replaceAll('""', '"')))
  })
  const isSpace = (code: number): boolean => code <= 32 || code === 0xa0
  for (const row of rows) {
    for (let at = 0; at < row.length; at++) {
      const cell = row[at]!
      if (cell === '' || !(isSpace(cell.charCodeAt(0)) || isSpace(cell.charCodeAt(cell.length - 1)))) continue
      if (!quoted().has(cell)) row[at] = cell.trim()
    }
  }
}

/** Unless it `isLast`, the text may end in the middle of a row. */
export function parseRows(given: string, dialect: Dialect, isLast: boolean): Parsed {
  const { separator, quotes } = dialect
  // The parser takes a quote for one only right after the separator.
  const text =
    quotes && separator.trim() && given.includes(`${separator} `) && given.includes(' "')
      ? given.replace(quotedFields(dialect), '$1$2')
      : given
  // Where line ends are mixed, the CR of a CRLF is trimmed with the spaces.
  const newline =
    dialect.newline === '\n' && text.includes('\r\n') && !/(?<!\r)\n/.test(text) ? '\r\n' : dialect.newline
  const parser = new (papa().Parser)({ delimiter: separator || NO_SEPARATOR, newline, fastMode: !quotes })
  const { data, errors, meta } = parser.parse(text, 0, !isLast)
  const rows = data as string[][]
  trimCells(rows, text, dialect)
  const end = isLast
    ? text.length
    : quotes
      ? meta.cursor
      : text.lastIndexOf(newline) + (rows.length > 0 ? newline.length : 1)
  return {
    rows,
    errors: (errors as ParseError[]).filter(({ row = 0 }) => isLast || row < rows.length),
    rest: text.slice(end),
  }
}

/** How many lines these rows take, with the line ends inside their cells. */
export function linesIn(rows: readonly string[][], { newline }: Dialect): number {
  const inside = (cell: string): number => (cell.includes(newline) ? countLines(cell) : 0)
  return rows.reduce((sum, row) => row.reduce((lines, cell) => lines + inside(cell), sum + 1), 0)
}

export interface Batch {
  readonly rows: readonly string[][]
  /** That of its first row. */
  readonly line: number
  readonly done: number
}

/** The text after its first `skip` lines. */
export function* after(pieces: Iterable<Piece>, skip: number, newline: string): Generator<Piece> {
  let left = skip
  for (const { text, done } of pieces) {
    let start = 0
    while (left > 0 && start < text.length) {
      const end = text.indexOf(newline, start)
      start = end < 0 ? text.length : end + 1
      if (end >= 0) left--
    }
    yield { text: text.slice(start), done }
  }
}

/** All the rows after the first `skip` lines, a few at a time. */
export function* batchesOf(pieces: Iterable<Piece>, dialect: Dialect, skip: number, source: Source): Generator<Batch> {
  let [text, line, wanted] = ['', skip + 1, 0]
  for (const { text: more, done } of after(pieces, skip, dialect.newline)) {
    text += more
    // A quote that is never closed would otherwise have all that follows it parsed again for each piece.
    if (text.length < wanted && done < 1) {
      yield { rows: [], line, done }
      continue
    }
    const { rows, errors, rest } = parseRows(text, dialect, done === 1)
    const [error] = errors
    if (error) {
      const problem = error.code === 'MissingQuotes' ? 'is never closed' : 'has more text after its closing quote'
      source.refuse(
        `a quoted cell on line ${line + linesIn(rows.slice(0, error.row), dialect)} ${problem}. If quotes are ordinary characters in this file, give { quotes: false }.`,
      )
    }
    yield { rows, line, done }
    line += countLines(text) - countLines(rest)
    text = rest
    wanted = 2 * rest.length
  }
}
