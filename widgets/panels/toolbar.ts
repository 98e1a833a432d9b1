import {
  defineWidget,
  type Insets,
  insets,
  itemsOption,
  option,
  readItems,
  type Size,
  shrink,
  optionTypes as t,
  type Widget,
  type WidgetOf,
  writeItems,
} from '../../runtime/kit'
import { type Box, boxHeightFor, boxSize, layOutBox } from './box'
import { gapOption } from './panel'
import { separator } from './separator'
import { adoptSpacer } from './spacers'
import { type Axis, slice } from './spans'
import { noteOrientation, repeatMoves, wasDocked } from './toolbar-docking'
import { toolbarGrip } from './toolbar-grip'

export const toolbar = defineWidget({
  name: 'toolbar',
  doc: 'A strip of flat buttons and other small controls.',
  role: 'toolbar',
  shorthand: 'items',
  options: {
    items: itemsOption("Its controls and actions, with 'separator' between groups.", [['One', 'separator', 'Two']]),
    orientation: option(t.nullable(t.orientation), {
      default: null,
      doc: 'The way that it runs. By default it is vertical at the side of a border panel, and otherwise horizontal.',
      examples: ['vertical', 'horizontal'],
      affects: 'layout',
    }),
    floatable: option(t.boolean, {
      default: false,
      doc: 'Whether it has a grip, to drag it to a free edge of its border panel or out into a window.',
      examples: [true],
      affects: 'layout',
      stylable: false,
    }),
    gap: gapOption('The room between its controls.', 2),
  },
  state: () => ({ grip: undefined as Widget | undefined }),
  themed: { background: ({ colors }) => colors.subtle },
  children: { adopt: (entry) => (entry === 'separator' ? separator() : adoptSpacer(entry)) },
  init(w) {
    const grip = w.addPart(() => toolbarGrip())
    // Tab comes to the grip after the controls, so that a window does not open with the focus on it.
    w.owner.run(() => grip.placement.write({ ...grip.placement.settled!, order: Number.MAX_SAFE_INTEGER }))
    w.state.grip = grip
  },
  read: { items: readItems, orientation: (w) => (directionOf(w) === 0 ? 'horizontal' : 'vertical') },
  write: { items: writeItems },
  check(w, written) {
    if (!written.includes('orientation')) return
    noteOrientation(w)
    w.relayoutAll()
  },
  changed: { orientation: (w) => w.relayoutAll() },
  succeed: (w, old) => w.get('floatable') && repeatMoves(w, old),
  grows: (w) => (directionOf(w) === 0 ? 'horizontal' : 'vertical'),
  alignX: 0,
  measure: (w) => padded(w, boxSize(boxOf(w), 'preferredSize')),
  minimum: (w) => padded(w, boxSize(boxOf(w), 'minimumSize')),
  heightFor(w, width) {
    const [across, down] = padded(w, [0, 0])
    return boxHeightFor(boxOf(w), width - across) + down
  },
  layout(w) {
    const inside = shrink(w.content, w.theme.metrics.unit)
    const grip = w.state.grip!
    grip.shown = w.get('floatable')
    grip.place(slice(inside, directionOf(w), 0, gripLength(w)))
    layOutBox(boxOf(w), shrink(w.content, paddingOf(w)))
  },
  axis: directionOf,
})

function directionOf(widget: Widget): Axis {
  const w = widget as Toolbar
  const atSide = w.constraint === 'west' || w.constraint === 'east'
  const chosen = wasDocked(w) ? null : w.get('orientation')
  return (chosen ? chosen === 'vertical' : atSide) ? 1 : 0
}

function gripLength(w: Widget): number {
  return (w as Toolbar).get('floatable') ? w.theme.metrics.padding : 0
}

function paddingOf(w: Widget): Insets {
  const { unit } = w.theme.metrics
  return { ...insets(unit), [directionOf(w) === 0 ? 'left' : 'top']: unit + gripLength(w) }
}

function padded(w: Widget, [width, height]: Size): Size {
  const { top, left, bottom, right } = paddingOf(w)
  return [left + width + right, top + height + bottom]
}

function boxOf(widget: Widget): Box {
  const w = widget as Toolbar
  const axis = directionOf(w)
  return { axis, gap: w.get('gap'), align: axis === 1 ? 'fill' : null, totals: w.measures.totals }
}

type Toolbar = WidgetOf<typeof toolbar>
