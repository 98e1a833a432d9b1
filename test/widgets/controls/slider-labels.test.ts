import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import {
  bind,
  bounds,
  button,
  config,
  frame,
  horizontalPanel,
  icons,
  label,
  listen,
  select,
  show,
  slider,
  text,
  toSource,
  value,
  verticalPanel,
} from 'teeter'
import { click, drag, press, screenshot } from 'teeter/testing'
import { describeWidget } from '../../../runtime/accessibility/describe'
import { NO_MODIFIERS } from '../../../runtime/host/host'
import { isShowing, windowOrigin } from '../../../runtime/widget/position'
import { hostWindow, open } from '../../support/harness'
import { reloadable } from '../../support/reload'
import { assertSnapshot } from '../../support/snapshot'

describe("a slider's label table", () => {
  test('looks as it did, every way round', async () => {
    const made = (options: object) =>
      slider({
        value: 30,
        majorTickSpacing: 10,
        labelTable: { 0: 'Standstill', 30: icons.check, 60: label({ text: 'Own', background: 'gold' }), 100: 'Fast' },
        ...options,
      })
    const ways = [{}, { inverted: true, showValue: true }, { direction: 'rtl', enabled: false }]
    const upright = ways.map((way) => made({ ...way, orientation: 'vertical' }))
    await assertSnapshot('controls/slider-labels', open(horizontalPanel([verticalPanel(ways.map(made)), ...upright])))
  })

  for (const way of [{}, { inverted: true }, { direction: 'rtl' }, { orientation: 'vertical' }]) {
    test(`a click on a label picks its very value, with ${JSON.stringify(way)}`, async () => {
      const warm = label('Pleasantly warm')
      const w = slider({ max: 1000, labelTable: new Map([[371, warm]]), ...way })
      open(w)
      await click(warm, [2, 2])
      assert.equal(value(w), 371)
    })
  }

  test('a widget in it takes its own clicks, is found by selectors, and leaves with the table', async () => {
    const top = button({ id: 'top', text: 'Top', action: () => value!(w, 100) })
    const w = slider({ labelTable: [[90, top]] })
    open(w)
    await click(select('#top'))
    assert.equal(value(w), 100)
    assert.match(toSource(w), /labelTable: \{\s+'90': button\(/)
    config!(w, { labelTable: null })
    assert.deepEqual(select(w, 'button'), [])
  })

  test('it asks for room for all its labels, and leaves out those that crowd or are out of range', async () => {
    const labels = ['Stop', 'Slow', 'Fast', 'Beyond'].map((name) => label(name))
    const w = slider({ labelTable: { 0: labels[0], 10: labels[1], 100: labels[2], 200: labels[3] } })
    const window = open(w)
    assert.deepEqual(labels.map(isShowing), [true, true, true, false])
    config!(window, { size: [120, bounds(window).height] })
    await screenshot(window)
    assert.deepEqual(labels.map(isShowing), [true, false, true, false])
  })

  test("a screen reader says the label's words at its value", async () => {
    const w = slider({ value: 0, max: 3, labelTable: { 0: 'Off', 1: label('Low'), 2: icons.check } })
    open(w)
    const said = []
    for (let i = 0; i < 4; i++) {
      said.push(describeWidget(w).value.text)
      await press('right')
    }
    assert.deepEqual(said, ['Off', 'Low', undefined, undefined])
  })

  test('a wrong table is refused', () => {
    const twice = label('Twice')
    assert.throws(() => slider({ labelTable: { low: 'Low' } }), /place of a label is a number, not 'low'/)
    assert.throws(() => slider({ labelTable: { 1: true } }), /label at 1 must be a text/)
    assert.throws(() => slider({ labelTable: ['Low', 'High'] }), /An entry is \[value, label\]/)
    assert.throws(() => slider({ labelTable: { 1: twice, 2: twice } }), /only one value/)
  })
})

describe('a slider that is being adjusted', () => {
  function heardFrom(w): unknown[] {
    const heard = []
    listen(w, 'change', (e) => heard.push([e.adjusting, config(w, 'adjusting')].join()))
    listen(w, 'adjustment', (e) => heard.push(`${e.type} ${config(w, 'adjusting')}`))
    return heard
  }

  test('says so in each change of a drag, and finishes once', async () => {
    const w = slider()
    const status = label()
    open(w)
    const heard = heardFrom(w)
    bind(bind.property(w, 'adjusting'), bind.transform(String), status)
    const statuses = []
    listen(status, 'propertyChange', () => statuses.push(text(status)))
    await drag(w, [w.width, 10])
    assert.deepEqual(heard, [...Array(4).fill('true,true'), 'adjustmentFinished false'])
    assert.deepEqual(statuses, ['true', 'false'])
  })

  test('keys and code make final changes, and a still click makes none', async () => {
    const w = slider()
    open(w)
    const heard = heardFrom(w)
    await click(w)
    await press('right')
    value!(w, 3)
    assert.deepEqual(heard, ['false,false', 'false,false'])
    assert.throws(() => config!(w, { adjusting: true }), /can only be read/)
  })

  test('a save during a drag finishes it', async () => {
    let [w, heard] = []
    const script = reloadable()
    await script.save(() => {
      w = slider()
      heard = heardFrom(w)
      show!(frame({ content: w }))
    })
    const at = { x: windowOrigin(w)[0] + 20, y: 10, button: 'left', modifiers: NO_MODIFIERS }
    hostWindow(w).send({ type: 'pointerDown', ...at, clickCount: 1 })
    await script.save()
    hostWindow(w).send({ type: 'pointerUp', ...at })
    assert.equal(heard.at(-1), 'adjustmentFinished false')
  })
})
