import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { config, exportWidget, selection, styledText, styleText, text } from 'teeter'
import { click, compose, doubleClick, drag, press, typeText } from 'teeter/testing'
import { clipboard } from '../../../runtime/host/clipboard'
import { scratchFolder } from '../../e2e/program'
import { assertPixel } from '../../support/harness'
import { caret, pointAt, rowsShown, shown } from './probes'

const BOX =
  '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="50"><rect width="40" height="50" fill="red"/></svg>'
const styles = { box: { icon: BOX }, bold: { bold: true }, middle: { halign: 'center' }, end: { halign: 'trailing' } }
const note = (content, styleRanges, options = {}) =>
  shown(styledText({ text: content, styles, styleRanges, columns: 30, rows: 10, ...options }))
const xOf = (w, position) => pointAt(w, position)[0]
const ranges = (w) => config(w, 'styleRanges')

test('an icon takes the place of its text, and is one character to the caret and the mouse', async () => {
  const w = note('a red box z', [['box', 2, 7]], { caretPosition: 2 })
  const [x, y] = pointAt(w, 2)
  assert.equal(xOf(w, 9) - x, 40)
  assertPixel(w, 'red', x + 20, y - 24)
  await press('right')
  assert.equal(caret(w), 9)
  await press('shift+left', 'mod+c')
  assert.equal(clipboard.read(), 'red box')
  await click(w, { x: x + 30, y })
  assert.equal(caret(w), 9)
  await doubleClick(w, { x: x + 10, y })
  assert.deepEqual(selection(w), [2, 9])
  config!(w, { caretPosition: 5 })
  assert.equal(caret(w), 2)
  const { content, geometry } = w.kind.accessible(w).text
  assert.deepEqual([content, Math.round(geometry.characterArea(5).width)], ['a red box z', 40])
})

test('typing beside an icon or over it is text, and undo brings icons and styles back', async () => {
  const before = [
    ['bold', 0, 2],
    ['box', 2, 2],
    ['box', 4, 1],
  ]
  const w = note('ab:)*', before)
  await compose(w, 'ni')
  assert.ok(xOf(w, 7) - xOf(w, 5) < 30)
  await compose(w, '')
  await typeText(w, 'x')
  assert.deepEqual(ranges(w), before)
  await press('backspace', 'backspace', 'backspace', 'backspace')
  assert.deepEqual([text(w), ranges(w)], ['a', [['bold', 0, 1]]])
  await press('mod+z')
  assert.deepEqual(ranges(w).slice(-2), before.slice(1))
  selection!(w, [2, 4])
  await typeText(w, 'y')
  assert.deepEqual(ranges(w).slice(2), [['box', 3, 1]])
  await press('mod+z', 'mod+shift+z', 'mod+z')
  assert.deepEqual(ranges(w).slice(-2), before.slice(1))
})

test('an icon that is dragged within the text stays an icon', async () => {
  const w = note(
    '* ab',
    [
      ['box', 0, 1],
      ['bold', 2, 1],
    ],
    { dragEnabled: true },
  )
  selection!(w, [0, 1])
  const [x, y] = pointAt(w, 0)
  await drag(w, { x: x + 10, y }, { x: xOf(w, 4) + 20, y })
  assert.deepEqual(
    [text(w), ranges(w)],
    [
      ' ab*',
      [
        ['bold', 1, 1],
        ['box', 3, 1],
      ],
    ],
  )
})

test('another style never cuts an icon in two', () => {
  const w = note('a box', [['bold', 0, 3]])
  styleText!(w, 'box', 2, 3)
  styleText!(w, 'middle', 3, 1)
  assert.equal(xOf(w, 5) - xOf(w, 2), 40)
})

test('an icon wraps as a word does, and only its own row is higher', async () => {
  const w = note('one two three box four five six', [['box', 14, 3]], { columns: 15 })
  assert.deepEqual(rowsShown(w), ['one two three ', 'box four five ', 'six'])
  assert.deepEqual(
    w.state.scene.rows.map(({ top }) => top),
    [0, w.font.lineHeight, w.font.lineHeight + 50],
  )
  const file = join(scratchFolder(), 'note.svg')
  await exportWidget(w, file)
  assert.match(readFileSync(file, 'utf8'), /<image/)
})

test('a style aligns the paragraphs that it is in, and no others', async () => {
  const w = note('Title\nleft\nend\nסוף', [
    ['middle', 0, 6],
    ['end', 11, 7],
  ])
  const [left, right] = [xOf(w, 6), xOf(w, 14)]
  assert.ok(right - left > 200)
  assert.ok(Math.abs(xOf(w, 0) + xOf(w, 5) - left - right) <= 2)
  assert.equal(xOf(w, 18), left)
  config!(w, { caretPosition: 6 })
  await typeText(w, 'x')
  assert.equal(xOf(w, 6), left)
  config!(w, { caretPosition: 5 })
  await press('enter')
  assert.ok(Math.abs(2 * xOf(w, 6) - left - right) <= 2)
  await click(w, { x: xOf(w, 2), y: pointAt(w, 2)[1] })
  assert.equal(caret(w), 2)
})

test('the spaces at which an aligned row wraps do not count', () => {
  const w = note('one two three      four', [['end', 0, 23]], { columns: 15 })
  assert.equal(rowsShown(w).length, 2)
  assert.ok(Math.abs(xOf(w, 13) - xOf(w, 23)) <= 1)
})
