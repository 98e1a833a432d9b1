import { dirname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { inspect } from 'node:util'
import { isArrayBuffer } from 'node:util/types'
import type { Image } from 'skia-canvas'
import { TeeterError } from '../errors/teeter-error'
import type { Size } from '../geometry'
import { currentScope } from '../journal/scope'
import { LIMITS } from '../limits'
import { type OptionType, parseArgument, refuse, sameValue } from '../options/option-type'
import { t } from '../options/types'
import type { CanvasPicture } from './canvas-picture'
import { Drawable, type SkiaImage } from './context/drawable'
import { decodePicture, type Picture, pictureOfFile, pictureOfSvg } from './image-source'

/** Enough for the states of a button in both themes. */
const MAX_TINTS = 8

/** A decoded picture and the size that it is shown at. */
export class Icon extends Drawable {
  /** @internal The call that made it, for `toSource`. */
  call: readonly [name: string, ...args: unknown[]] | undefined
  /** @internal For a stock icon, its name in code. */
  code: string | undefined
  // Not a plain field, or an icon that has been painted would differ from a fresh one after a save.
  readonly #tints = new Map<string, Icon>()

  /** @internal */
  constructor(
    /** @internal */ readonly source: Picture | CanvasPicture,
    readonly size: Size,
    /** @internal What users read back in its place. */
    readonly given: IconInput | undefined,
  ) {
    super()
  }

  get width(): number {
    return this.size[0]
  }

  get height(): number {
    return this.size[1]
  }

  /** @internal It is dimmed with the text, so it need not be made fainter as well. */
  get takesTextColor(): boolean {
    return !('current' in this.source) && this.source.takesTextColor === true
  }

  /** @internal How it looks now. */
  get picture(): Picture {
    return 'current' in this.source ? this.source.current() : this.source
  }

  get image(): Image {
    return this.picture.image
  }

  /** An SVG's `currentColor` is that of the text beside it, so one icon serves every theme. */
  tinted(color: string): Icon {
    let tint = this.#tints.get(color)
    if (!tint) {
      const picture = 'current' in this.source ? undefined : this.source.tinted?.(color)
      if (!picture) return this
      tint = new Icon(picture, this.size, undefined)
      if (this.#tints.size >= MAX_TINTS) this.#tints.clear()
      this.#tints.set(color, tint)
    }
    return tint
  }

  /** @internal */
  imageIn(color: unknown): SkiaImage {
    const { picture } = this
    if ('current' in this.source) return picture.imageAt(...this.size)
    return this.takesTextColor && typeof color === 'string' ? this.tinted(color).image : picture.image
  }

  [inspect.custom](): string {
    return this.code ?? `[icon ${this.size.join(' x ')}]`
  }
}

export type IconInput = string | Uint8Array | Icon

/** A relative path starts at the script that is running, or else at the current folder. */
export function resolveUserPath(path: string): string {
  const scope = currentScope()
  return scope.kind === 'script' ? resolve(dirname(scope.label), path) : resolve(path)
}

function load(input: unknown): Icon {
  const whole = (picture: Picture, given: IconInput): Icon => new Icon(picture, picture.size, given)
  if (input instanceof Icon) return input
  if (input instanceof Uint8Array) return whole(decodePicture(Buffer.from(input)), input)
  if (typeof input !== 'string') refuse()
  if (input.trimStart().startsWith('<')) return whole(pictureOfSvg(input), input)
  if (/^[a-z][\w+.-]+:\/\//i.test(input)) refuse('Nothing is fetched: save the image to a file, or pass its bytes.')
  // It reads back as a full path, which means the same at the prompt as in the script.
  const path = resolveUserPath(input)
  return whole(pictureOfFile(path), path)
}

export const iconType: OptionType<Icon, IconInput, IconInput> = {
  name: 'image path | SVG text | bytes',
  holds: (value) => value instanceof Icon,
  parse: load,
  publish: (icon) => icon.given ?? icon,
  equal: (a, b) =>
    sameValue(a.size, b.size) && (a.source === b.source || (a.given instanceof Uint8Array && a.given === b.given)),
}

const sizeType = t.either(t.number({ min: 1, max: LIMITS.windowSide }), t.sizeUpTo(LIMITS.windowSide, 1))

/** A picture for an `icon` option. `size` is `[width, height]`, or a number for its longer side. */
export function icon(source: IconInput, size?: number | Size): Icon {
  const { source: picture, size: natural, given } = parseArgument(iconType, source, 'icon', 'the source')
  const wanted = size === undefined ? natural : parseArgument(sizeType, size, 'icon', 'the size')
  const scaled = (side: number): number => Math.max(1, Math.round((side * Number(wanted)) / Math.max(1, ...natural)))
  const made = new Icon(
    picture,
    typeof wanted === 'number' ? [scaled(natural[0]), scaled(natural[1])] : wanted,
    undefined,
  )
  made.call = ['icon', given ?? source, wanted]
  return made
}

const DATA_URL = /^data:/i

function isIconInput(source: unknown): boolean {
  return !(
    source instanceof URL ||
    source instanceof Blob ||
    isArrayBuffer(source) ||
    (typeof source === 'string' && DATA_URL.test(source))
  )
}

async function contentOf(source: unknown): Promise<IconInput> {
  if (source instanceof URL && source.protocol === 'file:') return fileURLToPath(source)
  if (isArrayBuffer(source)) return new Uint8Array(source)
  if (source instanceof Blob) return new Uint8Array(await source.arrayBuffer())
  if (!DATA_URL.test(String(source))) return String(source)
  const decoded = await fetch(String(source)).catch(() => {
    throw new TeeterError('loadImage: the data: URL is damaged.')
  })
  return new Uint8Array(await decoded.arrayBuffer())
}

/** An image from a file, SVG text, bytes or a `data:` URL, for `g.drawImage` and any `icon` option. Nothing is fetched. */
export async function loadImage(source: IconInput | URL | ArrayBuffer | Blob): Promise<Icon> {
  const {
    source: picture,
    size,
    given,
  } = parseArgument(iconType, isIconInput(source) ? source : await contentOf(source), 'loadImage', 'the source')
  if (source instanceof Icon) return source
  const made = new Icon(picture, size, undefined)
  made.call = ['icon', given]
  return made
}

/** A small SVG, for the `examples` of an option. */
export const EXAMPLE_ICON =
  '<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16"><circle cx="8" cy="8" r="7" fill="tomato"/></svg>'
