import assert from 'node:assert/strict'
import fs, { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, describe, test } from 'node:test'
import { inspect } from 'node:util'
import {
  allFrames,
  audit,
  chooseFile,
  config,
  frame,
  locale,
  select,
  selection,
  show,
  shownRows,
  text,
  theme,
  words,
} from 'teeter'
import { click, focused, press, settle, typeText } from 'teeter/testing'
import { unfinishedJobs } from '../../../runtime/journal/job'
import { isShowing } from '../../../runtime/widget/position'
import { breadcrumbs, showCrumbs } from '../../../widgets/dialogs/breadcrumbs'
import { sizeText } from '../../../widgets/dialogs/file-table'
import { open } from '../../support/harness'
import { assertSnapshot } from '../../support/snapshot'

const ON_LINUX = { skip: process.platform !== 'linux' && 'needs the file names and the user-dirs of Linux' }
const root = realpathSync(mkdtempSync(join(tmpdir(), 'teeter-chooser-')))
after(() => rmSync(root, { recursive: true }))
Object.assign(process.env, { HOME: root, USERPROFILE: root, XDG_CONFIG_HOME: join(root, '.config') })

/** A number is a file's size, and `null` a folder. Each is a day older than the one before. */
function folder(name, contents) {
  const dir = join(root, name)
  mkdirSync(dir, { recursive: true })
  for (const [index, [entry, size]] of Object.entries<number | null>(contents).entries()) {
    if (size === null) mkdirSync(join(dir, entry))
    else writeFileSync(join(dir, entry), Buffer.alloc(size))
    const date = new Date(2024, 4, 20 - index, 12)
    utimesSync(join(dir, entry), date, date)
  }
  return dir
}

const dir = folder('work', { b: null, 'big.txt': 10_000, a: null, 'small.txt': 9, 'middle.txt': 200 })
const find = (selector) => select(allFrames().at(-1), selector)
const named = (name) => find(`[accessibleName="${name}"]`)[0]
const files = () => find('table')[0]
const names = (rows = config(files(), 'model')) => shownRows(files()).map((index) => rows[index].name)
const crumbs = () => find('breadcrumbs button').filter(isShowing)
const where = () => text(named('Folder'))
const says = () =>
  find('label')
    .map((w) => text(w))
    .join('\n')
const shownDialog = async (options) => ({ answer: chooseFile(options), settled: await settle() })

describe("a file chooser's columns", () => {
  test('sort either way with folders first, and sizes as numbers', async () => {
    await shownDialog({ dir })
    const sortedBy = (key, descending) => config!(files(), { sort: { key, descending } }) && names().join(' ')
    assert.equal(sortedBy('file', true), 'b a small.txt middle.txt big.txt')
    assert.equal(sortedBy('size', false), 'a b small.txt middle.txt big.txt')
    assert.equal(sortedBy('size', true), 'a b big.txt middle.txt small.txt')
    assert.equal(sortedBy('modified', false), 'a b middle.txt small.txt big.txt')
    assert.equal(sortedBy('modified', true), 'b a big.txt small.txt middle.txt')
  })

  test('are sorted by keyboard, and typing still finds a name', async () => {
    const { answer } = await shownDialog({ dir })
    await press('shift+tab', 'down', 'right', 'alt+down')
    assert.deepEqual(names().slice(2), ['small.txt', 'middle.txt', 'big.txt'])
    await press('b', 'i', 'enter')
    assert.equal(await answer, join(dir, 'big.txt'))
  })

  test("give sizes to three digits, in the locale's notation", () => {
    locale!('en')
    assert.deepEqual([0, 999, 1234, 999_600, 5e9].map(sizeText), ['0 bytes', '999 bytes', '1.23 kB', '1 MB', '5 GB'])
    locale!('de')
    assert.match(sizeText(1234), /^1,23\skB$/)
  })
})

describe('breadcrumbs', () => {
  test('lead to the folders above, as Backspace and Alt+Up do', async () => {
    await shownDialog({ dir: join(dir, 'a') })
    await click(crumbs().at(-2))
    assert.deepEqual([where(), focused() === files()], [dir, true])
    await press('backspace')
    assert.equal(where(), root)
    await press('tab', 'alt+up')
    assert.equal(where(), join(root, '..'))
  })

  test('turn into a path by Ctrl+L or a click beside them, and back by Escape or Enter', async () => {
    const { answer } = await shownDialog({ dir })
    await press('mod+l', 'x', 'escape')
    assert.equal(text(crumbs().at(-1)), 'work')
    await click(named('Path'), { x: named('Path').width - 8, y: 10 })
    await typeText(focused(), 'nowhere\n')
    assert.match(says(), /nowhere cannot be opened \(ENOENT\)/)
    await press('mod+l')
    await typeText(focused(), '~/work/a\n')
    assert.equal(text(crumbs().at(-1)), 'a')
    await press('mod+l')
    await typeText(focused(), '../big.txt\n')
    await press('enter')
    assert.equal(await answer, join(dir, 'big.txt'))
  })

  test('give way in the middle', ON_LINUX, async () => {
    const [w, went] = [breadcrumbs({ size: [260, 28] }), []]
    showCrumbs(w, '/home/ada/projects/engine/notes/drafts', (path) => went.push(path))
    open(w)
    await assertSnapshot('dialogs/breadcrumbs', w)
    const shown = select(w, 'button').filter(isShowing)
    assert.deepEqual(
      shown.map((crumb) => text(crumb)),
      ['/', '…', 'notes', 'drafts'],
    )
    await click(shown[1])
    assert.deepEqual(went, ['/home/ada/projects/engine'])
  })
})

test('places are the folders that exist, as user-dirs names them', ON_LINUX, async () => {
  for (const name of ['Meine Bilder', 'Music', 'Desktop', '.config']) folder(name, {})
  const lines = [
    '# Written by hand',
    'XDG_PICTURES_DIR="$HOME/Meine Bilder"',
    'XDG_DESKTOP_DIR="$HOME/"',
    'XDG_VIDEOS_DIR="/gone"',
  ]
  writeFileSync(join(root, '.config', 'user-dirs.dirs'), lines.join('\n'))
  await shownDialog({ dir: root })
  const places = named('Places')
  assert.deepEqual(
    config(places, 'model').map(({ name }) => name),
    ['Home', 'Music', 'Meine Bilder', 'Current folder', 'Computer'],
  )
  await press('shift+tab', 'shift+tab', 'down', 'down')
  assert.equal(where(), join(root, 'Meine Bilder'))
  await press('alt+up')
  assert.equal(selection(places).name, 'Home')
})

test('odd names are chosen as they are, and a broken link is explained', ON_LINUX, async () => {
  const odd = [' a ', '<b>&c', 'line\nbreak', '~', 'x\u202egnp.exe', 'a, b']
  const at = folder('odd', Object.fromEntries(odd.map((name) => [name, 1])))
  symlinkSync('gone', join(at, 'broken'))
  symlinkSync('loop', join(at, 'loop'))
  writeFileSync(Buffer.concat([Buffer.from(join(at, 'latin')), Buffer.from([0xe9])]), '')
  const pick = async (name) => {
    selection!(files(), names().indexOf(name))
    await press('enter')
  }
  for (const name of odd) {
    const { answer } = await shownDialog({ dir: at })
    await pick(name)
    assert.equal(await answer, join(at, name))
  }
  await shownDialog({ dir: at })
  for (const name of ['broken', 'loop']) {
    await pick(name)
    assert.match(says(), new RegExp(`${name} is a link to something that is not there`))
  }
})

test('a folder that cannot be read leaves it where it was', async (t) => {
  await shownDialog({ dir })
  t.mock.method(fs, 'opendirSync', () => {
    throw Object.assign(new Error(), { code: 'EACCES' })
  })
  await typeText(focused(), 'a\n')
  assert.match(says(), /a cannot be opened \(EACCES\)/)
  assert.deepEqual([where(), names().length], [dir, 5])
})

test('a large folder is listed in order, and only what shows is asked for its size', async (t) => {
  const large = folder('large', {})
  for (let i = 0; i < 1500; i++) writeFileSync(join(large, `f${i}`), '')
  const stat = t.mock.method(fs, 'statSync')
  await shownDialog({ dir: large })
  await Promise.all(unfinishedJobs().map((job) => job.whenOver()))
  await settle()
  assert.deepEqual(
    names(),
    Array.from({ length: 1500 }, (_, i) => `f${i}`),
  )
  assert.ok(stat.mock.callCount() > 5 && stat.mock.callCount() < 500, `${stat.mock.callCount()} calls`)
})

test('it follows words and direction, and passes the audit in both themes', async () => {
  words!({ fileSize: 'גודל', places: 'מקומות', homeFolder: 'בית' })
  show!(frame({ title: 'Parent', direction: 'rtl' }))
  await shownDialog({ dir, type: 'save' })
  await press('enter')
  assert.equal(config(files(), 'columns')[1].text, 'גודל')
  assert.equal(config(named('מקומות'), 'model')[0].name, 'בית')
  assert.ok(named('מקומות').mirrored && named('Path').mirrored)
  for (const name of ['light', 'dark'] as const) {
    theme!(name)
    await settle()
    assert.equal(inspect(audit()), 'No problems found.')
  }
})
