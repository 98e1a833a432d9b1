import { connect, type Socket } from 'node:net'
import { COOKIE_SCHEME, cookieFor } from './authority'

export interface Server {
  readonly root: number
  /** An id that this client may give to something that it creates. */
  readonly freeId: number
}

export interface ConnectionEvents {
  opened(server: Server): void
  /** The server refused the connection or a request, or has gone. Nothing more is sent or received. */
  failed(): void
}

const [ERROR, REPLY] = [0, 1]
/** A window may be destroyed, through SDL's connection, while a request about it is on its way. */
const [BAD_WINDOW, BAD_DRAWABLE] = [3, 9]
const [BAD_MATCH, SET_INPUT_FOCUS] = [8, 42]

export function words(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer)
}

export function padded(bytes: Buffer): Buffer {
  return Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4)
}

/** A minimal X11 client: little-endian, for a local server. It does not keep the process alive. */
export class X11Connection {
  readonly socket: Socket
  private received: Buffer = Buffer.alloc(0)
  private readonly awaiting: Array<(reply: Buffer) => void> = []
  private greeted = false

  constructor(
    display: string,
    private readonly events: ConnectionEvents,
  ) {
    this.socket = connect(`/tmp/.X11-unix/X${display}`).unref()
    this.socket.on('data', (bytes: Buffer) => this.receive(bytes))
    this.socket.on('error', () => this.socket.destroy()).on('close', () => events.failed())
    const cookie = cookieFor(display) ?? Buffer.alloc(0)
    const scheme = Buffer.from(cookie.length > 0 ? COOKIE_SCHEME : '')
    const greeting = words(0x6c | (11 << 16), scheme.length << 16, cookie.length)
    this.socket.write(Buffer.concat([greeting, padded(scheme), padded(cookie)]))
  }

  /** Give `answered` exactly when the request has a reply. */
  request(opcode: number, detail: number, body: Buffer, answered?: (reply: Buffer) => void): void {
    if (answered) this.awaiting.push(answered)
    this.socket.write(Buffer.concat([words(opcode | (detail << 8) | ((1 + body.length / 4) << 16)), body]))
  }

  private receive(bytes: Buffer): void {
    this.received = Buffer.concat([this.received, bytes])
    while (this.received.length >= 8 && !this.socket.destroyed) {
      const length = this.nextLength()
      if (this.received.length < length) return
      const packet = this.received.subarray(0, length)
      this.received = this.received.subarray(length)
      if (!this.greeted) this.readGreeting(packet)
      else if (packet[0] === REPLY) this.awaiting.shift()?.(packet)
      else if (packet[0] === ERROR && !isAboutLostWindow(packet)) this.socket.destroy()
    }
  }

  private nextLength(): number {
    if (!this.greeted) return 8 + this.received.readUInt16LE(6) * 4
    return 32 + (this.received[0] === REPLY ? this.received.readUInt32LE(4) * 4 : 0)
  }

  private readGreeting(packet: Buffer): void {
    this.greeted = true
    const usable = packet[0] === 1 && packet.readUInt16LE(26) === 0xffff && packet[30] === 0
    if (!usable) {
      this.socket.destroy()
      return
    }
    // After the fixed part come the vendor's name and the pixel formats, then the first screen.
    const screen = 40 + Math.ceil(packet.readUInt16LE(24) / 4) * 4 + packet[29]! * 8
    this.events.opened({ root: packet.readUInt32LE(screen), freeId: packet.readUInt32LE(12) })
  }
}

function isAboutLostWindow(error: Buffer): boolean {
  return (
    error[1] === BAD_WINDOW || error[1] === BAD_DRAWABLE || (error[1] === BAD_MATCH && error[10] === SET_INPUT_FOCUS)
  )
}
