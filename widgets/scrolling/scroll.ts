import {
  ancestry,
  brief,
  findWidget,
  isPlainObject,
  isWidget,
  type Point,
  parseArgument,
  type Rect,
  rect,
  revealArea,
  type Target,
  TeeterError,
  optionTypes as t,
  updateLayout,
  type Widget,
} from '../../runtime/kit'
import { forEachTarget } from '../../runtime/kit/internal'
import type { TreePath } from '../data/tree/paths'
import { scrollToPath } from '../data/tree/scroll-to-path'
import type { Tree } from '../data/tree/tree-options'
import { isScroller, offsetType, type Scroller, type ScrollPlace, sourceOf } from './scroller'

const EDGES = ['top', 'bottom', 'left', 'right'] as const
type Edge = (typeof EDGES)[number]

/** What `scroll!` can bring into view. */
export type ScrollDestination =
  | Edge
  | Widget
  | Point
  | Rect
  | ScrollPlace
  | { readonly path: TreePath }
  | readonly [x: number, y: number, width: number, height: number]
  | readonly ['point', x: number, y: number]
  | readonly ['rect', x: number, y: number, width: number, height: number]
  | readonly ['row' | 'column' | 'line' | 'position', number]
  | readonly ['cell', row: number, column: number]

const index = t.integer({ min: 0 })
const placeType = t.fields({ row: index, column: index, line: index, position: index })
const FORMS = ['point', 'rect', 'row', 'column', 'cell', 'line', 'position'] as const
const formType = t.choice(...FORMS)
const pathPlaceType = t.fields({ path: t.anything() })

/** A tree takes a list for a path, unless it reads as another place. */
function pathIn(source: Widget, given: unknown): { readonly path?: unknown } | undefined {
  if (isPlainObject(given) && 'path' in given) return parseArgument(pathPlaceType, given, 'scroll', 'the destination')
  if (!Array.isArray(given) || !source.isA('tree')) return undefined
  const numbers = FORMS.includes(given[0]) ? given.slice(1) : given
  return given.length > 1 && numbers.every((n) => typeof n === 'number') ? undefined : { path: given }
}

function parseDestination(given: unknown): Edge | Rect | ScrollPlace {
  const parse = <T>(type: Parameters<typeof parseArgument<T>>[0], input: unknown): T =>
    parseArgument(type, input, 'scroll', 'the destination')
  if (typeof given === 'string') return parse(t.choice(...EDGES), given)
  if (isPlainObject(given))
    return 'x' in given ? parse(t.rect, { width: 1, height: 1, ...given }) : parse(placeType, given)
  if (!Array.isArray(given))
    throw new TeeterError(
      `scroll: ${brief(given)} is no destination. Give 'top', 'bottom', [x, y], ['row', 3] or a widget.`,
    )
  const tagged = typeof given[0] === 'string'
  const form = tagged ? parse(formType, given[0]) : given.length > 2 ? 'rect' : 'point'
  const numbers = tagged ? given.slice(1) : given
  if (form === 'rect') return parse(t.rect, numbers)
  if (form === 'point') return rect(...parse(offsetType, numbers), 1, 1)
  const [first, second] = [parse(index, numbers[0]), form === 'cell' ? parse(index, numbers[1]) : 0]
  return form === 'cell' ? { row: first, column: second } : { [form]: first }
}

function nearestScroller(w: Widget): Scroller {
  const found = ancestry(w).find(isScroller)
  if (!found)
    throw new TeeterError(`scroll: ${w} does not scroll, and is in nothing that does. Put it in a scrollable.`)
  return sourceOf(found)
}

function scrollToEdge(w: Widget, edge: Edge): void {
  const source = nearestScroller(w)
  const [x, y] = source.state.offset
  const far = edge === 'top' || edge === 'left' ? 0 : Infinity
  if (source === w || w.contains(source) || w.parent?.parent === source) {
    source.methods.scrollTo(edge === 'top' || edge === 'bottom' ? [x, far] : [far, y])
    return
  }
  const corner = edge === 'bottom' ? [0, w.height - 1] : edge === 'right' ? [w.width - 1, 0] : [0, 0]
  revealArea(w, rect(corner[0]!, corner[1]!, 1, 1))
}

function scrollToPlace(w: Widget, source: Scroller, place: ScrollPlace): void {
  const area = source.methods.locate(place)
  if (!area) throw new TeeterError(`scroll: ${w} has no ${Object.entries(place).flat().join(' ') || 'such place'}.`)
  source.methods.scrollToShow(area)
}

function scrollToWidget(w: Widget, inside: Widget): void {
  if (!w.contains(inside)) throw new TeeterError(`scroll: ${inside} is not in ${w}.`)
  revealArea(inside)
}

function scrollTo(w: Widget, given: unknown): void {
  const source = nearestScroller(w)
  const inTree = pathIn(source, given)
  if (inTree) {
    if (!source.isA('tree')) throw new TeeterError(`scroll: ${w} has no paths. A tree has.`)
    scrollToPath(source as Tree, inTree.path)
    return
  }
  const destination = findWidget(given) ?? parseDestination(given)
  if (isWidget(destination)) scrollToWidget(w, destination)
  else if (typeof destination === 'string') scrollToEdge(w, destination)
  else if (!('x' in destination)) scrollToPlace(w, source, destination)
  else if (isScroller(w)) source.methods.scrollToShow(destination)
  else revealArea(w, destination)
}

/**
 * Scrolls a widget, or the scrollable that it is in. `scroll!(w, 'to', place)` scrolls as little as it takes to show
 * the place, `scroll!(w, 'by', [dx, dy])` by pixels, and `scroll!(w)` brings `w` itself into view. A tree expands all
 * that is above a path.
 */
export function scroll<W extends Widget>(
  target: Target<W>,
  ...how: [] | [ScrollDestination] | ['to', ScrollDestination] | ['by', Point | number]
): W
export function scroll<W extends Widget & { readonly state: Pick<Tree['state'], 'sought'> }>(
  tree: Target<W>,
  ...how: [path: TreePath] | ['to', path: TreePath]
): W
export function scroll(target: unknown, ...how: unknown[]): Widget {
  const [given, amount] = how.length === 1 ? ['to', how[0]] : how
  if (how.length > 2) throw new TeeterError(`scroll takes a place as one list, such as ${brief(how.slice(1))}.`)
  return forEachTarget(scroll, 'scroll', target, (w) => {
    updateLayout(w)
    const source = nearestScroller(w)
    if (how.length === 0) return revealArea(w)
    if (parseArgument(t.choice('to', 'by'), given, 'scroll', 'the kind of move') === 'to') return scrollTo(w, amount)
    const [dx, dy] = parseArgument(
      offsetType,
      typeof amount === 'number' ? [0, amount] : amount,
      'scroll',
      'the distance',
    )
    source.methods.scrollTo([source.state.offset[0] + dx, source.state.offset[1] + dy])
  })
}
