import { readFileSync, statSync } from 'node:fs'
import type { Image } from 'skia-canvas'
import type { Size } from '../geometry'
import { LIMITS } from '../limits'
import { refuse } from '../options/option-type'
import type { SkiaImage } from './context/drawable'
import { skia } from './skia'
import { SvgDocument, svgTextOf } from './svg/document'
import { SvgPicture } from './svg/svg-picture'

const MAX_BYTES = 64 * 2 ** 20
const PNG_START = Buffer.from('\x89PNG', 'latin1')
const JPEG_START = Buffer.from([0xff, 0xd8, 0xff])

export interface Picture {
  /** At its own size. */
  readonly image: Image
  readonly size: Size
  /** The best bitmap to draw over this many device pixels. */
  imageAt(width: number, height: number): SkiaImage
  /** The same in the colour of some text, or `undefined` if it has colours of its own. */
  tinted?(color: string): Picture | undefined
  /** It has no colours of its own. A 2D context draws it in its `fillStyle`. */
  readonly takesTextColor?: boolean
}

/** Skia reads only the header at first, and would draw what is missing as nothing. */
function isCutShort(bytes: Buffer): boolean {
  if (bytes.subarray(0, 4).equals(PNG_START)) return !bytes.includes('IEND')
  if (!bytes.subarray(0, 3).equals(JPEG_START)) return false
  const [scan, end] = [Buffer.from([0xff, 0xda]), Buffer.from([0xff, 0xd9])]
  return !bytes.includes(end, Math.max(0, bytes.indexOf(scan)))
}

function imageOf(bytes: Buffer): Image {
  try {
    return new (skia().Image)(bytes)
  } catch {
    return refuse('It is not a PNG, JPEG, GIF, WebP or SVG image, or it is damaged.')
  }
}

function requireModest(bytes: number): void {
  if (bytes > MAX_BYTES) refuse(`An image can be at most ${MAX_BYTES / 2 ** 20} MB.`)
}

function requireFewPixels(size: Size): void {
  if (size[0] * size[1] > LIMITS.imagePixels)
    refuse(`At ${size.join(' by ')} pixels it is too large. Scale it down first.`)
}

function decodeSvg(text: string): Picture {
  const picture = new SvgPicture(new SvgDocument(text))
  requireFewPixels(picture.size)
  picture.check()
  return picture
}

export function decodePicture(bytes: Buffer): Picture {
  requireModest(bytes.length)
  // Skia would take any XML for SVG, and its SVG decoder can abort the process.
  const svg = svgTextOf(bytes)
  if (svg !== undefined) return decodeSvg(svg)
  const image = imageOf(bytes)
  const size: Size = [image.width, image.height]
  requireFewPixels(size)
  if (isCutShort(bytes)) refuse('The image is damaged: its end is missing.')
  return { image, size, imageAt: () => image }
}

/** Weak, so that a hundred buttons share a picture and the last to go frees it. */
const known = new Map<string, WeakRef<Picture>>()
const forgetting = new FinalizationRegistry<string>((key) => known.get(key)?.deref() ?? known.delete(key))

function shared(key: string, decode: () => Picture): Picture {
  let picture = known.get(key)?.deref()
  if (!picture) {
    picture = decode()
    known.set(key, new WeakRef(picture))
    forgetting.register(picture, key)
  }
  return picture
}

export function pictureOfSvg(text: string): Picture {
  return shared(text, () => {
    requireModest(text.length)
    return decodeSvg(text)
  })
}

/** A file that has changed is read again. */
export function pictureOfFile(path: string): Picture {
  try {
    const stats = statSync(path)
    if (!stats.isFile()) refuse(`${path} is not a file.`)
    requireModest(stats.size)
    return shared(`${stats.mtimeMs} ${stats.size} ${path}`, () => decodePicture(readFileSync(path)))
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (!code) throw error
    return refuse(code === 'ENOENT' ? `There is no file ${path}.` : `${path} could not be read (${code}).`)
  }
}
