import { existsSync } from 'node:fs'
import { isMainThread } from 'node:worker_threads'
import { NoWindowError } from '../../errors/teeter-error'
import { clamp } from '../../geometry'
import { findAddons, SCREENLESS_DRIVERS } from './addon'
import type { Binding } from './binding'
import { loadNative } from './native/load'
import type { Native } from './native/native'
import { SdlHost } from './sdl-host'
import { openSockets } from './sockets'

/** SDL reads these when it needs them. What the user has set wins. */
const HINTS = {
  // The click that brings the window forward from the terminal is a click.
  SDL_MOUSE_FOCUS_CLICKTHROUGH: '1',
  // SDL is made for games, which switch the compositor off and end with their window.
  SDL_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR: '0',
  SDL_QUIT_ON_LAST_WINDOW_CLOSE: '0',
  // As in every Mac program.
  SDL_MAC_CTRL_CLICK_EMULATE_RIGHT_CLICK: '1',
  // Teeter draws no list of candidates, so Windows must show its own. The other desktops always do.
  SDL_IME_SHOW_UI: '1',
}

/** A composition comes whole, however long it is. */
const HINTS_WITH_NATIVE = { SDL_IME_SUPPORT_EXTENDED_TEXT: '1' }
/** No composition reaches Teeter, so ibus and fcitx must show it themselves. */
const HINTS_WITHOUT_NATIVE = { SDL_IME_INTERNAL_EDITING: '1' }

/** SDL reads these once. They are taken back afterwards, so that programs which a script starts keep their sound. */
const STARTING_HINTS = {
  SDL_VIDEO_ALLOW_SCREENSAVER: '1',
  SDL_NO_SIGNAL_HANDLERS: '1',
  SDL_WINDOWS_DPI_SCALING: '1',
  SDL_VIDEO_X11_WMCLASS: 'teeter',
  SDL_VIDEO_WAYLAND_WMCLASS: 'teeter',
  // The addon starts every subsystem. These spare it the search for sound servers and game controllers.
  SDL_AUDIODRIVER: 'dummy',
  SDL_JOYSTICK_HIDAPI: '0',
  SDL_JOYSTICK_RAWINPUT: '0',
  SDL_JOYSTICK_MFI: '0',
  SDL_DIRECTINPUT_ENABLED: '0',
}

const PLAIN_DPI = 96

const REMEDY = 'Run `npx teeter setup`, or set TEETER_HEADLESS=1 to go without windows.'

/** Returns `null` if SDL reaches no display. */
export function startSdl(): SdlHost | null {
  if (!isMainThread)
    throw new NoWindowError('Windows open on the main thread only. In a worker, set TEETER_HEADLESS=1.')
  const { binding, path } = loadBinding()
  const { native } = tryNative(path)
  setHints({ ...HINTS, ...(native ? HINTS_WITH_NATIVE : HINTS_WITHOUT_NATIVE) })
  const temporary = setHints({ ...STARTING_HINTS, ...sessionBusHint() })
  const before = openSockets()
  try {
    const driver = binding.global_initialize().drivers.video.current
    if (driver === null || SCREENLESS_DRIVERS.includes(driver)) return null
    const sockets = openSockets().filter((socket) => !before.includes(socket))
    const zoom = driver === 'x11' ? x11Zoom(process.env, () => native?.x11()?.dotsPerInch()) : 1
    return new SdlHost(binding, { driver, sockets, zoom, native })
  } finally {
    for (const name of temporary) delete process.env[name]
  }
}

/** Why SDL cannot be called directly, or `null` if it can. It needs no display. */
export function nativeFault(): string | null {
  try {
    return tryNative(loadBinding().path).fault ?? null
  } catch {
    return 'it needs the SDL addon'
  }
}

function tryNative(addon: string): { native?: Native; fault?: string } {
  try {
    return { native: loadNative(addon) }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    return { fault: code === 'MODULE_NOT_FOUND' ? 'it is not installed' : message.split('\n')[0]! }
  }
}

function loadBinding(): { binding: Binding; path: string } {
  let fault = 'is not set up'
  for (const path of findAddons()) {
    try {
      return { binding: require(path), path }
    } catch (error) {
      fault = `does not load (${(error as Error).message})`
    }
  }
  throw new NoWindowError(`No window can open: the SDL addon ${fault}. ${REMEDY}`)
}

/** Returns the names that were not set before. */
function setHints(hints: Record<string, string>): string[] {
  const unset = Object.entries(hints).filter(([name]) => process.env[name] === undefined)
  Object.assign(process.env, Object.fromEntries(unset))
  return unset.map(([name]) => name)
}

/** With no session bus to be found, libdbus would start one, which takes time and outlives us. */
function sessionBusHint(): Record<string, string> {
  const findable = process.platform !== 'linux' || existsSync(`${process.env.XDG_RUNTIME_DIR}/bus`)
  return findable ? {} : { DBUS_SESSION_BUS_ADDRESS: 'disabled:' }
}

/** X11 has no scale of its own, so toolkits take it from the environment, or from the desktop's font resolution. */
export function x11Zoom(env: NodeJS.ProcessEnv, dotsPerInch: () => number | undefined): number {
  const asked = [env.TEETER_SCALE, env.GDK_SCALE, env.QT_SCALE_FACTOR]
    .map(Number)
    .find((zoom) => zoom >= 1 && zoom <= 4)
  // In quarters, as desktops offer it: a resolution such as 98 is a measurement of the monitor, not a wish.
  return asked ?? clamp(Math.round(((dotsPerInch() || PLAIN_DPI) / PLAIN_DPI) * 4) / 4, 1, 4)
}
