import { foldText } from '../../../runtime/kit'

const PAUSE_MS = 1000
/** A virtual model may be endless, and a key must not freeze the window. */
const MOST_SEARCHED = 1_000_000

/** Finds a row by the first letters of its text. */
export class TypeAhead {
  private typed = ''
  private lastKey = 0

  /** A word is being typed, so a space belongs to it. */
  get active(): boolean {
    return this.typed !== '' && performance.now() - this.lastKey < PAUSE_MS
  }

  reset(): void {
    this.typed = ''
  }

  /** The row to go to from `current`, or -1. One letter over and over steps through the rows that begin with it. */
  find(char: string, current: number, count: number, textAt: (row: number) => string): number {
    const letter = foldText(char)
    this.typed = this.active ? this.typed + letter : letter
    const search = (prefix: string, start: number): number => {
      for (let step = 0; step < Math.min(count, MOST_SEARCHED); step++) {
        const row = (start + step) % count
        if (foldText(textAt(row)).startsWith(prefix)) return row
      }
      return -1
    }
    const whole = this.typed === letter ? -1 : search(this.typed, Math.max(0, current))
    const repeated = this.typed.replaceAll(letter, '') === ''
    const found = whole < 0 && repeated ? search(letter, current + 1) : whole
    this.lastKey = performance.now()
    return found
  }
}
