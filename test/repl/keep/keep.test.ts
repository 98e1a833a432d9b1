import assert from 'node:assert/strict'
import fs, { chmodSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { describe, test } from 'node:test'
import { config, select, text, toSource } from 'teeter'
import { click, typeText } from 'teeter/testing'
import { why } from '../../../repl/explore/why'
import { pendingChanges } from '../../../repl/keep'
import { loadScript } from '../../../repl/scripts/loaded'
import { encode } from '../../../runtime/storage/encodings'
import { until } from '../../e2e/until'

import { hostWindow, takeProblems } from '../../support/harness'
import { openScript, read } from './keeping'

const APP = `const name = text({ id: 'name' })
const panel = verticalPanel({
  id: 'panel',
  gap: 4,
  items: [label('Hi'), name, checkbox('Old')],
})
show!(frame({ content: panel }))
`
const [PANEL, NAME] = ["select('#panel')", "select('#name')"]
const rename = fs.renameSync
const GAP = `config!(${PANEL}, { gap: 9 })`
const shown = () => toSource(select('#panel'))
const kinds = () =>
  select('#panel > *')
    .map((w) => w.kind.name)
    .join(' ')
const edit = (from: string, to: string) => writeFileSync('app.ts', read('app.ts').replace(from, to))

describe('after .keep', () => {
  test('the script owns the value', async (t) => {
    const { run } = await openScript(t, APP)
    await run(GAP, '.keep')
    assert.match(why(select('#panel'), 'gap'), /comes from script app.ts:2\.$/)
    edit('gap: 9', 'gap: 4')
    await run('.reload')
    assert.equal(config(select('#panel'), 'gap'), 4)
  })

  test("the window, the user's text, the focus and the prompt's variables stay, also through .undo", async (t) => {
    const { run, session } = await openScript(t, APP)
    const window = hostWindow(select('#panel'))
    await run('const extra = text()', `add!(${PANEL}, extra, ${NAME})`)
    const extra = () => session.variables.peek('extra') as ReturnType<typeof text>
    await typeText(select('#name'), 'Ada')
    await typeText(extra(), 'typed')
    for (const command of ['.keep', '.undo', '.redo', '.reload', '.undo']) {
      await run(command)
      assert.equal(kinds(), 'label checkbox text text', command)
      assert.deepEqual(
        select('#panel > text').map((w) => text(w)),
        ['typed', 'Ada'],
        command,
      )
      assert.equal(select('#panel > text')[0], extra(), command)
      assert.ok(extra().focused, command)
      assert.equal(hostWindow(select('#panel')), window)
      assert.doesNotMatch(read('app.ts'), /Ada|typed/)
    }
  })

  test('what is left stays in force, and a kept listener is called once', async (t) => {
    const { run } = await openScript(t, `${APP}export const clicks = state('clicks', 0)`)
    await run('let n = 0', `add!(${PANEL}, button({ id: 'count', action: () => n++ }), 'Goes with it')`)
    await run(
      `add!(${PANEL}, button({ id: 'go' }))`,
      `listen(select('#go'), 'action', () => clicks.swap((c) => c + 1))`,
    )
    for (const [i, command] of ['.keep', '.undo', '.redo'].entries()) {
      await run(command)
      assert.equal(kinds(), 'label text checkbox button label button')
      await click(select('#count'))
      await click(select('#go'))
      assert.equal(await run('[n, clicks.get()]'), `[ ${i + 1}, ${i + 1} ]`)
    }
  })

  test('a new password field is kept without its text, which it still holds', async (t) => {
    const { run } = await openScript(t, APP)
    assert.match(await run(`add!(${PANEL}, password('sesame'))`, '.keep'), /a password is never written/)
    assert.match(read('app.ts'), /password\(\)\]/)
    assert.equal(text(select('password')[0]), 'sesame')
  })

  test('.save writes a script with the same result', async (t) => {
    const { run, end } = await openScript(t, APP)
    await run(`const hi = select('label[text=Hi]')[0], old = select('checkbox')[0]`, `text!(hi, 'Ho'); remove!(old)`)
    await run(`const b = button('New'); add!(${PANEL}, b)`, 'let n = 1', `listen(b, 'action', () => n++)`)
    await run(`const s = slider()`, `add!(${PANEL}, s)`, '.keep', `config!([hi, s], { border: n })`, '.save saved.ts')
    const before = shown()
    end()
    assert.equal(await loadScript('saved.ts', { watch: false }), 'ok', read('saved.ts'))
    assert.equal(shown(), before)
  })

  test('a watched script runs once for it', async (t) => {
    const { run } = await openScript(t, {
      'other.ts': '',
      'app.ts': `${APP}export const runs = state('runs', 0)\nruns.swap((n) => n + 1)\n`,
    })
    await run('.load app.ts', GAP, '.keep')
    edit('Hi', 'Saved')
    await until('the save', () => select('label[text=Saved]').length > 0)
    assert.equal(await run('runs.get()'), '3')
  })
})

describe('.undo', () => {
  test('goes on through the entries that were kept, and .redo comes back', async (t) => {
    const { run } = await openScript(t, APP)
    const states = [shown()]
    for (const entry of [
      GAP,
      `remove!(select('checkbox')[0])`,
      `add!(${PANEL}, 'New')`,
      '.keep',
      `move!(${NAME}, 'toBack')`,
      '.keep',
    ]) {
      await run(entry)
      states.push(shown())
    }
    const kept = read('app.ts')
    const sorted = (source: string) =>
      source
        .split(/\n|, /)
        .map((line) => line.replace(/,$/, '').trim())
        .sort()
    for (const state of states.slice(0, -1).reverse()) {
      await run('.undo')
      assert.deepEqual(sorted(shown()), sorted(state))
    }
    assert.equal(read('app.ts'), APP)
    assert.equal(kinds(), 'label text checkbox')
    await run(...Array(6).fill('.redo'))
    assert.equal(read('app.ts'), kept)
    assert.equal(kinds(), 'text label label')
  })

  test('leaves a file that has changed since', async (t) => {
    const { run, enter } = await openScript(t, APP)
    await run(GAP, '.keep')
    edit('Hi', 'Mine')
    assert.match(await enter('.undo'), /\.keep cannot be undone: app.ts has changed since/)
    assert.match(read('app.ts'), /gap: 9.*Mine/s)
  })
})

describe('the file', () => {
  for (const [encoding, bom] of [
    ['utf-8', true],
    ['utf-16le', true],
    ['utf-16be', false],
  ] as const) {
    test(`keeps its bytes in ${encoding}, with mixed line ends`, async (t) => {
      const bytes = (script: string) => encode(`// é😀\n${script.trimEnd().replaceAll('\n', '\r\n')}`, encoding, bom)
      const { run } = await openScript(t, { 'app.ts': bytes(APP) })
      await run(`config!(${PANEL}, { tip: 'ü' })`, '.keep')
      assert.deepEqual(readFileSync('app.ts'), bytes(APP.replace('],\n', "],\n  tip: 'ü',\n")))
    })
  }

  test('keeps its mode and its link', { skip: process.platform === 'win32' }, async (t) => {
    const { run } = await openScript(t, { 'other.ts': '', 'real/app.ts': APP })
    chmodSync('real/app.ts', 0o775)
    symlinkSync('real/app.ts', 'app.ts')
    await loadScript('app.ts', { watch: false })
    await run(GAP, '.keep')
    assert.ok(lstatSync('app.ts').isSymbolicLink())
    assert.equal(statSync('real/app.ts').mode & 0o777, 0o775)
    assert.match(read('real/app.ts'), /gap: 9/)
  })

  test('is not written if it has changed since it ran, even by a save that failed', async (t) => {
    const { run, enter } = await openScript(t, APP)
    await run(GAP)
    edit('show!', 'shw!')
    await enter('.reload')
    takeProblems()
    assert.match(await enter('.keep'), /Nothing was kept. app.ts has changed/)
    assert.equal(read('app.ts'), APP.replace('show!', 'shw!'))
  })

  test('is put back if another cannot be written', async (t) => {
    const files = {
      'app.ts': `import { b } from './b'\nshow!(flowPanel(['a', b]))`,
      'b.ts': `export const b = label('b')`,
    }
    const { run, enter } = await openScript(t, files)
    await run(`config!(select('label'), { border: 1 })`)
    for (const blocked of ['b.ts', 'app.ts']) {
      t.mock.method(fs, 'renameSync', (from: string, to: string) => {
        if (basename(to) === blocked) throw Object.assign(new Error(), { code: 'ENOSPC' })
        rename(from, to)
      })
      assert.match(await enter('.keep'), /Cannot write \w+.ts \(ENOSPC\). No file was changed/)
      for (const [name, source] of Object.entries(files)) assert.equal(read(name), source)
    }
  })

  test('is put back if the edited script gives another result', async (t) => {
    const script = `${APP}config!(select('button'), { text: 'All' })\n`
    const { run, enter } = await openScript(t, script)
    await run(`add!(${PANEL}, button('Mine'))`)
    assert.match(
      await enter('.keep'),
      /Nothing was kept, since the edited script gave another result for text of button/,
    )
    assert.equal(read('app.ts'), script)
    assert.deepEqual(
      select('button').map((w) => text(w)),
      ['Mine'],
    )
  })

  test("is never a package's", async (t) => {
    const { run } = await openScript(t, { 'node_modules/demo/app.ts': APP })
    assert.match(await run(GAP, '.keep'), /^There is nothing that can be kept.*part of a package/s)
  })

  test('cannot steer the terminal through the patch', async (t) => {
    const { run } = await openScript(t, APP.replace("'panel',", "'panel', // \x1b[2J"))
    assert.match(await run(GAP, '.diff'), /^ {3}id: 'panel', \/\/ \\u001b\[2J$/m)
  })
})

test("the prompt's theme and stylesheet are listed as left, and a script's are not", async (t) => {
  const { run, session } = await openScript(t, `${APP}theme!('light'); stylesheet!({ label: { border: 1 } })`)
  const left = () => pendingChanges(session).left.map(({ what }) => what)
  assert.deepEqual(left(), [])
  await run("theme!('dark'); stylesheet!({ label: { border: 2 } })")
  assert.deepEqual(left(), ['the theme', 'a stylesheet'])
  await run('.undo')
  assert.deepEqual(left(), [])
})

test('a reload keeps the order that the prompt gave, and a place in a menu', async (t) => {
  const menus = `menubar([menu('A', { items: ['x'] }), menu('B', { id: 'b' })])`
  const { run } = await openScript(t, APP.replace('{ content', `{ menubar: ${menus}, content`))
  await run(`add!(${PANEL}, ${NAME})`, `add!(select('#b'), select('menuItem')[0])`, '.reload', '.reload')
  assert.equal(kinds(), 'label checkbox text')
  assert.equal(select('#b > menuItem').length, 1)
})
