/**
 * Latin, Greek and Cyrillic letters, with common signs. The bundled fonts have one shape for each, whatever stands
 * beside it. Marks, joiners, emoji and other scripts are not here: those need shaping.
 */
const PLAIN = /^[ -~\u00a0-\u00ac\u00ae-\u017f\u0391-\u03a1\u03a3-\u03ce\u0400-\u045f–—‘’‚“”„•…‹›€−]*$/

/** All pairs of the first 128 characters have a place in a table. Of other pairs, this many are kept. */
const ASCII = 128
const MOST_OTHER_PAIRS = 8000

/**
 * How far apart a font sets plain text. That depends on pairs of neighbours alone, so a line that was never seen
 * is measured by adding, to the width that shaping would give and a hundred times as fast.
 */
export class Spacing {
  private readonly rows: Array<Float32Array | undefined> = []
  private readonly others = new Map<number, number>()

  constructor(private readonly measure: (text: string) => number) {}

  covers(text: string): boolean {
    return PLAIN.test(text)
  }

  width(text: string): number {
    let width = 0
    for (let i = 0; i < text.length; i++) width += this.step(text, i)
    return width
  }

  /** From the character at `index` to the next, with the kerning between them. */
  step(text: string, index: number): number {
    return this.between(text.charCodeAt(index), index + 1 < text.length ? text.charCodeAt(index + 1) : 0)
  }

  /** A `second` of 0 stands for the end of the line. */
  private between(first: number, second: number): number {
    if (first < ASCII && second < ASCII) {
      this.rows[first] ??= new Float32Array(ASCII)
      const row = this.rows[first]
      row[second] ||= this.measurePair(first, second)
      return row[second]
    }
    const pair = (first << 16) | second
    let step = this.others.get(pair)
    if (step === undefined) {
      step = this.measurePair(first, second)
      if (this.others.size >= MOST_OTHER_PAIRS) this.others.clear()
      this.others.set(pair, step)
    }
    return step
  }

  private measurePair(first: number, second: number): number {
    if (second === 0) return this.measure(String.fromCharCode(first))
    return this.measure(String.fromCharCode(first, second)) - this.between(second, 0)
  }
}
