import { currentTheme } from '../theme/appearance'
import type { FontSpec } from './font-spec'
import { memoize } from './memo'
import { type Graphics, scratchContext, skia } from './skia'
import { Spacing } from './spacing'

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

function bundledFile(family: string, weight: number, italic: boolean): string {
  if (family === MONO) {
    const face = `${weight >= 600 ? '700Bold' : '400Regular'}${italic ? '_Italic' : ''}`
    return `@expo-google-fonts/jetbrains-mono/${face}/JetBrainsMono_${face}.ttf`
  }
  const thickness = weight >= 700 ? 'Bold' : weight >= 600 ? 'SemiBold' : weight >= 500 ? 'Medium' : ''
  return `inter-ui/web/Inter-${thickness + (italic ? 'Italic' : '') || 'Regular'}.woff2`
}

const registered = new Set<string>()

/** Each face costs milliseconds to load, so only those in use are. */
function register(family: string, weight: number, italic: boolean): void {
  const file = bundledFile(family, weight, italic)
  if (registered.has(file)) return
  skia().FontLibrary.use(family, [require.resolve(file)])
  registered.add(file)
}

/** A font, ready to measure and draw with. Equal fonts are usually one object. */
export class Font implements FontSpec {
  readonly css: string
  readonly lineHeight: number
  /** From the top of a line to its baseline. */
  readonly baseline: number
  /** @internal Only for the bundled fonts: another may join letters. */
  readonly spacing: Spacing | undefined
  private readonly shapedWidth = memoize(4000, (text) => measure(this, text))

  constructor(
    readonly family: string,
    readonly size: number,
    readonly weight: number,
    readonly italic: boolean,
  ) {
    const named = family.split(',').map((name) => name.replace(/["'\\]/g, '').trim())
    const families = [...new Set([...named.filter(Boolean).map((name) => ALIASES[name.toLowerCase()] ?? name), SANS])]
    for (const name of families) if (name === SANS || name === MONO) register(name, weight, italic)
    const list = families.map((name) => (name === 'serif' ? name : `"${name}"`)).join(', ')
    this.css = `${italic ? 'italic ' : ''}${weight} ${size}px ${list}`
    // Lines are spaced by size alone, so that a layout is the same whichever fonts a machine has.
    this.lineHeight = 2 * Math.round(size * 0.675)
    this.baseline = Math.round(this.lineHeight / 2 + size * 0.36)
    if (families[0] === SANS || families[0] === MONO) this.spacing = new Spacing((text) => measure(this, text))
  }

  /** The advance of one line of text. */
  readonly width = (text: string): number =>
    this.spacing?.covers(text) ? this.spacing.width(text) : this.shapedWidth(text)

  applyTo(g: Graphics): void {
    g.font = this.css
    // Text shows as it was typed: `->` and `!=` are not joined into one sign.
    g.fontVariant = 'no-contextual'
  }

  with(changes: FontSpec): Font {
    return resolveFont(changes, this)
  }
}

let measuring: Font | undefined

function measure(font: Font, text: string): number {
  if (text === '') return 0
  const g = scratchContext()
  if (measuring !== font) font.applyTo(g)
  measuring = font
  return g.measureText(text).width
}

const fontByKey = memoize(200, (key) => {
  const [size, weight, italic, ...family] = key.split('|')
  return new Font(family.join('|'), Number(size), Number(weight), italic === 'true')
})

/** Fills in what `spec` leaves open from `base`, and then from the theme. */
export function resolveFont(spec: FontSpec | null = null, base: FontSpec = {}): Font {
  const { metrics, fontFamily } = currentTheme()
  const size = spec?.size ?? base.size ?? Math.max(1, metrics.fontSize)
  const weight = spec?.weight ?? base.weight ?? 400
  const italic = spec?.italic ?? base.italic ?? false
  return fontByKey(`${size}|${weight}|${italic}|${spec?.family ?? base.family ?? fontFamily}`)
}
