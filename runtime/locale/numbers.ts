import { perLocale } from './locale'
import { ambiguous, normalize, Unreadable } from './reading'
import { word } from './words'

const SAMPLE = -1234567.5
const PLAIN = /^-?\d{1,15}(?:([.,])\d{1,15})?$/
const GROUPED = /^[1-9]\d{0,2}(,\d{2,3})*,\d{3}$/
const PARTS = /^([-+]?)([\d.,'٫٬ ]*?)(?:e([-+]?\d+))?$/i

/** What a formatter writes besides digits. */
interface Notation {
  /** The first is the one that is written with ASCII digits. */
  readonly decimals: readonly string[]
  readonly groups: readonly string[]
  /** Currencies, units and the percent sign. Longest first, as are the `scales`. */
  readonly affixes: readonly string[]
  /** Such as `k`, with the power of ten that it stands for. */
  readonly scales: ReadonlyArray<readonly [suffix: string, power: number]>
  readonly exponent: string | undefined
  readonly power: number
}

const folded = (text: string): string => normalize(text).toLowerCase()

function written(formatter: Intl.NumberFormat, samples: readonly number[], ...types: string[]): string[] {
  const parts = samples.flatMap((sample) => formatter.formatToParts(sample)).filter(({ type }) => types.includes(type))
  return [...new Set(parts.map(({ value }) => folded(value)))].filter(Boolean).sort((a, b) => b.length - a.length)
}

function scalesOf(formatter: Intl.NumberFormat, percent: boolean): Notation['scales'] {
  const scales = new Map<string, number>()
  for (let power = 3; power <= 15; power++) {
    // A suffix may change with the number, as in "1 Million" and "2 Millionen".
    for (const lead of [1, 1.5, 2, 3, 5]) {
      const parts = formatter.formatToParts(lead * 10 ** (percent ? power - 2 : power))
      const joined = (type: string): string => parts.map((part) => (part.type === type ? part.value : '')).join('')
      const suffix = folded(joined('compact'))
      if (suffix && !scales.has(suffix))
        scales.set(suffix, power + 1 - Math.max(1, normalize(joined('integer')).length))
    }
  }
  return [...scales].sort(([a], [b]) => b.length - a.length)
}

function describe(formatter: Intl.NumberFormat): Notation {
  const { locale, numberingSystem, style, notation } = formatter.resolvedOptions()
  const options = { style: style === 'currency' ? style : 'decimal', currency: 'USD' } as const
  const plain = ['latn', numberingSystem].map(
    (system) => new Intl.NumberFormat(locale, { ...options, numberingSystem: system }),
  )
  const symbols = (type: string): string[] => plain.flatMap((each) => written(each, [SAMPLE], type))
  const decimals = symbols('decimal')
  return {
    decimals,
    groups: [...symbols('group'), ' ', "'"].filter((group) => !decimals.includes(group)),
    // A unit's name may change with the number.
    affixes: written(formatter, [SAMPLE, 0, 1, 2, 3, 5, 11, 100], 'currency', 'percentSign', 'unit'),
    scales: notation === 'compact' ? scalesOf(formatter, style === 'percent') : [],
    exponent: written(formatter, [SAMPLE], 'exponentSeparator')[0],
    power: style === 'percent' ? -2 : 0,
  }
}

const notations = new WeakMap<Intl.NumberFormat, Notation>()
const localNotation = perLocale((locale) => describe(new Intl.NumberFormat(locale)))

function notationOf(formatter: Intl.NumberFormat | undefined): Notation {
  if (!formatter) return localNotation()
  if (!notations.has(formatter)) notations.set(formatter, describe(formatter))
  return notations.get(formatter)!
}

/** The digits as JavaScript spells them, if the separators are all in their places. */
function spelled(digits: string, decimals: readonly string[], groups: readonly string[]): string | undefined {
  const neutral = digits.replace(/\D/g, (mark) => (decimals.includes(mark) ? '.' : groups.includes(mark) ? ',' : '?'))
  const [whole = '', fraction = '', ...rest] = neutral.split('.')
  const fits = rest.length === 0 && /^\d*$/.test(fraction) && (/^\d*$/.test(whole) || GROUPED.test(whole))
  return fits && (whole || fraction) ? neutral.replaceAll(',', '') : undefined
}

/** For digits that do not follow the locale. A lone point or comma may be a decimal point, or part thousands. */
function spelledLoosely(digits: string, { groups }: Notation): string | Unreadable {
  const [, whole = '', mark, fraction = ''] = /^([\d ']*)([.,])(\d+)$/.exec(digits) ?? []
  const asDecimal = mark && spelled(digits, [mark], [' ', "'"])
  if (!asDecimal) return new Unreadable(word('enterNumber'))
  if (!groups.includes(mark) && !GROUPED.test(`${whole},${fraction}`)) return asDecimal
  return ambiguous(digits, writeNumber(Number(asDecimal)), writeNumber(Number(asDecimal.replace('.', ''))))
}

/** A double keeps about 16 digits, and a longer account number must not change in silence. */
function isKeptWhole(digits: string, value: number): boolean {
  if (Number.isSafeInteger(value) || !/^\d+$/.test(digits)) return true
  const size = Math.abs(value)
  return [BigInt(size), BigInt(size.toLocaleString('en', { useGrouping: false }))].includes(BigInt(digits))
}

/**
 * Reads a number as it is written in the program's locale, or by `formatter`. Grouping, currency and unit may be left
 * out, and digits may be those of any script.
 */
export function readNumber(text: string, formatter?: Intl.NumberFormat): number | Unreadable {
  const notation = notationOf(formatter)
  // A file or a sorted column may hold a million of these, and the full reading takes several microseconds.
  const plain = notation.power === 0 && PLAIN.exec(text)
  if (plain && (!plain[1] || plain[1] === notation.decimals[0])) return Number(text.replace(',', '.')) + 0
  let bare = notation.affixes.reduce(without, folded(text))
  const scale = notation.scales.find(([suffix]) => bare.includes(suffix))
  if (scale) bare = without(bare, scale[0])
  if (notation.exponent) bare = bare.replace(notation.exponent, 'e')
  bare = bare.replace(/^\((.*)\)$/, '-$1').replace(/^([^-+e]+)-$/, '-$1')
  const [, sign, spaced = '', exponent] = PARTS.exec(bare) ?? []
  const typed = spaced.trim()
  const digits = spelled(typed, notation.decimals, notation.groups) ?? spelledLoosely(typed, notation)
  if (digits instanceof Unreadable) return digits
  const power = Number(exponent ?? 0) + notation.power + (scale?.[1] ?? 0)
  const value = Number(`${sign}${digits}e${power}`) + 0
  if (!Number.isFinite(value) || (value === 0 && /[1-9]/.test(digits))) return new Unreadable(word('outOfRange'))
  return power !== 0 || isKeptWhole(digits, value) ? value : new Unreadable(word('tooManyDigits'))
}

function without(text: string, affix: string): string {
  return text.replace(affix, '').trim()
}

/** With all its digits and no grouping, and with the decimal separator of the program's locale. */
export function writeNumber(value: number): string {
  return Number.isSafeInteger(value) ? String(value) : String(value).replace('.', localNotation().decimals[0]!)
}

const SYMBOLS = /[\p{Sc}%]/gu
/** Most texts in a column fail this at their first letter. */
const AMOUNT = /^[\s\p{Cf}(+−-]*(?:[A-Z]{0,2}\p{Sc})?[\s\p{Cf}+−-]*[.,]?\p{Nd}/u

/** The number that a text such as `$1,000.50` or `12%` sorts as. Data often has a decimal point in any locale. */
export function amountIn(text: string): number | undefined {
  if (!AMOUNT.test(text)) return undefined
  const bare = text.replace(/[A-Z]{1,2}(?=\p{Sc})/u, '').replace(SYMBOLS, '')
  const value = readNumber(bare)
  if (typeof value === 'number') return value
  const [, sign, digits = '', exponent = 0] = PARTS.exec(normalize(bare)) ?? []
  const plain = spelled(digits.trim(), ['.'], [','])
  return plain === undefined ? undefined : Number(`${sign}${plain}e${exponent}`)
}
