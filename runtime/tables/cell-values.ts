import { lazy } from '../lazy'
import { type DateOrder, readStoredDate, type StoredDate } from '../locale/dates'
import { readNumber } from '../locale/numbers'
import { normalize } from '../locale/reading'

export const FIRST_YEAR = 1969

/** What programs and spreadsheets write for no value. In a column of text, these are text: NA is also Namibia. */
export const NO_VALUE = /^(n\/?a|n\.a\.|null|none|nil|#n\/a|\\n|[-–—?]|\.\.?)$/i
export const SPREADSHEET_ERROR = /^#(div\/0!|value!|ref!|name\?|num!|null!)$/i

/** Leading zeros, a telephone number, a network address, or more digits than a number keeps. */
const CODE = /^[-+]?0\d|^\+[\d ]{7,}$|^([12]?\d?\d\.){3}[12]?\d?\d$/
const NOT_FINITE = /^([-+]?)(?:inf|infinity|∞|(nan))$/i
const LONGEST_VALUE = 64
const POWERS = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`))
const [ZERO, MINUS] = [48, 45]

const formatters = { '.': lazy(() => new Intl.NumberFormat('en')), ',': lazy(() => new Intl.NumberFormat('de')) }

/** Most cells are a few plain digits. Up to 15 of them and a power of ten are exact, and so their quotient is right. */
function plainNumber(text: string, mark: number): number | undefined {
  const { length } = text
  const start = text.charCodeAt(0) === MINUS ? 1 : 0
  if (length === start || length - start > 15) return undefined
  let digits = 0
  let point = -1
  for (let at = start; at < length; at++) {
    const code = text.charCodeAt(at)
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO)
    else if (code === mark && point < 0 && at > start && at < length - 1) point = at
    else return undefined
  }
  if (text.charCodeAt(start) === ZERO && length > start + 1 && point !== start + 1) return undefined
  const size = point < 0 ? digits : digits / POWERS[length - 1 - point]!
  return start === 1 ? 0 - size : size
}

export function isCode(text: string): boolean {
  return CODE.test(text) || (/^[-+]?\d+$/.test(text) && !Number.isSafeInteger(Number(text)))
}

/** With `stated`, the column is known to hold numbers, so leading zeros and a currency sign are dropped. */
export function numberIn(text: string, decimal: '.' | ',', stated: boolean = false): number | undefined {
  const plain = plainNumber(text, decimal.charCodeAt(0))
  if (plain !== undefined || text.length > LONGEST_VALUE) return plain
  const [special, sign, nan] = NOT_FINITE.exec(text) ?? []
  if (special) return nan ? Number.NaN : Number(`${sign}Infinity`)
  const typed = normalize(stated ? text.replace(/\p{Sc}/u, '').trim() : text)
  if (!/\d/.test(typed) || (!stated && isCode(typed))) return undefined
  const value = readNumber(typed, formatters[decimal]())
  return typeof value === 'number' ? value : undefined
}

export function dateIn(text: string, order: DateOrder, firstYear: number = FIRST_YEAR): StoredDate | undefined {
  return text.length < 6 || text.length > LONGEST_VALUE ? undefined : readStoredDate(text, order, firstYear)
}

export function booleanIn(text: string): boolean | undefined {
  const word = text.length <= 5 ? text.toLowerCase() : ''
  return word === 'true' ? true : word === 'false' ? false : undefined
}

/** The type that a cell could have, taken by itself. */
export function typeOfCell(text: string): 'number' | 'date' | 'boolean' | 'text' {
  if (booleanIn(text) !== undefined) return 'boolean'
  if (!/\p{Nd}|^[-+]?(inf|nan|∞)/iu.test(text)) return 'text'
  if ((numberIn(text, '.') ?? numberIn(text, ',')) !== undefined) return 'number'
  return (dateIn(text, 'dmy') ?? dateIn(text, 'mdy')) ? 'date' : 'text'
}

/** What a spreadsheet would run, also after spaces and in the full-width forms that some fold to ASCII. */
export const FORMULA = /^[\s\p{Cc}]*[=+\-@＝＋－＠]|^[\t\r\n]/u

/**
 * As in a spreadsheet, an apostrophe marks as text what would otherwise be a formula or a value. Before anything else,
 * as in 's-Hertogenbosch, it is part of the text.
 */
export function isMarkedAsText(cell: string): boolean {
  if (cell[0] !== "'") return false
  const rest = cell.replace(/^'+/, '')
  return FORMULA.test(rest) || typeOfCell(rest.trim()) !== 'text'
}

export function unmarked(cell: string): string {
  return isMarkedAsText(cell) ? cell.slice(1) : cell
}
