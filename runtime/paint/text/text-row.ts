import { countWhile } from '../../binary-search'
import type { Font } from '../font'
import { graphemeAt } from '../graphemes'
import { type GlyphRun, PlainRun } from './glyph-run'

/** Characters in one font. Callers add what else they need to paint them. */
export interface FontSpan {
  readonly from: number
  readonly to: number
  readonly font: Font
}

/** A run in its row. `from` and `to` are indexes into the paragraph, and `x` counts from the row's left end. */
export interface PlacedRun<Span extends FontSpan = FontSpan> {
  readonly from: number
  readonly to: number
  readonly level: number
  readonly span: Span
  /** None for a tab. */
  readonly glyphs: GlyphRun | null
  /** What shows is not its text, so no caret stands inside it. */
  readonly atomic: boolean
  x: number
  width: number
}

/**
 * A place between characters. Where the direction changes or a row ends, one offset has two places: `upstream` is the
 * one beside the character before it.
 */
export interface Caret {
  readonly offset: number
  readonly upstream: boolean
}

/** A grapheme, with the carets at its two sides. */
export interface Cell {
  readonly from: number
  readonly level: number
  readonly left: Caret
  readonly right: Caret
}

/** Less than any glyph is wide. */
const HAIR = 0.01

/** Where an offset is, within or at the ends of a run. */
function xIn(run: PlacedRun, offset: number): number {
  let distance = 0
  if (offset >= run.to) distance = run.width
  else if (!run.atomic) for (let i = run.from; i < offset; i++) distance += run.glyphs!.advanceAt(i - run.from)
  return run.x + (run.level % 2 ? run.width - distance : distance)
}

function lookAlike(a: PlacedRun, b: PlacedRun): boolean {
  // Only a plain run is sure to look as its text does. Letters that join also depend on their neighbours.
  const plain = a.glyphs instanceof PlainRun && b.glyphs instanceof PlainRun
  const sameGlyphs = plain ? a.glyphs.text === b.glyphs.text && a.glyphs.font === b.glyphs.font : a.glyphs === b.glyphs
  return sameGlyphs && a.x === b.x && a.width === b.width && (a.from === a.span.from) === (b.from === b.span.from)
}

/** One row of a paragraph: what is measured, painted and pointed at. */
export class TextRow<Span extends FontSpan = FontSpan> {
  readonly #text: string
  readonly #shape: () => ReadonlyArray<PlacedRun<Span>>
  #runs: ReadonlyArray<PlacedRun<Span>> | undefined

  /** `rtl` is the paragraph's direction. `shape` is called once, when the row is first measured or painted. */
  constructor(
    text: string,
    readonly from: number,
    readonly to: number,
    readonly rtl: boolean,
    shape: () => ReadonlyArray<PlacedRun<Span>>,
  ) {
    this.#text = text
    this.#shape = shape
  }

  /** From left to right. */
  get runs(): ReadonlyArray<PlacedRun<Span>> {
    this.#runs ??= this.#shape()
    return this.#runs
  }

  get width(): number {
    const last = this.runs.at(-1)
    return last ? last.x + last.width : 0
  }

  /** Whether it shows the same glyphs in the same places as another. */
  looksLike({ runs }: TextRow): boolean {
    return runs.length === this.runs.length && this.runs.every((run, i) => lookAlike(run, runs[i]!))
  }

  /** The runs that reach between two values of x. */
  runsBetween(left: number, right: number): ReadonlyArray<PlacedRun<Span>> {
    const { runs } = this
    if (runs.length === 1) return runs
    return runs.slice(
      countWhile(runs, ({ x, width }) => x + width < left),
      countWhile(runs, ({ x }) => x <= right),
    )
  }

  /** With no character on its side, a caret is at the row's end, whichever way the text there runs. */
  xOf({ offset, upstream }: Caret): number {
    const index = upstream ? offset - 1 : offset
    const run = this.runs.find(({ from, to }) => from <= index && index < to)
    if (run) return xIn(run, offset)
    return index < this.from === this.rtl ? this.width : 0
  }

  /** The stretches of x that a range of the text takes up, from left to right. */
  extentsOf(from: number, to: number): Array<[left: number, right: number]> {
    const extents: Array<[number, number]> = []
    for (const run of this.runs) {
      if (run.to <= from || run.from >= to || from >= to) continue
      const ends = [xIn(run, from), xIn(run, to)]
      const [left, right] = [Math.min(...ends), Math.max(...ends)]
      const last = extents.at(-1)
      if (last && left - last[1] < HAIR) last[1] = right
      else extents.push([left, right])
    }
    return extents
  }

  /** The grapheme that is at `x`, if any is. */
  cellAt(x: number): Cell | undefined {
    const run = this.runs[countWhile(this.runs, (other) => other.x + other.width <= x)]
    if (!run || x < 0) return undefined
    const odd = run.level % 2 === 1
    let index = run.from
    for (let left = odd ? run.x + run.width - x : x - run.x; !run.atomic && index < run.to - 1; index++) {
      left -= run.glyphs!.advanceAt(index - run.from)
      if (left < 0) break
    }
    const [from, to] = graphemeAt(this.#text, index)
    const start = { offset: Math.max(from, this.from), upstream: false }
    const end = { offset: Math.min(to, this.to), upstream: true }
    return { from, level: run.level, left: odd ? end : start, right: odd ? start : end }
  }

  /** The caret nearest to `x`. */
  caretAt(x: number): Caret {
    const cell = this.cellAt(x)
    if (!cell) return this.edge(x < 0 ? -1 : 1)
    return x - this.xOf(cell.left) <= this.xOf(cell.right) - x ? cell.left : cell.right
  }

  /** The caret at the left end for -1, and at the right end for 1. */
  edge(side: 1 | -1): Caret {
    const trailing = side > 0 !== this.rtl
    if (trailing && this.to === this.#text.length) return { offset: this.to, upstream: false }
    if (!trailing && this.from === 0) return { offset: 0, upstream: true }
    // At a wrap, those two would be in the next row and the one before.
    const cell = this.cellAt(side > 0 ? this.width - HAIR : HAIR)
    return cell?.[side > 0 ? 'right' : 'left'] ?? { offset: this.from, upstream: false }
  }

  /** Crosses the grapheme to the left of a caret for -1, or to its right for 1. At the row's end there is none. */
  step(caret: Caret, side: 1 | -1): { readonly crossed: Cell; readonly caret: Caret } | undefined {
    const [near, far] = side > 0 ? (['left', 'right'] as const) : (['right', 'left'] as const)
    const crossed = this.cellAt(this.xOf(caret) + side * HAIR)
    if (!crossed) return undefined
    const next = this.cellAt(this.xOf(crossed[far]) + side * HAIR)
    // Between two directions the outer one decides, so that a step there and back ends where it began.
    return { crossed, caret: !next ? this.edge(side) : next.level < crossed.level ? next[near] : crossed[far] }
  }
}
