import {
  ancestry,
  atomically,
  boundsOf,
  contains,
  defineWidget,
  focusTarget,
  isShowing,
  type Point,
  quoted,
  type Size,
  setChildAt,
  slots,
  tabStops,
  translate,
  updateLayout,
  type Widget,
  word,
} from '../../../runtime/kit'
import { disposeWidget, hitTest, type InputFilter } from '../../../runtime/kit/internal'
import { panelIn } from '../column'
import {
  buttonAt,
  cursorFor,
  type Edges,
  edgesAt,
  type FrameButton,
  paintChrome,
  resized,
  titleBar,
  withinReach,
} from './chrome'
import { activeFrame, openFrames, shownActiveFrame } from './desktop-pane'
import { greatestSizeOf, layOutFrame, leastSizeOf, measureFrame } from './frame-layout'
import { type Change, type Frame, type FrameState, frameEvents, frameOptions, isFrame } from './frame-options'
import { raise } from './stack'

function laidOut(w: Widget): Widget {
  updateLayout(w)
  return w
}

function desktopOf({ parent }: Widget): Widget | undefined {
  return parent?.isA('desktopPane') ? parent : undefined
}

/** Whether it is on a desktop, and neither minimised nor maximised. */
function isMovable(w: Frame): boolean {
  return desktopOf(w) !== undefined && !w.get('minimized') && !w.get('maximized')
}

function buttonsOf(w: Frame): FrameButton[] {
  const close: FrameButton[] = w.get('closable') ? ['close'] : []
  if (!desktopOf(w)) return close
  if (w.get('minimized')) return ['restore', ...close]
  const grow: FrameButton[] = w.get('maximized') ? ['restore'] : w.get('maximizable') ? ['maximise'] : []
  return [...(w.get('minimizable') ? (['minimise'] as const) : []), ...grow, ...close]
}

function resizeEdges(w: Frame, x: number, y: number): Edges | undefined {
  return isMovable(w) && w.get('resizable') ? edgesAt(w, x, y) : undefined
}

function activate(w: Widget | undefined): void {
  if (!w) return
  raise(w)
  updateLayout(w)
  w.surface?.focus.moveTo(w, 'program')
}

function close(w: Frame): void {
  if (w.emit('windowClosing') || w.get('onClose') === 'nothing') return
  w.set('visible', false)
  w.emit('windowClosed')
  if (w.get('onClose') === 'dispose' && !w.disposed) disposeWidget(w)
}

/** Does what a button does, if the frame has that button. */
function press(w: Frame, button: FrameButton): boolean {
  if (!buttonsOf(w).includes(button)) return false
  const desktop = desktopOf(w)
  if (button === 'close') close(w)
  else if (button === 'restore') w.set(w.get('minimized') ? 'minimized' : 'maximized', false)
  else w.set(button === 'minimise' ? 'minimized' : 'maximized', true)
  activate(desktop && (activeFrame(desktop) ?? openFrames(desktop).at(-1)))
  return true
}

function apply(w: Frame, { from, edges }: Change, by: Point): void {
  const desktop = w.parent!.content
  const area = edges
    ? resized(from, edges, by, [leastSizeOf(w), greatestSizeOf(w)], desktop)
    : withinReach(w, translate(from, ...by), desktop)
  atomically(() => {
    w.set('location', [Math.round(area.x), Math.round(area.y)])
    if (edges) w.set('size', [Math.round(area.width), Math.round(area.height)])
  })
  updateLayout(w)
}

function startKeyed(w: Frame, edges: Edges | undefined): boolean {
  if (!isMovable(w) || (edges && !w.get('resizable'))) return false
  w.state.keyed = { from: boundsOf(w), edges }
  return w.surface!.focus.moveTo(w, 'keyboard')
}

function endKeyed(w: Frame, keep: boolean): boolean {
  const { keyed } = w.state
  if (!keyed) return false
  w.state.keyed = undefined
  if (!keep) apply(w, keyed, [0, 0])
  activate(w)
  return true
}

function nudge(dx: number, dy: number): (w: Frame) => boolean {
  return (w) => {
    const { keyed } = w.state
    const { gap } = w.theme.metrics
    if (keyed) apply(w, { ...keyed, from: boundsOf(w) }, [dx * gap, dy * gap])
    return keyed !== undefined
  }
}

/** Notes where the focus is, for when its frame gets it back. */
function rememberFocus({ surface }: Widget): void {
  const owner = surface?.focus.owner ?? null
  for (const w of ancestry(owner)) if (w !== owner && isFrame(w)) w.state.lastFocus = owner
}

function hover(w: Frame, button: FrameButton | undefined): void {
  if (button !== w.state.hovered) w.repaint(titleBar(w))
  w.state.hovered = button
}

export const internalFrame = defineWidget({
  name: 'internalFrame',
  doc: 'A window inside a desktopPane.',
  role: 'dialog',
  shorthand: 'title',
  options: frameOptions,
  events: frameEvents,
  state: (): FrameState => ({
    drag: undefined,
    keyed: undefined,
    pressed: undefined,
    hovered: undefined,
    lastFocus: null,
  }),
  defaults: { focusable: true },
  themed: { background: ({ colors }) => colors.window },
  children: { into: panelIn },
  summary: (w) => quoted(w.get('title')),
  read: {
    ...slots('content', 'menubar').read,
    text: (w) => w.get('title'),
    // Options that are declared again do not inherit their `read`.
    size: (w): Size => w.get('size') ?? [laidOut(w).width, w.height],
    location: (w): Point => [laidOut(w).x, w.y],
  },
  write: {
    ...slots('content').write,
    menubar: (w, bar) => setChildAt(w, 'menubar', bar, -1),
    text: (w, title) => w.set('title', title),
  },
  changed: {
    minimized: (w, minimized) => w.emit(minimized ? 'windowIconified' : 'windowDeiconified'),
    visible: (w, visible) => visible && raise(w),
  },
  measure: measureFrame,
  minimum: leastSizeOf,
  layout: layOutFrame,
  paintsBackground: true,
  focusPart(w) {
    if (w.state.keyed || w.get('minimized') || !w.get('focusable')) return null
    const usable = (part: Widget | null | undefined): part is Widget =>
      Boolean(part && part !== w && w.contains(part) && focusTarget(part) && isShowing(part))
    return (
      [w.surface?.focus.owner, w.state.lastFocus].find(usable) ?? w.items.flatMap((item) => tabStops(item))[0] ?? null
    )
  },
  reveal: (w) => raise(w),
  cursor(w, x, y) {
    const edges = w.state.drag ? w.state.drag.edges : resizeEdges(w, x, y)
    return edges ? cursorFor(edges) : null
  },
  paint(w, p) {
    const desktop = desktopOf(w)
    paintChrome(w, p, {
      title: w.get('title'),
      icon: w.get('icon'),
      buttons: buttonsOf(w),
      hovered: w.state.hovered,
      active: !desktop || shownActiveFrame(desktop) === w,
      square: w.get('maximized') && !w.get('minimized'),
    })
  },
  on: {
    mouseMoved: (w, e) => hover(w, buttonAt(w, buttonsOf(w), e.x, e.y)),
    mouseExited: (w) => hover(w, undefined),
    mousePressed(w, { x, y, button }) {
      if (button !== 'left') return
      const edges = resizeEdges(w, x, y)
      w.state.pressed = buttonAt(w, buttonsOf(w), x, y)
      const holds = !w.state.pressed && isMovable(w) && (edges || contains(titleBar(w), x, y))
      w.state.drag = holds ? { from: boundsOf(w), edges, start: [w.x + x, w.y + y] } : undefined
    },
    mouseDragged(w, e) {
      const { drag } = w.state
      if (drag) apply(w, drag, [w.x + e.x - drag.start[0], w.y + e.y - drag.start[1]])
    },
    mouseReleased(w) {
      w.state.drag = undefined
    },
    mouseClicked(w, { x, y, button, clickCount }) {
      if (button !== 'left' || !contains(titleBar(w), x, y)) return
      const { pressed } = w.state
      hover(w, undefined)
      if (pressed) press(w, pressed)
      else if (w.get('minimized') || clickCount === 2) press(w, isMovable(w) ? 'maximise' : 'restore')
    },
    focusGained: (w, { cause }) => cause === 'reload' || raise(w),
    focusLost(w) {
      w.state.keyed = undefined
    },
  },
  // The same keys as in Swing.
  keys: {
    'ctrl+f4': (w) => press(w, 'close'),
    'ctrl+f5': (w) => press(w, 'restore'),
    'ctrl+f6'(w) {
      rememberFocus(w)
      activate(w.parent ? openFrames(w.parent).find((other) => other !== w) : undefined)
    },
    'ctrl+f7': (w) => startKeyed(w, undefined),
    'ctrl+f8': (w) => startKeyed(w, [1, 1]),
    'ctrl+f9': (w) => press(w, 'minimise'),
    'ctrl+f10': (w) => press(w, 'maximise'),
    left: nudge(-1, 0),
    right: nudge(1, 0),
    up: nudge(0, -1),
    down: nudge(0, 1),
    enter: (w) => endKeyed(w, true) || (w.get('minimized') && press(w, 'restore')),
    escape: (w) => endKeyed(w, false),
  },
  tipAt(w, x, y): string | null {
    const button = buttonAt(w, buttonsOf(w), x, y)
    return button ? word(button) : null
  },
  // It is dragged and resized in its desktop's coordinates.
  mirrors: false,
})

/** A press anywhere in a frame brings it to the front, whichever widget takes the press. */
export const raiseOnPress: InputFilter = (event, surface) => {
  if (event.type !== 'pointerDown') return false
  for (const w of ancestry(hitTest(surface, event.x, event.y)).filter(isFrame)) {
    rememberFocus(w)
    if (w.enabled) raise(w)
  }
  return false
}
