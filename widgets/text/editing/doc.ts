import type { Text } from '@codemirror/state'

/** At `from`, `removed` characters were replaced by `inserted` characters. */
export interface Change {
  readonly from: number
  readonly removed: number
  readonly inserted: number
}

export interface Line {
  /** From 0. */
  readonly index: number
  readonly from: number
  /** Without its line end. */
  readonly text: string
}

let ropes: typeof Text | undefined
let made = 0

/** Loaded at first use, so that a program whose texts are single lines never pays for it. */
function ropeOf(text: string): Text {
  ropes ??= (require('@codemirror/state') as { Text: typeof Text }).Text
  return ropes.of(text.split('\n'))
}

function difference(before: string, after: string): Change {
  const shorter = Math.min(before.length, after.length)
  let from = 0
  while (from < shorter && before.charCodeAt(from) === after.charCodeAt(from)) from++
  let tail = 0
  while (
    tail < shorter - from &&
    before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)
  )
    tail++
  return { from, removed: before.length - from - tail, inserted: after.length - from - tail }
}

/**
 * An immutable text: a string, a rope of lines, or both, each made when first needed. A position is an index into the
 * string. The rope keeps the `\r` of a `\r\n` on its line, so a text reads back exactly as it was given.
 * The fields are private so that printing one never shows a password.
 */
export class Doc {
  static readonly empty: Doc = new Doc('')

  readonly length: number
  readonly #id = ++made
  #string: string | undefined
  #rope: Text | undefined
  /** The edit that made it. The earlier text is named by id, so that it can be collected. */
  #origin: { readonly id: number; readonly change: Change } | undefined

  constructor(content: string | Text) {
    if (typeof content === 'string') this.#string = content
    else this.#rope = content
    this.length = content.length
  }

  /** The first call takes time in proportion to the length. */
  get string(): string {
    this.#string ??= this.#rope!.toString()
    return this.#string
  }

  get lineCount(): number {
    return this.#lines()?.lines ?? 1
  }

  /** What Enter inserts: the line end that the first line has. */
  get lineEnd(): string {
    const { length } = this.line(0).text
    return this.slice(length, length + 2) === '\r\n' ? '\r\n' : '\n'
  }

  slice(from: number, to: number): string {
    return this.#rope ? this.#rope.sliceString(from, to) : this.#string!.slice(from, to)
  }

  line(index: number): Line {
    const rope = this.#lines()
    if (!rope) return { index: 0, from: 0, text: this.string }
    const { from, text } = rope.line(index + 1)
    return { index, from, text: text.endsWith('\r') && index < rope.lines - 1 ? text.slice(0, -1) : text }
  }

  lineIndexAt(position: number): number {
    return (this.#lines()?.lineAt(position).number ?? 1) - 1
  }

  replace(from: number, to: number, text: string): Doc {
    const rope = this.#lines()
    const doc = new Doc(
      rope ? rope.replace(from, to, ropeOf(text)) : this.slice(0, from) + text + this.slice(to, this.length),
    )
    // V8 joins strings without copying them, so a log can ask for its length after each line.
    if (from === this.length && this.#string !== undefined) doc.#string ??= this.#string + text
    doc.#origin = { id: this.#id, change: { from, removed: to - from, inserted: text.length } }
    return doc
  }

  equals(other: Doc): boolean {
    if (this === other) return true
    if (this.length !== other.length) return false
    return this.#rope && other.#rope ? this.#rope.eq(other.#rope) : this.string === other.string
  }

  /** Free for a text that `replace` made from `before`. Others are compared from both ends. */
  changeFrom(before: Doc): Change {
    if (this.#origin?.id === before.#id) return this.#origin.change
    const change = difference(before.string, this.string)
    this.#origin ??= { id: before.#id, change }
    return change
  }

  /** As `changeFrom`, and also free where `other` was made from this text, or by the same edit with other letters. */
  changeFromVariant(other: Doc): Change {
    const [own, theirs] = [this.#origin, other.#origin]
    if (!theirs || own?.id === other.#id) return this.changeFrom(other)
    const { from, removed, inserted } = theirs.change
    if (theirs.id === this.#id) return { from, removed: inserted, inserted: removed }
    const sameRange = own?.id === theirs.id && own.change.from === from && own.change.removed === removed
    return sameRange ? { from, removed: inserted, inserted: own.change.inserted } : this.changeFrom(other)
  }

  #lines(): Text | undefined {
    if (!this.#rope && this.string.includes('\n')) this.#rope = ropeOf(this.string)
    return this.#rope
  }
}
