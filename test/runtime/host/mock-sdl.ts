import { afterEach } from 'node:test'
import { SdlHost } from '../../../runtime/host/sdl/sdl-host'

const FLAGS = { shift: false, ctrl: false, alt: false, super: false, altgr: false, numlock: true }

export const down = (key, flags = {}) => ({ type: 'keyDown', key, scancode: 0, repeat: false, ...FLAGS, ...flags })
export const up = (key, flags = {}) => ({ ...down(key, flags), type: 'keyUp' })
export const typed = (text) => ({ type: 'textInput', text })
export const editing = (text, start = text.length, length = 0) => ({ type: 'textEditing', text, start, length })

/** The real SDL host, on mocks of the addon and of the direct calls. `calls` records what both were asked. */
export function mockSdl({ driver, platform, zoom = 1, density = 1 }) {
  const calls = []
  const queue = []
  const windows = []
  let ids = 0
  const recording = (answers) =>
    new Proxy(answers, {
      get:
        (_, name) =>
        (...args) => {
          calls.push([name, ...args])
          return answers[name]?.(...args)
        },
    })
  const binding = recording({
    events_poll(receive) {
      while (queue.length > 0) {
        const next = queue.shift()
        typeof next === 'function' ? next() : receive({ windowId: windows.at(-1).id, ...next })
      }
    },
    window_create: (_title, _display, x, y, width) => ({
      id: ++ids,
      x: x ?? 0,
      y: y ?? 0,
      pixelWidth: width * density,
    }),
    video_getDisplays: () => [{ usable: { x: 0, y: 0, width: 1600, height: 900 } }],
    mouse_getPosition: () => ({ x: 40, y: 70 }),
    clipboard_getText: () => calls.findLast(([name]) => name === 'clipboard_setText')?.[1] ?? '',
  })
  const native = recording({ poll: (addon, receive) => addon.events_poll(receive), x11: () => recording({}) })
  const host = new SdlHost(binding, { driver, platform, zoom, native, sockets: [] })
  const openWindow = host.openWindow.bind(host)
  host.openWindow = (...args) => {
    windows.push(openWindow(...args))
    return windows.at(-1)
  }
  afterEach(() => {
    calls.length = 0
  })
  return {
    host,
    calls,
    called: (name) => calls.filter(([call]) => call === name).map(([, ...args]) => args),
    /** Plays SDL's events in one poll. They go to the newest window unless they name another. */
    send(...events) {
      queue.push(...events)
      host.poll()
    },
  }
}
