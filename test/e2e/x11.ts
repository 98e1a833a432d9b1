import { padded, words, X11Connection } from '../../runtime/host/sdl/x11/connection'

const [INTERN_ATOM, SEND_EVENT, CLIENT_MESSAGE] = [16, 25, 33]

/** Sends WM_DELETE_WINDOW, which xdotool cannot do without a window manager. */
export async function sendCloseRequest(display: string, window: number): Promise<void> {
  const connection = new X11Connection(display, { opened() {}, failed() {} })
  const atom = (name: string): Promise<number> =>
    new Promise((resolve) => {
      const body = Buffer.concat([words(name.length), padded(Buffer.from(name))])
      connection.request(INTERN_ATOM, 0, body, (reply) => resolve(reply.readUInt32LE(8)))
    })
  connection.socket.ref()
  const [protocols, deleteWindow] = [await atom('WM_PROTOCOLS'), await atom('WM_DELETE_WINDOW')]
  connection.request(
    SEND_EVENT,
    0,
    words(window, 0, CLIENT_MESSAGE | (32 << 8), window, protocols, deleteWindow, 0, 0, 0, 0),
  )
  // An answer shows that the server has got this far.
  await atom('WM_PROTOCOLS')
  connection.socket.destroy()
}
