import type { NoDetail } from '../../../runtime/kit'
import {
  defineWidget,
  eventGroup,
  NO_INSETS,
  type Option,
  option,
  type Point,
  quoted,
  type Size,
  setChildAt,
  shrink,
  slotOption,
  slots,
  optionTypes as t,
  type Widget,
  type WidgetOf,
} from '../../../runtime/kit'
import { widgetKind, widgetOptions } from '../../../runtime/kit/internal'
import { panelIn } from '../column'
import { bodyArea, chromeSize } from './chrome'

const WINDOW_EVENTS = [
  'windowActivated',
  'windowClosed',
  'windowClosing',
  'windowDeactivated',
  'windowDeiconified',
  'windowIconified',
] as const

function ability(doc: string): Option<boolean> {
  return option(t.boolean, { default: true, doc, examples: [false], affects: 'paint', stylable: false })
}

function condition(doc: string): Option<boolean> {
  return option(t.boolean, { default: false, doc, examples: [true], affects: 'layout', userState: true })
}

function shownAt(w: Widget, slot: 'content' | 'menubar'): Widget | undefined {
  return w.visibleItems.find((item) => item.constraint === slot)
}

function sizeAround(w: Widget, [width, height]: Size): Size {
  const [across, down] = chromeSize(w)
  const least = 5 * w.theme.metrics.rowHeight
  return [Math.max(least, width + across), height + down + (shownAt(w, 'menubar')?.preferredSize[1] ?? 0)]
}

/** The least that the user can resize a frame to. Its `size` does not count, since resizing changes that. */
export function leastSizeOf(w: Widget): Size {
  return w.get('minimumSize') ?? sizeAround(w, shownAt(w, 'content')?.minimumSize ?? [0, 0])
}

/** The options and layout of an internal frame, without its behaviour. */
export const framed = defineWidget({
  name: 'framed',
  doc: 'A widget with a title bar.',
  abstract: true,
  role: 'dialog',
  shorthand: 'title',
  options: {
    title: option(t.text, {
      default: '',
      doc: 'The text in its title bar.',
      examples: ['Notes'],
      affects: 'layout',
      stylable: false,
    }),
    text: { ...widgetOptions.text, doc: 'Another name for its title.' },
    icon: { ...widgetOptions.icon, doc: 'The picture in its title bar.', affects: 'paint' as const },
    content: slotOption('The widget that fills it.'),
    menubar: { ...slotOption('A menubar, to go along its top.'), examples: [null] },
    location: { ...widgetOptions.location, doc: 'Its place on its desktop.', userState: true },
    size: {
      ...widgetOptions.size,
      doc: 'Its size, with its title bar. By default, what its content asks for.',
      userState: true,
    },
    visible: { ...widgetOptions.visible, doc: 'Whether it is open.', userState: true },
    resizable: ability('Whether the user can resize it.'),
    closable: ability('Whether it has a button that closes it.'),
    minimizable: ability('Whether it has a button that minimises it.'),
    maximizable: ability('Whether it has a button that maximises it.'),
    minimized: condition('Whether it is only a title bar at the foot of its desktop.'),
    maximized: condition('Whether it fills its desktop.'),
    onClose: option(t.choice('hide', 'dispose', 'nothing'), {
      default: 'hide',
      doc: 'What closing it does.',
      examples: ['dispose'],
    }),
  },
  events: {
    window: eventGroup<Record<(typeof WINDOW_EVENTS)[number], NoDetail>>(
      'It came to the front or left it, was minimised, or closed. Consume windowClosing to keep it open.',
      ...WINDOW_EVENTS,
    ),
  },
  themed: { background: ({ colors }) => colors.window },
  children: { into: panelIn },
  summary: (w) => quoted(w.get('title')),
  read: {
    ...slots('content', 'menubar').read,
    text: (w) => w.get('title'),
    size: widgetKind.definition.read.get('size') as (w: Widget) => Size,
    location: widgetKind.definition.read.get('location') as (w: Widget) => Point,
  },
  write: {
    ...slots('content').write,
    menubar: (w, bar) => setChildAt(w, 'menubar', bar, -1),
    text: (w, title) => w.set('title', title),
  },
  changed: {
    minimized: (w, minimized) => w.emit(minimized ? 'windowIconified' : 'windowDeiconified'),
    visible: (w, visible) => w.emit(visible ? 'componentShown' : 'componentHidden'),
  },
  measure(w) {
    const { unit } = w.theme.metrics
    const [width, height] = shownAt(w, 'content')?.preferredSize ?? [50 * unit, 25 * unit]
    const titled = Math.min(w.font.with({ weight: 600 }).width(w.get('title')) + 24 * unit, 80 * unit)
    return sizeAround(w, [Math.max(width, titled, shownAt(w, 'menubar')?.preferredSize[0] ?? 0), height])
  },
  minimum: (w) => leastSizeOf(w),
  layout(w) {
    const body = bodyArea(w)
    const bar = shownAt(w, 'menubar')
    const top = bar?.heightFor(body.width) ?? 0
    bar?.place({ ...body, height: top })
    shownAt(w, 'content')?.place(shrink(body, { ...NO_INSETS, top }))
    for (const item of w.items) item.shown = !w.get('minimized')
  },
})

export type Framed = WidgetOf<typeof framed>

export function isFramed(w: Widget): w is Framed {
  return w.isA('framed')
}
