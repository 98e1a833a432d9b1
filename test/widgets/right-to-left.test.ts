import assert from 'node:assert/strict'
import { test } from 'node:test'
import {
  alert,
  button,
  checkbox,
  combobox,
  config,
  horizontalPanel,
  label,
  leftRightSplit,
  listbox,
  listen,
  menu,
  menubar,
  menuItem,
  scroll,
  scrollable,
  select,
  selectAll,
  selection,
  slider,
  table,
  tree,
  value,
  xyzPanel,
} from 'teeter'
import { click, drag, hover, press, rightClick, wheel } from 'teeter/testing'
import { galleryExamples } from '../../repl/explore/help/gallery-examples'
import { windowArea } from '../../runtime/widget/position'
import { drawFrames } from '../../runtime/window/scheduler'
import { assertPixel, hostWindow, open } from '../support/harness'
import { assertSnapshot } from '../support/snapshot'

const rtl = (content, options = {}) => open(content, { direction: 'rtl', ...options })
const people = () => Array.from({ length: 40 }, (_, age) => ({ name: `Person ${age}`, age, adult: age >= 18 }))
const inside = (w) => [
  w,
  ...(w.kind.mirrors === false ? [] : w.children.filter((child) => !child.floating).flatMap(inside)),
]

test('every example of the gallery is laid out as its mirror image, and a patched frame equals a fresh one', () => {
  for (const { name, file } of galleryExamples()) {
    const window = open(require(file).default())
    const before = inside(window).map((w) => windowArea(w))
    config!(window, { direction: 'rtl' })
    drawFrames()
    const expected = before.map((area) => ({ ...area, x: window.width - area.x - area.width }))
    assert.deepEqual(
      inside(window).map((w) => windowArea(w)),
      expected,
      name,
    )
    const patched = Buffer.from(window.surface.frame.data)
    window.surface.damageAll()
    drawFrames()
    assert.ok(patched.equals(window.surface.frame.data), name)
  }
})

test('a window of many kinds looks mirrored', async () => {
  const file = menu({
    text: 'File',
    items: [menuItem({ text: 'Open', key: 'ctrl+o' }), menu({ text: 'Recent', items: ['One'] })],
  })
  const nodes = tree({ model: { text: 'Root', children: [{ text: 'Branch', children: ['Leaf'] }] } })
  const content = leftRightSplit(nodes, table({ model: people() }))
  const window = rtl(content, {
    size: [620, 240],
    menubar: menubar({ items: [menu({ text: 'A long first title' }), file] }),
  })
  await click(file)
  await press('up')
  await press('left')
  await assertSnapshot('layout/right-to-left', window)
})

test('bounds and mouse events count from the left, and a change repaints where the widget is', async () => {
  const [first, second] = ['red', 'blue'].map((background) => label({ background, size: [40, 20] }))
  rtl(horizontalPanel({ items: [first, second] }), { size: [200, 20] })
  assert.deepEqual([config(first, 'location'), config(second, 'bounds').x], [[160, 0], 120])
  const seen = []
  listen(first, 'mouseClicked', (e) => seen.push(e.x))
  for (const x of [0, 39]) await click(first, [x, 5])
  assert.deepEqual(seen, [0, 39])
  config!(first, { background: 'lime' })
  assertPixel(first, 'lime')
})

test('a part of a window can run the other way, and an xyzPanel keeps its locations', () => {
  const [a, b, placed] = [label('a'), label('b'), label({ text: 'c', location: [5, 0] })]
  rtl(horizontalPanel({ items: [horizontalPanel({ direction: 'ltr', items: [a, b] }), xyzPanel({ items: [placed] })] }))
  assert.ok(config(a, 'location')[0] < config(b, 'location')[0])
  assert.deepEqual([config(placed, 'location'), config(placed, 'direction')], [[5, 0], 'rtl'])
})

test('a slider grows to the left, by pointer and by key', async () => {
  const w = slider({ value: 50, size: [200, 28] })
  rtl(w)
  await drag(w, [100, 14], [0, 14])
  assert.equal(value(w), 100)
  await press('right')
  assert.equal(value(w), 99)
})

test('a tree opens with Left, and a table has its first column at the right', async () => {
  const nodes = tree({ model: { text: 'Root', children: [{ text: 'Branch', children: ['Leaf'] }] } })
  const rows = table({ model: people() })
  rtl(horizontalPanel({ items: [nodes, rows] }), { size: [700, 200] })
  await click(nodes, [nodes.width - 70, 40])
  for (const key of ['left', 'down']) await press(key)
  assert.equal(selection(nodes).at(-1), 'Leaf')
  await click(rows, [rows.width - 20, 10])
  assert.equal([config(rows, 'sort')].flat()[0].key, 'name')
})

test('a scrollable starts at the right, has its bar at the left, and scrolls the way the wheel goes', async () => {
  const last = button('Last')
  const w = scrollable(horizontalPanel({ items: [label({ size: [600, 600] }), last] }))
  const window = rtl(w, { size: [200, 200] })
  assert.equal(windowArea(w.state.bars[1]).x < 4, true)
  await wheel(w, { dx: -1 })
  assert.ok(config(w, 'scrollPosition')[0] > 0)
  scroll!(last)
  drawFrames()
  assert.ok(windowArea(last).x >= 0 && windowArea(last).x < window.width)
})

test('a divider follows the pointer', async () => {
  const start = label({ minimumSize: [0, 0] })
  const w = leftRightSplit(start, label({ minimumSize: [0, 0] }), { dividerLocation: 100 })
  rtl(w, { size: [400, 100] })
  await hover(w, [297, 10])
  assert.equal(hostWindow(w).cursor, 'wResize')
  await drag(w, [297, 10], [247, 10])
  assert.equal(start.width, 150)
})

test('drop-downs, popups, renderers and dialogs take the direction of what they come from', async () => {
  const choice = combobox({ model: ['a', 'b'] })
  const list = listbox({
    model: ['x'],
    popup: [menuItem('Remove')],
    renderer: () => horizontalPanel({ items: [label({ size: [20, 20], background: 'red' }), checkbox()] }),
  })
  const window = open(horizontalPanel({ direction: 'rtl', items: [choice, list] }), { size: [600, 200] })
  assertPixel(list, 'red', list.width - 14, 14)
  await drag(choice, [10, 10], [10, choice.height + 42])
  assert.equal(value(choice), 'b')
  await rightClick(list, [200, 50])
  const [item] = selectAll(window, 'menuItem')
  assert.ok(item.mirrored && windowArea(item).x + item.width <= windowArea(list).x + 200)
  await press('escape')
  const shown = alert(list, 'Hello')
  assert.equal(config(select(shown, 'button')[0], 'direction'), 'rtl')
})
