import assert from 'node:assert/strict'
import { test } from 'node:test'
import {
  add,
  bounds,
  button,
  canvas,
  config,
  frame,
  hide,
  label,
  listbox,
  remove,
  scroll,
  scrollable,
  select,
  show,
  table,
  text,
  tree,
  verticalPanel,
} from 'teeter'
import { click, drag, focused, press, typeText, wheel } from 'teeter/testing'
import { Scope } from '../../../runtime/journal/scope'
import { visibleArea } from '../../../runtime/widget/position'
import { assertPixel, open } from '../../support/harness'
import { reloadable } from '../../support/reload'

const position = (w) => config(w, 'scrollPosition')
const large = (options = {}) => canvas({ preferredSize: [1000, 1000], ...options })

function barsIn(w) {
  bounds(w)
  return w.isA('scrollTrack') ? Number(w.shown) : w.children.reduce((count, child) => count + barsIn(child), 0)
}

test('bars show as the policies say, and small content fills it', () => {
  const content = canvas({ preferredSize: [50, 50] })
  const pane = scrollable(content)
  open(pane, { size: [200, 100] })
  assert.deepEqual([barsIn(pane), config(content, 'size')], [0, [200, 100]])
  config!(content, { preferredSize: [195, 500] })
  assert.equal(barsIn(pane), 2)
  config!(pane, { hscroll: 'never' })
  assert.deepEqual([barsIn(pane), config(content, 'size')], [1, [188, 500]])
})

test('the wheel, the thumb, the track and the keys scroll it', async () => {
  const pane = scrollable(large())
  open(pane, { size: [212, 212] })
  await wheel(pane, 1)
  assert.ok(position(pane)[1] > 0)
  await press('home')
  await drag(pane, [206, 10], [206, 90])
  assert.deepEqual(position(pane), [0, 400])
  await click(pane, [190, 206])
  assert.deepEqual(position(pane), [200, 400])
  for (const key of ['end', 'pageup', 'left']) await press(key)
  assert.deepEqual(position(pane), [176, 624])
})

test('at its end it leaves the wheel to the one around it', async () => {
  const inner = scrollable(canvas({ preferredSize: [50, 120] }), { size: [100, 100] })
  const outer = scrollable(verticalPanel([inner, canvas({ size: [50, 900] })]))
  open(outer, { size: [200, 200] })
  await wheel(inner, 1)
  assert.deepEqual(
    [position(inner), position(outer)],
    [
      [0, 20],
      [0, 0],
    ],
  )
  await wheel(inner, 1)
  assert.ok(position(outer)[1] > 0)
})

test('what wraps follows its width, but nothing is squeezed for that', () => {
  const words = label({ text: 'word '.repeat(200), wrapLines: true })
  const pane = scrollable(verticalPanel([words]))
  open(pane, { size: [212, 100] })
  assert.deepEqual([barsIn(pane), bounds(words).width], [1, 200])
  add!(pane, canvas({ preferredSize: [300, 10] }))
  assert.deepEqual([barsIn(pane), bounds(words).width], [2, 300])
})

test('headers follow one way each, and content does not show under them', () => {
  const columnHeader = canvas({ preferredSize: [1000, 20] })
  const rowHeader = canvas({ preferredSize: [30, 1000] })
  const upperLeft = canvas()
  const pane = scrollable(large({ background: 'red' }), { columnHeader, rowHeader, upperLeft, background: 'blue' })
  open(pane, { size: [200, 200] })
  scroll!(pane, 'by', [40, 50])
  assert.deepEqual(
    [config(columnHeader, 'location'), config(rowHeader, 'location')],
    [
      [-40, 0],
      [0, -50],
    ],
  )
  assert.deepEqual(config(upperLeft, 'size'), [30, 20])
  assertPixel(pane, 'blue', 100, 19)
  assertPixel(pane, 'red', 100, 20)
})

test('scroll! takes edges, points and rectangles, on the pane or on its content', () => {
  const content = large()
  const pane = scrollable(content)
  open(pane, { size: [212, 212] })
  for (const w of [pane, content]) {
    assert.deepEqual(position(pane), [0, 0])
    scroll!(w, 'to', 'bottom')
    assert.deepEqual(position(pane), [0, 800])
    scroll!(w, 'to', ['point', 300, 500])
    assert.deepEqual(position(pane), [101, 500])
    scroll!(w, 'to', ['rect', 50, 700, 10, 100])
    assert.deepEqual(position(pane), [50, 600])
    scroll!(w, 'by', [-900, -900])
  }
  assert.throws(() => scroll!(pane, 'to', ['row', 3]), /has no row 3/)
  assert.throws(() => scroll!(pane, 'to', 'botom' as never), /bottom/)
  assert.throws(() => scroll!(label('x'), 'to', 'top'), /Put it in a scrollable/)
})

test('scroll! brings a widget into view', () => {
  const rows = Array.from({ length: 30 }, () => canvas({ size: [50, 20] }))
  const pane = scrollable(verticalPanel(rows))
  open(pane, { size: [100, 100] })
  scroll!(rows[20])
  assert.deepEqual(position(pane), [0, 320])
  scroll!(pane, 'to', rows[2])
  assert.deepEqual(position(pane), [0, 40])
})

test('Tab shows each of 30 fields in a short pane, and one that is gone gets no typing', async () => {
  const fields = Array.from({ length: 30 }, () => text())
  open(scrollable(verticalPanel({ gap: 4, items: fields })), { size: [300, 90] })
  for (const field of fields) {
    assert.equal(focused(), field)
    assert.equal(visibleArea(field).height, field.height)
    await press('tab')
  }
  const ways = [(w) => hide!(w), (w) => config!(w, { enabled: false }), (w) => remove!(w)]
  for (const [i, takeAway] of ways.entries()) {
    await typeText(fields[i], 'a')
    takeAway(fields[i])
    await press('backspace')
    assert.equal(text(fields[i]), 'a')
  }
})

test('content that scrolls by itself has one set of bars, and obeys the pane', async () => {
  const lines = Array.from({ length: 2000 }, (_, i) => `Line ${i}`)
  const contents = [
    [listbox({ model: lines }), ['row', 1000]],
    [table({ model: lines.map((line) => ({ line })) }), ['row', 1000]],
    [tree({ model: { text: 'Lines', children: lines } }), ['row', 1000]],
    [text({ multiLine: true, text: lines.join('\n') }), ['line', 1000]],
  ] as const
  for (const [content, place] of contents) {
    const rowHeader = canvas({ preferredSize: [20, 20] })
    const pane = scrollable(content, { rowHeader })
    open(pane, { size: [300, 200] })
    assert.deepEqual([barsIn(pane), config(content, 'size'), focused()], [1, [280, 200], content])
    scroll!(pane, 'to', place)
    const [, y] = position(content)
    assert.ok(y > 10_000)
    assert.deepEqual([position(pane)[1], bounds(rowHeader).y], [y, -y])
    await wheel(pane, 1, [10, 100])
    assert.ok(position(content)[1] > y)
    config!(pane, { scrollPosition: [0, 48], hscroll: 'always' })
    assert.deepEqual([position(content), barsIn(pane)], [[0, 48], 2])
    config!(pane, { hscroll: 'never', vscroll: 'never' })
    assert.equal(barsIn(pane), 0)
  }
})

test('a reload keeps the scroll position, though the focus is out of view', async () => {
  const script = reloadable()
  const content = () => verticalPanel([button('Top'), large()])
  await script.save(() => show!(frame({ size: [200, 200], content: scrollable(content(), { id: 'pane' }) })))
  await wheel(select('#pane'), 4)
  const before = position(select('#pane'))
  await script.save()
  assert.ok(before[1] > 0)
  assert.deepEqual(position(select('#pane')), before)
})

test('a header given at the prompt is still the header after a reload', async () => {
  const script = reloadable()
  await script.save(() => show!(frame({ content: scrollable(verticalPanel(['Row']), { id: 'pane' }) })))
  new Scope('prompt', 'an entry').run(() => config!(select('#pane'), { columnHeader: 'Header' }))
  await script.save()
  assert.equal(text(config(select('#pane'), 'columnHeader')), 'Header')
})
