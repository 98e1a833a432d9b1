import assert from 'node:assert/strict'
import { join } from 'node:path'
import { test } from 'node:test'
import * as teeter from 'teeter'
import { config, select, selectAll, selection, text, theme } from 'teeter'
import { click, focused, press } from 'teeter/testing'
import { galleryExamples } from '../../repl/explore/help/gallery-examples'
import { loadScript, reloadScripts, unloadScript } from '../../repl/scripts/loaded'
import { isKind } from '../../runtime/kinds/define'
import { tabStops } from '../../runtime/window/input/focus'
import { open } from '../support/harness'
import { assertSnapshot } from '../support/snapshot'

const examples = galleryExamples()
const WINDOWS = ['frame', 'window', 'customDialog']

test('every kind has an example', () => {
  const kinds = Object.entries(teeter).flatMap(([name, kind]) =>
    isKind(kind) && !kind.definition.abstract ? name : [],
  )
  assert.deepEqual(
    kinds.filter((kind) => !examples.some(({ name }) => name === kind)),
    [],
  )
})

// These pictures are also those of the widget reference. A file chooser shows real folders, so its own tests take its picture.
for (const { name, file } of examples.filter(({ name }) => !WINDOWS.includes(name) && name !== 'fileChooser')) {
  test(`the example of ${name} looks as it did, and Tab reaches all of it`, async (t) => {
    // The ring would turn between the pictures.
    if (name === 'busyIndicator') t.mock.timers.enable({ apis: ['setTimeout'] })
    const window = open(require(file).default(), { border: 12 })
    window.surface.focus.moveTo(null, 'program')
    await assertSnapshot(`gallery/${name}`, window)
    t.mock.timers.reset()
    const stops = tabStops(window)
    const reached = new Set()
    for (const _ of stops) {
      await press('ctrl+tab')
      reached.add(window.surface.focus.owner)
    }
    if (selectAll(window, 'tabbedPanel, desktopPane').length === 0) assert.equal(reached.size, stops.length)
    assert.equal(focused() === null, stops.length === 0)
  })
}

for (const name of WINDOWS) {
  test(`the example of ${name} opens one`, async () => {
    const opener = require(examples.find((example) => example.name === name).file).default()
    open(opener)
    await click(opener)
    await assertSnapshot(`gallery/${name}`, select(name).at(-1))
    await press('escape')
  })
}

test('the gallery shows sources, turns dark, and keeps both through a reload', async (t) => {
  assert.equal(await loadScript(join(__dirname, '../../scripts/gallery.ts'), { watch: false }), 'ok')
  t.after(() => unloadScript())
  assert.equal(select('.card').length, examples.length)
  await click(select('.card button[text=Source]')[2])
  const source = text(select('#source'))
  await click(select('#dark'))
  selection!(select('#families'), 2)
  assert.match(source, /export default function example/)
  await reloadScripts()
  assert.deepEqual(
    [text(select('#source')), theme().name, config(select('#families'), 'selectedTab')],
    [source, 'dark', 2],
  )
})
