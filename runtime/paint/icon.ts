import { readFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { Image } from 'skia-canvas'
import type { Size } from '../geometry'
import { currentScope } from '../journal/scope'
import { type OptionType, refuse } from '../options/option-type'
import { skia } from './skia'

/** A decoded picture and the size that it is shown at. */
export class Icon {
  constructor(
    readonly image: Image,
    readonly size: Size,
    /** What the user gave, which is what they read back. */
    readonly given: IconInput | undefined,
  ) {}
}

export type IconInput = string | Uint8Array | Icon

/** A relative path starts at the script that is running, or else at the current folder. */
export function resolveUserPath(path: string): string {
  const scope = currentScope()
  return scope.kind === 'script' ? resolve(dirname(scope.label), path) : resolve(path)
}

function decode(bytes: Uint8Array, given: IconInput): Icon {
  const image = new (skia().Image)(Buffer.from(bytes))
  return new Icon(image, [image.width, image.height], given)
}

export const iconType: OptionType<Icon, IconInput, IconInput> = {
  name: 'image path | SVG text | bytes',
  parse(input) {
    if (input instanceof Icon) return input
    if (typeof input !== 'string' && !(input instanceof Uint8Array)) refuse()
    try {
      if (typeof input !== 'string') return decode(input, input)
      return decode(
        input.trimStart().startsWith('<') ? Buffer.from(input) : readFileSync(resolveUserPath(input)),
        input,
      )
    } catch (error) {
      return refuse(`It could not be read as an image: ${(error as Error).message}`)
    }
  },
  publish: (icon) => icon.given ?? icon,
  equal: (a, b) => a.given !== undefined && a.given === b.given,
}

export const EXAMPLE_ICON =
  '<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16"><circle cx="8" cy="8" r="7" fill="tomato"/></svg>'
