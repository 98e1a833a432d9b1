import { clamp, defineWidget, type Rect, rect, shrink, type Widget } from '../../runtime/kit'

/** What a bar shows and moves, along its one axis. */
export interface Range {
  readonly offset: number
  readonly visible: number
  readonly total: number
  scrollTo(offset: number): void
}

interface BarState {
  axis: 0 | 1
  range: Range
  /** Where in the thumb it is held. */
  grip: number | null
  gripChanged?(): void
}

function trackLength(w: Widget, axis: 0 | 1): number {
  return axis === 0 ? w.width : w.height
}

function thumbSpan(w: Widget, { axis, range }: BarState): readonly [start: number, length: number] {
  const track = trackLength(w, axis)
  const length = clamp((track * range.visible) / (range.total || 1), Math.min(track, w.theme.metrics.rowHeight), track)
  return [((track - length) * range.offset) / (range.total > range.visible ? range.total - range.visible : 1), length]
}

function thumbArea(w: Widget, state: BarState): Rect {
  const [start, length] = thumbSpan(w, state)
  return state.axis === 0 ? rect(start, 0, length, w.height) : rect(0, start, w.width, length)
}

export const scrollTrack = defineWidget({
  name: 'scrollTrack',
  doc: 'The track and thumb of a scroll bar, which its owner gives a range.',
  role: 'scrollbar',
  state: (): BarState => ({ axis: 0, range: { offset: 0, visible: 0, total: 0, scrollTo() {} }, grip: null }),
  showsHover: true,
  cursor: () => 'default',
  paint(w, p) {
    const { colors, metrics } = p.theme
    const { range, grip } = w.state
    const active = w.enabled && (w.hovered || grip !== null)
    if (active) p.fill(w.content, colors.hover)
    if (range.total <= range.visible) return
    const thumb = shrink(thumbArea(w, w.state), active ? metrics.unit / 2 : metrics.unit * 0.75)
    p.box(thumb, { fill: colors.scrollThumb, radius: metrics.scrollbar })
  },
  on: {
    mousePressed(w, e) {
      if (e.button !== 'left') return
      const { axis, range } = w.state
      const [start, length] = thumbSpan(w, w.state)
      const at = axis === 0 ? e.x : e.y
      if (at >= start && at < start + length) w.state.grip = at - start
      else range.scrollTo(range.offset + Math.sign(at - start) * range.visible)
      w.state.gripChanged?.()
    },
    mouseDragged(w, e) {
      const { axis, range, grip } = w.state
      if (grip === null) return
      const travel = trackLength(w, axis) - thumbSpan(w, w.state)[1]
      range.scrollTo((((axis === 0 ? e.x : e.y) - grip) / Math.max(1, travel)) * (range.total - range.visible))
    },
    mouseReleased(w) {
      w.state.grip = null
      w.repaint()
      w.state.gripChanged?.()
    },
  },
})
