import { readNumber, Unreadable, word, writeNumber } from '../../../runtime/kit'
import { FORMULA, papa } from '../../../runtime/kit/internal'

/** Whether a spreadsheet would run it. Marks that it already has are skipped, so that a paste takes off only one. */
function isFormula(text: string): boolean {
  return FORMULA.test(text.startsWith("'") ? text.replace(/^'+/, '') : text)
}

function isNumber(text: string, value: unknown): boolean {
  // Reading is slow, and only a renderer's text needs it.
  if (Number.isFinite(value) && text === writeNumber(value as number)) return true
  return (typeof value === 'number' || typeof value === 'bigint') && typeof readNumber(text) === 'number'
}

/** One cell of tab-separated text. A spreadsheet takes it as one cell, and never as a formula. */
export function tsvCell(text: string, value: unknown): string {
  const inert = isFormula(text) && !isNumber(text, value) ? `'${text}` : text
  return /["\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert
}

function split(text: string, quotes: boolean): { rows: string[][]; malformed: boolean } {
  const parser = new (papa().Parser)({ delimiter: '\t', newline: '\n', fastMode: !quotes })
  const { data, errors } = parser.parse(text, 0, false)
  return { rows: data as string[][], malformed: errors.length > 0 }
}

/** Whether a cell that was split off with no regard to quotes may have been a quoted one, or the start of one. */
function looksQuoted(cell: string): boolean {
  return cell.startsWith('"') && (cell.endsWith('"') || cell.split('"').length % 2 === 0)
}

/** The rows of cells in tab-separated text, as a spreadsheet or `tsvCell` writes it. */
export function parseTsv(given: string): string[][] | Unreadable {
  if (given === '') return []
  // Spreadsheets end the last row with a line break too.
  const text = given.replace(/\r\n?/g, '\n').replace(/\n$/, '')
  if (text === '') return [['']]
  const quoted = split(text, true)
  // Some leave a cell such as `"Yes," she said` unquoted.
  const { rows } = quoted.malformed ? split(text, false) : quoted
  if (quoted.malformed && rows.some((row) => row.some(looksQuoted))) return new Unreadable(word('pasteBadQuotes'))
  return rows.map((row) => row.map((cell) => (cell.startsWith("'") && isFormula(cell) ? cell.slice(1) : cell)))
}
