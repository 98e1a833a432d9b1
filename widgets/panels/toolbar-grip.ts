import { align, CLICK_SLACK, defineWidget, isShowing, ownArea, type Point, type Widget, word } from '../../runtime/kit'
import { type DockTarget, dropArea, dropToolbar, isFloating, moveToolbar } from './toolbar-docking'

const DOTS = [3.5, 8, 12.5].flatMap((along) => [5.75, 10.25].map((across) => [across, along] as const))
const dots = (turned: boolean): string =>
  DOTS.map(
    (dot) => `M${(turned ? dot.toReversed() : dot).join(' ')}m-1.1 0a1.1 1.1 0 1 0 2.2 0a1.1 1.1 0 1 0-2.2 0`,
  ).join('')

const dropOutline = defineWidget({
  name: 'dropOutline',
  doc: 'Shows where a tool bar that is being dragged would go.',
  role: 'none',
  paint(w, p) {
    const { colors, metrics } = p.theme
    p.box(w.content, {
      fill: colors.pressed,
      stroke: colors.accent,
      strokeWidth: metrics.focusWidth,
      radius: metrics.unit,
    })
  },
})

export const toolbarGrip = defineWidget({
  name: 'toolbarGrip',
  doc: 'The handle by which a tool bar is moved.',
  role: 'button',
  state: () => ({ pressedAt: null as Point | null, outline: undefined as Widget | undefined }),
  methods: {
    moveTo: (w, target: DockTarget): boolean => moveToolbar(w.parent!, target),
  },
  defaults: { focusable: true },
  themed: { accessibleName: () => word('moveToolbar') },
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
      w.state.pressedAt = e.button === 'left' ? [e.x, e.y] : null
    },
    mouseDragged(w, e) {
      const { state } = w
      const { pressedAt } = state
      if (!pressedAt || (!state.outline && Math.hypot(e.x - pressedAt[0], e.y - pressedAt[1]) <= CLICK_SLACK)) return
      const area = dropArea(w.parent!, [w.x + e.x, w.y + e.y])
      state.outline ??= w.addPart(() => dropOutline(), { floating: true })
      w.surface!.overlays.show(state.outline, { place: () => area, passive: true })
    },
    mouseReleased(w, e) {
      const { outline } = w.state
      Object.assign(w.state, { pressedAt: null, outline: undefined })
      if (!outline) return
      w.surface?.overlays.close(outline)
      w.removePart(outline)
      if (isShowing(w)) dropToolbar(w.parent!, [w.x + e.x, w.y + e.y])
    },
  },
  keys: {
    up: (w) => w.methods.moveTo('north'),
    down: (w) => w.methods.moveTo('south'),
    left: (w) => w.methods.moveTo('west'),
    right: (w) => w.methods.moveTo('east'),
    space: (w) => w.methods.moveTo(isFloating(w.parent!) ? 'back' : 'floating'),
  },
})
