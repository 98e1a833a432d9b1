import { readNumber, writeNumber } from '../../../runtime/kit'

/** What a spreadsheet would run, also after spaces and in the full-width forms that some fold to ASCII. */
const FORMULA = /^[\s\p{Cc}]*[=+\-@＝＋－＠]|^[\t\r\n]/u

function isNumber(text: string, value: unknown): boolean {
  // Reading is slow, and only a renderer's text needs it.
  if (Number.isFinite(value) && text === writeNumber(value as number)) return true
  return (typeof value === 'number' || typeof value === 'bigint') && typeof readNumber(text) === 'number'
}

/** One cell of tab-separated text. A spreadsheet takes it as one cell, and never as a formula. */
export function tsvCell(text: string, value: unknown): string {
  const inert = FORMULA.test(text) && !isNumber(text, value) ? `'${text}` : text
  return /["\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert
}
