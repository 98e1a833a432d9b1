import assert from 'node:assert/strict'
import { test } from 'node:test'
import { config, select, text } from 'teeter'
import { press, settle, typeText } from 'teeter/testing'
import { editorFor } from '../../../repl/explore/inspector/options/editors'
import { published } from '../../../runtime/options/option-type'
import { allKinds } from '../../../runtime/widget/registry'
import { until } from '../../e2e/until'
import { assertPixel } from '../../support/harness'
import { at, openDesigner } from './designer'
import { headlessMouse } from './headless-mouse'

const SCRIPT = `
  export const rating = defineWidget({ name: 'rating', doc: 'Stars.', measure: () => [50, 20], options: {
    stars: option(optionTypes.integer({ min: 1, max: 5 }), { default: 1, doc: 'How many.', examples: [3] }),
  } })
  export const level = state('level', 10)
  show!(frame({ location: [0, 0], content: verticalPanel({ id: 'box', gap: 4, items: [
    button({ id: 'go', text: 'Go' }), rating({ id: 'stars' }), slider({ id: 'level', value: level }), password('hunter2'),
  ] }) }))`

async function design(t) {
  const mouse = headlessMouse()
  const designer = await openDesigner(t, SCRIPT, mouse)
  const edit = async (widget: string, option: string) => {
    await designer.click(await designer.row('Widgets', widget))
    await designer.click(await designer.row('Options', option))
    return designer.named(option)
  }
  return { ...designer, mouse, edit }
}

test('a drag shows at once and ends as one entry, and Escape takes it back', async (t) => {
  const { edit, pull, mouse, echoed, entryOf, enter, named } = await design(t)
  const slider = await edit('verticalPanel', 'gap')
  await pull(at(slider, 0.3), at(slider, 0.5))
  const halfway = config(select('#box'), 'gap')
  await mouse.move(at(slider, 1.2))
  assert.ok(halfway > 4 && halfway < 48)
  assert.deepEqual([config(select('#box'), 'gap'), echoed], [48, []])
  assert.equal(await entryOf(() => mouse.up()), "config!(select('#box'), { gap: 48 })")
  assert.equal(config(named('gap'), 'max'), 96)

  await pull(at(named('gap'), 0.1))
  assert.ok(config(select('#box'), 'gap') < 48)
  await press('escape')
  await mouse.up()
  assert.deepEqual([config(select('#box'), 'gap'), config(named('gap'), 'value'), echoed.length], [48, 48, 1])
  await enter('.undo')
  assert.equal(config(select('#box'), 'gap'), 4)
  await until('the editor to follow', () => config(named('gap'), 'value') === 4)
})

test('colours, fonts, insets, choices and booleans have their own editors, and Reset gives the default', async (t) => {
  const { edit, click, entryOf, named, window } = await design(t)
  const chooser = await edit('button', 'background')
  const swatch = chooser.state.panel.view.items.at(-1).items[0].items[3]
  assert.equal(await entryOf(() => click(at(swatch))), "config!(select('#go'), { background: '#dc143c' })")
  assertPixel(select('#go'), 'crimson', 6, 14)
  await until('Reset', () => named('Reset').enabled)
  assert.equal(await entryOf(() => click(at(named('Reset')))), "config!(select('#go'), { background: null })")

  await edit('button', 'font')
  assert.match(await entryOf(() => click(at(select(window, 'checkbox')[0], 0.1))), /{ font: 'bold' }/)
  assert.match(await entryOf(() => click(at(named('font size'), 0.5))), /{ font: 'bold \d\dpx' }/)
  await edit('button', 'margin')
  assert.match(await entryOf(() => click(at(named('margin top'), 0))), /{ margin: \[0, 12, 5, 12\] }/)
  assert.match(await entryOf(() => click(at(named('margin all'), 0.5))), /{ margin: \d\d }/)
  await click(at(await edit('button', 'halign')))
  assert.match(await entryOf(() => press('down', 'enter')), /{ halign: 'right' }/)
  await edit('button', 'enabled')
  assert.match(await entryOf(() => click(at(select(window, 'checkbox')[0], 0.02))), /{ enabled: false }/)
  await edit('verticalPanel', 'gap')
  assert.equal(await entryOf(() => click(at(named('Reset')))), "config!(select('#box'), { gap: 0 })")
})

test('text shows as it is typed and stays text, and the rest is code', async (t) => {
  const { edit, click, entryOf, echoed, named } = await design(t)
  const field = await edit('button', 'text')
  await click(at(field, 0.9))
  await typeText(field, "'); boom(")
  assert.deepEqual([text(select('#go')), echoed], ["Go'); boom(", []])
  assert.equal(await entryOf(() => press('enter')), "config!(select('#go'), { text: 'Go\\'); boom(' })")

  await typeText(await edit('button', 'id'), '2')
  assert.match(await entryOf(() => click(at(named('Palette')))), /^config!\(select\('#go'\), { id: '\w+' }\)$/)
  await typeText(await edit('button', 'userData'), '{ row: 1 + 2 }')
  await entryOf(() => click(at(named('Apply'))))
  assert.deepEqual({ ...config(select('button')[0], 'userData') }, { row: 3 })
})

test('a value that is refused says why and enters nothing, and a password has no editor', async (t) => {
  const { edit, echoed, named, window } = await design(t)
  await typeText(await edit('button', 'mnemonic'), 'go')
  await press('enter')
  assert.match(text(named('Status')), /'mnemonic' cannot be 'go'/)
  assert.deepEqual([config(select('#go'), 'mnemonic'), echoed], [null, []])
  assert.equal(await edit('password', 'text'), undefined)
  assert.doesNotMatch(select(window, 'label').map(String).join(), /hunter2/)
})

test("a kind of one's own is in the palette, and gets a slider within its limits", async (t) => {
  const { edit, click, entryOf, named } = await design(t)
  assert.equal(String(config(named('Palette'), 'model')[0]), 'rating')
  const slider = await edit('rating', 'stars')
  assert.deepEqual([config(slider, 'min'), config(slider, 'max')], [1, 5])
  await click(at(slider, 0.02))
  assert.equal(await entryOf(() => press('end')), "config!(select('#stars'), { stars: 5 })")
})

test('an atom that is bound to the option follows the preview, the entry and its undoing', async (t) => {
  const { edit, pull, mouse, entryOf, enter, session } = await design(t)
  const level = () => session.variables.peek('level').get()
  const slider = await edit('slider', 'value')
  await pull(at(slider, 0.3), at(slider, 1.2))
  assert.equal(level(), 48)
  await press('escape')
  await mouse.up()
  assert.equal(level(), 10)
  const again = await edit('slider', 'value')
  await pull(at(again, 0.3), at(again, 1.2))
  await entryOf(() => mouse.up())
  assert.deepEqual([level(), config(select('#level'), 'value')], [48, 48])
  await enter('.undo')
  assert.equal(level(), 10)
})

test('making the editor of any option changes nothing', async () => {
  const options = new Map(
    allKinds().flatMap(({ optionsByName }) =>
      [...optionsByName].map(([name, option]) => [option.type, { name, option }]),
    ),
  )
  for (const [type, { name, option }] of options) {
    if (typeof option.examples === 'function') continue
    for (const value of [
      option.default === null ? null : published(type, option.default),
      ...option.examples.map((one) => published(type, type.parse(one))),
    ])
      editorFor({ name, type, value, examples: option.examples, change: () => assert.fail(name) })
  }
  await settle()
})
