import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { openSync, readSync } from 'node:fs'
import { join } from 'node:path'
import type { Rect } from '../runtime/geometry'
import { padded, words, X11Connection } from '../runtime/host/sdl/x11/connection'

export const [WIDTH, HEIGHT] = [1280, 800]

const [GET_KEYBOARD_MAPPING, QUERY_EXTENSION, FAKE_INPUT] = [101, 98, 2]
const EVENTS = { keyDown: 2, keyUp: 3, buttonDown: 4, buttonUp: 5, move: 6 }
const [FIRST_KEYCODE, KEYCODES] = [8, 248]

/** Sleeping between looks leaves the processors to the program and the server. It is the clock's resolution. */
const LOOK_EVERY_MS = 0.05
const PATIENCE_MS = 15_000
const sleeper = new Int32Array(new SharedArrayBuffer(4))

/** Something that is awaited on the screen. */
export type Sight = () => boolean

/** Does `act`, and returns the milliseconds until each of `sights` has been seen. */
export function timeUntil(sights: readonly Sight[], act: () => void): number {
  const start = performance.now()
  act()
  for (const seen of sights) {
    while (!seen()) {
      if (performance.now() - start > PATIENCE_MS) throw new Error('The screen never showed what was awaited.')
      Atomics.wait(sleeper, 0, 0, LOOK_EVERY_MS)
    }
  }
  return performance.now() - start
}

/** An X server of the benchmark's own. Input goes in through XTEST, and pixels are read from the file it draws in. */
export class Screen {
  private readonly firstPixel: number

  private constructor(
    private readonly server: ChildProcess,
    readonly display: string,
    private readonly file: number,
    private readonly connection: X11Connection,
    private readonly xtest: number,
    private readonly keyboard: Buffer,
  ) {
    // The file is an XWD picture: a header, a colour map, then the pixels.
    const header = this.read(0, 100)
    this.firstPixel = header.readUInt32BE(0) + header.readUInt32BE(76) * 12
  }

  static async start(folder: string): Promise<Screen> {
    const args = ['-displayfd', '1', '-screen', '0', `${WIDTH}x${HEIGHT}x24`, '-fbdir', folder, '-noreset', '-nocursor']
    const server = spawn('Xvfb', [...args, '-nolisten', 'tcp'], { stdio: ['ignore', 'pipe', 'ignore'] })
    process.once('exit', () => server.kill())
    const [announced] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit').then(() => [])])
    if (!announced) throw new Error('Xvfb did not start.')
    const number = String(announced).trim()
    const connection = new X11Connection(number, { opened() {}, failed() {} })
    const ask = (opcode: number, body: Buffer): Promise<Buffer> =>
      new Promise((resolve) => connection.request(opcode, 0, body, resolve))
    const extension = await ask(QUERY_EXTENSION, Buffer.concat([words(5), padded(Buffer.from('XTEST'))]))
    const keyboard = await ask(GET_KEYBOARD_MAPPING, words(FIRST_KEYCODE | (KEYCODES << 8)))
    const file = openSync(join(folder, 'Xvfb_screen0'), 'r')
    return new Screen(server, `:${number}`, file, connection, extension[9]!, keyboard)
  }

  async stop(): Promise<void> {
    if (this.server.kill()) await once(this.server, 'exit')
  }

  moveTo(x: number, y: number): void {
    this.fake(EVENTS.move, 0, x | (y << 16))
  }

  button(number: number, down: boolean): void {
    this.fake(down ? EVENTS.buttonDown : EVENTS.buttonUp, number)
  }

  key(keysym: number, down: boolean): void {
    const bytesPerKey = 4 * this.keyboard[1]!
    const keys = Array.from({ length: KEYCODES }, (_, i) => this.keyboard.readUInt32LE(32 + i * bytesPerKey))
    this.fake(down ? EVENTS.keyDown : EVENTS.keyUp, FIRST_KEYCODE + keys.indexOf(keysym))
  }

  /** `colour` is 0xrrggbb. */
  shows(x: number, y: number, colour: number): Sight {
    return () => this.row(x, y, 1).readUIntLE(0, 3) === colour
  }

  /** Seen once some pixel of `area` is no longer what it is now. */
  changes({ x, y, width, height }: Rect): Sight {
    const before = Array.from({ length: height }, (_, i) => this.row(x, y + i, width))
    return () => before.some((pixels, i) => !pixels.equals(this.row(x, y + i, width)))
  }

  private fake(type: number, detail: number, position = 0): void {
    this.connection.request(this.xtest, FAKE_INPUT, words(type | (detail << 8), 0, 0, 0, 0, position, 0, 0))
  }

  private row(x: number, y: number, width: number): Buffer {
    return this.read(this.firstPixel + 4 * (y * WIDTH + x), 4 * width)
  }

  private read(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length)
    readSync(this.file, bytes, 0, length, position)
    return bytes
  }
}
