import { readdirSync, readlinkSync } from 'node:fs'
import { Socket, type SocketConstructorOpts } from 'node:net'

/** The descriptors of this process's sockets, on systems that list them. */
export function openSockets(): number[] {
  const isSocket = (descriptor: string): boolean => {
    try {
      return readlinkSync(`/proc/self/fd/${descriptor}`).startsWith('socket:')
    } catch {
      return false
    }
  }
  try {
    return readdirSync('/proc/self/fd').filter(isSocket).map(Number)
  } catch {
    return []
  }
}

/** A socket that still has data after this many calls is one that nobody reads. */
const FRUITLESS_CALLS = 16
const FIRST_REST_MS = 8
const LONGEST_REST_MS = 4000

/**
 * Says when another library's socket has data, and leaves the data to that library. Node has no call for this, but
 * libuv, given an empty buffer to read into, reports ENOBUFS and reads nothing.
 */
export class SocketAlarm extends Socket {
  private fruitless = 0
  private restMs = FIRST_REST_MS
  private lastCall = 0

  /** `drain` has the owner read the socket, and returns whether anything came of it. */
  constructor(
    descriptor: number,
    private readonly drain: () => boolean,
  ) {
    const onread = { buffer: Buffer.alloc(0), callback: (): boolean => true }
    super({ fd: descriptor, readable: true, writable: false, onread } as SocketConstructorOpts)
    this.unref()
  }

  /** Node's answer to any read error. The descriptor is not ours to close. */
  override destroy(error?: NodeJS.ErrnoException): this {
    if (error?.code !== 'ENOBUFS') return this.pause()
    const spinning = performance.now() - this.lastCall < 1
    if (this.drain()) [this.fruitless, this.restMs] = [0, FIRST_REST_MS]
    else if (!spinning) this.fruitless = 0
    else if (++this.fruitless >= FRUITLESS_CALLS) this.rest()
    this.lastCall = performance.now()
    return this
  }

  private rest(): void {
    this.pause()
    setTimeout(() => this.resume(), this.restMs).unref()
    this.fruitless = 0
    this.restMs = Math.min(this.restMs * 2, LONGEST_REST_MS)
  }
}
