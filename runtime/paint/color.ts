import { colord, extend } from 'colord'
import namesPlugin from 'colord/plugins/names'
import { alwaysParse, type OptionType, refuse } from '../options/option-type'
import { memoize } from './memo'
import { scratchContext } from './skia'

extend([namesPlugin])

/** Each from 0 to 255. */
export type Rgba = readonly [red: number, green: number, blue: number, alpha: number]

/** Skia parses the newer notations, such as `oklch()`. It ignores an invalid colour and keeps the previous one. */
function parseWithSkia(css: string): Rgba | null {
  const g = scratchContext()
  const over = (before: string): unknown => {
    g.fillStyle = before
    g.fillStyle = css
    return g.fillStyle
  }
  if (over('#000') !== over('#fff')) return null
  g.clearRect(0, 0, 1, 1)
  g.fillRect(0, 0, 1, 1)
  const [red = 0, green = 0, blue = 0, alpha = 0] = g.getImageData(0, 0, 1, 1).data
  return [red, green, blue, alpha]
}

/** `null` for what is not a CSS colour. */
export const parseColor: (css: string) => Rgba | null = memoize(2000, (css) => {
  const color = colord(css)
  if (!color.isValid()) return parseWithSkia(css)
  const { r, g, b, a } = color.toRgb()
  return [r, g, b, Math.round(a * 255)]
})

/** From 0 for black to 1 for white, as WCAG defines it. */
const luminance: (css: string) => number = memoize(2000, (css) => {
  const linear = (channel: number): number =>
    channel <= 10 ? channel / 3294 : ((channel / 255 + 0.055) / 1.055) ** 2.4
  const [red, green, blue] = parseColor(css) ?? [0, 0, 0]
  return 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue)
})

/** The contrast ratio of two colours, from 1 to 21. Text needs 4.5. */
export function contrast(a: string, b: string): number {
  const [first, second] = [luminance(a) + 0.05, luminance(b) + 0.05]
  return Math.max(first, second) / Math.min(first, second)
}

export function opacityOf(css: string): number {
  return (parseColor(css)?.[3] ?? 0) / 255
}

export function withOpacity(css: string, opacity: number): string {
  const [red, green, blue] = parseColor(css) ?? [0, 0, 0]
  return `rgba(${red}, ${green}, ${blue}, ${opacity})`
}

export const colorType: OptionType<string> = {
  name: 'CSS colour',
  holds: alwaysParse,
  parse: (input) =>
    typeof input === 'string' && parseColor(input) ? input : refuse("Try a name such as 'gold', or '#ffd700'."),
}
