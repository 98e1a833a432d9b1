import type { TextMetrics } from 'skia-canvas'
import { currentTheme } from '../theme/appearance'
import type { Theme } from '../theme/themes'
import type { FontSpec } from './font-spec'
import { memoize } from './memo'
import { type Graphics, scratchContext, skia } from './skia'
import { Face } from './truetype/face'

const SANS = 'Teeter Sans'
const MONO = 'Teeter Mono'
const ALIASES: Record<string, string> = {
  'sans-serif': SANS,
  'system-ui': SANS,
  inter: SANS,
  monospace: MONO,
  monospaced: MONO,
  'jetbrains mono': MONO,
}

/** Each file is used from the weight beside it up to the next one. */
const WEIGHTS: Record<string, Array<[from: number, name: string]>> = {
  [SANS]: [
    [0, '400Regular'],
    [500, '500Medium'],
    [600, '600SemiBold'],
    [700, '700Bold'],
    [900, '900Black'],
  ],
  [MONO]: [
    [0, '400Regular'],
    [600, '700Bold'],
    [900, '800ExtraBold'],
  ],
}

function bundledFile(family: string, weight: number, italic: boolean): string {
  const face = `${WEIGHTS[family]!.findLast(([from]) => from <= weight)![1]}${italic ? '_Italic' : ''}`
  return family === MONO
    ? `@expo-google-fonts/jetbrains-mono/${face}/JetBrainsMono_${face}.ttf`
    : `@expo-google-fonts/inter/${face}/Inter_${face}.ttf`
}

/** The path of every bundled face. */
export function bundledFiles(): string[] {
  return Object.entries(WEIGHTS).flatMap(([family, weights]) =>
    weights.flatMap(([weight]) => [false, true].map((italic) => require.resolve(bundledFile(family, weight, italic)))),
  )
}

const faceIn = memoize(Infinity, (file) => new Face(require.resolve(file)))
const registered = new Set<string>()

/** Each face costs milliseconds to load, so Skia is given only those that it is asked to draw. */
function register(family: string, weight: number, italic: boolean): void {
  const file = bundledFile(family, weight, italic)
  if (registered.has(file)) return
  skia().FontLibrary.use(family, [require.resolve(file)])
  registered.add(file)
}

function isBundled(family: string): boolean {
  return family === SANS || family === MONO
}

/** A font, ready to measure and draw with. Equal fonts are usually one object. */
export class Font implements FontSpec {
  readonly lineHeight: number
  /** From the top of a line to its baseline. */
  readonly baseline: number
  /** @internal If its first choice is a bundled font: what measures and draws plain text without Skia. */
  readonly face: Face | undefined
  private readonly families: readonly string[]
  private readonly shapedWidth = memoize(4000, (text) => measure(this, text).width)
  private readonly fallbackFor = memoize(4000, (letter) => measure(this, letter, '').lines[0]?.runs[0]?.family ?? '')
  private described: string | undefined

  constructor(
    readonly family: string,
    readonly size: number,
    readonly weight: number,
    readonly italic: boolean,
  ) {
    const named = family.split(',').map((name) => name.replace(/["'\\]/g, '').trim())
    this.families = [...new Set([...named.filter(Boolean).map((name) => ALIASES[name.toLowerCase()] ?? name), SANS])]
    if (isBundled(this.families[0]!)) this.face = faceIn(bundledFile(this.families[0]!, weight, italic))
    // Lines are spaced by size alone, so that a layout is the same whichever fonts a machine has.
    this.lineHeight = 2 * Math.round(size * 0.675)
    this.baseline = Math.round(this.lineHeight / 2 + size * 0.36)
  }

  /** For the `font` of a 2D context. */
  get css(): string {
    if (this.described) return this.described
    const { families, size, weight, italic } = this
    for (const name of families.filter(isBundled)) register(name, weight, italic)
    const list = families.map((name) => (name === 'serif' ? name : `"${name}"`)).join(', ')
    this.described = `${italic ? 'italic ' : ''}${weight} ${size}px ${list}`
    return this.described
  }

  /** The advance of one line of text. */
  width(text: string): number {
    const { face } = this
    return face?.covers(text) ? (face.width(text) * this.size) / face.unitsPerEm : this.shapedWidth(text)
  }

  /** Makes it the font of a context, to measure or draw `text` with. */
  applyTo(g: Graphics, text: string = ''): void {
    g.font = this.cssFor(text)
    // Text shows as it was typed: `->` and `!=` are not joined into one sign.
    g.fontVariant = 'no-contextual'
  }

  with(changes: FontSpec): Font {
    return resolveFont(changes, this)
  }

  /**
   * Skia searches the system for a fallback font on every line that needs one, which is most of the cost. So the font
   * that it found for the first such letter is named explicitly, except in lines with emoji, which that font may draw
   * in black.
   */
  private cssFor(text: string): string {
    const { face } = this
    if (!face || text === '' || /\p{Extended_Pictographic}|\p{Regional_Indicator}|\u20e3/u.test(text)) return this.css
    const foreign = text.match(/\p{L}/gu)?.find((letter) => !face.covers(letter))
    const fallback = foreign && this.fallbackFor(foreign)
    return fallback ? `${this.css}, "${fallback}"` : this.css
  }
}

function measure(font: Font, text: string, fontFor: string = text): TextMetrics {
  const g = scratchContext()
  font.applyTo(g, fontFor)
  return g.measureText(text)
}

const fontByKey = memoize(200, (key) => {
  const [size, weight, italic, ...family] = key.split('|')
  return new Font(family.join('|'), Number(size), Number(weight), italic === 'true')
})

function lookUp(spec: FontSpec | null, base: FontSpec): Font {
  const { metrics, fontFamily } = currentTheme()
  const size = spec?.size ?? base.size ?? Math.max(1, metrics.fontSize)
  const weight = spec?.weight ?? base.weight ?? 400
  const italic = spec?.italic ?? base.italic ?? false
  return fontByKey(`${size}|${weight}|${italic}|${spec?.family ?? base.family ?? fontFamily}`)
}

/** Cached by spec, or by theme for an empty spec. Each widget asks for its font several times a frame. */
const resolved = new WeakMap<object, { readonly theme: Theme; readonly font: Font }>()

/** Fills in what `spec` leaves open from `base`, and then from the theme. */
export function resolveFont(spec: FontSpec | null = null, base?: FontSpec): Font {
  if (base) return lookUp(spec, base)
  const theme = currentTheme()
  const key = spec && (spec.size ?? spec.weight ?? spec.italic ?? spec.family) !== undefined ? spec : theme
  if (resolved.get(key)?.theme !== theme) resolved.set(key, { theme, font: lookUp(spec, {}) })
  return resolved.get(key)!.font
}
