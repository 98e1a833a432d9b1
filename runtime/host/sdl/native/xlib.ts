import { type Calls, type Koffi, type Pointer, ROOM_FOR_A_STRUCT, windowInfo } from './calls'
import type { NativeX11 } from './native'

/** Only one client may ask for this on the root window, and that client is the window manager. */
const SUBSTRUCTURE_REDIRECT = 1 << 20

/** The little that SDL cannot say or do on X11. It uses the Xlib that SDL has loaded. */
export function nativeX11(koffi: Koffi, calls: Calls): NativeX11 {
  const xlib = koffi.load('libX11.so.6')
  const openDisplay = xlib.func('void *XOpenDisplay(const char *name)')
  const closeDisplay = xlib.func('int XCloseDisplay(void *display)')
  const resources = xlib.func('const char *XResourceManagerString(void *display)')
  const rootWindow = xlib.func('unsigned long XDefaultRootWindow(void *display)')
  const getAttributes = xlib.func('int XGetWindowAttributes(void *display, unsigned long window, void *attributes)')
  const mapRaised = xlib.func('int XMapRaised(void *display, unsigned long window)')
  const flush = xlib.func('int XFlush(void *display)')

  const infoLayout = koffi.struct({ version: 'uint32_t', subsystem: 'int', display: 'void *', window: 'unsigned long' })
  // XWindowAttributes, as far as the field that is wanted.
  const attributesLayout = koffi.struct({
    geometryAndDepth: koffi.array('int', 6),
    visualAndRoot: koffi.array('long', 2),
    classGravityAndStore: koffi.array('int', 4),
    backing: koffi.array('long', 2),
    saveUnder: 'int',
    colormap: 'long',
    mapState: koffi.array('int', 2),
    allEventMasks: 'long',
  })

  /** SDL's own connection, so that requests stay in order with SDL's. */
  function handlesOf(id: number): { display: Pointer; window: number } | undefined {
    const info = windowInfo(calls, id)
    return info && koffi.decode(info, infoLayout)
  }

  function hasManager(display: Pointer): boolean {
    const attributes = Buffer.alloc(ROOM_FOR_A_STRUCT)
    getAttributes(display, rootWindow(display), attributes)
    return (Number(koffi.decode(attributes, attributesLayout).allEventMasks) & SUBSTRUCTURE_REDIRECT) !== 0
  }

  return {
    dotsPerInch() {
      // SDL's connection can be had only from a window, whose size depends on this.
      const display = openDisplay(null)
      if (!display) return undefined
      const [, dpi] = /^Xft\.dpi:\s*([\d.]+)/m.exec(resources(display) ?? '') ?? []
      closeDisplay(display)
      return dpi ? Number(dpi) : undefined
    },
    offerKeyboard(id) {
      const handles = handlesOf(id)
      if (handles && !hasManager(handles.display)) calls.setWindowInputFocus(calls.windowOf(id))
    },
    showWithoutKeyboard(id) {
      const handles = handlesOf(id)
      if (!handles) return
      mapRaised(handles.display, handles.window)
      flush(handles.display)
    },
  }
}
