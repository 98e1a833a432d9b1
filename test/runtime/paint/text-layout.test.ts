import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { resolveFont } from '../../../runtime/paint/font'
import { graphemeAt } from '../../../runtime/paint/graphemes'
import { maskOf } from '../../../runtime/paint/raster/coverage'
import { breaksIn, lastBreak } from '../../../runtime/paint/text/breaks'
import { lineOf, paragraphOf } from '../../../runtime/paint/text/paragraph'
import { wrapLine, wrapRows } from '../../../runtime/paint/text-fit'

// None of this needs a font of the system's: a missing letter is a box, which has a width and a direction too.

const font = resolveFont()
const WEIGHTS = [100, 200, 300, 400, 500, 600, 700, 800, 900]
const FONTS = ['sans-serif', 'monospace'].flatMap((family) =>
  WEIGHTS.flatMap((weight) => [false, true].map((italic) => resolveFont({ family, weight, italic }))),
)
const WORDS = [
  'word',
  'AV',
  'well-known',
  '12.5',
  '(x)',
  'שלום',
  'سلام',
  'हिन्दी',
  'ภาษาไทย',
  '漢字。',
  '👩‍💻',
  'e\u0301',
  '!',
]
const mixed = fc.array(fc.constantFrom(...WORDS, ' ', ' ', ' ', ', '), { maxLength: 30 }).map((words) => words.join(''))

/** The letters of a row, from left to right. */
function seen(text, direction: 'ltr' | 'rtl' = 'ltr'): string {
  const { runs } = lineOf(text, font, direction)
  const letters = ({ from, to }) => [...text.slice(from, to)]
  return runs.flatMap((run) => (run.level % 2 ? letters(run).reverse() : letters(run))).join('')
}

describe('the short cut for plain text', () => {
  const all = Array.from({ length: 0x2200 }, (_, code) => String.fromCharCode(code))
  const ALPHABETS = [/[ -~]/, /[ -\u024f\u1e00-\u1eff\u2010-\u20bf]/, /[а-яё ,.]/i, /[α-ωά-ώ ,.]/i].map((pattern) =>
    all.filter((letter) => pattern.test(letter)),
  )

  it('gives the glyphs and places that HarfBuzz gives, in every bundled face', () => {
    for (const { face } of FONTS) {
      const alphabets = ALPHABETS.map((letters) => letters.filter((letter) => face.covers(letter)))
      const texts = fc.oneof(
        ...alphabets.map((letters) => fc.stringOf(fc.constantFrom(...letters), { size: 'medium' })),
      )
      const property = fc.property(texts, (text) => {
        const shaped = face.harfBuzz().shape(text, 0, text.length, { rtl: false, alternates: false })
        assert.deepEqual(
          [...text].map((letter, i) => [face.plainGlyph(letter.charCodeAt(0)), face.step(text, i), 0, 0]),
          shaped.map(({ id, advance, dx, dy }) => [id, advance, dx, dy]),
        )
      })
      fc.assert(property, { seed: 1, numRuns: 20 })
    }
  })

  it('gives the outlines that HarfBuzz gives', () => {
    const ink = (outline) => maskOf(outline, 1 / 64, 0).dots.reduce((sum, dot) => sum + (dot & 255), 0)
    const property = fc.property(fc.constantFrom(...FONTS), fc.constantFrom(...ALPHABETS[1]), ({ face }, letter) => {
      const glyph = face.plainGlyph(letter.charCodeAt(0))
      const [ours, theirs] = [ink(face.outline(glyph)), ink(face.harfBuzz().outline(glyph))]
      assert.ok(Math.abs(ours - theirs) <= theirs / 200)
    })
    fc.assert(property, { seed: 1, numRuns: 200 })
  })
})

it('has a face for each weight', () => {
  const widths = WEIGHTS.map((weight) => resolveFont({ weight }).width('Hamburgefonts'))
  assert.ok(widths.every((width, i) => i === 0 || width > widths[i - 1]))
})

it('takes a sign with U+FE0F for an emoji, and a joined one for one picture', () => {
  const kinds = (text) => lineOf(text, font).runs.map(({ glyphs }) => glyphs.shaper === 'emoji' && glyphs.text)
  assert.deepEqual(kinds('❤\ufe0f❤1\ufe0f\u20e3👩‍💻🇯🇵🇫🇷'), ['❤\ufe0f', false, '1\ufe0f\u20e3', '👩‍💻', '🇯🇵', '🇫🇷'])
})

describe('direction', () => {
  it('comes from the first strong character', () => {
    assert.equal(seen('יש לי 3 קבצי PDF חדשים.'), '.םישדח PDF יצבק 3 יל שי')
    assert.equal(seen('see אבג 12.', 'rtl'), 'see 12 גבא.')
    assert.equal(seen('😀 12 אב!'), '!בא 12 😀')
    assert.equal(seen('\u2067אב\u2069 ok!'), '\u2067בא\u2069 ok!')
    assert.equal(lineOf('𞤀𞤁 a', font).rtl, true)
  })

  it("is the widget's where there is none", () => {
    assert.deepEqual([seen('1 + 2'), seen('1 + 2', 'rtl'), seen('one, 2!', 'rtl')], ['1 + 2', '2 + 1', 'one, 2!'])
    assert.deepEqual([lineOf('', font, 'rtl').rtl, lineOf('١٢', font).rtl], [true, false])
  })

  it('holds for every row of a paragraph', () => {
    const rows = wrapRows('אב first second!', font, font.width('second!') + 1)
    assert.deepEqual(
      rows.at(-1).runs.map(({ from, to }) => [from, to]),
      [
        [15, 16],
        [9, 15],
      ],
    )
  })

  it('lets a caret cross every grapheme once, and come back the same way', () => {
    const property = fc.property(mixed, fc.constantFrom('ltr', 'rtl'), (text, direction: 'ltr' | 'rtl') => {
      const row = paragraphOf(text, font, { direction }).row(0, text.length)
      const crossed = new Set<number>()
      for (let caret = row.edge(-1), next = row.step(caret, 1); next; caret = next.caret, next = row.step(caret, 1)) {
        assert.ok(row.xOf(next.caret) > row.xOf(caret) && !crossed.has(next.crossed.from))
        assert.equal(row.step(next.caret, -1).caret.offset, caret.offset)
        assert.equal(row.xOf(row.caretAt(row.xOf(next.caret))).toFixed(2), row.xOf(next.caret).toFixed(2))
        crossed.add(next.crossed.from)
      }
      assert.equal(crossed.size, [...new Intl.Segmenter().segment(text)].length)
    })
    fc.assert(property, { seed: 1, numRuns: 100 })
  })
})

describe('wrapping', () => {
  const wrap = (text, widest) => wrapLine(text, font, font.width(widest) + 1)

  it('breaks where Unicode allows', () => {
    assert.deepEqual(wrap('about 100\u00a0kg', 'about 100 '), ['about', '100\u00a0kg'])
    assert.deepEqual(wrap('a well-known', 'a well-kno'), ['a well-', 'known'])
    assert.deepEqual(wrap('これです。次', 'これです'), ['これで', 'す。次'])
    assert.deepEqual(wrap('ภาษาไทยง่าย', 'ภาษาไทยง่า'), ['ภาษาไทย', 'ง่าย'])
  })

  it('shows a soft hyphen only at a break', () => {
    const [first] = wrapRows('extra\u00adordinary', font, font.width('extraordin'))
    assert.deepEqual(
      first.runs.map(({ glyphs }) => glyphs.text),
      ['extra', '-'],
    )
    assert.ok(Math.abs(font.width('in\u00adn') - font.width('inn')) < 0.5)
  })

  it('finds the same break whether or not it skips plain words', () => {
    const property = fc.property(
      fc.stringOf(fc.constantFrom(...`aZ1 .,;:!?()'’-/"$%漢   `), { size: 'medium' }),
      (text) => {
        const breaks = breaksIn(text)
        for (let limit = 0; limit < text.length; limit++)
          assert.equal(lastBreak(text, 0, limit), breaks.findLast((at) => at <= limit) ?? 0)
      },
    )
    fc.assert(property, { seed: 1, numRuns: 80 })
  })

  it('fills each row as far as it fits, and cuts no grapheme', () => {
    const property = fc.property(mixed, fc.integer({ min: 40, max: 300 }), (text, width) => {
      const layout = paragraphOf(text, font, { direction: 'ltr' })
      const widthOf = (from, to) => layout.row(from, layout.trimmed(from, to)).width
      const breaks = [...breaksIn(text), text.length]
      layout.wrap(width).forEach((start, i, starts) => {
        const end = starts[i + 1] ?? text.length
        assert.equal(graphemeAt(text, start)[0], start)
        assert.ok(widthOf(start, end) <= width)
        const next = breaks.find((at) => at > end && graphemeAt(text, at)[0] === at)
        if (next) assert.ok(widthOf(start, next) > width)
      })
    })
    fc.assert(property, { seed: 1, numRuns: 100 })
  })

  it('leaves a text whole in just its own width', () => {
    for (const text of ['To AV, y.', 'سلام عليكم', 'AV-AV-T'])
      assert.deepEqual(wrapLine(text, font, font.width(text)), [text])
  })
})
