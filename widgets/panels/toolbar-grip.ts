import { align, type Point } from '../../runtime/geometry'
import { CLICK_SLACK } from '../../runtime/input/pointer'
import { defineWidget } from '../../runtime/widget/define'
import { ownArea } from '../../runtime/widget/whereabouts'
import { type Berth, dropToolbar, isAfloat, moveToolbar } from './toolbar-docking'

const DOTS = [3.5, 8, 12.5].flatMap((along) => [5.75, 10.25].map((across) => [across, along] as const))
const dots = (turned: boolean): string =>
  DOTS.map(
    (dot) => `M${(turned ? dot.toReversed() : dot).join(' ')}m-1.1 0a1.1 1.1 0 1 0 2.2 0a1.1 1.1 0 1 0-2.2 0`,
  ).join('')

export const toolbarGrip = defineWidget({
  name: 'toolbarGrip',
  doc: 'The handle by which a tool bar is moved.',
  role: 'button',
  state: () => ({ pressedAt: null as Point | null, dragged: false }),
  methods: {
    moveTo: (w, berth: Berth): boolean => moveToolbar(w.parent!, berth),
  },
  defaults: { focusable: true, accessibleName: 'Move the tool bar' },
  showsHover: true,
  cursor: () => 'move',
  paint(w, p) {
    const { colors, metrics } = p.theme
    const area = ownArea(w)
    if (w.enabled && w.hovered) p.box(area, { fill: colors.hover, radius: metrics.unit })
    if (w.focusVisible) p.box(area, { stroke: colors.focus, strokeWidth: metrics.focusWidth, radius: metrics.unit })
    const box = align([metrics.indicator, metrics.indicator], area, 'center', 'center')
    p.glyph(dots(w.width > w.height), box, { fill: colors.disabledText })
  },
  on: {
    mousePressed(w, e) {
      Object.assign(w.state, { pressedAt: e.button === 'left' ? [e.x, e.y] : null, dragged: false })
    },
    mouseDragged({ state }, e) {
      if (state.pressedAt)
        state.dragged ||= Math.hypot(e.x - state.pressedAt[0], e.y - state.pressedAt[1]) > CLICK_SLACK
    },
    mouseReleased(w, e) {
      const { dragged } = w.state
      Object.assign(w.state, { pressedAt: null, dragged: false })
      if (dragged) dropToolbar(w.parent!, [w.x + e.x, w.y + e.y])
    },
  },
  keys: {
    up: (w) => w.invoke('moveTo', 'north'),
    down: (w) => w.invoke('moveTo', 'south'),
    left: (w) => w.invoke('moveTo', 'west'),
    right: (w) => w.invoke('moveTo', 'east'),
    space: (w) => w.invoke('moveTo', isAfloat(w.parent!) ? 'home' : 'afloat'),
  },
})
