import type { Rect } from '../../../geometry'
import { lazy } from '../../../lazy'
import { XRGB } from '../binding'
import { type Calls, declareCalls, type Koffi, takeString } from './calls'
import { EventReader } from './events'
import type { Native } from './native'
import { ownerOnWindows } from './user32'
import { nativeX11 } from './xlib'

/** SDL refuses a larger window. */
const LONGEST_SIDE = 16384

/** Reaches the SDL that the addon at this path has loaded. It throws if koffi is missing or does not work. */
export function loadNative(addon: string): Native {
  const koffi: Koffi = require('koffi')
  // Windows finds a loaded library by its name. Elsewhere, a search in the addon goes on in what it links to.
  const calls = declareCalls(koffi.load(process.platform === 'win32' ? 'SDL2.dll' : addon))
  const events = new EventReader(koffi, calls)
  return {
    poll: (binding, receive) => events.poll(binding, receive),
    present: presenting(koffi, calls),
    setCaretArea: (area) => calls.setTextInputRect(sdlRects([area])),
    cancelComposition() {
      // SDL_ClearComposition works only on Windows.
      calls.stopTextInput()
      calls.startTextInput()
    },
    setSizeLimits(id, least, most) {
      const window = calls.windowOf(id)
      // SDL refuses a limit that crosses the other one, which may be about to change too.
      calls.setWindowMinimumSize(window, 1, 1)
      calls.setWindowMaximumSize(window, ...(most ?? [LONGEST_SIDE, LONGEST_SIDE]))
      if (least) calls.setWindowMinimumSize(window, ...least)
    },
    setOwner: process.platform === 'win32' ? ownerOnWindows(koffi, calls) : ownerThroughSdl(calls),
    readPrimary: () => takeString(koffi, calls, calls.getPrimarySelectionText()),
    writePrimary: (text) => void calls.setPrimarySelectionText(text),
    x11: lazy(() => {
      try {
        return nativeX11(koffi, calls)
      } catch {
        // Xlib goes by another name on this system.
        return undefined
      }
    }),
  }
}

function ownerThroughSdl(calls: Calls): Native['setOwner'] {
  return (id, owner) => {
    // The addon takes an error that is left standing for its own.
    if (owner !== null && calls.setWindowModalFor(calls.windowOf(id), calls.windowOf(owner)) < 0) calls.clearError()
  }
}

function sdlRects(areas: readonly Rect[]): Int32Array {
  return Int32Array.from(areas.flatMap(({ x, y, width, height }) => [x, y, width, height]))
}

function presenting(koffi: Koffi, calls: Calls): Native['present'] {
  const layout = koffi.struct({
    flags: 'uint32_t',
    format: 'void *',
    w: 'int',
    h: 'int',
    pitch: 'int',
    pixels: 'void *',
  })
  return (id, { width, height, data }, areas) => {
    const window = calls.windowOf(id)
    const surface = calls.getWindowSurface(window)
    if (!surface) return false
    const { format, w, h, pitch, pixels } = koffi.decode(surface, layout)
    if (w !== width || h !== height || koffi.decode.uint32(format) !== XRGB) return false
    for (const area of areas) {
      const from = data.subarray(4 * (area.y * width + area.x))
      const to = pixels + BigInt(area.y * pitch + 4 * area.x)
      calls.convertPixels(area.width, area.height, XRGB, from, 4 * width, XRGB, to, pitch)
    }
    return calls.updateWindowSurfaceRects(window, sdlRects(areas), areas.length) === 0
  }
}
