import { graphemes } from '../../../runtime/paint/graphemes'
import { widthOf } from './columns'

const WORD_BEFORE = /[\p{L}\p{M}\p{N}_$]*[^\p{L}\p{M}\p{N}_$]*$/u
const WORD_AFTER = /^[^\p{L}\p{M}\p{N}_$]*[\p{L}\p{M}\p{N}_$]*/u
/** Far longer than a word or a grapheme. Looking no further keeps a key quick in a long paste. */
const REACH = 200

/** The text being typed, with its cursor, and the places that the cursor can go from there. */
export class Draft {
  text = ''
  cursor = 0
  private readonly past: Array<{ text: string; cursor: number }> = []

  get before(): string {
    return this.text.slice(0, this.cursor)
  }

  get lineStart(): number {
    return this.before.lastIndexOf('\n') + 1
  }

  get lineEnd(): number {
    const end = this.text.indexOf('\n', this.cursor)
    return end < 0 ? this.text.length : end
  }

  get left(): number {
    return this.cursor - (graphemes(this.before.slice(-REACH)).at(-1)?.length ?? 0)
  }

  get right(): number {
    return this.cursor + (graphemes(this.text.slice(this.cursor, this.cursor + REACH))[0]?.length ?? 0)
  }

  get wordLeft(): number {
    return this.cursor - WORD_BEFORE.exec(this.before.slice(-REACH))![0].length
  }

  get wordRight(): number {
    return this.cursor + WORD_AFTER.exec(this.text.slice(this.cursor))![0].length
  }

  get spaceLeft(): number {
    return this.cursor - /\S*\s*$/.exec(this.before.slice(-REACH))![0].length
  }

  /** Moves to the same column of the line above or below, if there is one. */
  moveByLine(direction: -1 | 1): boolean {
    const neighbour = direction < 0 ? this.lineStart - 1 : this.lineEnd + 1
    if (neighbour < 0 || neighbour > this.text.length) return false
    let cells = widthOf(this.before.slice(this.lineStart))
    this.cursor = neighbour
    this.cursor = this.lineStart
    for (const grapheme of graphemes(this.text.slice(this.cursor, this.lineEnd))) {
      cells -= widthOf(grapheme)
      if (cells >= 0) this.cursor += grapheme.length
    }
    return true
  }

  /** Replaces what lies between the cursor and `position`, and gives what was there. */
  replaceTo(position: number, text: string): string {
    const [from, to] = [Math.min(position, this.cursor), Math.max(position, this.cursor)]
    const removed = this.text.slice(from, to)
    this.text = this.text.slice(0, from) + text + this.text.slice(to)
    this.cursor = from + text.length
    return removed
  }

  insert(text: string): void {
    this.replaceTo(this.cursor, text)
  }

  set(text: string, cursor: number = text.length): void {
    this.text = text
    this.cursor = cursor
  }

  /** Marks a state for `undo` to come back to. */
  checkpoint(): void {
    if (this.past.at(-1)?.text === this.text) this.past.pop()
    this.past.push({ text: this.text, cursor: this.cursor })
  }

  undo(): void {
    while (this.past.at(-1)?.text === this.text) this.past.pop()
    const former = this.past.pop()
    if (former) this.set(former.text, former.cursor)
  }
}
