import koffi from 'koffi'

const CLIENT_MESSAGE = 33

/** Sends WM_DELETE_WINDOW, which xdotool cannot do without a window manager. */
export function sendCloseRequest(displayName: string, window: number): void {
  const xlib = koffi.load('libX11.so.6')
  const display = xlib.func('void *XOpenDisplay(const char *name)')(displayName)
  const internAtom = xlib.func('unsigned long XInternAtom(void *display, const char *name, int onlyIfExists)')
  const sendEvent = xlib.func('int XSendEvent(void *display, unsigned long to, int propagate, long mask, void *event)')
  const head = { type: 'int', serial: 'long', sent: 'int', display: 'void *', window: 'long' }
  const layout = koffi.struct({ ...head, message: 'long', format: 'int', protocol: 'long' })
  const [message, protocol] = ['WM_PROTOCOLS', 'WM_DELETE_WINDOW'].map((name) => internAtom(display, name, 0))
  // An XEvent is 24 longs, whatever its type.
  const event = Buffer.alloc(24 * koffi.sizeof('long'))
  koffi.encode(event, layout, {
    type: CLIENT_MESSAGE,
    serial: 0,
    sent: 1,
    display,
    window,
    message,
    format: 32,
    protocol,
  })
  sendEvent(display, window, 0, 0, event)
  xlib.func('int XCloseDisplay(void *display)')(display)
}
