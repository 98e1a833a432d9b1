import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { test } from 'node:test'
import { audit, config, dispose, exportWidget, requestFocus, select, selection, text } from 'teeter'
import { click as clickOn, screenshot, settle, typeText } from 'teeter/testing'
import { isObserved } from '../../../runtime/widget/observers'
import { activeSurface } from '../../../runtime/window/desktop'
import { until } from '../../e2e/until'
import { hostWindow, pixelAt } from '../../support/harness'
import { at, openDesigner } from './designer'
import { headlessMouse } from './headless-mouse'

const SCRIPT = `
  export const count = state('count', 0)
  export const job = task(() => new Promise(() => {}))
  resource('db', () => ({ open: true }))
  show!(frame({ id: 'main', location: [0, 0], content: verticalPanel({ id: 'box', border: 20, gap: 10, background: 'white', items: [
    canvas({ id: 'a', size: [60, 30] }),
    canvas({ id: 'b', size: [60, 30] }),
  ] }) }))`

const WHITE = [255, 255, 255, 255]
const design = (t) => openDesigner(t, SCRIPT, headlessMouse())

async function openTab(window, title: string) {
  config!(select(window, 'tabbedPanel')[0], { selectedTab: title })
  await settle()
}

test('guides follow the widget, take no input, and are in no picture', async (t) => {
  const { enter, click, window } = await design(t)
  const [box, main] = [select('#box'), select('#main')]
  await enter("inspect(select('#box'))", "let clicks = 0; listen(select('#box'), 'mouseClicked', () => clicks++)")
  const [bounds, padding, gap, child] = [0, 10, 55, 35].map((y) => pixelAt(box, 50, y))
  assert.equal(new Set([bounds, padding, gap, child].map(String)).size, 4)
  assert.deepEqual(child, WHITE)
  await click(at(box, 0.1, 0.1))
  assert.equal(await enter('clicks'), '1')
  await enter("config!(select('#box'), { gap: 30 })")
  assert.deepEqual(pixelAt(box, 50, 75), gap)

  const pictures = () => Promise.all([screenshot(main), screenshot(box), exportWidget(main, 'png')])
  const withGuides = await pictures()
  await click(at(select(window, 'toggle')[0]))
  assert.deepEqual(pixelAt(box, 50, 75), WHITE)
  assert.deepEqual(await pictures(), withGuides)
  await click(at(select(window, 'toggle')[0]))
  assert.deepEqual(pixelAt(box, 50, 75), gap)
  dispose!(window)
  assert.deepEqual([pixelAt(box, 50, 75), isObserved('emitted')], [WHITE, false])
})

test("a program's dialog blocks its own window, and not the inspector", async (t) => {
  const { enter, window } = await design(t)
  await enter("void alert('Hello')")
  await settle()
  assert.deepEqual([select('#main').surface.blocked, window.surface.blocked], [true, false])
})

test('the State tab follows state, resources and tasks', async (t) => {
  const { enter, window, named } = await design(t)
  await openTab(window, 'State')
  const lines = () => {
    const { widget } = named('State').state.browser.shown.pane
    return Array.from({ length: widget.methods.rowCount() }, (_, row) => widget.methods.lookAt(row).text).join('\n')
  }
  assert.match(lines(), /\nstate 'count': 0\nresource 'db': { open: true }\ntask of script app.ts:3: { running: false/)
  assert.equal(named('State').state.browser.chrome.promptButton.shown, false)
  await enter('count.set(5); void job.run()')
  assert.match(lines(), /\nstate 'count': 5\n.*\n.*running: true/)
  await enter('.reset')
  await until('the new run', () => /\nstate 'count': 0\n.*\n.*running: false[^\n]*$/.test(lines()))
})

test('it outlasts saves, a reset, and the closing of windows', async (t) => {
  const { enter, named, window, row } = await design(t)
  const selected = () => selection(named('Widgets'))?.at(-1)
  await enter("inspect(select('#b'))", "inspect(select('#box'))")
  const plain = pixelAt(select('#box'), 50, 10)
  writeFileSync('app.ts', SCRIPT.replace('gap: 10', 'gap: 12'))
  for (const command of ['.reload', '.reset']) {
    await enter(command)
    await until('the successor', () => selected() === select('#box'))
    assert.deepEqual(pixelAt(select('#box'), 50, 10), plain)
    await row('Widgets', 'canvas#b')
  }
  assert.deepEqual(audit(window), [])
  await enter("dispose!(select('#main'))", 'hide!(stage)')
  await until(
    'nothing to be selected',
    () => selected() === undefined && config(named('Options'), 'model').rows.length === 0,
  )
  await enter('.undo', '.undo')
  await until('the window', () => selected() === select('#main'))
  assert.equal(text(named('Status')).trim(), '')
})

test("the Source tab is at the widget's line, and a save there reloads", async (t) => {
  const { enter, window, named, click } = await design(t)
  await enter("inspect(select('#b'))")
  await openTab(window, 'Source')
  const [editor] = select(window, 'codeEditor')
  assert.equal(config(editor, 'caretPosition'), SCRIPT.indexOf("canvas({ id: 'b'"))
  requestFocus!(editor)
  await typeText(editor, 'label(7), ')
  await click(at(named('Save')))
  await until('the reload', () => select('label').length === 1)
  assert.match(readFileSync('app.ts', 'utf8'), /label\(7\), canvas\({ id: 'b'/)
  await enter("add!(select('#box'), label({ id: 'late' }))", "inspect(select('#late'))")
  assert.equal(select(window, 'label[text="No script made this widget."]').length, 1)

  await typeText(editor, '// unsaved')
  hostWindow(window).send({ type: 'close' })
  const question = await until('the question', () => activeSurface().root !== window && activeSurface().root)
  assert.equal(window.disposed, false)
  await clickOn(select(question, 'button[text="Discard"]')[0])
  await until('the inspector to close', () => window.disposed)
})

test('Changes shows the patch and what is left, Keep writes it, and Undo takes it back', async (t) => {
  const { enter, window, named, click, entryOf } = await design(t)
  await enter("config!(select('#box'), { gap: 4 })", "let n = 0; config!(select('#a'), { paint: () => n++ })")
  await openTab(window, 'Changes')
  const added = () => config(named('Patch'), 'model').filter((line) => line.startsWith('+ '))
  const heading = (words: string) => until(words, () => select(window, `label[text="${words}"]`).length)
  assert.match(added().join(), /gap: 4/)
  assert.match(text(named('Not kept')), /^paint of canvas#a is left at the prompt because /)
  assert.equal(readFileSync('app.ts', 'utf8'), SCRIPT)

  assert.equal(await entryOf(() => click(at(named('Keep')))), '.keep')
  await heading('Written to app.ts')
  assert.equal(readFileSync('app.ts', 'utf8'), SCRIPT.replace('gap: 10', 'gap: 4'))
  assert.match(added().join(), /gap: 4/)
  await entryOf(() => click(at(named('Undo'))))
  await heading('Keep writes this to app.ts')
  assert.equal(readFileSync('app.ts', 'utf8'), SCRIPT)
})
