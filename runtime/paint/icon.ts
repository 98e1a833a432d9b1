import { dirname, resolve } from 'node:path'
import { inspect } from 'node:util'
import type { Image } from 'skia-canvas'
import type { Size } from '../geometry'
import { currentScope } from '../journal/scope'
import { LIMITS } from '../limits'
import { type OptionType, parseArgument, refuse, sameValue } from '../options/option-type'
import { t } from '../options/types'
import { decodePicture, type Picture, pictureOfFile, pictureOfSvg } from './image-source'
import { SvgPicture } from './svg/svg-picture'

/** Enough for the states of a button in both themes. */
const MAX_TINTS = 8

/** A decoded picture and the size that it is shown at. */
export class Icon {
  /** @internal The call that made it, for `toSource`. */
  call: readonly [name: string, ...args: unknown[]] | undefined
  private readonly tints = new Map<string, Icon>()

  /** @internal */
  constructor(
    /** @internal */ readonly picture: Picture,
    readonly size: Size,
    /** @internal What users read back in its place. */
    readonly given: IconInput | undefined,
  ) {}

  get image(): Image {
    return this.picture.image
  }

  /** An SVG's `currentColor` is that of the text beside it, so one icon serves every theme. */
  tinted(color: string): Icon {
    const { picture } = this
    if (!(picture instanceof SvgPicture && picture.document.usesCurrentColor)) return this
    let tint = this.tints.get(color)
    if (!tint) {
      tint = new Icon(picture.tinted(color), this.size, undefined)
      if (this.tints.size >= MAX_TINTS) this.tints.clear()
      this.tints.set(color, tint)
    }
    return tint
  }

  [inspect.custom](): string {
    return `[icon ${this.size.join(' x ')}]`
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
    sameValue(a.size, b.size) && (a.picture === b.picture || (a.given instanceof Uint8Array && a.given === b.given)),
}

const sizeType = t.either(t.number({ min: 1, max: LIMITS.windowSide }), t.sizeUpTo(LIMITS.windowSide, 1))

/** A picture for an `icon` option. `size` is `[width, height]`, or a number for its longer side. */
export function icon(source: IconInput, size?: number | Size): Icon {
  const { picture, size: natural, given } = parseArgument(iconType, source, 'icon', 'the source')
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

/** A small SVG, for the `examples` of an option. */
export const EXAMPLE_ICON =
  '<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16"><circle cx="8" cy="8" r="7" fill="tomato"/></svg>'
