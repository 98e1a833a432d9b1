import { skia } from '../skia'
import { isBundled } from './bundled-fonts'

/** The families that a `font` can name: Teeter's two, and then the system's by name. */
export function fontFamilies(): string[] {
  // macOS marks the fonts that programs are not to ask for with a dot.
  const installed = skia().FontLibrary.families.filter((name) => !isBundled(name) && !name.startsWith('.'))
  return [...new Set(['Inter', 'JetBrains Mono', ...installed.toSorted(new Intl.Collator('en').compare)])]
}
