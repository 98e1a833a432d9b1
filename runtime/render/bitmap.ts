import { inspect } from 'node:util'
import { TeeterError } from '../errors/teeter-error'
import { currentScope, unowned } from '../journal/scope'
import { parseArgument } from '../options/option-type'
import { t } from '../options/types'
import { CanvasPicture } from '../paint/canvas-picture'
import { requireFewPixels } from '../paint/context/guards'
import { Icon } from '../paint/icon'
import type { Graphics } from '../paint/skia'
import { noteRead, type Source } from '../state/tracking'

/** Counts a bitmap's changes for the widgets that show it. Undo and saves leave pixels alone, so it is no atom. */
class Revision implements Source {
  readonly volatile = true
  readonly same = Object.is
  private readonly followers = new Set<() => void>()
  private count = 0

  read(): number {
    return this.count
  }

  follow(notify: () => void): () => void {
    return currentScope().hold(() => {
      this.followers.add(notify)
      return () => this.followers.delete(notify)
    })
  }

  advance(): void {
    this.count++
    if (this.followers.size > 0) for (const notify of [...this.followers]) notify()
  }
}

/** A picture that keeps what is drawn on it. */
export class Bitmap extends Icon {
  readonly #canvas: CanvasPicture
  #isLent = false

  /** @internal */
  constructor(width: number, height: number) {
    const revision = new Revision()
    const canvas = new CanvasPicture([width, height], {
      read: () => noteRead(revision, revision.read()),
      changed: () => revision.advance(),
    })
    super(canvas, canvas.size, undefined)
    this.#canvas = canvas
  }

  /** Its one 2D context, whose styles, transform and path last from call to call. */
  get context(): Graphics {
    return this.#canvas.context
  }

  /** The same as `context`, for code that was written for a canvas element. */
  getContext(kind: '2d' = '2d'): Graphics {
    parseArgument(t.choice('2d'), kind, 'getContext', 'the kind')
    return this.context
  }

  /** Red, green, blue and alpha for each pixel, row by row, to read and write. Ask for it anew for each change. */
  get pixels(): Uint8ClampedArray {
    if (!this.#isLent) unowned(() => queueMicrotask(() => this.#takeBack()))
    this.#isLent = true
    return this.#canvas.pixels
  }

  set pixels(pixels: ArrayLike<number>) {
    const { length } = this.pixels
    if (pixels?.length !== length)
      throw new TeeterError(`A bitmap of ${this.size.join(' by ')} takes ${length} numbers as its pixels.`)
    this.pixels.set(pixels)
  }

  override [inspect.custom](): string {
    return `[bitmap ${this.size.join(' x ')}]`
  }

  #takeBack(): void {
    this.#isLent = false
    this.#canvas.takePixels()
  }
}

const sideType = t.integer({ min: 1 })

/** A transparent picture that keeps what is drawn on its `context`. Widgets that show it follow its changes. */
export function bitmap(width: number, height: number): Bitmap {
  requireFewPixels(
    'bitmap',
    parseArgument(sideType, width, 'bitmap', 'the width'),
    parseArgument(sideType, height, 'bitmap', 'the height'),
  )
  return new Bitmap(width, height)
}
