import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { config, editorPane, label, password, selection, styledText, styleText, text, verticalPanel } from 'teeter'
import { click, doubleClick, drag, press, typeText } from 'teeter/testing'
import { fromLeft } from '../../../runtime/widget/position'
import { drawFrames } from '../../../runtime/window/scheduler'
import { characterArea, characterUnder, rowRange } from '../../../widgets/text/text-geometry'
import { pixelAt } from '../../support/harness'
import { record } from '../../support/probes'
import { caret, shown } from './probes'

// A letter that no font has is a box, which has a width and a direction too. So these need no font of the system's.

const areaOf = (w, index) => fromLeft(w.current, characterArea(w.current, index))

/** A point that is a share of the way across a character, from its left. */
function on(w, index, share = 0.5): [number, number] {
  const { x, y, width, height } = areaOf(w, index)
  return [x + share * width, y + height / 2]
}

function caretX(w): number {
  drawFrames()
  return fromLeft(w.current, w.current.state.caret).x
}

async function caretsAfter(w, key, times): Promise<number[]> {
  const carets = []
  for (let i = 0; i < times; i++) carets.push(await press(key).then(() => caret(w)))
  return carets
}

/** Which half of a row of a label has ink. */
function inkedSide(w, row = 0): string {
  const inked = (from) =>
    Array.from({ length: 40 * 12 }, (_, i) => pixelAt(w, from + (i % 40), 18 * row + 3 + Math.floor(i / 40))).some(
      ([red]) => red < 200,
    )
  return [inked(0) && 'left', inked(w.current.width - 40) && 'right'].filter(Boolean).join()
}

describe('a label', () => {
  const sideOf = (options) => inkedSide(shown(label({ size: [200, 18], ...options })))

  it('starts on the side of its text, unless it is told one or is mirrored', () => {
    assert.deepEqual(
      [sideOf({ text: 'abc' }), sideOf({ text: 'אבג a' }), sideOf({ text: 'אבג', halign: 'left' })],
      ['left', 'right', 'left'],
    )
    assert.deepEqual(
      ['abc', 'אבג', '123'].map((text) => sideOf({ text, direction: 'rtl' })),
      ['right', 'right', 'right'],
    )
  })

  it('gives each paragraph its own side', () => {
    const w = shown(label({ text: 'abc\nאבג', size: [200, 36] }))
    assert.deepEqual([inkedSide(w, 0), inkedSide(w, 1)], ['left', 'right'])
  })
})

for (const direction of ['ltr', 'rtl'] as const) {
  describe(`in a widget whose direction is ${direction}`, () => {
    const field = (content, options = {}) => shown(text({ text: content, columns: 30, direction, ...options }))

    it('a paragraph starts on its own side', () => {
      for (const wrapLines of [true, false]) {
        const w = field('abc\nאבג\n123', { multiLine: true, wrapLines })
        const sides = [0, 4, 8].map((index) => areaOf(w, index).x > w.width / 2)
        assert.deepEqual(sides, [false, true, direction === 'rtl'])
      }
      const sides = ['abc', 'אבג', ''].map((content) => areaOf(field(content), 0).x > 100)
      assert.deepEqual(sides, [false, true, direction === 'rtl'])
    })

    it('a number has its sign on the left', () => {
      for (const number of ['-5', '+0.5', '−$3', '-.5']) {
        const w = field(number)
        assert.ok(areaOf(w, 0).x < areaOf(w, 1).x && areaOf(w, 0).x < areaOf(w, number.length - 1).x, number)
      }
    })

    it('the arrow keys go the way that they point', async () => {
      const w = field('ab אבג cd', { caretPosition: 0 })
      assert.deepEqual(await caretsAfter(w, 'right', 10), [1, 2, 3, 5, 4, 6, 7, 8, 9, 9])
      assert.deepEqual(await caretsAfter(w, 'left', 10), [8, 7, 6, 4, 5, 3, 2, 1, 0, 0])
      config!(w, { text: 'אב abc', caretPosition: 0 })
      assert.deepEqual(await caretsAfter(w, 'left', 7), [1, 2, 3, 5, 4, 6, 6])
      config!(w, { text: 'אבג', caretPosition: 0 })
      assert.deepEqual([...(await caretsAfter(w, 'left', 2)), ...(await caretsAfter(w, 'right', 1))], [1, 2, 1])
    })

    it('they go on to the next line at the side where a line ends', async () => {
      const w = field('א a\n12 ב', { multiLine: true, caretPosition: 0 })
      assert.deepEqual(await caretsAfter(w, 'left', 8), [1, 2, 3, 4, 5, 6, 7, 8])
      assert.deepEqual(await caretsAfter(w, 'right', 8), [7, 6, 5, 4, 3, 2, 1, 0])
    })

    it('Home and End go to where the row starts and ends', async () => {
      const w = field('12 אב abc')
      await press('home')
      assert.ok(caret(w) === 0 && Math.abs(caretX(w) - on(w, 1, 1)[0]) <= 1)
      await press('end')
      assert.ok(caret(w) === 9 && Math.abs(caretX(w) - on(w, 6, 0)[0]) <= 1)
    })

    it('word moves go the way that they point', async () => {
      const w = field('אב גד הו', { caretPosition: 0 })
      const word = process.platform === 'darwin' ? 'alt' : 'ctrl'
      assert.deepEqual(await caretsAfter(w, `${word}+left`, 3), [2, 5, 8])
      config!(w, { text: 'ab אב גד cd', caretPosition: 0 })
      assert.deepEqual(await caretsAfter(w, `${word}+right`, 4), [2, 6, 8, 11])
    })

    it('a click goes to the nearer side of the letter under it', async () => {
      const w = field('ab אבג cd')
      for (const [index, share, expected] of [
        [3, 0.8, 3],
        [3, 0.2, 4],
        [5, 0.2, 6],
        [1, 0.8, 2],
      ]) {
        await click(w, on(w, index, share))
        assert.equal(caret(w), expected)
        assert.ok(Math.abs(caretX(w) - on(w, index, Math.round(share))[0]) <= 1)
      }
      await doubleClick(w, on(w, 5, 0.2))
      assert.deepEqual(selection(w), [3, 6])
      await press('left')
      assert.equal(caret(w), 6)
    })

    it('a selection shows on just its own letters', async () => {
      const w = field('ab אבג cd', { selectionColor: 'red' })
      await drag(w, on(w, 1, 0.1), on(w, 3, 0.1))
      assert.deepEqual(selection(w), [1, 4])
      const marked = [0, 1, 2, 3, 4, 5, 6].filter((i) => pixelAt(w, on(w, i)[0], areaOf(w, i).y)[1] === 0)
      assert.deepEqual(marked, [1, 2, 3])
    })

    it('the caret stays beside what was typed', async () => {
      const w = field('אב  גד', { caretPosition: 3 })
      await typeText(w, 'xy')
      assert.ok(Math.abs(caretX(w) - on(w, 4, 1)[0]) <= 1)
    })

    it('a long line shows its start, and follows the caret', async () => {
      for (const word of ['אבג ', 'abc ']) {
        const w = text({ text: `${word.repeat(30)}z`, columns: 10, direction })
        shown(verticalPanel([text(), w]))
        const inView = (index) => on(w, index)[0] > 0 && on(w, index)[0] < w.width
        assert.deepEqual([inView(0), inView(120)], [true, false])
        await typeText(w, word)
        assert.deepEqual([inView(0), inView(123), caretX(w) > 0], [false, true, true])
        await press('home')
        assert.deepEqual([inView(0), inView(123)], [true, false])
      }
    })

    it('lines that do not wrap can be scrolled to both ends', async () => {
      const w = field(`${'אבג '.repeat(40)}\n${'abc '.repeat(40)}`, { multiLine: true, columns: 10, caretPosition: 0 })
      for (const key of ['end', 'home', 'down', 'end', 'home']) {
        await press(key)
        assert.ok(caretX(w) > 0 && caretX(w) < w.width, key)
      }
    })

    it('styles do not change the order', async () => {
      const w = shown(styledText({ text: 'אב גד ab', styles: { big: { size: 20 } }, direction }))
      styleText!(w, 'big', 1, 3)
      const order = [0, 1, 2, 3, 4, 5, 6, 7].sort((a, b) => areaOf(w, a).x - areaOf(w, b).x)
      assert.deepEqual(order, [6, 7, 5, 4, 3, 2, 1, 0])
      const pane = shown(editorPane({ text: '<ul><li>אב <a href="x">גד</a> הו</ul>', direction }))
      const followed = record(pane, 'hyperlink', (e) => e.text)
      for (const index of [0, 3, 7]) await click(pane, on(pane, index))
      assert.deepEqual(followed, ['גד'])
    })

    it('a password looks the same whatever its script', async () => {
      const [latin, hebrew] = ['abcd', 'אב1ג'].map((secret) => shown(password({ text: secret, direction })))
      assert.deepEqual(...([latin, hebrew].map((w) => [0, 1, 2, 3].map((i) => areaOf(w, i))) as [unknown, unknown]))
      assert.deepEqual(await caretsAfter(hebrew, direction === 'rtl' ? 'right' : 'left', 4), [3, 2, 1, 0])
    })

    it('characters, points and rows agree', () => {
      const w = field('one אבג two three four five six', { multiLine: true, wrapLines: true, columns: 12 }).current
      for (let index = 0; index < 11; index++) {
        const { x, y, width } = characterArea(w, index)
        assert.equal(characterUnder(w, x + width / 2, y + 1), index)
      }
      const [start, end] = rowRange(w, 30)
      assert.ok(start > 0 && end === 31 && characterArea(w, start - 1).y < characterArea(w, start).y)
    })
  })
}

it("the scroll bar is on the left under direction 'rtl'", () => {
  const w = shown(text({ text: 'a\n'.repeat(50), multiLine: true, direction: 'rtl' })).current
  assert.ok(fromLeft(w, w.state.viewport).x >= w.theme.metrics.scrollbar)
})
