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
