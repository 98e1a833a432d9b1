import { refuse } from '../../../runtime/kit'
import { type Length, readLength, refuseWord, spellings } from './lengths'

/** What a keyword does to the rules that are being read, and how many values may follow it. */
export interface Keyword<Rules> {
  readonly values: readonly [least: number, most: number]
  apply(rules: Rules, ...values: string[]): void
}

export interface Language<Rules> {
  /** As errors name it. */
  readonly name: string
  readonly keywords: ReadonlyMap<string, Keyword<Rules>>
  /** Reads a clause that has no keyword, such as `right`. Returns whether it could. */
  bare?(rules: Rules, clause: string): boolean
  /** The words that `bare` takes, for suggestions. */
  readonly words?: Iterable<string>
}

/** MigLayout's keywords that are left out, each with what to write instead. */
const UNSUPPORTED = spellings({
  'pos x y x2 y2': "Did you mean 'cell' or 'pad'? An xyzPanel places children by position.",
  'id external': "Children cannot be linked. Did you mean 'cell' or 'sizegroup'?",
  'endgroup endgroupx endgroupy eg egx egy': "Did you mean 'sizegroup'?",
  tag: "Add the buttons in the order that you want. Did you mean 'sizegroup'?",
  'rtl righttoleft ltr lefttoright': "Did you mean the option 'direction'?",
  'btt bottomtotop ttb toptobottom': "Rows run downwards. Did you mean 'aligny bottom'?",
  'pack packalign': 'A frame without a size follows its content. Did you mean pack!(frame)?',
  'nocache novisualpadding visualpadding': 'It is not needed: leave it out.',
})

/** Columns, rows and spans. Each column costs time, even an empty one. */
const MOST_TRACKS = 10_000
const MOST_WEIGHT = 1_000_000

export function keyword<Rules>(least: number, most: number, apply: Keyword<Rules>['apply']): Keyword<Rules> {
  return { values: [least, most], apply }
}

export function readCount(text: string, least: number, most: number = MOST_TRACKS): number {
  const count = /^\d+$/.test(text) ? Number(text) : Number.NaN
  return count >= least && count <= most ? count : refuse(`'${text}' is not a whole number from ${least} to ${most}.`)
}

/** A weight or a priority. */
export function readWeight(text: string = '100'): number {
  const weight = /^[\d.]+$/.test(text) ? Number(text) : Number.NaN
  return weight <= MOST_WEIGHT ? weight : refuse(`'${text}' is not a number from 0 to ${MOST_WEIGHT}.`)
}

/** Where something sits: the share of the spare room that goes before it, a distance from the start, or on the baseline. */
export type Alignment = number | Length | 'baseline'

export const ALIGNMENTS = [
  spellings<Alignment>({ 'left l leading lead': 0, 'center centre c': 0.5, 'right r trailing trail': 1 }),
  spellings<Alignment>({ 'top t': 0, 'center centre c': 0.5, 'bottom b': 1, 'baseline base': 'baseline' }),
] as const

export function readAlignment(text: string, axis: 0 | 1): Alignment | undefined {
  if (/^[\d.]+%$/.test(text)) return readWeight(text.slice(0, -1)) / 100
  if (/^(\d|n$|null$)/.test(text)) return readLength(text)
  const words = ALIGNMENTS[axis]
  return words.get(text) ?? refuseWord(text, `a ${axis === 0 ? 'horizontal' : 'vertical'} alignment`, words.keys())
}

/** Applies each of the comma-separated clauses of `text` to `rules`. */
export function readClauses<Rules>(text: string, language: Language<Rules>, rules: Rules): Rules {
  for (const written of text.toLowerCase().split(',')) {
    const clause = written.trim().replace(/\s+/g, ' ')
    if (clause) readClause(clause, language, rules)
  }
  return rules
}

function readClause<Rules>(clause: string, language: Language<Rules>, rules: Rules): void {
  const { name, keywords, bare, words = [] } = language
  // Spaces separate values, except within a sum.
  const [first = '', ...rest] = clause
    .replace(/ ?([+*/]) ?/g, '$1')
    .replaceAll(' - ', '-')
    .split(' ')
  // The first value may follow with no space, as in 'span2'.
  const [, word = '', joined] = /^([a-z]*)(.*)$/.exec(first)!
  const found = keywords.get(word)
  if (!found) {
    if (rest.length === 0 && bare?.(rules, first)) return
    const advice = UNSUPPORTED.get(word)
    if (advice) refuse(`'${first}' is not supported. ${advice}`)
    refuseWord(bare?.(rules, first) ? clause : first, name, [...keywords.keys(), ...words])
  }
  const values = joined ? [joined, ...rest] : rest
  const [least, most] = found.values
  if (values.length < least) refuse(`'${word}' needs a value after it.`)
  if (values.length > most) {
    const allowed = ['no value', 'one value'][most] ?? `at most ${most} values`
    refuse(`'${word}' takes ${allowed}, in '${clause}'. Is a comma missing?`)
  }
  found.apply(rules, ...values)
}
