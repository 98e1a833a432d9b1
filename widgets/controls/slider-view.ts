import type { ThemeMetrics } from '../../runtime/kit'
import {
  alignedOffset,
  clamp,
  contains,
  type Font,
  isWidget,
  type Painter,
  type Rect,
  rect,
  type Size,
  shrink,
  type Widget,
  writeNumber,
} from '../../runtime/kit'
import { captionSize, paintCaption } from './caption'
import { fillColorOf, tidy } from './range'
import { labelsOf, type SliderLabel } from './slider-labels'

/** A slider's options, with the automatic ones decided. */
export interface Scale {
  readonly min: number
  readonly max: number
  readonly step: number
  readonly major: number
  readonly minor: number
  readonly vertical: boolean
  readonly inverted: boolean
  readonly hasTicks: boolean
  readonly labels: 'numbers' | 'table' | null
}

/** The nearest of `min`, `min + step`... and `max`. */
export function nearestStop(value: number, min: number, max: number, step: number): number {
  const stop = clamp(tidy(min + Math.round((value - min) / step) * step, min, step), min, max)
  return Math.abs(max - value) < Math.abs(stop - value) ? max : stop
}

/** The values of ticks. Where there would be more than `most`, only every second, fifth, tenth... is kept. */
function ticksBetween(min: number, max: number, spacing: number, most: number): number[] {
  if (spacing <= 0) return []
  const gaps = Math.floor((max - min) / spacing + 1e-9)
  if (!Number.isFinite(gaps)) return []
  const least = Math.max(1, gaps / Math.max(1, Math.floor(most) - 1))
  const strides = [1, 2, 5, 10].map((factor) => factor * 10 ** Math.floor(Math.log10(least)))
  const stride = strides.find((candidate) => candidate >= least)!
  return Array.from({ length: Math.floor(gaps / stride) + 1 }, (_, i) => tidy(min + i * stride * spacing, min, spacing))
}

/** Where a slider's pieces are, and their painting. "Along" follows the track, and "across" leads to the labels. */
export class SliderView {
  private readonly metrics: ThemeMetrics
  private readonly font: Font
  /** The thumb with its focus ring. */
  private readonly lane: number
  private readonly table: readonly SliderLabel[]
  /** The most that a label takes along the track, and across it. */
  private readonly labelLength: number
  private readonly labelBreadth: number

  constructor(
    private readonly w: Widget,
    private readonly scale: Scale,
    /** The width that is kept for showing the value, or 0. It goes after the track, or under an upright one. */
    private readonly readoutWidth: number,
  ) {
    const { min, max, major, labels, vertical } = scale
    this.metrics = w.theme.metrics
    this.font = w.font.with({ size: Math.max(1, Math.round(w.font.size * 0.85)) })
    this.lane = this.metrics.indicator + 2 * this.metrics.unit
    const longest = labels === 'numbers' ? [min, max, tidy(min + major, min, major), tidy(max - major, max, major)] : []
    const inRange = longest.filter((n) => n >= min && n <= max)
    const textSize = (text: string): Size => captionSize({ text, font: this.font })
    this.table = labels === 'table' ? labelsOf(w, min, max, textSize) : []
    const sizes = [...inRange.map((n) => textSize(writeNumber(n))), ...this.table.map(({ size }) => size)]
    const most = (axis: 0 | 1): number => sizes.reduce((largest, size) => Math.max(largest, size[axis]), 0)
    this.labelLength = most(vertical ? 1 : 0)
    this.labelBreadth = most(vertical ? 0 : 1)
  }

  get thickness(): number {
    const { vertical, labels } = this.scale
    const breadth = labels ? this.labelBreadth + (vertical ? this.metrics.unit : 0) : 0
    return this.overhang + Math.max(this.lane + this.overhang, this.labelsStart + breadth)
  }

  /** The length of track at which all the labels of its table are clear of each other. */
  get lengthForLabels(): number {
    const { table, scale } = this
    const needs = table.slice(1).map((next, i) => {
      const share = (next.value - table[i]!.value) / (scale.max - scale.min)
      return (this.clearance(table[i]!, next) + 1) / share
    })
    return Math.ceil(needs.reduce((most, need) => Math.max(most, need), 0)) + this.insets[0] + this.insets[1]
  }

  /** What the shown value takes of the slider's length. */
  get readoutLength(): number {
    if (this.readoutWidth === 0) return 0
    return this.metrics.unit + (this.scale.vertical ? this.w.font.lineHeight : this.readoutWidth)
  }

  isOnReadout(point: { readonly x: number; readonly y: number }): boolean {
    return this.readoutWidth > 0 && this.along(point) >= this.along(this.w.content) + this.trackLength
  }

  along({ x, y }: { readonly x: number; readonly y: number }): number {
    return this.scale.vertical ? y : x
  }

  positionOf(value: number): number {
    const { min, max } = this.scale
    const [from, to] = this.ends
    return Math.round(from + (to - from) * (max > min ? clamp((value - min) / (max - min), 0, 1) : 0))
  }

  valueAt(position: number): number {
    const { min, max } = this.scale
    const [from, to] = this.ends
    return from === to ? min : min + (max - min) * clamp((position - from) / (to - from), 0, 1)
  }

  /** The value of the table's label that is at a point. */
  labelledValueAt({ x, y }: { readonly x: number; readonly y: number }): number | undefined {
    return this.shownLabels().find((label) => contains(this.labelArea(label), x, y))?.value
  }

  placeLabels(): void {
    const shown = new Map(this.shownLabels().map((label) => [label.shown, label]))
    for (const item of this.w.items) {
      const label = shown.get(item)
      item.shown = label !== undefined
      if (label) item.place(this.labelArea(label))
    }
  }

  paint(p: Painter, value: number, { track, held }: { readonly track: boolean; readonly held: boolean }): void {
    const { w, lane } = this
    const { colors } = p.theme
    const { unit, indicator, focusWidth, hairline } = this.metrics
    const color = fillColorOf(w)
    const [from, to] = this.ends
    const at = this.positionOf(value)
    const bar = (a: number, b: number, fill: string): void =>
      p.box(this.area(Math.min(a, b) - unit / 2, (lane - unit) / 2, Math.abs(a - b) + unit, unit), {
        fill,
        radius: unit,
      })
    if (track) {
      bar(from, to, colors.track)
      bar(from, at, color)
    }
    this.paintScale(p)
    const thumb = this.area(at - indicator / 2, unit, indicator, indicator)
    const radius = lane
    if (w.enabled && (held || w.hovered))
      p.box(shrink(thumb, -unit), { fill: held ? colors.pressed : colors.hover, radius })
    p.box(thumb, { fill: color, radius })
    p.box(shrink(thumb, held ? unit + hairline : unit), { fill: w.enabled ? colors.onAccent : colors.window, radius })
    if (w.focusVisible) p.box(shrink(thumb, -unit), { stroke: colors.focus, strokeWidth: focusWidth, radius })
  }

  paintReadout(p: Painter, text: string): void {
    const { w, overhang, lane } = this
    const { unit } = this.metrics
    const start = this.along(w.content) + this.trackLength + unit
    const area = this.area(start, -overhang, this.readoutLength - unit, lane + 2 * overhang)
    p.textIn(text, area, w.font, this.textColor, this.scale.vertical ? 'center' : 'right')
  }

  /** The slider's own `foreground` is for its track, and may be too faint for text. */
  private get textColor(): string {
    const { w } = this
    return w.enabled && w.textColor === fillColorOf(w) ? (w.parent?.textColor ?? w.theme.colors.text) : w.textColor
  }

  /** The shown value is centred on the track, and reaches this far past each side of the thumb. */
  private get overhang(): number {
    if (this.readoutWidth === 0) return 0
    const breadth = this.scale.vertical ? this.readoutWidth : this.w.font.lineHeight
    return Math.max(0, Math.ceil((breadth - this.lane) / 2))
  }

  private get trackLength(): number {
    const { width, height } = this.w.content
    return Math.max(0, (this.scale.vertical ? height : width) - this.readoutLength)
  }

  private get labelsStart(): number {
    return this.lane + (this.scale.hasTicks ? this.metrics.unit : 0)
  }

  /** The room beyond `min` and `max`, for half a thumb or half a label. */
  private get insets(): readonly [number, number] {
    const { vertical, labels } = this.scale
    const inset = (label: SliderLabel | undefined): number => {
      const length = label ? this.lengthOf(label) : vertical || labels === 'table' ? 0 : this.labelLength
      return Math.ceil(Math.max(this.lane, length) / 2)
    }
    return [inset(this.table[0]), inset(this.table.at(-1))]
  }

  /** The positions of `min` and `max`. */
  private get ends(): readonly [number, number] {
    const { vertical, inverted } = this.scale
    const [start, length] = [this.along(this.w.content), this.trackLength]
    const [low, high] = this.insets.map((inset) => Math.min(length / 2, inset)) as [number, number]
    return vertical === inverted ? [start + low, start + length - high] : [start + length - low, start + high]
  }

  private lengthOf({ size }: SliderLabel): number {
    return size[this.scale.vertical ? 1 : 0]
  }

  /** How far apart the middles of two labels must be. */
  private clearance(a: SliderLabel, b: SliderLabel): number {
    return (this.lengthOf(a) + this.lengthOf(b)) / 2 + (this.scale.vertical ? 0 : this.metrics.gap)
  }

  /** Where the table's labels would overlap, those at the ends are kept first. */
  private shownLabels(): SliderLabel[] {
    const isClear = (a: SliderLabel, b: SliderLabel | undefined): boolean =>
      !b || Math.abs(this.positionOf(a.value) - this.positionOf(b.value)) >= this.clearance(a, b)
    const last = this.table.at(-1)
    const shown: SliderLabel[] = []
    for (const label of this.table)
      if (shown.length === 0 || (isClear(label, shown.at(-1)) && (label === last || isClear(label, last))))
        shown.push(label)
    return shown
  }

  private labelArea(label: SliderLabel): Rect {
    const { vertical } = this.scale
    const [length, first] = [this.lengthOf(label), this.along(this.w.content)]
    const start = clamp(Math.round(this.positionOf(label.value) - length / 2), first, first + this.trackLength - length)
    const across = this.labelsStart + (vertical ? this.metrics.unit / 2 : 0)
    return this.area(start, across, length, label.size[vertical ? 0 : 1])
  }

  private area(along: number, across: number, length: number, breadth: number): Rect {
    const { x, y, width, height } = this.w.content
    const { vertical } = this.scale
    const side =
      across + this.overhang + Math.max(0, alignedOffset('center', (vertical ? width : height) - this.thickness))
    return vertical ? rect(x + side, along, breadth, length) : rect(along, y + side, length, breadth)
  }

  private paintScale(p: Painter): void {
    const { w, font, lane } = this
    const { min, max, major, minor, vertical, hasTicks, labels } = this.scale
    const { colors } = p.theme
    const { unit, gap, hairline } = this.metrics
    const length = Math.abs(this.ends[1] - this.ends[0])
    const ticks = (spacing: number, reach: number, color: string): void => {
      for (const value of ticksBetween(min, max, spacing, 1 + length / unit))
        p.fill(this.area(this.positionOf(value), lane - unit, hairline, reach), color)
    }
    if (hasTicks) {
      ticks(minor, unit, colors.outline)
      ticks(major, 1.5 * unit, colors.disabledText)
    }
    const color = w.enabled && w.textColor === colors.text ? colors.mutedText : w.textColor
    for (const label of this.shownLabels()) {
      const [{ shown }, area] = [label, this.labelArea(label)]
      const style = { color, enabled: w.enabled, halign: vertical ? 'left' : 'center', valign: 'top' } as const
      if (!isWidget(shown))
        paintCaption(
          p,
          typeof shown === 'string' ? { text: shown, font } : { text: '', icon: shown, font },
          area,
          style,
        )
    }
    if (labels !== 'numbers') return
    for (const value of ticksBetween(min, max, major, 1 + length / (this.labelLength + (vertical ? 0 : gap)))) {
      const text = writeNumber(value)
      const extent = vertical ? font.lineHeight : font.width(text)
      const { x, y } = this.area(
        this.positionOf(value) - extent / 2,
        this.labelsStart + (vertical ? unit / 2 : 0),
        0,
        0,
      )
      p.text(text, x, y, font, color)
    }
  }
}
