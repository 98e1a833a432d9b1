import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import {
  add,
  bounds,
  button,
  canvas,
  config,
  frame,
  hide,
  label,
  listen,
  migPanel,
  remove,
  replace,
  select,
  show,
  text,
  toSource,
  verticalPanel,
} from 'teeter'
import { click, press, settle, typeText } from 'teeter/testing'
import { currentTheme } from '../../../runtime/kit'
import { assertPixel, open } from '../../support/harness'
import { promptEntry } from '../../support/probes'
import { reloadable } from '../../support/reload'

const block = () => canvas({ preferredSize: [40, 20], minimumSize: [10, 10] })
const area = (w) => Object.values(bounds(w))
const corner = (w) => area(w).slice(0, 2)

describe('a migPanel in use', () => {
  test('stretches its field with the window, and is typed in and clicked', async () => {
    const [name, save] = [text(), button('Save')]
    const saved: unknown[] = []
    listen(save, 'action', () => saved.push(config(name, 'text')))
    const window = open(
      migPanel({ constraints: ['wrap 2', '[][grow, fill]'], items: ['Name', name, [save, 'span, growx']] }),
    )
    config!(window, { size: [500, 200] })
    await click(name)
    await typeText(name, 'Ada')
    await click(save)
    await press('space')
    assert.deepEqual(saved, ['Ada', 'Ada'])
    assert.equal(bounds(name).x + bounds(name).width, 492)
    assert.equal(bounds(save).width, 484)
  })

  test('gives a wrapping label the height that it needs', () => {
    const [words, below] = [label({ text: 'Many words that wrap. '.repeat(8), wrapLines: true }), block()]
    const after = block()
    const form = migPanel({ constraints: ['wrap, fillx'], items: [[words, 'growx, wmin 0'], below] })
    const window = open(verticalPanel([form, after]))
    const heights = [600, 200].map((width) => {
      config!(window, { size: [width, 600] })
      assert.equal(bounds(words).width, width - 16)
      assert.equal(bounds(words).height, words.heightFor(width - 16))
      assert.equal(bounds(after).y, bounds(below).y + 20 + 8)
      return bounds(words).height
    })
    assert.ok(heights[1] > heights[0])
  })

  test('follows add!, replace!, remove!, hide! and config!, and their undoing', () => {
    const [a, b, c, d] = [block(), block(), block(), block()]
    const panel = migPanel({ constraints: ['insets 0, hidemode 3'], items: [[a, 'wrap'], b] })
    open(panel)
    add!(panel, [c, 'gapleft 12'])
    assert.deepEqual(corner(c), [60, 28])
    replace!(panel, c, d)
    assert.deepEqual(corner(d), [60, 28])
    const changes = [
      [() => remove!(panel, a), [60, 0]],
      [() => hide!(b), [12, 28]],
      [() => config!(panel, { constraints: ['insets 0, gap 0'] }), [52, 20]],
    ] as const
    for (const [change, expected] of changes) {
      const scope = promptEntry(change)
      assert.deepEqual(corner(d), expected)
      scope.undo()
      assert.deepEqual(corner(d), [60, 28])
    }
  })

  test('keeps what was typed through a reload that changes its constraints', async () => {
    const script = reloadable()
    const form = (layout) => () =>
      show!(frame({ content: migPanel({ constraints: [layout], items: [block(), text({ id: 'name' })] }) }))
    await script.save(form('insets 0'))
    await click(select('#name'))
    await typeText(select('#name'), 'Ada')
    await script.save(form('insets 0, wrap'))
    assert.equal(config(select('#name'), 'text'), 'Ada')
    assert.deepEqual(corner(select('#name')), [0, 28])
  })

  test('toSource gives its strings as they were written', () => {
    const code = toSource(
      migPanel({ constraints: ['wrap 2', '[right]rel[grow]'], items: [[button('Go'), 'Span 2,growx']] }),
    )
    assert.match(code, /constraints: \['wrap 2', '\[right\]rel\[grow\]'\].*'Span 2,growx'/s)
  })

  test('is mirrored from right to left', () => {
    const [a, b] = [block(), block()]
    migPanel({ direction: 'rtl', size: [200, 40], items: [a, b] })
    assert.deepEqual([bounds(a).x, bounds(b).x], [152, 104])
  })

  test('debug outlines the cells until it is taken away', async () => {
    const panel = migPanel({ constraints: ['debug', '[100]', '[60]'], items: [block()], background: 'white' })
    open(panel)
    await settle()
    assertPixel(panel, currentTheme().colors.danger, 80, 8)
    config!(panel, { constraints: ['', '[100]', '[60]'] })
    await settle()
    assertPixel(panel, 'white', 80, 8)
  })

  test('reads sums, and named gaps from the theme', () => {
    const { gap } = currentTheme().metrics
    const items = ['w 100% - 2rel', 'w pref*2', 'w (pref+unrel)', 'w para!', 'W1in'].map(
      (size) => [block(), size] as const,
    )
    migPanel({ constraints: ['wrap, insets 0'], items, size: [300, 200] })
    assert.deepEqual(
      items.map(([child]) => bounds(child).width),
      [300 - 2 * gap, 80, 40 + 2 * gap, 3 * gap, 96],
    )
  })

  test('places what follows spans that never end', () => {
    const children = Array.from({ length: 20 }, block)
    migPanel({ constraints: ['wrap, insets 0'], items: children.map((child) => [child, 'spanx, spany']) })
    assert.deepEqual(
      children.map(corner),
      children.map((_, i) => [0, 28 * i]),
    )
  })
})

describe('a wrong constraint', () => {
  const ofChildren = [
    ['grwox', /'grwox' is not a keyword.*Did you mean 'growx'\?/],
    ['pos 10 10', /'pos' is not supported\. Did you mean 'cell'/],
    ['endgroupx a', /'endgroupx' is not supported\. Did you mean 'sizegroup'/],
    ['wrap growx', /'growx' is not a unit/],
    ['span 2 growx 1', /Is a comma missing\?/],
    ['align rihgt', /Did you mean 'right'\?/],
    ['width', /'width' needs a value/],
    ['w 1:2:3:4', /is not a size/],
    ['w name.w', /'name\.w' is not a length/],
    ['w 10/0', /is too long/],
    ['gapleft pref', /'pref' is not a unit that fits here/],
    ['span 0', /'0' is not a whole number from 1 to 10000/],
    ['cell 0 999999999', /from 0 to 10000/],
    ['skip 5000', /from 0 to 100\./],
    [{ gridx: 1 }, /it takes a string/],
  ] as const
  const ofPanels = [
    [['filx'], /Did you mean 'fill/],
    [['rtl'], /'rtl' is not supported.*'direction'/],
    [['', '[grow'], /Each column stands in a pair of brackets/],
    [['', 'right:pref, 4dlu'], /Each column stands in a pair of brackets/],
    [['', '[]4dlu[]'], /For 4dlu write rel/],
    [['', '', '[right]'], /'right' is not a keyword of a row/],
    [['', '[gorw]'], /Did you mean 'grow'\?/],
    ['wrap 2', /Give up to three strings/],
  ] as const

  test('is refused by name, and leaves the panel as it was', () => {
    const first = block()
    const panel = migPanel({ constraints: ['wrap'], items: [first] })
    for (const [constraint, message] of ofChildren)
      assert.throws(() => add!(panel, block(), [block(), constraint]), message)
    for (const [constraints, message] of ofPanels)
      assert.throws(() => config!(panel, { constraints } as object), message)
    assert.deepEqual(config(panel, 'items'), [first])
    assert.deepEqual(config(panel, 'constraints'), ['wrap'])
  })
})
