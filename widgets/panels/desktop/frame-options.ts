import {
  eventGroup,
  type NoDetail,
  type Option,
  option,
  type Point,
  type Rect,
  slotOption,
  optionTypes as t,
  type Widget,
  type WidgetWith,
} from '../../../runtime/kit'
import { widgetOptions } from '../../../runtime/kit/internal'
import type { Edges, FrameButton } from './chrome'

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

export const frameOptions = {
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
}

export const frameEvents = {
  window: eventGroup<Record<(typeof WINDOW_EVENTS)[number], NoDetail>>(
    'It came to the front or left it, was minimised, or closed. Consume windowClosing to keep it open.',
    ...WINDOW_EVENTS,
  ),
}

/** A move or a resize that is under way. */
export interface Change {
  readonly from: Rect
  /** None for a move. */
  readonly edges: Edges | undefined
}

export interface FrameState {
  /** A move or resize by the mouse. `start` is in the desktop's coordinates. */
  drag: (Change & { readonly start: Point }) | undefined
  /** A move or resize by the arrow keys. */
  keyed: Change | undefined
  pressed: FrameButton | undefined
  hovered: FrameButton | undefined
  /** What had the focus when another frame took it. */
  lastFocus: Widget | null
}

export type Frame = WidgetWith<Widget, { options: typeof frameOptions; events: typeof frameEvents; state: FrameState }>

export function isFrame(w: Widget): w is Frame {
  return w.isA('internalFrame')
}
