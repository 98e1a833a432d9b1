import { currentTheme } from '../theme/appearance'
import type { Theme } from '../theme/themes'
import type { FontSpec } from './font-spec'
import { memoize } from './memo'
import type { Graphics } from './skia'
import { bundledFace, isBundled, MONO, registerWithSkia, SANS } from './text/bundled-fonts'
import { Fallback } from './text/fallback'
import { lineOf } from './text/paragraph'
import type { BundledFace } from './truetype/face'

export { bundledFiles } from './text/bundled-fonts'

const ALIASES: Record<string, string> = {
  'sans-serif': SANS,
  'system-ui': SANS,
  inter: SANS,
  monospace: MONO,
  monospaced: MONO,
  'jetbrains mono': MONO,
}

let made = 0

/** A font, ready to measure and draw with. Equal fonts are usually one object. */
export class Font implements FontSpec {
  readonly lineHeight: number
  /** From the top of a line to its baseline. */
  readonly baseline: number
  /** @internal Tells it from other fonts in the keys of caches. */
  readonly id: number = ++made
  /** @internal If its first choice is a bundled font: what measures and draws plain text. */
  readonly face: BundledFace | undefined
  /** @internal */
  readonly fallback: Fallback
  private readonly families: readonly string[]
  private described: string | undefined

  constructor(
    readonly family: string,
    readonly size: number,
    readonly weight: number,
    readonly italic: boolean,
  ) {
    // Skia panics on a name with a NUL in it.
    const named = family.split(',').map((name) => name.replace(/["'\\\p{Cc}]/gu, '').trim())
    this.families = [...new Set([...named.filter(Boolean).map((name) => ALIASES[name.toLowerCase()] ?? name), SANS])]
    if (isBundled(this.families[0]!)) this.face = bundledFace(this.families[0]!, weight, italic)
    this.fallback = new Fallback(this.families, weight, italic)
    // Lines are spaced by size alone, so that a layout is the same whichever fonts a machine has.
    this.lineHeight = 2 * Math.round(size * 0.675)
    this.baseline = Math.round(this.lineHeight / 2 + size * 0.36)
  }

  /** For the `font` of a 2D context. */
  get css(): string {
    this.described ??= this.describe(this.families)
    return this.described
  }

  /** The advance of one line of text. */
  width(text: string): number {
    const { face } = this
    return face?.covers(text) ? face.width(text) * (this.size / face.unitsPerEm) : lineOf(text, this).width
  }

  /** Makes it the font of a context, with the fallback fonts that the layout of `text` has. */
  applyTo(g: Graphics, text: string = ''): void {
    const runs = text === '' ? [] : lineOf(text, this).runs
    const others = runs.flatMap(({ glyphs }) => (typeof glyphs?.shaper === 'object' ? glyphs.shaper.source.family : []))
    this.applyFamilies(g, [...this.families, ...others])
  }

  /** @internal Makes it the font of a context, with other families before its own. */
  applyFamilies(g: Graphics, first: readonly string[]): void {
    g.font = this.describe([...new Set([...first, ...this.families])])
    // Text shows as it was typed: `->` and `!=` are not joined into one sign.
    g.fontVariant = 'no-contextual'
  }

  with(changes: FontSpec): Font {
    return resolveFont(changes, this)
  }

  private describe(families: readonly string[]): string {
    const { size, weight, italic } = this
    for (const name of families.filter(isBundled)) registerWithSkia(name, weight, italic)
    const list = families.map((name) => (name === 'serif' ? name : `"${name.replace(/["\\]/g, '')}"`)).join(', ')
    return `${italic ? 'italic ' : ''}${weight} ${size}px ${list}`
  }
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
