import { lazy } from '../lazy'

const SIMPLE = /^[ -~]*$/
const segmenter = lazy(() => new Intl.Segmenter())

/** Splits text into what a reader counts as characters: a flag or a joined emoji is one. */
export function graphemes(text: string): string[] {
  if (SIMPLE.test(text)) return text.split('')
  return Array.from(segmenter().segment(text), ({ segment }) => segment)
}
