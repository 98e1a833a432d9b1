import {
  asUser,
  atomically,
  attach,
  childAt,
  contains,
  listen,
  ownArea,
  type Point,
  type Rect,
  readOption,
  rect,
  setChildAt,
  shrink,
  type Widget,
  windowArea,
  word,
} from '../../runtime/kit'
import { disposeWidget, ownX, type Placement, type WindowWidget, watch } from '../../runtime/kit/internal'
import { frame } from '../windows/frame'
import { lengthOf, slice } from './spans'

const EDGES = ['north', 'south', 'west', 'east'] as const
type Edge = (typeof EDGES)[number]

/** An edge of its border panel, a window of its own, or back to where it was before it floated. */
export type DockTarget = Edge | 'floating' | 'back'

interface Moves {
  /** The edge that the user last took it to. */
  edge?: Edge
  /** Its `orientation` has been set since. */
  oriented?: boolean
  floating?: { readonly window: Widget; readonly docked: Placement } | undefined
}

const moves = new WeakMap<Widget, Moves>()

function movesOf(bar: Widget): Moves {
  if (!moves.has(bar)) moves.set(bar, {})
  return moves.get(bar)!
}

export function isFloating(bar: Widget): boolean {
  return bar.parent !== null && bar.parent === movesOf(bar).floating?.window
}

/** The edge that a tool bar was taken to decides which way it runs, until its `orientation` is set again. */
export function wasDocked(bar: Widget): boolean {
  return bar.constraint !== undefined && bar.constraint === movesOf(bar).edge && !movesOf(bar).oriented
}

export function noteOrientation(bar: Widget): void {
  movesOf(bar).oriented = true
}

function dockedPlacement(bar: Widget): Placement | null {
  return isFloating(bar) ? movesOf(bar).floating!.docked : bar.placement.settled
}

function isFreeFor(bar: Widget, edge: Edge): boolean {
  const panel = dockedPlacement(bar)?.parent.current
  return panel?.isA('borderPanel') === true && (childAt(panel, edge) ?? bar) === bar
}

function dock(bar: Widget, edge: Edge): boolean {
  if (!isFreeFor(bar, edge)) return false
  const { parent, order } = dockedPlacement(bar)!
  Object.assign(movesOf(bar), { edge, oriented: false })
  attach(parent.current, bar, edge, order)
  return true
}

/** If its old edge has been filled meanwhile, it takes a free one rather than push anything out. */
function redock(bar: Widget): boolean {
  const { parent, constraint, order } = dockedPlacement(bar)!
  const taken = parent.current.kind.children?.exclusive && childAt(parent.current, constraint)
  if (taken) return EDGES.some((edge) => dock(bar, edge))
  attach(parent.current, bar, constraint, order)
  return true
}

function screenPoint(bar: Widget, [dx, dy]: Point): Point {
  const [x, y] = readOption(bar, 'locationOnScreen') as Point
  return [x + Math.round(ownX(bar, dx)), y + dy]
}

/** The window is the user's own, so that it outlasts a reload. It closes when it is empty, or with its main window. */
function openWindowFor(bar: Widget, location: Point): Widget {
  const window = frame({
    title: bar.get('text') || word('tools'),
    location,
    resizable: false,
    alwaysOnTop: true,
    visible: true,
  })
  const redockContent = (): void => {
    const content = childAt(window, 'content')
    if (!content || !isFloating(content)) return
    asUser(() => (dockedPlacement(content)!.parent.current.disposed ? disposeWidget(content) : redock(content)))
  }
  listen(window, 'windowClosing', redockContent)
  const unlisten = listen(bar.root as WindowWidget, 'windowClosed', redockContent)
  watch(window, (_, what) => {
    if (what !== 'children' || window.items.length > 0 || window.disposed) return
    unlisten()
    disposeWidget(window)
  })
  return window
}

function float(bar: Widget, windowOf: () => Widget): boolean {
  const docked = bar.placement.settled
  if (!docked || isFloating(bar)) return false
  atomically(() => {
    const window = windowOf()
    movesOf(bar).floating = { window, docked }
    setChildAt(window, 'content', bar)
  })
  return true
}

/** Returns whether it could go there. */
export function moveToolbar(bar: Widget, target: DockTarget): boolean {
  if (target === 'back') return redock(bar)
  const { rowHeight } = bar.theme.metrics
  return target === 'floating'
    ? float(bar, () => openWindowFor(bar, screenPoint(bar, [rowHeight, rowHeight])))
    : dock(bar, target)
}

/** The edge of a tool bar's panel that a point, given in the tool bar's coordinates, is near. */
function edgeNear(bar: Widget, point: Point): Edge | undefined {
  const panel = dockedPlacement(bar)!.parent.current
  const [onScreen, corner] = [screenPoint(bar, point), readOption(panel, 'locationOnScreen') as Point]
  const [x, y] = [ownX(panel, onScreen[0] - corner[0]), onScreen[1] - corner[1]]
  const distances = [y, panel.height - y, x, panel.width - x]
  const nearest = Math.min(...distances)
  const reach = 2 * bar.theme.metrics.rowHeight
  const near = nearest < reach && contains(shrink(ownArea(panel), -reach / 2), x, y)
  return near ? EDGES[distances.indexOf(nearest)] : undefined
}

/** Roughly where, in its window, a tool bar would be if it were dropped at a point. */
export function dropArea(bar: Widget, point: Point): Rect {
  const edge = edgeNear(bar, point)
  if (contains(ownArea(bar), ...point) || isFloating(bar)) return windowArea(bar)
  if (!edge || !isFreeFor(bar, edge)) return windowArea(bar, rect(...point, ...bar.preferredSize))
  const { content } = bar.parent!
  const across = edge === 'north' || edge === 'south' ? 1 : 0
  const thickness = Math.min(bar.width, bar.height)
  const start = edge === 'north' || edge === 'west' ? 0 : lengthOf(content, across) - thickness
  return windowArea(bar.parent!, slice(content, across, start, thickness))
}

/** Ends a drag. Near a free edge the tool bar docks, and elsewhere it floats. */
export function dropToolbar(bar: Widget, point: Point): void {
  if (!dockedPlacement(bar) || contains(ownArea(bar), ...point)) return
  const [edge, onScreen] = [edgeNear(bar, point), screenPoint(bar, point)]
  if (edge && dock(bar, edge)) return
  if (!isFloating(bar)) float(bar, () => openWindowFor(bar, onScreen))
  else if (edge) redock(bar)
  else bar.parent!.set('location', onScreen)
}

/** After a reload, moves the new tool bar to where the user had put the old one. */
export function repeatMoves(bar: Widget, old: Widget): void {
  const { edge, floating } = movesOf(old)
  asUser(() => {
    if (edge) dock(bar, edge)
    if (isFloating(old)) float(bar, () => floating!.window)
  })
}
