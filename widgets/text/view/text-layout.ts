import { alignedOffset, clamp, type Icon, type Rect, rect, type Size } from '../../../runtime/kit'
import type { Caret } from '../../../runtime/kit/internal'
import { serialNumber } from '../../../runtime/kit/internal'
import { Doc } from '../editing/doc'
import { Heights } from './heights'
import { LineLayout, type Typesetting } from './line-layout'
import { type Paragraph, PLAIN_PARAGRAPH, type Styling } from './paragraph'

export interface LayoutSettings extends Typesetting {
  /** Otherwise the whole text is one line, whatever it holds. */
  readonly multiLine: boolean
}

/** One row of one line, with its position in the whole text. */
export interface Row {
  readonly layout: LineLayout
  readonly row: number
  readonly lineStart: number
  readonly top: number
  /** The x at which its runs begin. */
  readonly left: number
}

/** A caret position. Where a line wraps or changes direction, `upstream` puts it beside the character before it. */
export interface Place {
  readonly position: number
  readonly upstream: boolean
}

interface LaidOutLine {
  readonly layout: LineLayout
  readonly from: number
}

/** A text this small is laid out whole, so that its scroll bars are exact. */
const SMALL = { lines: 150, length: 20_000 }
/** A line this long is worth laying out from its earlier layout. */
const LONG_LINE = 2000

const keys = new WeakMap<Paragraph, { readonly text: string; readonly key: string }>()

/** Equal for lines that are laid out alike. It is remembered, since each layout asks several times for each line. */
function keyOf(paragraph: Paragraph, text: string): string {
  if (paragraph === PLAIN_PARAGRAPH) return text
  const known = keys.get(paragraph)
  if (known?.text === text) return known.key
  const replacer = (name: string, value: unknown): unknown => (name === 'icon' ? serialNumber(value as Icon) : value)
  const hasIcons = paragraph.spans.some(({ style }) => style.icon)
  const key = `\n${JSON.stringify(paragraph, hasIcons ? replacer : undefined)}${text}`
  keys.set(paragraph, { text, key })
  return key
}

/**
 * The layout of a whole text. Lines are laid out on demand, and have an estimated height until then. Laying one out
 * never moves those above it, so what is on screen stays put while the estimates below it are corrected.
 */
export class TextLayout {
  doc: Doc = Doc.empty
  /** The width within which rows go to their side, if they do not wrap. x counts from its left edge. */
  room = 0
  private setting!: LayoutSettings
  private styling: Styling | undefined
  private readonly heights = new Heights()
  private widest = 0
  /** Line layouts by content: those used since the last `prune`, and those used before it. */
  #fresh = new Map<string, LineLayout>()
  #stale = new Map<string, LineLayout>()
  /** The latest layouts of long lines, by index. */
  readonly #long = new Map<number, LineLayout>()

  get size(): Size {
    return [Math.ceil(this.widest), this.heights.total]
  }

  private get lineCount(): number {
    return this.setting.multiLine ? this.doc.lineCount : 1
  }

  update(doc: Doc, setting: LayoutSettings, styling: Styling | undefined): void {
    const { doc: before, setting: old } = this
    Object.assign(this, { doc, setting, styling })
    const differs = (name: keyof LayoutSettings): boolean => old?.[name] !== setting[name]
    if ((Object.keys(setting) as Array<keyof LayoutSettings>).some(differs)) {
      this.#fresh.clear()
      this.#stale.clear()
      this.widest = 0
    }
    if (differs('font') || differs('multiLine')) this.heights.reset(this.lineCount, setting.font.lineHeight)
    else if (doc !== before && setting.multiLine) this.follow(before)
  }

  /** Forgets the layouts of lines that have gone out of use. */
  prune(): void {
    for (const [index, layout] of this.#long) if (![...this.#fresh.values()].includes(layout)) this.#long.delete(index)
    this.#stale = this.#fresh
    this.#fresh = new Map()
  }

  /** The rows that show between two values of y. */
  rowsBetween(top: number, bottom: number): Row[] {
    const rows: Row[] = []
    const { lineCount } = this
    const first = this.heights.lineAt(top)
    for (let index = first, y = this.heights.top(first); index < lineCount && y < bottom; index++) {
      const { layout, from } = this.line(index)
      for (let row = layout.rowAt(top - y); row <= layout.rowAt(bottom - y); row++) {
        rows.push(this.placed(layout, row, from, y))
      }
      y += layout.height
    }
    return rows
  }

  /** Lays out enough for `size` to be right while this range of y is in view. */
  prepare(top: number, height: number): void {
    const { lineCount } = this
    if (lineCount === 1 || (lineCount <= SMALL.lines && this.doc.length <= SMALL.length)) {
      this.widest = 0
      for (let index = 0; index < lineCount; index++) this.line(index)
    } else this.rowsBetween(top, top + height)
    if (top + height >= this.heights.total) this.prepareAbove(Infinity, height)
  }

  /** Lays out what lies within `distance` above `y`. Returns how far that pushed `y` down. */
  prepareAbove(y: number, distance: number): number {
    const last = this.heights.lineAt(y)
    const before = this.heights.top(last)
    this.line(last)
    for (let index = last - 1, left = distance; index >= 0 && left > 0; index--) left -= this.line(index).layout.height
    return this.heights.top(last) - before
  }

  rowOf({ position, upstream }: Place): Row {
    const index = this.setting.multiLine ? this.doc.lineIndexAt(position) : 0
    const { layout, from } = this.line(index)
    const row = layout.rowOf(position - from, upstream)
    return this.placed(layout, row, from, this.heights.top(index))
  }

  /** The row before or after one. */
  rowBeside({ layout, row, lineStart }: Row, direction: 1 | -1): Row | undefined {
    const start = layout.starts[row + direction]
    if (start !== undefined) return this.rowOf({ position: lineStart + start, upstream: false })
    const index = this.doc.lineIndexAt(lineStart) + direction
    if (index < 0 || index >= this.lineCount) return undefined
    const line = this.line(index)
    return this.rowOf({ position: line.from + (direction > 0 ? 0 : line.layout.length), upstream: false })
  }

  rowAt(y: number): Row {
    const index = this.heights.lineAt(y)
    const { layout, from } = this.line(index)
    const top = this.heights.top(index)
    const row = layout.rowAt(y - top)
    return this.placed(layout, row, from, top)
  }

  /** The caret's rectangle, with a width of 0. */
  caretAt(place: Place): Rect {
    const row = this.rowOf(place)
    const { wrapWidth } = this.setting
    const x = row.left + row.layout.shaped(row.row).xOf(caretIn(row, place))
    return rect(
      Math.round(wrapWidth === Infinity ? x : clamp(x, 0, wrapWidth)),
      row.top,
      0,
      row.layout.heightOf(row.row),
    )
  }

  private placed(layout: LineLayout, row: number, lineStart: number, lineTop: number): Row {
    return { layout, row, lineStart, top: lineTop + layout.topOf(row), left: this.leftOf(layout, row) }
  }

  private leftOf(layout: LineLayout, row: number): number {
    const { wrapWidth, direction, multiLine } = this.setting
    if (!multiLine) return 0
    const { halign = 'leading' } = layout.paragraph
    if (halign !== 'leading') {
      const hang = layout.hangOf(row)
      const spare = this.room - layout.widthOf(row) + hang
      const side = halign === 'trailing' && layout.rtl ? 'left' : halign
      if (spare >= 0) return alignedOffset(side, spare) - (layout.rtl ? hang : 0)
    }
    if (wrapWidth !== Infinity) return layout.rtl ? wrapWidth - layout.widthOf(row) : layout.indent
    // A row that is too long reaches out on the side that the widget scrolls to.
    const spare = this.room - layout.widthOf(row)
    if (layout.rtl) return direction === 'rtl' ? spare : Math.max(0, spare)
    return layout.indent + (direction === 'rtl' ? Math.min(0, spare) : 0)
  }

  private line(index: number): LaidOutLine {
    const { doc, setting } = this
    const line = setting.multiLine ? doc.line(index) : { index, from: 0, text: doc.string }
    const paragraph = this.styling?.(line) ?? PLAIN_PARAGRAPH
    const key = keyOf(paragraph, line.text)
    const layout =
      this.#fresh.get(key) ??
      this.#stale.get(key) ??
      new LineLayout(line.text, paragraph, setting, this.#long.get(index))
    this.#fresh.set(key, layout)
    if (layout.length > LONG_LINE) this.#long.set(index, layout)
    this.heights.set(index, layout.height)
    if (setting.wrapWidth === Infinity) this.widest = Math.max(this.widest, layout.widthOf(0))
    return { layout, from: line.from }
  }

  private follow(before: Doc): void {
    const { doc } = this
    const { from, removed, inserted } = doc.changeFromVariant(before)
    const first = doc.lineIndexAt(from)
    const [gone, come] = [before.lineIndexAt(from + removed) - first, doc.lineIndexAt(from + inserted) - first]
    this.heights.splice(first + 1, gone, come)
    if (gone > SMALL.lines) this.widest = 0
  }
}

export function caretIn({ lineStart }: Row, { position, upstream }: Place): Caret {
  return { offset: position - lineStart, upstream }
}

export function placeOf({ lineStart }: Row, { offset, upstream }: Caret): Place {
  return { position: lineStart + offset, upstream }
}

/** The caret's place in a row that is nearest to `x`. */
export function placeIn(row: Row, x: number): Place {
  return placeOf(row, row.layout.shaped(row.row).caretAt(x - row.left))
}
