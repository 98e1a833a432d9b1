import { contains, type Point, type Rect } from '../../geometry'
import { giveFocus, scrollIntoView } from '../act'
import type { AccessibleNode } from '../nodes'
import { type Interface, int32 } from './protocol'

const [SCREEN, PARENT] = [0, 2]
const [WIDGET_LAYER, WINDOW_LAYER] = [3, 7]

/** The window's corner in a reader's coordinates, which are device pixels from the screen, the window or the parent. */
function originFor({ widget, parent }: AccessibleNode, coordinates: number): Point {
  const { scale, position, window } = widget!.surface!
  if (coordinates === SCREEN) return [position[0] * window!.scale, position[1] * window!.scale]
  return coordinates === PARENT && parent ? [-parent.area.x * scale, -parent.area.y * scale] : [0, 0]
}

/** `area` is in the window's coordinates. */
export function extentsOf(node: AccessibleNode, coordinates: number, area: Rect = node.area): number[] {
  const [[left, top], { scale }] = [originFor(node, coordinates), node.widget!.surface!]
  return [left + area.x * scale, top + area.y * scale, area.width * scale, area.height * scale].map(int32)
}

export function pointInWindow(node: AccessibleNode, x: number, y: number, coordinates: number): Point {
  const [[left, top], { scale }] = [originFor(node, coordinates), node.widget!.surface!]
  return [(x - left) / scale, (y - top) / scale]
}

export const component: Interface = {
  offeredBy: ({ widget }) => widget !== null,
  methods: {
    Contains: [
      'iiu',
      'b',
      ({ node }, x: number, y: number, from: number) => contains(node.area, ...pointInWindow(node, x, y, from)),
    ],
    GetAccessibleAtPoint: [
      'iiu',
      '(so)',
      ({ node, refer }, x: number, y: number, from: number) =>
        refer(node.childAtPoint(...pointInWindow(node, x, y, from))),
    ],
    GetExtents: ['u', '(iiii)', ({ node }, from: number) => extentsOf(node, from)],
    GetPosition: ['u', 'ii', ({ node }, from: number) => extentsOf(node, from).slice(0, 2)],
    GetSize: ['', 'ii', ({ node }) => extentsOf(node, SCREEN).slice(2)],
    GetLayer: ['', 'u', ({ node }) => (node.parent?.widget ? WIDGET_LAYER : WINDOW_LAYER)],
    GetMDIZOrder: ['', 'n', () => -1],
    GetAlpha: ['', 'd', () => 1],
    GrabFocus: ['', 'b', ({ node }) => giveFocus(node)],
    ScrollTo: ['u', 'b', ({ node }) => scrollIntoView(node)],
  },
}
