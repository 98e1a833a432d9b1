import { type ChildProcess, execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Rect } from '../../runtime/geometry'
import { until } from './until'
import { sendCloseRequest } from './x11'

/** Pass as a test's options: real windows are tried under Xvfb only. */
export const NEEDS_X11 = { skip: process.platform !== 'linux' && 'needs Xvfb' }

/** An X server of its own, with no window manager. Colours are written `#rrggbb`. */
export class Screen {
  private constructor(
    private readonly server: ChildProcess,
    private readonly folder: string,
    readonly display: string,
    private readonly area: Rect,
  ) {}

  static async start(width = 1280, height = 900): Promise<Screen> {
    const folder = mkdtempSync(join(tmpdir(), 'teeter-screen-'))
    const args = ['-displayfd', '1', '-screen', '0', `${width}x${height}x24`, '-fbdir', folder, '-noreset', '-nocursor']
    const server = spawn('Xvfb', [...args, '-nolisten', 'tcp'], { stdio: ['ignore', 'pipe', 'ignore'] })
    process.once('exit', () => server.kill())
    const [number] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit').then(() => [])])
    if (!number) throw new Error('Xvfb did not start')
    return new Screen(server, folder, `:${String(number).trim()}`, { x: 0, y: 0, width, height })
  }

  /** The environment of a program that is to open its windows here. */
  get env(): NodeJS.ProcessEnv {
    const { TEETER_HEADLESS: _headless, WAYLAND_DISPLAY: _wayland, NODE_TEST_CONTEXT: _test, ...env } = process.env
    return { ...env, DISPLAY: this.display, TEETER_SCALE: '1', LC_ALL: 'C.UTF-8' }
  }

  async stop(): Promise<void> {
    if (this.server.kill()) await once(this.server, 'exit')
    rmSync(this.folder, { recursive: true, force: true })
  }

  /** For a process that has windows here itself, which Xlib would end along with the server. */
  stopAtExit(): void {
    this.server.stdout.destroy()
    this.server.unref()
    process.once('exit', () => rmSync(this.folder, { recursive: true, force: true }))
  }

  xdotool(...args: Array<string | number>): string {
    return execFileSync('xdotool', args.map(String), {
      env: this.env,
      encoding: 'utf8',
      stdio: 'pipe',
      timeout: 20_000,
    })
  }

  /** Clicks the middle of `area`. */
  click(area: Rect, button = 1): void {
    this.xdotool('mousemove', area.x + (area.width >> 1), area.y + (area.height >> 1), 'click', button)
  }

  /** Waits for a window whose title matches the pattern. */
  window(title = '.'): Promise<Rect & { id: number }> {
    return until(`a window titled ${title}`, () => {
      const found = this.xdotool('search', '--onlyvisible', '--name', title, 'getwindowgeometry', '--shell')
      const [id, x, y, width, height] = found.match(/-?\d+/g).map(Number)
      return { id, x, y, width, height }
    })
  }

  /** Does what a window manager does when its close button is clicked. */
  async close(window: { id: number }): Promise<void> {
    sendCloseRequest(this.display, window.id)
  }

  /** The pixels of `area`, row after row, each as 0xrrggbb. */
  pixels(area = this.area): Uint32Array {
    // Xvfb draws straight into this file: an XWD header, a colour map, then the pixels.
    const file = readFileSync(join(this.folder, 'Xvfb_screen0'))
    const start = file.readUInt32BE(0) + file.readUInt32BE(76) * 12
    const stride = file.readUInt32BE(48)
    const pixels = new Uint32Array(area.width * area.height)
    for (let y = 0, i = 0; y < area.height; y++) {
      const row = start + (area.y + y) * stride + area.x * 4
      for (let x = 0; x < area.width; x++) pixels[i++] = file.readUIntLE(row + x * 4, 3)
    }
    return pixels
  }

  /** The box around all that has this colour, or `null` if nothing has. */
  find(colour: string, area = this.area): Rect | null {
    const wanted = Number.parseInt(colour.slice(1), 16)
    const pixels = this.pixels(area)
    let [left, top, right, bottom] = [area.width, -1, -1, -1]
    for (let i = pixels.indexOf(wanted); i >= 0; i = pixels.indexOf(wanted, i + 1)) {
      left = Math.min(left, i % area.width)
      right = Math.max(right, i % area.width)
      bottom = Math.floor(i / area.width)
      if (top < 0) top = bottom
    }
    return top < 0 ? null : { x: area.x + left, y: area.y + top, width: right - left + 1, height: bottom - top + 1 }
  }

  /** Waits for a colour to appear, and returns the box around it. */
  shows(colour: string, area = this.area): Promise<Rect> {
    return until(`${colour} on the screen`, () => this.find(colour, area))
  }

  async lacks(colour: string, area = this.area): Promise<void> {
    await until(`${colour} to leave the screen`, () => !this.find(colour, area))
  }
}
