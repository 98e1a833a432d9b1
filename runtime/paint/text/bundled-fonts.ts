import { memoize } from '../memo'
import { skia } from '../skia'
import { BundledFace } from '../truetype/face'

export const SANS = 'Teeter Sans'
export const MONO = 'Teeter Mono'

/** The weights from 100 up. JetBrains Mono lacks the last. */
const WEIGHTS = ['Thin', 'ExtraLight', 'Light', 'Regular', 'Medium', 'SemiBold', 'Bold', 'ExtraBold', 'Black']

export function isBundled(family: string): boolean {
  return family === SANS || family === MONO
}

function bundledFile(family: string, weight: number, italic: boolean): string {
  const step = Math.max(1, Math.min(Math.round(weight / 100), family === MONO ? 8 : 9))
  const face = `${100 * step}${WEIGHTS[step - 1]}${italic ? '_Italic' : ''}`
  return family === MONO
    ? `@expo-google-fonts/jetbrains-mono/${face}/JetBrainsMono_${face}.ttf`
    : `@expo-google-fonts/inter/${face}/Inter_${face}.ttf`
}

/** The path of every bundled face. */
export function bundledFiles(): string[] {
  const files = [SANS, MONO].flatMap((family) =>
    WEIGHTS.flatMap((_, i) => [false, true].map((italic) => bundledFile(family, 100 * (i + 1), italic))),
  )
  return [...new Set(files)].map((file) => require.resolve(file))
}

const faceIn = memoize(Infinity, (file) => {
  const family = file.includes('/inter/') ? SANS : MONO
  return new BundledFace({ path: require.resolve(file), index: 0, family, weight: 400 })
})

export function bundledFace(family: string, weight: number, italic: boolean): BundledFace {
  return faceIn(bundledFile(family, weight, italic))
}

const registered = new Set<string>()

/** Each face costs milliseconds to load, so Skia is given only those that it is asked to draw. */
export function registerWithSkia(family: string, weight: number, italic: boolean): void {
  const file = bundledFile(family, weight, italic)
  if (registered.has(file)) return
  skia().FontLibrary.use(family, [require.resolve(file)])
  registered.add(file)
}
