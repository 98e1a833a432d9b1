import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, afterEach, before, test } from 'node:test'
import { galleryExamples } from '../../repl/explore/help/gallery-examples'
import { type Program, TEETER } from '../e2e/program'
import { DesktopSession } from './desktop-session'
import { Reader } from './reader'
import { CASES } from './screen-reader-cases'

let session: DesktopSession
let reader: Reader
let teeter: Program
let entries = 0

/** Enters code at the prompt, and waits until it has run. */
async function enter(code: string): Promise<void> {
  teeter.enter(code)
  teeter.enter(`'entry ' + ${++entries}`)
  await teeter.prints(new RegExp(`entry ${entries}\\b`))
}

let scripts = 0
const script = (): string => join(session.folder, `case-${scripts}.ts`)

function save(content: string, preamble: string = ''): void {
  writeFileSync(script(), `${preamble}\nshow!(frame({ title: 'Case ${scripts}', border: 12, content: ${content} }))`)
}

/** Loads a script that shows `content`, and waits until its window is the active one. */
async function open(content: string, preamble?: string): Promise<void> {
  scripts++
  save(content, preamble)
  await enter(`.load ${script()}`)
  await reader.follow(`has('Case ${scripts}', 'active')`)
  const { id } = await session.screen.window(`^Case ${scripts}$`)
  session.screen.xdotool('windowactivate', '--sync', id)
  await reader.ask('events.clear() or keys.clear()')
}

before(async () => {
  session = await DesktopSession.start()
  teeter = session.run([...TEETER, '--time-limit', '2'])
  await enter("config!(stage, { title: 'Stage' })")
  await session.screen.window('Stage')
  reader = new Reader(session)
})

afterEach(async () => {
  await enter(`.unload`)
  await enter('dispose!(allFrames())')
})

after(() => session.stop())

test('Teeter joins the bus only while a reader is on, and notices one that starts later', async () => {
  assert.equal(await reader.ask('pyatspi.Registry.getDesktop(0).childCount'), 0)
  await reader.follow('switch(True)', "find('Stage', 'frame')")
  await reader.follow('switch(False)', 'pyatspi.Registry.getDesktop(0).childCount == 0')
  await reader.follow('switch(True)', "find('Stage', 'frame')")
})

for (const { name, file } of galleryExamples()) {
  test(`a reader operates the example of ${name}`, async () => {
    assert.ok(CASES[name]?.length, `Add a case for ${name} to screen-reader-cases.ts.`)
    await open('example()', `import example from ${JSON.stringify(file)}`)
    await reader.follow(...CASES[name])
  })
}

test('typing is reported key by key, and a key that the reader keeps does nothing', async () => {
  await open("text({ accessibleName: 'City' })")
  await reader.ask("kept_keys.add('x')")
  session.screen.xdotool('key', 'a', 'x', 'b', 'Left')
  await reader.follow("text('City') == 'ab'", "find('City').queryText().caretOffset == 1", 'len(keys) == 8')
  await reader.ask('kept_keys.clear()')
  assert.deepEqual(await reader.ask('keys[::2]'), [
    ['a', 97, 38],
    ['x', 120, 53],
    ['b', 98, 56],
    ['Left', 0xff51, 113],
  ])
  assert.deepEqual(await reader.ask("heard('object:text-changed:insert')"), [
    ['City', 0, 'a'],
    ['City', 1, 'b'],
  ])
})

test('a password reaches neither the text, the events nor the keys', async () => {
  await open("password({ accessibleName: 'Secret', echoChar: null, id: 'secret' })")
  session.screen.xdotool('key', 'z', 'space', 'q', 'BackSpace')
  await reader.follow("text('Secret') == '••'", "heard('object:text-changed:delete')", 'len(keys) == 8')
  assert.deepEqual(await reader.ask('keys[:6]'), Array(6).fill(['•', 0x1002022, 255]))
  assert.doesNotMatch(await reader.ask("''.join(e[3] or '' for e in events if 'text' in e[0])"), /[^•]/)
  assert.equal(await reader.ask("find('Secret').queryEditableText().cutText(0, 2)"), false)
  await enter("'typed ' + JSON.stringify(text(select('#secret')))")
  await teeter.prints(/typed "z "/)
})

test('a million rows are not walked', async () => {
  const rowAt = '(i) => { made.add(i); return { n: i, square: i * i } }'
  const model = `{ columns: ['n', 'square'], rowCount: 1e6, rowAt: ${rowAt} }`
  await open(`table({ accessibleName: 'Big', model: ${model} })`, 'globalThis.made = new Set()')
  await reader.follow("find('Big').queryTable().nRows == 1000000", "has('Big', 'manages descendants')")
  assert.equal(await reader.ask("cell('Big', 777, 0).name"), '777')
  assert.ok((await reader.ask("len(call(find('Big'), 'Accessible', 'GetChildren')[0])")) < 100)
  await reader.follow("find('Big').querySelection().selectAll()", "find('Big').queryTable().nSelectedRows == 1000000")
  assert.ok((await reader.ask("len(find('Big').queryTable().getSelectedRows())")) <= 1000)
  session.screen.xdotool('key', 'End')
  await reader.follow("focuses()[-1].replace(',', '') == '999999'")
  await enter("'rows made: ' + made.size")
  assert.ok(Number((await teeter.prints(/rows made: (\d+)/))[1]) < 500)
})

test('a reload keeps the objects, and does not announce the focus again', async () => {
  const content = (title: string) =>
    `verticalPanel([listbox({ id: 'list', model: ['a', 'b'] }), button({ id: 'go', text: '${title}', action: (e) => text!(e, '${title} pressed') })])`
  await open(content('Old'))
  await reader.follow("focus('b')", "focuses()[-1] == 'b'")
  const paths = await reader.ask("[find(name).path for name in ['Old', 'b']]")
  await reader.ask('events.clear()')
  save(content('New'))
  await reader.follow("heard('object:property-change:accessible-name')", "act('New')", "find('New pressed')")
  assert.deepEqual(await reader.ask("[find(name).path for name in ['New pressed', 'b']]"), paths)
  assert.deepEqual(await reader.ask("focuses() + [e for e in events if e[0].startswith('window')]"), [])
})

test('a modal dialog takes the focus, says its message, and keeps a reader from its parent', async () => {
  await open("button({ text: 'Ask', action: async (e) => text!(e, 'Got ' + (await confirm('Sure?'))) })")
  await reader.follow(
    "act('Ask')",
    "has(find('Confirm', 'dialog'), 'active')",
    "heard('window:activate')[-1][0] == 'Confirm'",
  )
  assert.deepEqual(await reader.ask("[find('Confirm').description, act('Ask'), focus('Ask')]"), ['Sure?', false, false])
  await reader.follow(
    "act(every('push button')[1])",
    "focuses()[-1].startswith('Got') or has('Got true', 'focused')",
    "heard('window:destroy')",
  )
})

test('a listener that never ends is stopped, and the reader goes on', async () => {
  await open("verticalPanel([button({ text: 'Loop', action: () => { for (;;); } }), checkbox('After')])")
  await reader.follow("act('Loop')")
  await teeter.prints(/Stopped after 2 s/)
  await reader.follow("act('After')", "has('After', 'checked')")
})

test('malformed calls are refused', async () => {
  await open("text({ accessibleName: 'Field', text: 'a\\0b' })")
  const answers = await reader.ask(`[call(find('Field'), *args) for args in [
    ('Text', 'GetText', 's', 'x'), ('Text', 'constructor'), ('Table', 'GetSelectedRows'),
    ('Text', 'GetTextAtOffset', 'iu', 0, 99), ('Text', 'GetText', 'ii', -5, 999), ('Text', 'GetText', 'ii', 2, 1)]]`)
  assert.deepEqual(answers, ['InvalidArgs', 'UnknownMethod', 'UnknownMethod', 'InvalidArgs', ['a\ufffdb'], ['']])
  assert.equal(await reader.ask("call(app(), 'Accessible', 'GetRole', path='/nowhere')"), 'UnknownObject')
})

test('the window outlives the accessibility bus, and the bridge does not keep Teeter running', async () => {
  await open("text({ id: 'left' })")
  const daemon = "'org.freedesktop.DBus', '/', 'org.freedesktop.DBus', 'GetConnectionUnixProcessID'"
  const [pid] = await reader.ask(
    `bus_call(launcher('org.a11y.Bus', 'GetAddress')[0], ${daemon}, GLib.Variant('(s)', ('org.freedesktop.DBus',)))`,
  )
  await enter("listen(select('#left'), 'document', (e) => console.log('now ' + text(e)))")
  process.kill(pid)
  session.screen.xdotool('key', 'o', 'k')
  await teeter.prints(/now ok/)
  assert.equal(await new Reader(session).ask('switch(True)'), true)
  writeFileSync(
    join(session.folder, 'brief.ts'),
    "show!(frame({ title: 'Brief', content: button({ text: 'End', action: (e) => dispose!(toRoot(e)) }) }))",
  )
  const brief = session.run([...TEETER, 'run', 'brief.ts'])
  await enter('dispose!(allFrames())')
  await new Reader(session).follow(
    "act(next(n for a in pyatspi.Registry.getDesktop(0) for n in walk(a) if n.name == 'End'))",
  )
  assert.equal(await brief.ended, 0)
})
