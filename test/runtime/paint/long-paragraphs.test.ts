import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { resolveFont } from '../../../runtime/paint/font'
import { levelsOf } from '../../../runtime/paint/text/bidi'
import { breaksIn, lastBreak } from '../../../runtime/paint/text/breaks'
import { ParagraphLayout, paragraphOf } from '../../../runtime/paint/text/paragraph'
import { seamAfter } from '../../../runtime/paint/text/seams'

const font = resolveFont()
const bold = resolveFont({ weight: 700 })
const OPTIONS = { direction: 'ltr', tabWidth: 30 } as const
const LATIN = ['word ', 'AV', 'well-known ', '12.5 ', 'a, ', 'extra\u00adordinary ', '(one two three) ']
const MIXED = [...LATIN, 'שלום ', 'سلام ', '[אב (cd 3) גד] ', '\u2067אב ok!\u2069 ', '漢字。', 'e\u0301']

/** About 8,000 characters. */
const paragraphsOf = (words: string[]) =>
  fc.nat().map((seed) => fc.sample(fc.constantFrom(...words), { seed, numRuns: 1200 }).join(''))

function piecesOf(text: string): string[] {
  const pieces: string[] = []
  for (let from = 0; from < text.length; from += pieces.at(-1).length)
    pieces.push(text.slice(from, seamAfter(text, from)))
  return pieces
}

describe('a long paragraph', () => {
  it('is laid out from its earlier layout just as it is afresh', () => {
    const edits = fc.array(
      fc.record({
        at: fc.oneof(fc.nat(9000), fc.constantFrom(0, Infinity)),
        removed: fc.constantFrom(0, 0, 1, 7, 2500),
        inserted: fc.constantFrom('', 'x', ' ', '(', '\t', 'א', 'w'.repeat(150), '\u200b'.repeat(1500)),
        boldTo: fc.constantFrom(0, 0, 0, 4000),
        width: fc.constantFrom(400, 400, 400, 400, 300),
      }),
      { minLength: 5, maxLength: 5 },
    )
    const runsIn = (layout: ParagraphLayout, length: number) =>
      layout.row(0, length).runs.map(({ from, to, level, x, span }) => `${[from, to, level, x, span.from]}`)
    const property = fc.property(fc.oneof(paragraphsOf(LATIN), paragraphsOf(MIXED)), edits, (first, edits) => {
      let [text, earlier] = [first, paragraphOf(first, font, OPTIONS)]
      earlier.wrap(400)
      for (const { at, removed, inserted, boldTo, width } of edits) {
        text = text.slice(0, at) + inserted + text.slice(at + removed)
        const split = Math.min(boldTo, text.length)
        const spans = [
          { from: 0, to: split, font: bold },
          { from: split, to: text.length, font },
        ].filter(({ from, to }) => from < to)
        const fresh = new ParagraphLayout(text, spans, OPTIONS)
        const layout = new ParagraphLayout(text, spans, OPTIONS, earlier)
        assert.deepEqual(layout.wrap(width, earlier), fresh.wrap(width))
        assert.deepEqual(runsIn(layout, text.length), runsIn(fresh, text.length))
        earlier = layout
      }
    })
    fc.assert(property, { seed: 1, numRuns: 8, endOnFailure: true })
  })

  it('has the directions that it would have if it were not cut into pieces', () => {
    const property = fc.property(paragraphsOf(MIXED), fc.constantFrom('a', 'א'), (words, first) => {
      const text = `${first}${words}.`
      const levels = new Uint8Array(text.length)
      for (const { from, to, level } of paragraphOf(text, font, OPTIONS).row(0, text.length).runs)
        levels.fill(level, from, to)
      assert.ok(piecesOf(text).length > 2)
      assert.deepEqual(levels, levelsOf(text, Number(first === 'א')))
    })
    fc.assert(property, { seed: 1, numRuns: 8, endOnFailure: true })
  })

  it('keeps all but the nearest pieces through an edit', () => {
    const text = Array.from({ length: 10_000 }, (_, i) => `w${i}`).join(' ')
    const before = new Set(piecesOf(text))
    assert.ok(before.size > 30)
    assert.ok(piecesOf(`x${text}`).filter((piece) => !before.has(piece)).length <= 2)
  })

  it('wraps before a word that is a hair too wide, however many characters of no width follow', () => {
    const text = `one two${'\u200b'.repeat(50_000)}`
    assert.deepEqual(paragraphOf(text, font, OPTIONS).wrap(font.width('one two') - 0.5), [0, 4])
  })
})

it('finds the same break whether or not it skips words of other scripts', () => {
  const texts = fc.stringOf(fc.constantFrom(...'aéžάωЯџאתءي1،.!()’-漢字。々   '), { size: 'medium' })
  const property = fc.property(texts, (text) => {
    const breaks = breaksIn(text)
    for (let limit = 0; limit < text.length; limit++)
      assert.equal(lastBreak(text, 0, limit), breaks.findLast((at) => at <= limit) ?? 0)
  })
  fc.assert(property, { seed: 1, numRuns: 80 })
})

it('breaks a long row of Thai between its words', () => {
  const text = 'นักเรียนอ่านหนังสือภาษาไทยที่โรงเรียน'.repeat(5)
  const breaks = breaksIn(text)
  for (let limit = 0; limit < text.length; limit++)
    assert.equal(lastBreak(text, 0, limit), breaks.findLast((at) => at <= limit) ?? 0)
})
