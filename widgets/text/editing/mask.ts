import { normalize } from '../../../runtime/kit/internal'

/** Gives a character as a place holds it, or `undefined` if it may not stand there. */
type Place = (char: string) => string | undefined

const LETTER = /^[\p{L}\p{M}]$/u
const WORD_CHARACTER = /[\p{L}\p{N}]/u

const matching =
  (pattern: RegExp, convert: (char: string) => string = (char) => char): Place =>
  (char) => {
    const converted = convert(char)
    return pattern.test(converted) ? converted : undefined
  }

/** Those of Swing's MaskFormatter. Digits of any script become ASCII, as they do in a number. */
const PLACES: Readonly<Record<string, Place>> = {
  '#': matching(/^\d$/, normalize),
  U: matching(LETTER, (char) => char.toUpperCase()),
  L: matching(LETTER, (char) => char.toLowerCase()),
  A: matching(/^[\p{L}\p{M}\p{Nd}]$/u),
  '?': matching(LETTER),
  '*': matching(/^\P{Cc}$/u),
  H: matching(/^[\dA-F]$/, (char) => normalize(char).toUpperCase()),
}

/** A masked text after an edit. */
export interface MaskedEdit {
  readonly text: string
  readonly caret: number
}

const lengthOf = (chars: readonly string[]): number => chars.join('').length

/**
 * A row of cells, each a literal or a place for one code point. A masked text has one character for each cell, with
 * the placeholder in the places that are empty. Typing overwrites, and deleting empties, so nothing ever shifts.
 */
export class Mask {
  private readonly cells: ReadonlyArray<string | Place>
  /** The text with every place empty. */
  readonly blank: string

  constructor(
    pattern: string,
    private readonly placeholder: string,
  ) {
    this.cells = Array.from(pattern.matchAll(/'(.)|./gsu), ([char, quoted]) => quoted ?? PLACES[char] ?? char)
    this.blank = this.cells.map((cell) => (typeof cell === 'string' ? cell : placeholder)).join('')
  }

  get hasPlaces(): boolean {
    return this.cells.some((cell) => typeof cell !== 'string')
  }

  /** Whether an empty place could be taken for a digit or a letter. */
  get isAmbiguous(): boolean {
    const { placeholder } = this
    return WORD_CHARACTER.test(placeholder) && this.cells.some((cell) => typeof cell !== 'string' && cell(placeholder))
  }

  /** The index of its first place. */
  get start(): number {
    return lengthOf([...this.blank].slice(0, this.placeFrom(0)))
  }

  /** Whether a text is a masked one. */
  matches(text: string): boolean {
    const chars = [...text]
    const fits = (cell: string | Place, char: string): boolean =>
      typeof cell === 'string' ? cell === char : char === this.placeholder || cell(char) === char
    return chars.length === this.cells.length && this.cells.every((cell, i) => fits(cell, chars[i]!))
  }

  /** What is in the places of a masked text. */
  withoutLiterals(text: string): string {
    return [...text].filter((_, i) => this.isPlace(i)).join('')
  }

  isComplete(text: string): boolean {
    return !this.withoutLiterals(text).includes(this.placeholder)
  }

  /** The masked text for one that may lack literals, or stop short. `undefined` if it does not fit. */
  fit(text: string): string | undefined {
    return this.matches(text) ? text : this.replace(this.blank, 0, 0, text)?.text
  }

  /** The masked text for exactly one character to each place, even if some of them look like literals. */
  withLiterals(text: string): string | undefined {
    const chars = [...text]
    const masked = this.cells.map((cell) => (typeof cell === 'string' ? cell : (chars.shift() ?? ''))).join('')
    return chars.length === 0 && this.matches(masked) ? masked : undefined
  }

  /** Empties a range of a masked text, and writes `typed` from its start. `undefined` unless all of it fits. */
  replace(text: string, start: number, end: number, typed: string): MaskedEdit | undefined {
    const [from, to] = [start, end].map((index) => [...text.slice(0, index)].length) as [number, number]
    const chars = [...text].map((char, i) => (i >= from && i < to && this.isPlace(i) ? this.placeholder : char))
    if (typed === '')
      return { text: chars.join(''), caret: lengthOf(chars.slice(0, Math.min(this.placeFrom(from), to))) }
    // Past the last place, typing goes on from what is filled in.
    const isPastEnd = this.placeFrom(from) === chars.length
    const at = isPastEnd ? chars.findLastIndex((char, i) => this.isPlace(i) && char !== this.placeholder) + 1 : from
    const input = [...typed.normalize('NFC')]
    // In "+1 ###", a 1 is the literal only if the rest would not fit otherwise.
    return this.write([...chars], at, input, false) ?? this.write([...chars], at, input, true)
  }

  /** Empties the nearest place before or after an index, as Backspace and Delete do. */
  erase(text: string, index: number, direction: 1 | -1): MaskedEdit {
    const chars = [...text]
    const from = [...text.slice(0, index)].length
    const at = direction > 0 ? this.placeFrom(from) : chars.findLastIndex((_, i) => i < from && this.isPlace(i))
    if (!this.isPlace(at)) return { text, caret: index }
    chars[at] = this.placeholder
    return { text: chars.join(''), caret: lengthOf(chars.slice(0, at)) }
  }

  private isPlace(index: number): boolean {
    return typeof this.cells[index] === 'function'
  }

  /** The first place at or after a cell, or else the end. */
  private placeFrom(index: number): number {
    const found = this.cells.findIndex((_, i) => i >= index && this.isPlace(i))
    return found < 0 ? this.cells.length : found
  }

  private write(chars: string[], from: number, input: readonly string[], withWords: boolean): MaskedEdit | undefined {
    let at = from
    for (const char of input) {
      const next = this.placeFrom(at)
      const isWord = WORD_CHARACTER.test(char)
      const literal = isWord && !withWords ? -1 : this.cells.slice(at, next).indexOf(char)
      const held = char === this.placeholder ? char : (this.cells[next] as Place | undefined)?.(char)
      // Other separators will do where the mask has one. Elsewhere, dropping the point of 12.345 would change the value.
      const isSeparator = /[\s()]/.test(char) || (!isWord && (next > at || typeof this.cells[at - 1] === 'string'))
      if (literal >= 0) at += literal + 1
      else if (held !== undefined && next < chars.length) {
        chars[next] = held
        at = next + 1
      } else if (!isSeparator) return undefined
    }
    return { text: chars.join(''), caret: lengthOf(chars.slice(0, this.placeFrom(at))) }
  }
}
