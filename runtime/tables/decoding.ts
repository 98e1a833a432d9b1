import { isUtf8 } from 'node:buffer'
import { decode, EncodingError, encode, encodingNamed } from '../storage/encodings'
import type { Source } from './options'

/** Small enough to decode and parse in a few milliseconds. */
const PIECE_BYTES = 64 * 1024
const HEAD_BYTES = 4096
const WESTERN = 'windows-1252'
/** Other scripts read as Windows-1252 give runs of accented letters and signs, and UTF-8 gives these pairs. */
const NOT_WESTERN = /[^\0-\x7f]{4}|[ÂÃ][\x80-\xbf]|â€/
const ADVICE = "Give its encoding, as in { encoding: 'windows-1251' }, 'shift_jis' or 'gbk'."

/** Some whole lines of a file, and the share of the file that ends with them. */
export interface Piece {
  readonly text: string
  readonly done: number
}

/** What the start of a file shows. The cut may fall inside a character, so shorter ones are tried too. */
function encodingOfHead(bytes: Buffer, encoding: string | undefined): { encoding: string; bom: boolean } {
  for (let length = HEAD_BYTES; length > HEAD_BYTES - 4; length--) {
    try {
      return decode(bytes.subarray(0, length), encoding ? { encoding } : {})
    } catch (error) {
      if (!(error instanceof EncodingError)) throw error
    }
  }
  return { encoding: encodingNamed(encoding ?? 'utf-8'), bom: false }
}

export function countLines(text: string, end: number = text.length): number {
  const mark = text.includes('\n') ? '\n' : '\r'
  let count = 0
  for (let at = text.indexOf(mark); at >= 0 && at < end; at = text.indexOf(mark, at + 1)) count++
  return count
}

/** A file's text, decoded a piece at a time so that a large one never holds the window. */
export class TextPieces implements Iterable<Piece> {
  private readonly encoding: string
  private readonly guessed: boolean

  constructor(
    private readonly bytes: Buffer,
    private readonly source: Source,
  ) {
    if (/^(504b0304|d0cf11e0)/.test(bytes.toString('hex', 0, 4)))
      source.refuse('it is a workbook or an archive, not text. Save the sheet as CSV.')
    const given = source.options.encoding
    const { encoding, bom } = encodingOfHead(bytes, given)
    const isSure = bom || given !== undefined || encoding !== 'utf-8' || isUtf8(bytes)
    if (!isSure && bytes.includes(0)) source.refuse('it is not text, or it is cut short.')
    this.guessed = !isSure
    this.encoding = isSure ? encoding : WESTERN
  }

  *[Symbol.iterator](): Generator<Piece> {
    const { bytes } = this
    for (let start = 0, line = 1; start < bytes.length; ) {
      const end = this.cutAfter(start + PIECE_BYTES)
      const text = this.decoded(bytes.subarray(start, end), line)
      yield { text, done: end / bytes.length }
      line += countLines(text)
      start = end
    }
  }

  /** A line end is never part of another character, so it is a safe place to cut. */
  private cutAfter(from: number): number {
    const { bytes, encoding } = this
    if (from >= bytes.length) return bytes.length
    const marks = ['\n', '\r'].map((mark) => encode(mark, encoding, false))
    for (let start = from; start < bytes.length; start += PIECE_BYTES) {
      const window = bytes.subarray(start, start + PIECE_BYTES)
      for (const mark of marks) {
        let at = window.indexOf(mark)
        while (at >= 0 && at % mark.length !== 0) at = window.indexOf(mark, at + 1)
        if (at >= 0) return start + at + mark.length
      }
      // JSON may be all on one line. In UTF-8, any ASCII character will do.
      const ascii = encoding === 'utf-8' ? window.findIndex((byte) => byte < 0x80) : -1
      if (ascii >= 0) return start + ascii + 1
    }
    return bytes.length
  }

  private decoded(bytes: Buffer, line: number): string {
    const { source, encoding, guessed } = this
    try {
      const { text } = decode(bytes, { encoding })
      if (guessed) this.judgeGuess(text, line)
      return text
    } catch (error) {
      if (!(error instanceof EncodingError)) throw error
      const problem = guessed ? 'is not in UTF-8 or Windows-1252' : error.problem
      return source.refuse(`line ${line + countLines(error.text, error.offset)} ${problem}. ${ADVICE}`)
    }
  }

  private judgeGuess(text: string, line: number): void {
    const strange = text.search(NOT_WESTERN)
    if (strange >= 0) throw new EncodingError('', text, strange)
    const at = text.search(/[^\0-\x7f]/)
    if (at < 0) return
    this.source.warn('encoding', () => {
      const word =
        /\p{L}*$/u.exec(text.slice(Math.max(0, at - 20), at))![0] + /^.\p{L}*/su.exec(text.slice(at, at + 20))![0]
      return `it is not in UTF-8, and was read as Windows-1252. If line ${line + countLines(text, at)} should not say "${word}", give the 'encoding' option.`
    })
  }
}
