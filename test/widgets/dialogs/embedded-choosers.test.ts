import assert from 'node:assert/strict'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, describe, test } from 'node:test'
import {
  alert,
  allFrames,
  atom,
  audit,
  bitmap,
  chooseFile,
  colorChooser,
  config,
  dialog,
  fileChooser,
  listen,
  select,
  selection,
  selections,
  shownRows,
  text,
  toSource,
  value,
} from 'teeter'
import { click, doubleClick, focused, press, settle, typeText } from 'teeter/testing'
import { assertPixel, open, takeProblems } from '../../support/harness'
import { assertSnapshot } from '../../support/snapshot'

const inside = (w) => w.children.flatMap((child) => [child, ...inside(child)])
const part = (w, name) => inside(w).find((child) => child.get('accessibleName') === name)

describe('a colorChooser', () => {
  test('takes a swatch, a typed colour and keys, and tells of each once', async () => {
    const [color, heard] = [atom('red'), []]
    const w = colorChooser({ color, listen: { selection: () => heard.push(value(w)) } })
    open(w)
    await click(part(w, 'gold'))
    await click(part(w, 'CSS colour'))
    await press('mod+a')
    await typeText(focused(), 'teal')
    await press('x')
    assert.deepEqual([heard, color.get()], [['#ffd700', '#008080'], '#008080'])
    color.set('red')
    await click(w, [0, 0])
    await press('down')
    assert.equal(selection(w), '#fafafa')
  })

  test('shows what code gives it, as given, and hides its parts', async () => {
    const w = colorChooser('tomato')
    open(w)
    assert.deepEqual([value(w), text(part(w, 'CSS colour')), select(w, 'text')], ['tomato', '#ff6347', []])
    assert.equal(toSource(w), "colorChooser('tomato')")
    assert.throws(() => value!(w, 'tomatoe'), /tomato/)
  })
})

const root = realpathSync(mkdtempSync(join(tmpdir(), 'teeter-embedded-')))
after(() => rmSync(root, { recursive: true }))
mkdirSync(join(root, 'inner'))
const FILES = { 'a.txt': 5, 'b.png': 2000, 'c.txt': 3000, 'inner/d.txt': 1 }
for (const [name, size] of Object.entries(FILES)) writeFileSync(join(root, name), Buffer.alloc(size))
for (const name of ['inner', ...Object.keys(FILES)])
  utimesSync(join(root, name), new Date(2024, 4, 20, 12), new Date(2024, 4, 20, 12))
const names = (table) => shownRows(table).map((index) => config(table, 'model')[index].name)
const row = (index) => [60, 44 + 24 * index]
const large = ['Large', (path) => statSync(path).size > 1000]

describe('a fileChooser', () => {
  function shown(options = {}) {
    const w = fileChooser({ dir: root, ...options })
    const heard = []
    listen(w, { selection: () => heard.push(value(w)), action: () => heard.push('action') })
    open(w)
    return { w, heard, files: part(w, 'Files'), name: part(w, 'Name') }
  }

  test('picks by the mouse, enters folders, and acts on a double click', async () => {
    const { w, heard, files } = shown()
    await click(files, row(1))
    await doubleClick(files, row(0))
    assert.equal(config(w, 'dir'), join(root, 'inner'))
    await doubleClick(files, row(0))
    assert.deepEqual(heard, [join(root, 'a.txt'), null, join(root, 'inner/d.txt'), 'action'])
    assert.deepEqual(audit(w), [])
  })

  test('picks a typed name only once it is there, and Enter opens a folder', async () => {
    const { w, heard, name } = shown()
    await typeText(name, 'inner\nd.txt\n')
    assert.deepEqual(heard, [join(root, 'inner/d.txt'), 'action'])
    await press('alt+up')
    assert.deepEqual([config(w, 'dir'), value(w)], [root, null])
  })

  test('follows code to the folder of a file, and refuses what cannot be', async () => {
    const { w, heard, files } = shown()
    value!(w, join(root, 'inner/d.txt'))
    assert.deepEqual([names(files), selection(files), heard.length], [['d.txt'], 0, 1])
    config!(w, { dir: root })
    assert.deepEqual([value(w), selection(files)], [null, null])
    assert.throws(() => selections!(w, ['a.txt', 'c.txt']), /set 'multi'/)
    config!(w, { multi: true, selectedFiles: ['a.txt', 'c.txt'] })
    assert.deepEqual([selections(files).length, value(w)], [2, [join(root, 'a.txt'), join(root, 'c.txt')]])
    assert.throws(() => selections!(w, ['a.txt', 'inner/d.txt']), /one folder/)
    assert.throws(() => config!(w, { dir: join(root, 'gone') }), /no folder .*gone/)
    assert.throws(() => config!(w, { type: 'save' }), /chooses one file/)
  })

  test('keeps its choice while a large folder is still being listed', async () => {
    const dir = join(root, '.many')
    mkdirSync(dir)
    for (let i = 0; i < 3000; i++) writeFileSync(join(dir, `${i}`), '')
    const { w, heard, files } = shown({ multi: true })
    selections!(w, [join(dir, '7'), join(dir, '2900')])
    await settle()
    assert.deepEqual([selections(files), heard.length], [[7, 2900], 1])
  })

  test("gives a name to save under, with the filter's ending", async () => {
    const { w, name } = shown({ type: 'save', filters: [['Text', ['txt']]] })
    await typeText(name, 'new')
    assert.deepEqual([value(w), text(name)], [join(root, 'new.txt'), 'new'])
  })

  test('looks as it did', async () => {
    const { w, files } = shown({ showPlaces: false, filters: [large], selectedFiles: ['c.txt'] })
    assert.deepEqual(names(files), ['inner', 'b.png', 'c.txt'])
    // The path differs from run to run.
    config!(part(w, 'Path'), { visible: false })
    config!(part(w, 'Folder'), { text: '', visible: false })
    await assertSnapshot('gallery/fileChooser', w)
  })
})

test('a filter that is a function is asked of files, and its mistakes hide nothing', async () => {
  const broken = ['Broken', () => JSON.parse('{')]
  chooseFile({ dir: root, filters: [large, broken, ['Late', async () => false]] })
  const [files, kinds] = ['table', 'combobox'].map((kind) => select(allFrames().at(-1), kind)[0])
  assert.deepEqual(names(files), ['inner', 'b.png', 'c.txt'])
  for (const [filter, message] of [
    ['Broken', /JSON/],
    ['Late', /answer at once/],
  ]) {
    selection!(kinds, filter)
    assert.deepEqual(names(files), ['inner', 'a.txt', 'b.png', 'c.txt'])
    assert.match(takeProblems().at(-1).error.message, message)
  }
  await press('escape')
})

test("a dialog's icon takes the place of its badge", async () => {
  const icon = bitmap(32, 32)
  icon.context.fillStyle = 'crimson'
  icon.context.fillRect(0, 0, 32, 32)
  for (const ask of [() => alert('Hi', { icon }), () => dialog({ content: 'Hi', type: 'error', messageIcon: icon })]) {
    const asked = ask()
    await settle()
    assert.deepEqual([select(asked, 'messageBadge'), config(asked, 'icon')], [[], null])
    assertPixel(select(asked, 'label')[0], 'crimson', 16, 16)
    await press('escape')
  }
})
