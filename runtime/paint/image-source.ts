import { readFileSync, statSync } from 'node:fs'
import type { Image } from 'skia-canvas'
import type { Size } from '../geometry'
import { refuse } from '../options/option-type'
import { skia } from './skia'

const MAX_BYTES = 64 * 2 ** 20
/** An image with this many pixels takes 256 MB when decoded. */
const MAX_PIXELS = 64 * 2 ** 20
const PNG_START = Buffer.from('\x89PNG', 'latin1')
const JPEG_START = Buffer.from([0xff, 0xd8, 0xff])

export interface Picture {
  readonly image: Image
  readonly size: Size
  /** The source, if it is SVG. */
  readonly svg: string | undefined
}

/** Skia reads only the header at first, and would draw what is missing as nothing. */
function isCutShort(bytes: Buffer): boolean {
  if (bytes.subarray(0, 4).equals(PNG_START)) return !bytes.includes('IEND')
  if (!bytes.subarray(0, 3).equals(JPEG_START)) return false
  const [scan, end] = [Buffer.from([0xff, 0xda]), Buffer.from([0xff, 0xd9])]
  return !bytes.includes(end, Math.max(0, bytes.indexOf(scan)))
}

/** An SVG with no size of its own is as large as its view box, which is what sets of icons expect. */
function viewBoxSize(svg: string): Size | undefined {
  const tag = /<svg\b[^>]*>/.exec(svg)?.[0] ?? ''
  if (/\s(width|height)\s*=\s*["'][^"'%]+["']/.test(tag)) return undefined
  const box = /\sviewBox\s*=\s*["']([^"']*)/.exec(tag)?.[1] ?? ''
  const [, , width = 0, height = 0] = box
    .trim()
    .split(/[\s,]+/)
    .map(Number)
  return width > 0 && height > 0 ? [Math.ceil(width), Math.ceil(height)] : undefined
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

export function decodePicture(bytes: Buffer): Picture {
  requireModest(bytes.length)
  const image = imageOf(bytes)
  const svg = bytes.toString('utf8', 0, 256).trimStart().startsWith('<') ? bytes.toString() : undefined
  const size = (svg && viewBoxSize(svg)) || ([image.width, image.height] as const)
  if (size[0] * size[1] > MAX_PIXELS) refuse(`At ${size.join(' by ')} pixels it is too large. Scale it down first.`)
  if (isCutShort(bytes)) refuse('The image is damaged: its end is missing.')
  return { image, size, svg }
}

/** Weak, so that a hundred buttons share a picture and the last to go frees it. */
const known = new Map<string, WeakRef<Picture>>()
const forgetting = new FinalizationRegistry<string>((key) => known.get(key)?.deref() ?? known.delete(key))

function shared(key: string, read: () => Buffer): Picture {
  let picture = known.get(key)?.deref()
  if (!picture) {
    picture = decodePicture(read())
    known.set(key, new WeakRef(picture))
    forgetting.register(picture, key)
  }
  return picture
}

export function pictureOfSvg(text: string): Picture {
  return shared(text, () => Buffer.from(text.trimStart()))
}

/** A file that has changed is read again. */
export function pictureOfFile(path: string): Picture {
  try {
    const stats = statSync(path)
    if (!stats.isFile()) refuse(`${path} is not a file.`)
    requireModest(stats.size)
    return shared(`${stats.mtimeMs} ${stats.size} ${path}`, () => readFileSync(path))
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (!code) throw error
    return refuse(code === 'ENOENT' ? `There is no file ${path}.` : `${path} could not be read (${code}).`)
  }
}
