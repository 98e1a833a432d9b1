import { readNumber } from '../../../runtime/kit'

/** What a spreadsheet would run, also after spaces and in the full-width forms that some fold to ASCII. */
const FORMULA = /^[\s\p{Cc}]*[=+\-@＝＋－＠]|^[\t\r\n]/u

/** One cell of tab-separated text. A spreadsheet takes it as one cell, and never as a formula. */
export function tsvCell(text: string, value: unknown): string {
  const isNumber = (typeof value === 'number' || typeof value === 'bigint') && typeof readNumber(text) === 'number'
  const inert = !isNumber && FORMULA.test(text) ? `'${text}` : text
  return /["\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert
}
