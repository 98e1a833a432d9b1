import { type Point, rect, type Size } from '../geometry'
import { ifStepFails } from '../journal/batch'
import { widgetKind } from '../kinds/base-kinds'
import { widgetOptions } from '../kinds/common-options'
import type { KindOf } from '../kinds/declaration'
import { defineWidget } from '../kinds/define'
import { LIMITS } from '../limits'
import { option } from '../options/option'
import type { OptionType } from '../options/option-type'
import { t } from '../options/types'
import { EXAMPLE_ICON, iconType } from '../paint/icon'
import { quoted } from '../widget/describe'
import { eventGroup } from '../widget/events/events'
import { tellObservers } from '../widget/observers'
import type { Widget } from '../widget/widget'
import { surfaces } from './desktop'
import { Surface } from './surface'
import type { WindowEvents, WindowTraits, WindowWidget } from './window-traits'

/** Registers a window for as long as its owner stands. */
function register(root: WindowWidget): void {
  root.moveToSurface(new Surface(root))
  const setRegistered = (registered: boolean): void => {
    // After a reload the desktop window is a successor's, and `surface` is gone.
    const { surface } = root
    if (surface?.root !== root) return
    if (registered && !root.disposedOf) surfaces.add(surface)
    else surfaces.delete(surface)
    surface.schedule()
    tellObservers('windowsChanged')
  }
  const effect = {
    publish: () => setRegistered(true),
    redo: () => setRegistered(true),
    undo: () => setRegistered(false),
  }
  setRegistered(true)
  root.owner.own(effect)
  root.surface!.registration = effect
  ifStepFails(() => {
    effect.undo()
    root.owner.forget(effect)
  })
}

function sizeOf(w: Widget): Size {
  const chosen = w.get('size')
  if (chosen && !w.surface?.root.get('fullScreen')) return chosen
  w.surface?.layOut()
  return [w.width, w.height]
}

const flag = (doc: string, initial: boolean = false) =>
  option(t.boolean, { default: initial, doc, examples: [!initial] })
const side = (doc: string) =>
  option(t.nullable(t.number({ min: 1, max: LIMITS.windowSide })) as OptionType<number | null, number | null, number>, {
    default: null,
    doc,
    examples: [400],
  })

const windowEvents: WindowEvents['window'] = eventGroup(
  'It opened, closed, was minimised, or got or lost the keyboard. Consume windowClosing to keep it open.',
  ...(['windowActivated', 'windowClosed', 'windowClosing', 'windowDeactivated'] as const),
  ...(['windowDeiconified', 'windowIconified', 'windowOpened'] as const),
)

/** The base of frames, plain windows and dialogs. */
export const topLevel: KindOf<WindowTraits> = defineWidget({
  name: 'topLevel',
  doc: 'A window on the desktop.',
  extends: widgetKind,
  abstract: true,
  role: 'window',
  options: {
    title: option(t.text, { default: '', doc: 'The text in its title bar.', examples: ['Hello'] }),
    text: { ...widgetOptions.text, doc: 'Another name for its title.' },
    icon: { ...widgetOptions.icon, doc: 'Its picture in the title bar and task bar.' },
    icons: option(t.list(iconType), {
      default: [],
      doc: 'Its icon in several sizes. The largest is used.',
      examples: [[EXAMPLE_ICON]],
    }),
    visible: { ...widgetOptions.visible, default: false, doc: 'Whether it is open.', examples: [true] },
    resizable: flag('Whether the user can resize it.', true),
    undecorated: flag('Whether it goes without a title bar and frame.'),
    fullScreen: flag('Whether it fills the screen.'),
    alwaysOnTop: flag('Whether it stays above other windows.'),
    onClose: option(t.choice('hide', 'dispose', 'exit', 'nothing'), {
      default: 'hide',
      doc: "What closing it does. At the prompt, 'exit' only closes it.",
      examples: ['exit'],
    }),
    size: {
      ...widgetOptions.size,
      type: t.nullable(t.sizeUpTo(LIMITS.windowSide)) as typeof widgetOptions.size.type,
      doc: 'The size of its inside. Without one, it grows to hold its content.',
      examples: [[640, 480]] as Size[],
      userState: true,
    },
    width: side('The width of its inside.'),
    height: side('The height of its inside.'),
    location: { ...widgetOptions.location, doc: 'Its place on the screen.', userState: true },
  },
  events: { window: windowEvents },
  init: (w) => register(w as Widget as WindowWidget),
  summary: (w) => quoted(w.get('title')),
  read: {
    text: (w) => w.get('title'),
    size: (w): Size => [...sizeOf(w)],
    width: (w) => sizeOf(w)[0],
    height: (w) => sizeOf(w)[1],
    location: (w): Point => [...(w.surface?.position ?? [0, 0])],
    bounds: (w) => rect(...(w.surface?.position ?? ([0, 0] as const)), ...sizeOf(w)),
  },
  write: {
    text: (w, title) => w.set('title', title),
    width: (w, width) => w.set('size', width === null ? null : [width, sizeOf(w)[1]]),
    height: (w, height) => w.set('size', height === null ? null : [sizeOf(w)[0], height]),
    locationOnScreen: (w, point) => w.set('location', point),
  },
  changed: { location: (w) => w.emit('componentMoved') },
})
