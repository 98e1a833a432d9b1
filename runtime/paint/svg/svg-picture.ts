import type { Image } from 'skia-canvas'
import type { Size } from '../../geometry'
import { Refusal } from '../../options/option-type'
import { markScalable } from '../context/scalable'
import { Cache } from '../memo'
import { skia } from '../skia'
import { withoutDistantShapes } from './cull'
import type { SvgDocument } from './document'
import { type Job, type Outcome, runResvg, TIME_LIMIT_MS } from './renderer'

/** A larger picture is rendered with this many pixels, and enlarged. */
const MAX_PIXELS = 16 * 2 ** 20
const MAX_SIDE = 16_384
const CHECKED_SIDE = 256
const KEPT_BYTES = 16 * 2 ** 20
/** A cache entry's overhead in bytes, besides its pixels. */
const ENTRY_BYTES = 2000

const EMPTY = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>'

/** Failures are kept too, since they may have taken seconds. */
const rendered = new Cache<Image | Refusal>(
  KEPT_BYTES,
  (image) => ENTRY_BYTES + (image instanceof Refusal ? 0 : 4 * image.width * image.height),
)

function explain(outcome: Exclude<Outcome, { bytes: Uint8Array }>): string {
  switch (outcome.failure) {
    case 'invalid':
      // resvg's position is in the text that it was given, whose columns are not the user's.
      return `The SVG is damaged: ${outcome.message.replace(/^.*? cause /, '').replace(/ at (\d+):\d+/, ' in line $1')}.`
    case 'unavailable':
      return `The SVG renderer did not start: ${outcome.message}.`
    case 'timeout':
      return `The SVG takes more than ${TIME_LIMIT_MS / 1000} s to draw.`
    case 'aborted':
      return 'The SVG renderer failed on it. Look for a size, filter or pattern far larger than the picture.'
  }
}

function render(svg: string, options: Job['options']): Outcome {
  const outcome = runResvg({ svg, options, output: 'png' })
  if (!('failure' in outcome) || outcome.failure !== 'aborted') return outcome
  const simplified = runResvg({ svg, options, output: 'simplified' })
  if ('failure' in simplified) return simplified
  return runResvg({ svg: withoutDistantShapes(Buffer.from(simplified.bytes).toString()), options, output: 'png' })
}

/** An SVG in one `currentColor`, which gives a bitmap of any size. */
export class SvgPicture {
  readonly size: Size
  private natural: Image | Refusal | undefined

  constructor(
    readonly document: SvgDocument,
    private readonly color: string = 'black',
  ) {
    this.size = [Math.ceil(document.size[0]), Math.ceil(document.size[1])]
  }

  /** At its own size. A 2D context that is given this draws the SVG at the size that it needs. */
  get image(): Image {
    this.natural ??= this.draw([Math.max(1, this.size[0]), Math.max(1, this.size[1])])
    if (this.natural instanceof Refusal) throw this.natural
    markScalable(this.natural, (width, height) => this.imageAt(width, height))
    return this.natural
  }

  tinted(color: string): SvgPicture | undefined {
    return this.document.usesCurrentColor ? new SvgPicture(this.document, color) : undefined
  }

  /** Draws it once, small, so that a damaged SVG is refused where it is given. */
  check(): void {
    const scale = Math.min(1, CHECKED_SIDE / Math.max(...this.size))
    this.imageAt(this.size[0] * scale, this.size[1] * scale)
  }

  /** A bitmap to draw over this many device pixels. */
  imageAt(width: number, height: number): Image {
    const whole = (side: number): number => Math.min(MAX_SIDE, Math.round(Math.abs(side)) || 1)
    const [x, y] = [whole(width), whole(height)]
    const shrinkage = Math.min(1, Math.sqrt(MAX_PIXELS / (x * y)))
    const size: Size = [Math.ceil(x * shrinkage), Math.ceil(y * shrinkage)]
    const image = rendered.get(`${this.document.hash} ${this.color} ${size}`, () => this.draw(size))
    if (image instanceof Refusal) throw image
    return image
  }

  private draw(size: Size): Image | Refusal {
    const svg = this.size.includes(0) ? EMPTY : this.document.sized(size, this.color)
    const outcome = render(svg, { font: this.document.fonts, logLevel: 'off' })
    if ('bytes' in outcome) return new (skia().Image)(Buffer.from(outcome.bytes))
    const refusal = new Refusal(explain(outcome))
    // Not the SVG's fault, so it is not remembered.
    if (outcome.failure === 'unavailable') throw refusal
    return refusal
  }
}
