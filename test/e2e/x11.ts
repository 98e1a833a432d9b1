import { once } from 'node:events'
import { connect } from 'node:net'

const INTERN_ATOM = 16
const SEND_EVENT = 25
const CLIENT_MESSAGE = 33

function words(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer)
}

/** Sends WM_DELETE_WINDOW, which xdotool cannot do without a window manager, in the X protocol itself. */
export async function sendCloseRequest(display: string, window: number): Promise<void> {
  const socket = connect(`/tmp/.X11-unix/X${display.slice(1)}`)
  const read = async (length: number): Promise<Buffer> => {
    for (;;) {
      const bytes = socket.read(length)
      if (bytes) return bytes
      await once(socket, 'readable')
    }
  }
  const request = (opcode: number, ...parts: Buffer[]): void => {
    const body = Buffer.concat(parts)
    socket.write(Buffer.concat([words(opcode | ((1 + body.length / 4) << 16)), body]))
  }
  const atom = async (name: string): Promise<number> => {
    request(INTERN_ATOM, words(name.length), Buffer.from(name.padEnd(Math.ceil(name.length / 4) * 4)))
    return (await read(32)).readUInt32LE(8)
  }

  // Little-endian, version 11.0, no authorization.
  socket.write(words(0x6c | (11 << 16), 0, 0))
  await read((await read(8)).readUInt16LE(6) * 4)
  const message = words(CLIENT_MESSAGE | (32 << 8), window, await atom('WM_PROTOCOLS'), await atom('WM_DELETE_WINDOW'))
  request(SEND_EVENT, words(window, 0), message, words(0, 0, 0, 0))
  // An answer shows that the server has got this far.
  await atom('WM_PROTOCOLS')
  socket.destroy()
}
