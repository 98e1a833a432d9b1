import { HeadlessHost } from './headless'
import type { Host } from './host'
import { headlessRequested, missingDisplay } from './sdl/addon'

let chosen: Host | undefined

/** The desktop that windows open on. It is chosen when first needed. */
export function host(): Host {
  chosen ??= choose()
  return chosen
}

export function useHost(next: Host): void {
  chosen = next
}

const LOST_WITHOUT_KOFFI = [
  "an input method's unfinished text in the field",
  'scrolling by the pixel',
  'middle-click paste',
  "windows' size limits",
  'dialogs that stay above their window',
  "X11's scale",
  'menus that reach past their window',
  'redrawing only what has changed',
]

/** Whether koffi reaches the calls that the SDL addon leaves out. If not, why, and what Teeter does without. */
export function checkKoffi(): { works: true } | { works: false; reason: string; lost: readonly string[] } {
  const { nativeFault }: typeof import('./sdl/start') = require('./sdl/start')
  const reason = nativeFault()
  return reason === null ? { works: true } : { works: false, reason, lost: LOST_WITHOUT_KOFFI }
}

/** With a display but no working addon this throws: a window that was asked for must not just fail to appear. */
function choose(): Host {
  if (headlessRequested()) return new HeadlessHost()
  const missing = missingDisplay()
  if (missing) return withoutDisplay(missing)
  const { startSdl }: typeof import('./sdl/start') = require('./sdl/start')
  return startSdl() ?? withoutDisplay(`${process.env.DISPLAY || process.env.WAYLAND_DISPLAY || 'it'} does not answer`)
}

function withoutDisplay(reason: string): Host {
  process.stderr.write(`teeter: no display (${reason}), so running headless\n`)
  return new HeadlessHost()
}
