import type { HostEvent } from '../../host/host'
import { sameValue } from '../../options/option-type'
import { zoomSetting } from '../../theme/appearance'
import { storeOptions } from '../../widget/options/access'
import { activate } from '../desktop'
import { requestClose } from '../lifecycle'
import type { Surface } from '../surface'
import { settingsOf, sizeWithin } from '../window-settings'
import { inputHooks } from './hooks'

const PASS_WHEN_BLOCKED: readonly HostEvent['type'][] = [
  'resize',
  'move',
  'expose',
  'minimize',
  'restore',
  'blur',
  'pointerLeave',
  'pointerUp',
]

function unzoomed(event: HostEvent): HostEvent {
  const zoom = zoomSetting.value
  return zoom !== 1 && 'x' in event ? { ...event, x: event.x / zoom, y: event.y / zoom } : event
}

function resized(surface: Surface, { size }: Extract<HostEvent, { type: 'resize' }>): void {
  const { root } = surface
  const logical = sizeWithin(root, size, [root.width, root.height])
  surface.damageAll()
  // The desktop also echoes sizes that it was told, which are not the user's doing.
  if (root.get('fullScreen') || sameValue(logical, [root.width, root.height])) return
  // Rounded as a requested size would be, or a zoomed window would jump by a pixel while the user resizes it.
  surface.acknowledge({ size: settingsOf(root, logical).size })
  storeOptions(root, [['size', logical]])
}

function setActive(surface: Surface, active: boolean): void {
  const { focus, root } = surface
  focus.windowActive = active
  focus.owner?.repaint()
  if (active) activate(surface)
  else {
    // Releases will go to another window.
    surface.pointer.cancelPress()
    surface.keyboard.reset()
    surface.overlays.dismiss()
  }
  root.emit(active ? 'windowActivated' : 'windowDeactivated')
}

type Routes = { readonly [Type in HostEvent['type']]?: (surface: Surface, event: HostEvent & { type: Type }) => void }

/** Drops from the desktop have no route: drag and drop takes them through a filter. */
const ROUTES: Routes = {
  pointerMove: ({ pointer }, event) => pointer.move(event),
  pointerDown(surface, event) {
    activate(surface)
    surface.pointer.down(event)
  },
  pointerUp: ({ pointer }, event) => pointer.up(event),
  pointerLeave: ({ pointer }) => pointer.leave(),
  wheel: ({ pointer }, event) => pointer.wheel(event),
  keyDown: ({ keyboard }, event) => keyboard.down(event),
  keyUp: ({ keyboard }, event) => keyboard.up(event),
  text: ({ keyboard }, { text }) => keyboard.type(text),
  resize: resized,
  move(surface, { position }) {
    surface.acknowledge({ position })
    surface.root.set('location', position)
  },
  focus: (surface) => setActive(surface, true),
  blur: (surface) => setActive(surface, false),
  expose: (surface) => surface.presentAgain(),
  close({ root, keyboard }, { byKey }) {
    // A program that has its own use for Cmd-W, such as closing a tab, keeps its window.
    if (!(byKey && keyboard.used)) requestClose(root)
  },
  minimize: ({ root }) => root.emit('windowIconified'),
  restore: ({ root }) => root.emit('windowDeiconified'),
}

/** `next` is the event after it, if they came together. */
export function dispatch(surface: Surface, raw: HostEvent, next?: HostEvent): void {
  if (!surface.isOpen) return
  const event = unzoomed(raw)
  if (surface.blocked && !PASS_WHEN_BLOCKED.includes(event.type)) {
    if (event.type === 'pointerDown' || event.type === 'close') [...surface.blockers].at(-1)!.window?.raise()
    return
  }
  if (surface.inputMethod.takes(event, next)) return
  // An earlier event of the same batch may have moved things.
  if ('x' in event) surface.layOut()
  if (inputHooks.filters.some((filter) => filter(event, surface))) return
  const route = ROUTES[event.type] as ((surface: Surface, event: HostEvent) => void) | undefined
  route?.(surface, event)
}
