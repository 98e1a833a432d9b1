// Cuts text of one font and direction into what can be shaped in one go: runs of one script that one face has.
import { lazy } from '../../lazy'
import type { Font } from '../font'
import { memoize } from '../memo'
import type { Shaper } from './fallback'
import { type GlyphRun, PlainRun, shapeRun } from './glyph-run'

/** In code units. Short runs keep the cost of a caret, and of painting part of a long line, low. */
const LONGEST_RUN = 256
/** Enough for a letter with its vowel marks. */
const CONTEXT = 4

/** Scripts with shaping rules of their own. All others can share a run. */
const SCRIPTS = [
  ...[
    'Arabic',
    'Hebrew',
    'Syriac',
    'Thaana',
    'Nko',
    'Adlam',
    'Mongolian',
    'Tibetan',
    'Thai',
    'Lao',
    'Khmer',
    'Myanmar',
  ],
  ...['Devanagari', 'Bengali', 'Gurmukhi', 'Gujarati', 'Oriya', 'Tamil', 'Telugu', 'Kannada', 'Malayalam', 'Sinhala'],
]

const patterns = lazy(() => ({
  emoji:
    /\p{RI}{1,2}|(?:\p{Emoji}\ufe0f\u20e3?|[#*\d]\u20e3|\p{EPres}(?!\ufe0e)|\p{EBase}\p{EMod})(?:\p{EMod}|[\u{e0020}-\u{e007f}]|\ufe0f|\u200d\p{ExtPict}){0,32}/uy,
  /** A character with its marks. Hangul letters stay with the syllable that they make up. */
  cluster: /.(?:[\u1160-\u11ff]|\p{M}|\u200c|\u200d){0,32}/suy,
  ideograph: /^[\p{Ideographic}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u,
  script: new RegExp(SCRIPTS.map((name) => `(\\p{sc=${name}})`).join('|'), 'u'),
}))

const wordPattern = memoize(
  Infinity,
  (script) => new RegExp(`(?:\\p{sc=${script}}|[\\p{M}\u0640\u200c\u200d]){1,128}`, 'uy'),
)

const scriptOf = memoize(4000, (cluster) => {
  const groups = patterns().script.exec(cluster)?.slice(1)
  return groups ? SCRIPTS[groups.findIndex(Boolean)]! : ''
})

function matchAt(pattern: RegExp, text: string, index: number): string | undefined {
  pattern.lastIndex = index
  return pattern.exec(text)?.[0]
}

interface Item {
  readonly length: number
  readonly shaper: Shaper
  readonly script: string
  /** It is a run by itself, so that its picture is kept once for wherever it stands. */
  readonly alone: boolean
}

/** The emoji, word or character at `index`. */
function itemAt(text: string, index: number, { fallback }: Font): Item {
  const emoji = matchAt(patterns().emoji, text, index)
  if (emoji) return { length: emoji.length, shaper: 'emoji', script: '', alone: true }
  const cluster = matchAt(patterns().cluster, text, index)!
  const script = scriptOf(cluster)
  // Letters join only within one face, so a face that has the whole word is best.
  const word = script && matchAt(wordPattern(script), text, index)
  const forWord = word && fallback.shaperFor(word)
  if (forWord) return { length: word.length, shaper: forWord, script, alone: false }
  const shaper = fallback.shaperFor(cluster) ?? fallback.lastResort(cluster)
  const alone = shaper === 'emoji' || (shaper === 'skia' && (cluster === ' ' || patterns().ideograph.test(cluster)))
  return { length: cluster.length, shaper, script, alone }
}

function lettersBefore(text: string, index: number): string {
  const near = text.slice(Math.max(0, index - CONTEXT), index)
  return near.slice(near.lastIndexOf(' ') + 1)
}

function lettersAfter(text: string, index: number): string {
  const near = `${text.slice(index, index + CONTEXT)} `
  return near.slice(0, near.indexOf(' '))
}

/** Shapes a range of a paragraph. The runs are in the order of the text, and cover the range. */
export function runsOf(paragraph: string, from: number, to: number, font: Font, rtl: boolean): GlyphRun[] {
  const text = paragraph.slice(from, to)
  const { face } = font
  const runs: GlyphRun[] = []
  if (!rtl && face?.covers(text)) {
    for (let at = 0; at < text.length; at += LONGEST_RUN)
      runs.push(new PlainRun(font, face, text, at, Math.min(text.length, at + LONGEST_RUN)))
    return runs
  }
  const close = (start: number, end: number, { shaper, script }: Item): void => {
    const part = text.slice(start, end)
    if (!rtl && shaper === face && face.covers(part))
      return void runs.push(new PlainRun(font, face, part, 0, part.length))
    const joins = rtl && script !== ''
    const before = joins ? lettersBefore(paragraph, from + start) : ''
    const after = joins ? lettersAfter(paragraph, from + end) : ''
    runs.push(shapeRun({ text: part, font, shaper, rtl, before, after, alternates: script !== '' }))
  }
  let [start, at] = [0, 0]
  let open: Item | undefined
  while (at < text.length) {
    const item = itemAt(text, at, font)
    const goesOn = open?.shaper === item.shaper && open.script === item.script && !open.alone && !item.alone
    if (open && (!goesOn || at - start >= LONGEST_RUN)) {
      close(start, at, open)
      start = at
    }
    open = item
    at += item.length
  }
  if (open) close(start, at, open)
  return runs
}
