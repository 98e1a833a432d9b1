import type { Size } from '../../geometry'
import { refuse } from '../../options/option-type'
import { decode, EncodingError } from '../../storage/encodings'
import { toRgba, withPlainCss } from './css'
import { type SvgFonts, withFonts } from './fonts'

const MAX_UNZIPPED_BYTES = 64 * 2 ** 20
const NAMESPACES: Record<string, string> = { xlink: 'http://www.w3.org/1999/xlink' }
/** What a browser gives an image that has no size. */
const DEFAULT_SIZE: Size = [300, 150]
const PIXELS_PER: Record<string, number> = {
  '': 1,
  px: 1,
  em: 16,
  rem: 16,
  ex: 8,
  pt: 4 / 3,
  pc: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
}
/** A comment, an instruction, a declaration or the start of a doctype, or else the first element's name. */
const PROLOGUE_PART = /<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|<!(?:"[^"]*"|'[^']*'|[^>["'])*|<([\w:.-]*)/gs
/** A byte-order mark, then only spaces or the zero bytes of UTF-16 before a tag. */
const XML_START = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*(<|$)/
const ATTRIBUTE = /\s+([^\s=<>]+)\s*=\s*("[^"]*"|'[^']*')/gy
/** A link to anything but a part of the document or embedded data. */
const OUTSIDE_LINK = /([\s:]href\s*=\s*)(?:"(?!\s*(?:#|data:))[^"]*"|'(?!\s*(?:#|data:))[^']*')/g

const crypto = (): typeof import('node:crypto') => require('node:crypto')
const zlib = (): typeof import('node:zlib') => require('node:zlib')

/** The text of bytes that are XML, gzipped or not, in any encoding. */
export function svgTextOf(given: Buffer): string | undefined {
  try {
    const bytes =
      given[0] === 0x1f && given[1] === 0x8b ? zlib().gunzipSync(given, { maxOutputLength: MAX_UNZIPPED_BYTES }) : given
    return XML_START.test(bytes.toString('latin1', 0, 64))
      ? decode(bytes, { fallback: 'windows-1252' }).text
      : undefined
  } catch (error) {
    return refuse(`The image is damaged: ${error instanceof EncodingError ? 'it ' : ''}${(error as Error).message}.`)
  }
}

function lengthOf(value: string = ''): number | undefined {
  const [, number, unit = ''] = /^\s*([-+]?[\d.]+(?:e[-+]?\d+)?)([a-z]*)\s*$/.exec(value.toLowerCase()) ?? []
  const pixels = Number(number) * (PIXELS_PER[unit] ?? Number.NaN)
  return pixels >= 0 ? pixels : undefined
}

/** With no size of its own, an SVG is as large as its view box, which is what sets of icons expect. */
function sizeOf(attribute: (name: string) => string | undefined): Size {
  const [width, height] = [lengthOf(attribute('width')), lengthOf(attribute('height'))]
  const [, , boxWidth = 0, boxHeight = 0] = (attribute('viewBox') ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number)
  if (!(boxWidth > 0 && boxHeight > 0)) return [width ?? DEFAULT_SIZE[0], height ?? DEFAULT_SIZE[1]]
  const ratio = boxWidth / boxHeight
  return [
    width ?? (height === undefined ? boxWidth : height * ratio),
    height ?? (width === undefined ? boxHeight : width / ratio),
  ]
}

/** An SVG's text, made ready for resvg. */
export class SvgDocument {
  /** In pixels, not rounded. */
  readonly size: Size
  /** Equal for equal texts, so that a reload draws nothing again. */
  readonly hash: string
  readonly usesCurrentColor: boolean
  readonly fonts: SvgFonts
  private readonly prologue: string
  private readonly namespaces: string
  private readonly content: string

  constructor(source: string) {
    // resvg would read linked files. A browser loads nothing for an image either.
    const unlinked = source.trimStart().replace(OUTSIDE_LINK, '$1""')
    const [text, fonts] = withFonts(withPlainCss(unlinked))
    let root: RegExpExecArray | undefined
    for (root of text.matchAll(PROLOGUE_PART)) if (root[1] !== undefined) break
    if (!root || !/(^|:)svg$/.test(root[1] ?? ''))
      refuse('It is not a PNG, JPEG, GIF, WebP or SVG image, or it is damaged.')
    const afterName = text.slice(root.index + root[0].length)
    const attributes = [...afterName.matchAll(ATTRIBUTE)]
    const attribute = (name: string): string | undefined =>
      attributes.find((found) => found[1] === name)?.[2]?.slice(1, -1)
    this.size = sizeOf(attribute)
    this.hash = crypto().createHash('sha1').update(source).digest('base64')
    this.fonts = fonts
    this.usesCurrentColor = text.includes('currentColor')
    this.prologue = text.slice(0, root.index)

    // SVG copied from a web page often declares no namespaces.
    const prefixes = new Set(text.match(/(?<=[\s<])(?!xml)[a-z][\w-]{0,30}(?=:[a-z])/gi))
    this.namespaces = [...prefixes]
      .slice(0, 100)
      .map((name) => ` xmlns:${name}="${NAMESPACES[name] ?? `urn:${name}`}"`)
      .join('')

    const [width, height] = this.size
    const kept = attributes.filter(([, name]) => !/^(x|y|width|height|overflow)$/.test(name!)).map(([whole]) => whole)
    const rest = afterName.slice(attributes.reduce((length, [whole]) => length + whole.length, 0))
    const background = /(?:^|;)\s*background(?:-color)?\s*:([^;]+)/.exec(attribute('style') ?? '')?.[1]?.trim()
    const backdrop = background
      ? `<rect width="${width}" height="${height}" fill="${toRgba(background) ?? 'none'}"/>`
      : ''
    this.content = `${backdrop}${root[0]} width="${width}" height="${height}" overflow="visible"${kept.join('')}${rest}`
  }

  /** The document inside another, which stretches it to whole pixels and supplies `currentColor`. */
  sized([width, height]: Size, color: string): string {
    const viewport = `width="${width}" height="${height}" viewBox="0 0 ${this.size.join(' ')}" preserveAspectRatio="none"`
    const start = `<svg xmlns="http://www.w3.org/2000/svg"${this.namespaces} ${viewport} color="${toRgba(color) ?? 'black'}">`
    return `${this.prologue}${start}${this.content}</svg>`
  }
}
