import { align, contains, defineWidget, ownArea, type Rect, shrink, type Widget } from '../../runtime/kit'
import { arrowGlyph } from './glyphs'
import { type Axis, crossOf, lengthOf, sizeAlong, slice } from './spans'

type Side = 0 | 1

/** What a divider needs of its split. */
export interface Divided {
  readonly axis: Axis
  oneTouch(): boolean
  /** Puts the divider so many pixels from the start, as far as the panes allow. */
  moveTo(location: number): void
  /** Sends it all the way to one side, or back from the other. */
  jump(side: Side): void
}

interface DividerState {
  split: Divided
  /** Where in the divider it is held. */
  grip: number | null
}

/** The two buttons of a one-touch divider lie on either side of its middle. */
function buttonArea(w: Widget, axis: Axis, side: Side): Rect {
  const { indicator } = w.theme.metrics
  const middle = Math.floor(lengthOf(w, crossOf(axis)) / 2)
  return slice(ownArea(w), crossOf(axis), middle + (side - 1) * indicator, indicator)
}

function buttonAt(w: Widget, split: Divided, x: number, y: number): Side | undefined {
  return ([0, 1] as const).find((side) => split.oneTouch() && contains(buttonArea(w, split.axis, side), x, y))
}

function locationOf(w: Widget, axis: Axis): number {
  const { x, y } = w.parent!.content
  return axis === 0 ? w.x - x : w.y - y
}

/** A key that moves a divider along one axis. */
function nudge(axis: Axis, direction: number): (w: Widget & { state: DividerState }) => boolean {
  return (w) => {
    const { split } = w.state
    if (split.axis === axis) split.moveTo(locationOf(w, axis) + direction * w.theme.metrics.indicator)
    return split.axis === axis
  }
}

export const divider = defineWidget({
  name: 'divider',
  doc: 'The bar between the panes of a split.',
  role: 'separator',
  state: (): DividerState => ({ split: { axis: 0, oneTouch: () => false, moveTo() {}, jump() {} }, grip: null }),
  defaults: { focusable: true },
  showsHover: true,
  cursor(w, x, y) {
    const { split, grip } = w.state
    if (grip === null && buttonAt(w, split, x, y) !== undefined) return 'hand'
    return split.axis === 0 ? 'eResize' : 'sResize'
  },
  paint(w, p) {
    const { colors, metrics } = p.theme
    const { split, grip } = w.state
    const { axis } = split
    const active = grip !== null || w.focusVisible
    const hovered = w.enabled && w.hovered
    const thickness = active || hovered ? metrics.hairline + metrics.focusWidth : metrics.hairline
    const line = align(sizeAlong(axis, thickness, lengthOf(w, crossOf(axis))), ownArea(w), 'center', 'center')
    p.fill(line, active ? colors.accent : hovered ? colors.outline : colors.divider)
    for (const side of split.oneTouch() ? ([0, 1] as const) : []) {
      const area = buttonArea(w, axis, side)
      p.box(shrink(area, metrics.hairline), { fill: colors.control, stroke: colors.outline, radius: metrics.unit })
      const glyph = align([metrics.padding, metrics.padding], area, 'center', 'center')
      p.glyph(arrowGlyph(p, axis, side), glyph, {
        stroke: w.enabled ? colors.mutedText : colors.disabledText,
        strokeWidth: 2,
      })
    }
  },
  on: {
    mousePressed(w, e) {
      if (e.button !== 'left') return
      const { split } = w.state
      const side = buttonAt(w, split, e.x, e.y)
      if (side === undefined) w.state.grip = split.axis === 0 ? e.x : e.y
      else split.jump(side)
      w.repaint()
    },
    mouseDragged(w, e) {
      const { split, grip } = w.state
      if (grip !== null) split.moveTo(locationOf(w, split.axis) + (split.axis === 0 ? e.x : e.y) - grip)
    },
    mouseReleased(w) {
      w.state.grip = null
      w.repaint()
    },
  },
  keys: {
    left: nudge(0, -1),
    right: nudge(0, 1),
    up: nudge(1, -1),
    down: nudge(1, 1),
    home: ({ state: { split } }) => (split.oneTouch() ? split.jump(0) : split.moveTo(0)),
    end: ({ state: { split } }) => (split.oneTouch() ? split.jump(1) : split.moveTo(Infinity)),
  },
})
