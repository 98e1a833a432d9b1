import type { Rect } from '../../../geometry'
import type { Bitmap } from '../../host'
import { type Band, inBands } from './bands'
import { type Server, words, X11Connection } from './connection'

const [GET_WINDOW_ATTRIBUTES, SET_INPUT_FOCUS, GET_INPUT_FOCUS] = [3, 42, 43]
const [CREATE_GC, CHANGE_GC, FILL_RECTANGLES, PUT_IMAGE] = [55, 56, 70, 72]
const FOREGROUND = 1 << 2
const [Z_PIXMAP, DEPTH, REVERT_TO_POINTER_ROOT] = [2, 24, 1]
const SUBSTRUCTURE_REDIRECT = 1 << 20
const [HEADER_WORDS, FILL_WORDS] = [6, 9]
const LONGEST_REQUEST_WORDS = 0xffff

/**
 * A second connection to the X server, for two things that the addon cannot do: show part of a frame, and move the
 * keyboard where no window manager does. Until it is open, and if it ever fails, windows do without.
 */
export class DirectPresenter {
  private readonly connection: X11Connection
  private server: Server | undefined
  private managed = true
  private sending = false
  private readonly waiting = new Set<() => void>()
  private outgoing = new Int32Array(0)

  /** For the first screen of a local display. `lost` means that what was last drawn may not have arrived. */
  static to(display: string | undefined, lost: () => void): DirectPresenter | undefined {
    const [, number] = /^(?:unix)?:(\d+)(?:\.0)?$/.exec(display ?? '') ?? []
    return number ? new DirectPresenter(number, lost) : undefined
  }

  private constructor(number: string, lost: () => void) {
    this.connection = new X11Connection(number, {
      opened: (server) => {
        this.server = server
        this.connection.request(CREATE_GC, 0, words(server.freeId, server.root, 0))
        this.lookForManager(server)
      },
      failed: () => {
        this.server = undefined
        this.sending = false
        lost()
      },
    })
  }

  get isOpen(): boolean {
    return this.server !== undefined
  }

  /**
   * While pixels are in transit, returns true and calls `retry` once they have arrived. Nothing else may be drawn until
   * then: the server does not order requests across connections, and frames must not queue up on a slow server.
   */
  holdsBack(retry: () => void): boolean {
    if (this.sending) this.waiting.add(retry)
    return this.sending
  }

  /** Copies `areas` of `frame` to the same places in an X window, unless that takes over `mostWords`. Says if it did. */
  draw(window: number, frame: Bitmap, areas: readonly Rect[], mostWords: number): boolean {
    const bands = areas.flatMap((area) => inBands(frame, area, LONGEST_REQUEST_WORDS - HEADER_WORDS))
    const length = bands.reduce((sum, band) => sum + wordsFor(band), 0)
    if (length > mostWords) return false
    if (length > this.outgoing.length) this.outgoing = new Int32Array(length)
    const { outgoing } = this
    const gc = this.server!.freeId
    const pixels = new Int32Array(frame.data.buffer, frame.data.byteOffset, frame.width * frame.height)
    let at = 0
    for (const band of bands) {
      const { x, y, width, height, colour } = band
      const [corner, size] = [x | (y << 16), width | (height << 16)]
      if (colour !== undefined) {
        outgoing.set(
          [CHANGE_GC | (4 << 16), gc, FOREGROUND, colour, FILL_RECTANGLES | (5 << 16), window, gc, corner, size],
          at,
        )
        at += FILL_WORDS
        continue
      }
      outgoing.set([PUT_IMAGE | (Z_PIXMAP << 8) | (wordsFor(band) << 16), window, gc, size, corner, DEPTH << 8], at)
      at += HEADER_WORDS
      for (let row = y; row < y + height; row++, at += width) {
        outgoing.set(pixels.subarray(row * frame.width + x, row * frame.width + x + width), at)
      }
    }
    this.sending = true
    this.connection.socket.write(new Uint8Array(outgoing.buffer, 0, length * 4))
    // Any reply shows that the server has got this far.
    this.connection.request(GET_INPUT_FOCUS, 0, words(), () => this.arrived())
    return true
  }

  /** Gives a window the keyboard, unless there is a window manager to decide that. */
  offerKeyboard(window: number): void {
    if (!this.server || this.managed) return
    this.connection.request(SET_INPUT_FOCUS, REVERT_TO_POINTER_ROOT, words(window, 0))
    this.lookForManager(this.server)
  }

  private lookForManager({ root }: Server): void {
    this.connection.request(GET_WINDOW_ATTRIBUTES, 0, words(root), (reply) => {
      this.managed = (reply.readUInt32LE(32) & SUBSTRUCTURE_REDIRECT) !== 0
    })
  }

  private arrived(): void {
    this.sending = false
    const retries = [...this.waiting]
    this.waiting.clear()
    for (const retry of retries) retry()
  }
}

function wordsFor({ width, height, colour }: Band): number {
  return colour === undefined ? HEADER_WORDS + width * height : FILL_WORDS
}
