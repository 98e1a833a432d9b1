import { didYouMean, refuse, type ThemeMetrics } from '../../../runtime/kit'
import type { Span } from '../spans'

/** What lengths are measured against. */
export interface Scale {
  readonly metrics: ThemeMetrics
  /** The panel's width or height, for percentages. */
  readonly room: number
}

/** `own` is the size that `min`, `pref` and `max` stand for. */
export type Length = (scale: Scale, own?: Span) => number

/** `min:pref:max`, of which any part may be left out. */
export type Limits = { readonly [Part in keyof Span]?: Length | undefined }

export interface Gap extends Limits {
  /** It takes spare room. */
  readonly pushes?: boolean
}

/** A table whose keys list each word's spellings, as in `'width w'`. */
export function spellings<T>(table: Readonly<Record<string, T>>): ReadonlyMap<string, T> {
  return new Map(Object.entries(table).flatMap(([words, value]) => words.split(' ').map((word) => [word, value])))
}

/** Refuses a word that is not among `known`. One letter is too little to suggest. */
export function refuseWord(word: string, what: string, known: Iterable<string>): never {
  const suggestions = [...known].filter(({ length }) => length > 1)
  return refuse(`'${word}' is not ${what}.${didYouMean(word, suggestions)}`)
}

const INCH = 96
const MOST_PIXELS = 1_000_000

export const related: Length = ({ metrics }) => metrics.gap

const UNITS = spellings<Length>({
  'px lp lpx lpy': () => 1,
  '%': ({ room }) => room / 100,
  pt: () => INCH / 72,
  mm: () => INCH / 25.4,
  cm: () => INCH / 2.54,
  in: () => INCH,
  'rel related r': related,
  'unrel unrelated u indent ind i': ({ metrics }) => 2 * metrics.gap,
  'para paragraph': ({ metrics }) => 3 * metrics.gap,
})

const SIZE_UNITS = new Map([
  ...UNITS,
  ...spellings<Length>({
    'min minimum': (_, own) => own!.least,
    'pref preferred p': (_, own) => own!.wanted,
    'max maximum': (_, own) => Math.min(own!.most, MOST_PIXELS),
  }),
])

const NUMBER = String.raw`\d+(?:\.\d*)?|\.\d+`
const TERM = new RegExp(`^([+-]?)(?:(${NUMBER})\\*?)?([a-z]+|%)?(?:([*/])(${NUMBER}))?$`)

function readTerm(term: string, units: typeof UNITS): Length {
  const [, sign, amount, name, operator, operand = 1] = TERM.exec(term) ?? []
  if (!amount && !name) refuse(`'${term}' is not a length, such as 10, 50%, rel or pref+8.`)
  if (name === 'dlu') refuse("There is no unit 'dlu'. For 4dlu write rel, or 8 pixels.")
  const unit = units.get(name ?? 'px') ?? refuseWord(name!, 'a unit that fits here', units.keys())
  const factor = Number(amount ?? 1) * Number(operand) ** (operator === '/' ? -1 : 1)
  if (!(factor <= MOST_PIXELS)) refuse(`'${term}' is too long: a length is at most ${MOST_PIXELS}.`)
  return (scale, own) => (sign === '-' ? -factor : factor) * unit(scale, own)
}

/** A sum such as `100%-2rel`. `n` leaves the length as it would otherwise be. */
export function readLength(text: string, units: typeof UNITS = UNITS): Length | undefined {
  if (['', 'n', 'null'].includes(text)) return undefined
  const sum = text.replace(/^\((.+)\)$/, '$1')
  const terms = sum.split(/(?=[+-])/).map((term) => readTerm(term, units))
  return (scale, own) => Math.round(terms.reduce((total, term) => total + term(scale, own), 0))
}

/** A size's `min`, `pref` and `max` refer to what the widget or the track would have had. */
export function readSizeLength(text: string): Length | undefined {
  return readLength(text, SIZE_UNITS)
}

export function isSize(text: string): boolean {
  const [first = ''] = /^[a-z]*/.exec(text)!
  return first === '' || first === 'n' || first === 'null' || SIZE_UNITS.has(first)
}

function readLimits(text: string, read: (part: string) => Length | undefined): Limits {
  const parts = text.replace(/!$/, '').split(':').map(read)
  const fixed = text.endsWith('!')
  if (parts.length > (fixed ? 1 : 3)) refuse(`'${text}' is not a size, such as 80, 80!, 40:80 or 40:80:120.`)
  const [first, wanted, most] = parts
  if (fixed) return { least: first, wanted: first, most: first }
  return parts.length === 1 ? { wanted: first } : { least: first, wanted, most }
}

export function readSize(text: string): Limits {
  return readLimits(text, readSizeLength)
}

/** Unlike a size, a gap of one length does not shrink. */
export function readGap(text: string): Gap | undefined {
  const lengths = text.replace(/(^|:)push$/, '')
  const pushes = lengths !== text
  const { least, wanted, most } = readLimits(lengths, (part) => readLength(part))
  if (!least && !wanted && !most && !pushes) return undefined
  if (lengths.includes(':')) return { least, wanted, most, pushes }
  return { least: wanted, wanted, most, pushes }
}

export const RELATED_GAP: Gap = { least: related, wanted: related }

export function fixedGap(length: Length): Gap {
  return { least: length, wanted: length, most: length }
}

/** Puts the three lengths in order. The maximum has the last word. */
export function ordered(least: number, wanted: number, most: number): Span {
  const lowest = Math.min(least, most)
  return { least: lowest, wanted: Math.max(lowest, Math.min(wanted, most)), most }
}

/** A size, with the parts that `limits` gives in place of its own. */
export function limited(own: Span, { least, wanted, most }: Limits, scale: Scale): Span {
  const part = (length: Length | undefined, otherwise: number): number => Math.max(0, length?.(scale, own) ?? otherwise)
  return ordered(part(least, own.least), part(wanted, own.wanted), part(most, own.most))
}
