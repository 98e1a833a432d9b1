import {
  type Accessible,
  changeEvents,
  childAt,
  defineWidget,
  option,
  quoted,
  rect,
  type Size,
  slotOption,
  slots,
  optionTypes as t,
  type Widget,
  type WidgetOf,
} from '../../runtime/kit'
import { abstractButton } from '../controls/abstract-button'
import { hoverFillOf } from '../controls/button-parts'
import { type Caption, captionSize, paintCaption } from '../controls/caption'
import { panelIn } from './column'
import { arrowGlyph } from './glyphs'
import { canGrow } from './spans'

type Collapsible = WidgetOf<typeof collapsible>

const isCollapsed = (w: Widget): boolean => (w as Collapsible).get('collapsed')

function captionOf(header: Widget): Caption {
  const section = header.parent as Collapsible
  return { text: section.get('title'), icon: section.get('icon'), font: header.font.with({ weight: 600 }) }
}

function setCollapsed(header: Widget, collapsed: boolean): boolean {
  if (collapsed === isCollapsed(header.parent!)) return false
  ;(header.parent as Collapsible).set('collapsed', collapsed)
  return true
}

const sectionHeader = defineWidget({
  name: 'sectionHeader',
  doc: 'The title of a collapsible section, which opens and closes it.',
  extends: abstractButton,
  overrides: { choose: (w) => void setCollapsed(w, !isCollapsed(w.parent!)) },
  accessible: (w): Accessible => ({ name: captionOf(w).text, expanded: !isCollapsed(w.parent!) }),
  measure(w): Size {
    const { indicator, unit, controlHeight } = w.theme.metrics
    const [width, height] = captionSize(captionOf(w))
    return [indicator + 4 * unit + width, Math.max(controlHeight, height + 2 * unit)]
  },
  paint(w, p) {
    const { colors, metrics } = p.theme
    const { indicator, unit, radius } = metrics
    const fill = hoverFillOf(w)
    if (fill) p.box(w.content, { fill, radius })
    if (w.focusVisible) p.box(w.content, { stroke: colors.focus, strokeWidth: metrics.focusWidth, radius })
    const arrow = arrowGlyph(p, isCollapsed(w.parent!) ? 0 : 1, 1)
    p.glyph(arrow, rect(unit, (w.height - indicator) / 2, indicator, indicator), { stroke: w.textColor })
    const start = indicator + 2 * unit
    const style = { color: w.textColor, enabled: w.enabled, halign: 'left', valign: 'center' } as const
    paintCaption(p, captionOf(w), rect(start, 0, w.width - start - unit, w.height), style)
  },
  keys: {
    enter: (w, { repeat }) => repeat || w.methods.activate(),
    left: (w) => setCollapsed(w, true),
    right: (w) => setCollapsed(w, false),
  },
})

/** The content, if it takes room. */
function openContent(w: Widget): Widget | undefined {
  return isCollapsed(w) ? undefined : w.visibleItems[0]
}

const content = slots('content')
const retitle = (w: Widget): void => (w as Collapsible).state.header.relayout()

export const collapsible = defineWidget({
  name: 'collapsible',
  doc: 'A section under a title, which a click on the title opens and closes.',
  role: 'group',
  shorthand: 'content',
  options: {
    title: option(t.text, { default: '', doc: 'What its header says.', examples: ['Details'] }),
    content: slotOption('The widget that shows while it is open.'),
    collapsed: option(t.boolean, {
      default: false,
      doc: 'Whether only its title shows.',
      examples: [true],
      affects: 'layout',
      userState: true,
    }),
  },
  events: { change: changeEvents('It was opened or closed.') },
  state: () => ({ header: undefined as unknown as Widget }),
  defaults: { focusable: true },
  children: { into: panelIn },
  init(w) {
    w.state.header = w.addPart(() => sectionHeader())
  },
  read: content.read,
  write: content.write,
  changed: {
    title: retitle,
    icon: retitle,
    collapsed(w, collapsed) {
      const focus = w.surface?.focus
      // The focus would be lost with the content.
      if (collapsed && childAt(w, 'content')?.contains(focus?.owner ?? null)) focus!.moveTo(w, 'program')
      w.emit('stateChanged')
    },
  },
  summary: (w) => quoted(w.get('title')),
  focusPart: (w) => (w.get('focusable') ? w.state.header : null),
  grows: (w) => (w.visibleItems.some((item) => !isCollapsed(w) && canGrow(item, 1)) ? 'both' : 'horizontal'),
  measure(w): Size {
    const [width, height] = w.state.header.preferredSize
    // As wide when closed as when open, so that its neighbours stay where they are.
    return [Math.max(width, w.visibleItems[0]?.preferredSize[0] ?? 0), height + (openContent(w)?.preferredSize[1] ?? 0)]
  },
  minimum(w): Size {
    const [width, height] = openContent(w)?.minimumSize ?? [0, 0]
    const [, top] = w.state.header.preferredSize
    return [Math.max(width, 2 * top), top + height]
  },
  heightFor: (w, width) => w.state.header.preferredSize[1] + (openContent(w)?.heightFor(width) ?? 0),
  layout(w) {
    const { x, y, width, height } = w.content
    const [, top] = w.state.header.preferredSize
    w.state.header.place(rect(x, y, width, top))
    for (const item of w.items) item.shown = !w.get('collapsed')
    openContent(w)?.place(rect(x, y + top, width, Math.max(0, height - top)))
  },
})
