const SIMPLE = /^[ -~]*$/
let segmenter: Intl.Segmenter | undefined

/** Splits text into what a reader counts as characters: a flag or a joined emoji is one. */
export function graphemes(text: string): string[] {
  if (SIMPLE.test(text)) return text.split('')
  segmenter ??= new Intl.Segmenter()
  return Array.from(segmenter.segment(text), ({ segment }) => segment)
}
