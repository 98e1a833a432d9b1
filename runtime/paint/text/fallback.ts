import { lazy } from '../../lazy'
import { memoize } from '../memo'
import { scratchContext, skia } from '../skia'
import { bundledFace, isBundled, SANS } from './bundled-fonts'
import type { Face } from './face'
import { type SystemFont, systemFonts } from './system-fonts'

/** What shapes and draws some text: a face through HarfBuzz, Skia with the font's families, or Skia in colour. */
export type Shaper = Face | 'skia' | 'emoji'

type Candidate = Pick<SystemFont, 'has' | 'face'>

const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu
const PICTOGRAPH = /^\p{Extended_Pictographic}/u

function substituteFor(family: string): string {
  const g = scratchContext()
  g.font = family === 'serif' ? '16px serif' : `16px "${family}"`
  return g.measureText('a').lines[0]?.runs[0]?.family ?? family
}

/** Picks, for a character or a word, the first font that has all of it: from a list of families, then from the system. */
export class Fallback {
  /** `null` if no font has it all. */
  readonly shaperFor: (text: string) => Shaper | null = memoize(4000, (text) => this.search(text))
  private readonly named: () => ReadonlyArray<Candidate | 'skia'>

  constructor(
    private readonly families: readonly string[],
    private readonly weight: number,
    private readonly italic: boolean,
  ) {
    this.named = lazy(() => families.flatMap((family) => this.find(family) ?? []))
  }

  /** For a character that no font has with its marks. It may show as a box. */
  lastResort(cluster: string): Shaper {
    const base = String.fromCodePoint(cluster.codePointAt(0)!)
    return this.shaperFor(base) ?? (PICTOGRAPH.test(base) ? 'emoji' : bundledFace(SANS, this.weight, this.italic))
  }

  private find(family: string): Candidate | 'skia' | undefined {
    if (isBundled(family)) {
      const face = lazy(() => bundledFace(family, this.weight, this.italic))
      return { face, has: (code) => face().has(code) }
    }
    const installed = (name: string): SystemFont | undefined => {
      const [best] = systemFonts(name, this.weight, this.italic)
      return best?.families.some((own) => own.toLowerCase() === name.toLowerCase()) ? best : undefined
    }
    const exact = family === 'serif' ? undefined : installed(family)
    if (exact) return exact
    // Skia also knows substitutes, and the fonts that a program has given it. A canvas shows the same choice.
    if (family !== 'serif' && !skia().FontLibrary.has(family) && !skia().FontLibrary.family(family)) return undefined
    return installed(substituteFor(family)) ?? 'skia'
  }

  private search(text: string): Shaper | null {
    const codes = Array.from(text.replace(INVISIBLE, ''), (character) => character.codePointAt(0)!)
    const suits = (font: Candidate): boolean => codes.every(font.has) && font.face() !== undefined
    for (const font of this.named()) {
      if (font === 'skia') return font
      if (suits(font)) return font.face()!
    }
    const others = systemFonts(this.families.includes('serif') ? 'serif' : 'sans-serif', this.weight, this.italic)
    return others.length === 0 ? 'skia' : (others.find(suits)?.face() ?? null)
  }
}
