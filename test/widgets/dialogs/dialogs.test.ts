import assert from 'node:assert/strict'
import { mkdirSync, mkdtempSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, describe, test } from 'node:test'
import {
  alert,
  allFrames,
  button,
  checkbox,
  chooseColor,
  chooseFile,
  config,
  confirm,
  customDialog,
  dialog,
  dispose,
  frame,
  input,
  listen,
  progressMonitor,
  returnFromDialog,
  select,
  selection,
  show,
  text,
  value,
  verticalPanel,
} from 'teeter'
import { click, doubleClick, press, settle, typeText } from 'teeter/testing'
import { hostWindow, open } from '../../support/harness'
import { reloadable } from '../../support/reload'
import { assertSnapshot } from '../../support/snapshot'

const newest = () => allFrames().at(-1)
const pressButton = (words) => click(select(newest(), `button[text="${words}"]`)[0])
const says = () =>
  select(newest(), 'label')
    .map((w) => text(w))
    .join('\n')

describe('a custom dialog', () => {
  test('is modal to its window alone, until it is answered', async () => {
    const [blocked, free, field] = [button('Blocked'), button('Free'), text()]
    open(free)
    open(verticalPanel([blocked, field]))
    const heard = []
    listen([blocked, free], 'action', (e) => heard.push(text(e)))
    const ok = button({ listen: { action: (e) => returnFromDialog(e, 42) } })
    const answer = show!(customDialog({ parent: blocked, content: ok }))
    for (const w of [blocked, free]) await click(w)
    await typeText(field, 'x')
    await click(ok)
    assert.equal(await answer, 42)
    await click(blocked)
    assert.deepEqual([heard, text(field)], [['Free', 'Blocked'], ''])
  })

  test('belongs to a window that was shown in the same breath', async () => {
    const tick = checkbox()
    show!(frame({ content: tick }))
    alert('Welcome')
    await click(tick)
    assert.equal(selection(tick), false)
  })

  test('answers null however else it goes, and can be shown again', async () => {
    const asker = customDialog({ content: 'Well?' })
    for (const close of [
      () => press('escape'),
      () => hostWindow(asker).send({ type: 'close' }),
      () => dispose!(asker),
    ]) {
      const answer = show!(asker)
      await close()
      assert.equal(await answer, null)
    }
    assert.throws(() => returnFromDialog(button(), 1), /is not in a dialog/)
  })

  test('opens over the middle of its parent, and need not be modal', async () => {
    const go = button('Go')
    open(go, { size: [400, 300], location: [100, 100] })
    const asker = customDialog({ size: [200, 100], modal: false })
    show!(asker)
    let clicks = 0
    listen(go, 'action', () => clicks++)
    await click(go)
    assert.deepEqual([hostWindow(asker).position, clicks], [[200, 200], 1])
  })

  test("goes with its script's run, and frees its parent", async () => {
    const answers = []
    const script = reloadable()
    await script.save(() =>
      open(button({ id: 'ask', listen: { action: async () => answers.push(await confirm('Sure?')) } })),
    )
    await click(select('#ask'))
    await script.save()
    await click(select('#ask'))
    await press('enter')
    assert.deepEqual(answers, [false, true])
  })
})

describe('standard dialogs', () => {
  test('alert', async () => {
    const read = alert('The file was saved.')
    await assertSnapshot('dialogs/alert', read)
    await press('enter')
    assert.equal(await read, undefined)
    assert.equal(allFrames().length, 1)
  })

  test('confirm', async () => {
    const answers = []
    for (const act of [() => pressButton('OK'), () => pressButton('Cancel'), () => press('escape')]) {
      const answer = confirm(open('parent'), 'Delete it?')
      await act()
      answers.push(await answer)
    }
    assert.deepEqual(answers, [true, false, false])
  })

  test('input', async () => {
    const name = input('Your name?', { value: 'selected' })
    await assertSnapshot('dialogs/input', name)
    await press('a', 'enter')
    assert.equal(await name, 'a')
    const size = input('Size?', { choices: [1, 2, 3], value: 2, renderer: (n) => `${n} kg` })
    await pressButton('OK')
    assert.equal(await size, 2)
    const cancelled = input('Anything?')
    await pressButton('Cancel')
    assert.equal(await cancelled, null)
  })

  test('dialog', async () => {
    const answers = []
    for (const [options, words] of [
      [{ optionType: 'yesNoCancel' }, 'Yes'],
      [{ optionType: 'yesNoCancel' }, 'No'],
      [{ optionType: 'okCancel', cancelFn: () => 'left' }, 'Cancel'],
      [{ content: verticalPanel([text({ id: 'a', text: 'x' })]), successFn: value }, 'OK'],
      [{ options: ['Red', 'Green'] }, 'Green'],
    ]) {
      const answer = dialog({ content: 'Which?', ...options })
      await pressButton(words)
      answers.push(await answer)
    }
    assert.deepEqual(answers, ['success', 'no', 'left', { a: 'x' }, 'Green'])
    const chosen = dialog({
      type: 'warning',
      content: 'Save the changes first?',
      options: ['Discard', 'Save'],
      defaultOption: 'Save',
    })
    await assertSnapshot('dialogs/dialog', chosen)
    await press('enter')
    assert.equal(await chosen, 'Save')
  })

  test('wrong options are named, and leave no window', () => {
    assert.throws(() => alert('x', { titel: 'y' }), /Did you mean 'title'/)
    assert.throws(() => dialog({ optionType: 'yesno' }), /Did you mean 'yesNo'/)
    assert.throws(() => dialog({ options: ['A'], defaultOption: 'B' }), /not one of its buttons/)
    assert.throws(() => chooseFile({ type: 'save', multi: true }), /one file/)
    assert.equal(allFrames().length, 1)
  })

  test('chooseColor, by swatch, by name, by mouse and by keys', async () => {
    const answers = []
    const field = () => select(newest(), 'colorField')[0]
    await assertSnapshot('dialogs/choose-color', chooseColor())
    await press('escape')
    for (const act of [
      () => click(select(newest(), '[accessibleName=gold]')[0]),
      () => press('ctrl+a').then(() => typeText(select(newest(), 'text')[0], '\b\b\b\b\b\b\bteal')),
      () => click(field(), [0, 0]),
      () => press('down'),
    ]) {
      const answer = chooseColor('red')
      await act()
      await pressButton('OK')
      answers.push(await answer)
    }
    assert.deepEqual(answers, ['#ffd700', '#008080', '#ffffff', '#fa0000'])
  })

  test('progressMonitor gives the result, is cancelled, or passes on a failure', async () => {
    let goOn = null
    const waiting = new Promise((resolve) => (goOn = resolve))
    const done = progressMonitor({ message: 'Copying', max: 8 }, async (progress) => {
      progress.set(3, 'three.txt')
      return waiting
    })
    await assertSnapshot('dialogs/progress', done)
    goOn('copied')
    assert.equal(await done, 'copied')
    let seen = null
    const cancelled = progressMonitor('Endless', (progress) => new Promise(() => (seen = progress)))
    await pressButton('Cancel')
    assert.deepEqual([await cancelled, seen.cancelled, seen.signal.aborted], [null, true, true])
    await assert.rejects(
      progressMonitor('Failing', () => assert.fail('disk full')),
      /disk full/,
    )
    assert.equal(allFrames().length, 1)
  })
})

describe('chooseFile', () => {
  const dir = mkdtempSync(join(tmpdir(), 'teeter-files-'))
  mkdirSync(join(dir, 'pictures'))
  for (const name of ['a2.txt', 'a10.txt', 'b.png', '.secret', 'pictures/c.png']) writeFileSync(join(dir, name), name)
  // The snapshot shows dates, and the places in the home folder.
  const noon = new Date(2024, 4, 20, 12)
  for (const name of readdirSync(dir)) utimesSync(join(dir, name), noon, noon)
  Object.assign(process.env, { HOME: join(dir, 'pictures'), XDG_CONFIG_HOME: dir })
  after(() => rmSync(dir, { recursive: true }))
  const list = () => select(newest(), 'table')[0]
  const names = () => config(list(), 'model').map(({ name }) => name)
  const nameField = () => select(newest(), '[accessibleName=Name]')[0]
  const row = (index) => ({ x: 40, y: 42 + 24 * index })

  test('lists, filters and walks folders, and opens a file', async () => {
    const chosen = chooseFile({ dir, filters: [['Images', ['*.PNG']]] })
    assert.deepEqual(names(), ['pictures', 'b.png'])
    selection!(select(newest(), 'combobox')[0], 'All files')
    assert.deepEqual(names(), ['pictures', 'a2.txt', 'a10.txt', 'b.png'])
    await click(select(newest(), 'checkbox')[0])
    assert.ok(names().includes('.secret'))
    await press('mod+l')
    text!(select(newest(), '[accessibleName=Folder]')[0], '/documents')
    await assertSnapshot('dialogs/choose-file', chosen)
    await doubleClick(list(), row(0))
    await doubleClick(list(), row(0))
    assert.equal(await chosen, join(dir, 'pictures', 'c.png'))
  })

  test('takes a typed path, and stays open for one that is not there', async () => {
    const chosen = chooseFile({ dir })
    await typeText(nameField(), 'nope\n')
    assert.match(says(), /no file called nope/)
    await press('ctrl+a')
    await typeText(nameField(), 'pictures\nc.png\n')
    assert.equal(await chosen, join(dir, 'pictures', 'c.png'))
  })

  test('chooses several files, or a folder', async () => {
    const files = chooseFile({ dir, multi: true })
    await click(list(), row(1))
    await click(list(), { ...row(3), ctrl: true })
    await pressButton('Open')
    assert.deepEqual(await files, [join(dir, 'a2.txt'), join(dir, 'b.png')])
    const folder = chooseFile({ dir, selectionMode: 'dirsOnly' })
    assert.deepEqual(names(), ['pictures'])
    await click(list(), row(0))
    await pressButton('Open')
    assert.equal(await folder, join(dir, 'pictures'))
  })

  test('asks before overwriting, and adds the ending', async () => {
    const chosen = chooseFile({ dir, type: 'save', name: 'a2', filters: [['Text', ['txt']]] })
    await press('enter')
    assert.match(says(), /a2.txt already exists/)
    await pressButton('No')
    await settle()
    await pressButton('New folder…')
    await press('n', 'enter')
    await pressButton('Save')
    assert.equal(await chosen, join(dir, 'n', 'a2.txt'))
  })
})

test('a dialog is modal to a window that was shown in the same breath', async () => {
  const go = button('Go')
  let clicks = 0
  listen(go, 'action', () => clicks++)
  const seen = alert(open(go), 'Welcome')
  await click(go)
  await press('enter')
  await seen
  assert.equal(clicks, 0)
  await click(go)
  assert.equal(clicks, 1)
})

test('a question is dismissed when its window is disposed of', async () => {
  const window = open('Notes')
  const answer = confirm(window, 'Save?')
  await settle()
  dispose!(window)
  assert.equal(await answer, false)
  assert.equal(select(':is-a(customDialog)').length, 0)
})
