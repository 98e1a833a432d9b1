import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { config, repaint, scroll, select, selection, styledText, styleText, text } from 'teeter'
import { click, drag, focused, press, settle, typeText, wheel } from 'teeter/testing'
import { NO_MODIFIERS } from '../../../runtime/host/host'
import { Doc } from '../../../widgets/text/editing/doc'
import { desktop, hostWindow, open } from '../../support/harness'
import { record } from '../../support/probes'
import { reloadable } from '../../support/reload'
import { caret, pointAt, rowsShown, shown } from './probes'

const area = (content, options = {}) =>
  shown(text({ multiLine: true, text: content, ...options }), { size: [240, 130] })
const numbered = (count, tail = '') => Array.from({ length: count }, (_, i) => `line ${i}${tail}`).join('\n')
const LONG = ' goes on for long enough to take three rows of the area that shows it here'
const inView = (w) => w.current.state.caret?.height === 18

describe('a text of many lines', () => {
  it('types Enter and Tab, with the line ends that it has, and acts on Ctrl+Enter', async () => {
    const w = area('a\r\nb')
    const acted = record(w, 'action')
    await typeText(w, '\n\tc')
    desktop.writeClipboard('\nd')
    await press('mod+v', 'mod+enter')
    assert.deepEqual([text(w), acted.length, focused() === w], ['a\r\nb\r\n\tc\r\nd', 1, true])
    await press('ctrl+home', 'end', 'delete')
    assert.equal(text(w), 'ab\r\n\tc\r\nd')
  })

  it('keeps its column through a short line', async () => {
    const w = area('abcdef\nx\nabcdef', { caretPosition: 4 })
    await press('down', 'down')
    assert.equal(caret(w), 13)
    await press('shift+down')
    assert.deepEqual(selection(w), [13, 15])
  })

  it('sets tabs at their stops', () => {
    const w = area('a\tb\n\tb\n    b', { tabSize: 4 })
    assert.equal(new Set([2, 5, 11].map((position) => pointAt(w, position)[0])).size, 1)
  })

  it('wraps at spaces and inside unspaced text, with nothing spilling', () => {
    const w = area(`${LONG}\n${'汉字，'.repeat(20)}\n${'m'.repeat(50)}`, { wrapLines: true })
    hostWindow(w).send({ type: 'resize', size: [200, 400], scale: 1 })
    const rows = rowsShown(w)
    assert.ok(rows.length > 8 && rows[0].endsWith(' '))
    assert.equal(rows.join(''), text(w).replaceAll('\n', ''))
    for (const row of rows) assert.ok(w.font.width(row.trimEnd()) <= 182 && !row.startsWith('，'), row)
  })

  it('goes to the ends of a wrapped row, and stays on it', async () => {
    const w = area('m'.repeat(50), { wrapLines: true, caretPosition: 0 })
    const { y } = w.state.caret
    await press('end', 'end')
    assert.deepEqual([caret(w), w.state.caret.y], [rowsShown(w)[0].length, y])
    await press('home')
    assert.equal(caret(w), 0)
  })

  it('opens at the top, pages with the caret, and scrolls to a line', async () => {
    const w = area(numbered(100))
    assert.equal(rowsShown(w)[0], 'line 0')
    await press('ctrl+home', 'pageDown', 'pageDown')
    assert.ok(text(w).startsWith('line 12', caret(w)) && inView(w))
    scroll!(w, { line: 80 })
    assert.ok(rowsShown(w).includes('line 80'))
  })

  it('follows a log while its end is in view', async () => {
    const w = area('start', { editable: false })
    for (let i = 0; i < 20; i++) w.invoke('append', `\n${i}`)
    assert.equal(rowsShown(w).at(-1), '19')
    await press('pageUp')
    const rows = rowsShown(w)
    text!(w, `${text(w)}\nmore`)
    assert.deepEqual(rowsShown(w), rows)
  })

  it('goes on scrolling while a drag rests outside it', async (t) => {
    t.mock.timers.enable({ apis: ['setInterval'] })
    const w = area(numbered(100))
    const at = (y) => ({ x: 9, y, modifiers: NO_MODIFIERS })
    hostWindow(w).send(
      { type: 'pointerDown', ...at(10), button: 'left', clickCount: 1 },
      { type: 'pointerMove', ...at(150) },
    )
    const [, before] = selection(w)
    t.mock.timers.tick(400)
    hostWindow(w).send({ type: 'pointerUp', ...at(150), button: 'left' })
    const after = selection(w)
    t.mock.timers.tick(400)
    assert.ok(after[1] > before + 50)
    assert.deepEqual(selection(w), after)
  })

  it('keeps its place through a reload, wherever the caret is', async () => {
    const script = reloadable()
    await script.save(() => area(numbered(1000, LONG), { id: 'notes', wrapLines: true }))
    await press('ctrl+home', 'x')
    for (let i = 0; i < 10; i++) await wheel(select('#notes'), 2)
    const rows = rowsShown(select('#notes'))
    await script.save()
    assert.deepEqual([rowsShown(select('#notes')), caret(select('#notes'))], [rows, 1])
  })

  it('paints in steps what it would paint at once', async () => {
    const keys = ['a', 'space', 'enter', 'tab', 'backspace', 'delete', 'mod+z', 'mod+v', 'mod+a', 'ctrl+end', 'pageUp']
    const moves = ['left', 'right', 'up', 'down', 'home', 'end'].flatMap((key) => [key, `shift+${key}`])
    const point = fc.tuple(fc.nat(220), fc.nat(120))
    const step = fc.oneof(
      { weight: 6, arbitrary: fc.constantFrom(...keys, ...moves).map((key) => () => press(key)) },
      fc.tuple(point, point).map(
        ([from, to]) =>
          (w) =>
            drag(w, from, to),
      ),
      fc.integer({ min: -2, max: 2 }).map((steps) => (w) => wheel(w, steps)),
      fc
        .nat(60)
        .map((start) => (w) => (w.isA('styledText') ? styleText!(w, 'big', start, 9) : text!(w, text(w).slice(start)))),
    )
    desktop.writeClipboard('pâte\n😀 日本')
    const content = numbered(12, ' has some words in it, and a few more')
    const kinds = [
      () => text({ text: content, placeholder: 'Empty', halign: 'center' }),
      () => text({ text: content, multiLine: true, selectedTextColor: 'red' }),
      () => styledText({ text: content, styles: { big: { size: 20, italic: true, background: 'gold' } } }),
    ]
    for (const [i, steps] of fc
      .sample(fc.array(step, { minLength: 30, maxLength: 30 }), { seed: 4, numRuns: 6 })
      .entries()) {
      desktop.scale = i < 3 ? 1 : 1.5
      const w = shown(config!(kinds[i % 3](), { frameless: true, background: 'white' }), { size: [240, 130] })
      for (const [n, act] of steps.entries()) {
        await act(w)
        await settle()
        const stepwise = Buffer.from(w.surface.frame.data)
        repaint!(w)
        await settle()
        assert.ok(stepwise.equals(w.surface.frame.data), `run ${i}, step ${n}`)
      }
    }
  })
})

describe('a huge text', () => {
  const HUGE = numbered(100_000, LONG)

  for (const wrapLines of [false, true]) {
    it(`is edited without reading all of it, and paints one line, ${wrapLines ? 'wrapped' : 'unwrapped'}`, async (t) => {
      const w = area(HUGE, { wrapLines, caretPosition: HUGE.indexOf('line 50000') })
      record(w, 'document')
      await press('down', 'up', 'up', 'up', 'x')
      assert.ok(inView(w))
      const [lines, whole] = [t.mock.method(Doc.prototype, 'line'), t.mock.getter(Doc.prototype, 'string')]
      const present = t.mock.method(hostWindow(w), 'present')
      await press('i')
      const painted = present.mock.calls
        .flatMap((call) => call.arguments[1])
        .filter(({ width, height }) => width > 12 && height > 12)
      assert.ok(painted.length > 0 && painted.every(({ height }) => height <= (wrapLines ? 54 : 18)))
      await press('enter', 'mod+z', 'ctrl+end')
      assert.ok(inView(w))
      assert.ok(new Set(lines.mock.calls.map((call) => call.arguments[0])).size < 50)
      assert.equal(whole.mock.callCount(), 0)
    })
  }

  it('scrolls up by even steps, and to its very end, through lines that were never laid out', async () => {
    const w = area(numbered(2000, LONG), { wrapLines: true })
    scroll!(w, 'bottom')
    assert.ok(text(w).endsWith(rowsShown(w).at(-1)))
    for (let i = 0; i < 10; i++) {
      const { lineStart, layout, row } = w.state.scene.rows[0]
      const position = lineStart + layout.starts[row]
      const [, y] = pointAt(w, position)
      await wheel(w, -1)
      assert.equal(pointAt(w, position)[1], y + 54)
    }
    selection!(w, [70_000, 70_005])
    await settle()
    assert.ok(inView(w))
  })

  it('edits a line of a million characters', async () => {
    for (const options of [{}, { multiLine: true }, { multiLine: true, wrapLines: true }]) {
      const w = text({ text: 'word, '.repeat(170_000), ...options })
      open(w, { size: [240, 130] })
      await press('!', 'ctrl+left', 'ctrl+left')
      assert.ok(inView(w))
      await click(w, pointAt(w, 1_019_996))
      assert.deepEqual([config(w, 'text').length, caret(w)], [1_020_001, 1_019_996])
    }
  })
})
