import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { openSync, readSync } from 'node:fs'
import { join } from 'node:path'
import koffi from 'koffi'
import type { Rect } from '../runtime/geometry'

export const [WIDTH, HEIGHT] = [1280, 800]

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

interface FakeInput {
  moveTo(x: number, y: number): void
  button(number: number, down: boolean): void
  key(keysym: number, down: boolean): void
  close(): void
}

/** Calls XTEST from this process: starting xdotool would take longer than what is measured. */
function fakeInput(name: string): FakeInput {
  const [xlib, xtest] = [koffi.load('libX11.so.6'), koffi.load('libXtst.so.6')]
  const display = xlib.func('void *XOpenDisplay(const char *name)')(name)
  const flush = xlib.func('int XFlush(void *display)')
  const keycodeOf = xlib.func('uint8_t XKeysymToKeycode(void *display, unsigned long keysym)')
  const move = xtest.func('int XTestFakeMotionEvent(void *display, int screen, int x, int y, unsigned long delay)')
  const button = xtest.func('int XTestFakeButtonEvent(void *display, int button, int down, unsigned long delay)')
  const key = xtest.func('int XTestFakeKeyEvent(void *display, int keycode, int down, unsigned long delay)')
  const send = (fake: typeof move, ...args: number[]): void => {
    fake(display, ...args, 0)
    flush(display)
  }
  return {
    moveTo: (x, y) => send(move, 0, x, y),
    button: (number, down) => send(button, number, Number(down)),
    key: (keysym, down) => send(key, keycodeOf(display, keysym), Number(down)),
    close: () => xlib.func('int XCloseDisplay(void *display)')(display),
  }
}

/** An X server of the benchmark's own. Input goes in through XTEST, and pixels are read from the file it draws in. */
export class Screen {
  private readonly firstPixel: number

  private constructor(
    private readonly server: ChildProcess,
    readonly display: string,
    private readonly file: number,
    private readonly input: FakeInput,
  ) {
    // The file is an XWD picture: a header, a colour map, then the pixels.
    const header = this.read(0, 100)
    this.firstPixel = header.readUInt32BE(0) + header.readUInt32BE(76) * 12
  }

  /** Pixels are looked at only on a screen of scale 1. */
  static async start(folder: string, scale: number = 1): Promise<Screen> {
    const size = `${scale * WIDTH}x${scale * HEIGHT}x24`
    const args = ['-displayfd', '1', '-screen', '0', size, '-fbdir', folder, '-noreset', '-nocursor']
    const server = spawn('Xvfb', [...args, '-nolisten', 'tcp'], { stdio: ['ignore', 'pipe', 'ignore'] })
    process.once('exit', () => server.kill())
    const [announced] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit').then(() => [])])
    if (!announced) throw new Error('Xvfb did not start.')
    const display = `:${String(announced).trim()}`
    return new Screen(server, display, openSync(join(folder, 'Xvfb_screen0'), 'r'), fakeInput(display))
  }

  async stop(): Promise<void> {
    this.input.close()
    if (this.server.kill()) await once(this.server, 'exit')
  }

  moveTo(x: number, y: number): void {
    this.input.moveTo(x, y)
  }

  button(number: number, down: boolean): void {
    this.input.button(number, down)
  }

  key(keysym: number, down: boolean): void {
    this.input.key(keysym, down)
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

  private row(x: number, y: number, width: number): Buffer {
    return this.read(this.firstPixel + 4 * (y * WIDTH + x), 4 * width)
  }

  private read(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length)
    readSync(this.file, bytes, 0, length, position)
    return bytes
  }
}
