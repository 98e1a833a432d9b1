import assert from 'node:assert/strict'
import { EventEmitter } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import fc from 'fast-check'
import { allFrames, atom, config, select, selectAll, stage, state, text, value } from 'teeter'
import { click, focused, screenshot, settle, typeText } from 'teeter/testing'
import { showProblems } from '../../../repl/report/panel/show-problems'
import { loadScript, reloadScripts, unloadScript } from '../../../repl/scripts/loaded'
import { installOwnership } from '../../../repl/scripts/ownership/install'
import { liveBindingCount } from '../../../runtime/binding/binding'
import { activeListeners } from '../../../runtime/widget/events/listeners'
import { takeProblems } from '../../support/harness'

installOwnership()

/** What scripts can reach and that outlives them, so that anything left behind on it shows. */
const outside = {
  shared: atom(0),
  clicks: 0,
  open: 0,
  made: 0,
  resources: 0,
  heard: 0,
  waiting: [],
  bus: new EventEmitter(),
}
Object.assign(globalThis, { outside })

const STATEMENTS = [
  "const count = state('count', 0)",
  "const name = text({ id: 'name' }), tick = checkbox({ id: 'tick' }), echo = label({ id: 'echo' })",
  "const go = button({ id: 'go', text: count })",
  "listen(go, 'action', () => { outside.clicks++; count.swap((n) => n + 1) })",
  'bind(name, echo)',
  'outside.shared.subscribe(() => {})',
  'setInterval(() => {}, 1e6)',
  'outside.open++; onDispose(() => outside.open--)',
  'await null',
  "listen(stage, 'mouse', () => {})",
  "stylesheet!({ checkbox: { foreground: 'teal' } })",
  "config!(stage, { title: 'VERSION' })",
  "const bus = resource('bus', () => (outside.made++, outside.resources++, outside.bus), { dispose: () => outside.resources-- })",
  "const pings = state('pings', 0); bus.on('ping', () => { outside.heard++; pings.swap((n) => n + 1) })",
  "process.on('ping', () => {})",
  "const busy = state('busy', 0), edits = state('edits', 0), note = label({ id: 'note' })",
  "listen(name, 'document', () => edits.swap((n) => n + 1))",
  `const slow = button({ id: 'slow', action: async () => {
    busy.swap((n) => n + 1)
    try { text!(note, await new Promise((done) => outside.waiting.push(done))) } finally { busy.swap((n) => n - 1) }
  } })`,
  "const rows = state('rows', [0, 1, 2].map((id) => ({ id, done: false })))",
  `const list = flowPanel(each(computed(() => rows.get().ORDER), (row) => row.id, (row) => checkbox({
    class: 'row' + row.get().id,
    selected: row.get().done,
    action: (e) => rows.swap((all) => all.with(row.get().id, { ...row.get(), done: value(e) })),
  })))`,
  "const items = ['VERSION', name, tick, echo, go, slow, note, list]",
  'PLACE',
]
const PLACES = [
  'add!(stage, ...items)',
  'show!(verticalPanel(items))',
  'show!(frame({ size: [200, 300], content: verticalPanel(items) }))',
]

function source(version, place, failure) {
  const statements = STATEMENTS.map((line) =>
    line
      .replace('VERSION', `v${version}`)
      .replace('PLACE', PLACES[place])
      .replace('ORDER', version % 2 ? 'toReversed()' : 'slice()'),
  )
  if (failure) statements.splice(failure.at, 0, failure.code)
  return statements.join(';\n')
}

const place = fc.nat(PLACES.length - 1)
const failure = fc.record({
  at: fc.nat(STATEMENTS.length),
  code: fc.constantFrom(
    "throw new Error('no')",
    'const = 1',
    "await Promise.reject('no')",
    'label({ txt: 1 })',
    "import './missing'",
  ),
})
const step = fc.oneof(
  fc.record({ save: place }),
  fc.record({ save: place, failure }),
  fc.record({ type: fc.constantFrom('a', 'é', 'b ') }),
  fc.record({ click: fc.constantFrom('#go', '#tick') }),
  fc.record({ row: fc.nat(2) }),
  fc.record({ act: fc.constantFrom('ping', 'wait', 'wait', 'arrive') }),
)

async function picture() {
  await settle()
  showProblems([])
  const windows = allFrames().filter((w) => config(w, 'visible'))
  return {
    widgets: selectAll('*'),
    focus: focused(),
    title: text(stage),
    pixels: await Promise.all(windows.map((w) => screenshot(w))),
  }
}

const states = () =>
  structuredClone(
    Object.fromEntries(['count', 'pings', 'busy', 'edits', 'rows'].map((key) => [key, state(key, null).get()])),
  )

function attachments() {
  const timers = process.getActiveResourcesInfo().filter((resource) => resource === 'Timeout').length
  return [
    liveBindingCount(),
    outside.shared.subscribers.length,
    timers,
    outside.open,
    activeListeners(stage).length,
    selectAll('#go').length,
    outside.resources,
    outside.bus.listenerCount('ping'),
    process.listenerCount('ping'),
  ]
}

test('through any saves and input, a failed save changes nothing, nothing piles up, and nothing is lost', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'teeter-saves-'))
  const file = join(folder, 'app.ts')
  t.after(() => rmSync(folder, { recursive: true }))
  let printed = ''
  t.mock.method(process.stderr, 'write', (chunk) => {
    printed += chunk
    return true
  })
  const idle = attachments()
  const property = fc.asyncProperty(place, fc.array(step, { minLength: 6, maxLength: 20 }), async (first, steps) => {
    const expected = { name: '', tick: false, echo: '', go: '0' }
    let [version, answers] = [0, 0]
    const ticks = [false, false, false]
    /** The version that each waiting listener belongs to. */
    const waiting = []
    const told = new Set()
    printed = ''
    Object.assign(outside, { clicks: 0, made: 0, heard: 0, waiting: [] })
    writeFileSync(file, source(version, first))
    await loadScript(file, { watch: false })
    const loaded = attachments()
    try {
      for (const { save, failure, type, click: target, row, act } of steps) {
        if (type) {
          await typeText(select('#name'), type)
          expected.echo = expected.name += type
        } else if (target) {
          await click(select(target))
          if (target === '#go') expected.go = String(Number(expected.go) + 1)
          else expected.tick = !expected.tick
        } else if (row !== undefined) {
          await click(select(`.row${row}`)[0])
          ticks[row] = !ticks[row]
        } else if (act === 'ping') {
          const before = outside.heard
          outside.bus.emit('ping')
          assert.equal(outside.heard, before + 1)
        } else if (act === 'wait') {
          await click(select('#slow'))
          waiting.push(version)
        } else if (act === 'arrive' && waiting.length > 0) {
          const [from, words] = [waiting.shift(), `answer ${++answers}`]
          outside.waiting.shift()(words)
          await settle()
          assert.equal(text(select('#note')) === words, from === version)
          if (from !== version) told.add(from)
        } else if (!act) {
          const kept = states()
          const before = failure && (await picture())
          writeFileSync(file, source(failure ? -1 : ++version, save, failure))
          await reloadScripts()
          const after = await picture()
          assert.deepEqual(states(), kept)
          if (failure) assert.ok(before.widgets.every((w, i) => w === after.widgets[i]) && before.focus === after.focus)
          if (failure)
            assert.deepEqual(
              [after.widgets.length, after.title, after.pixels],
              [before.widgets.length, before.title, before.pixels],
            )
        }
        assert.deepEqual(Object.fromEntries(Object.keys(expected).map((id) => [id, value(select(`#${id}`))])), expected)
        const { pings, busy, rows } = states()
        assert.deepEqual([pings, busy, outside.made], [outside.heard, waiting.length, 1])
        assert.deepEqual(
          [rows.map(({ done }) => done), ticks.map((_, i) => value(select(`.row${i}`)[0]))],
          [ticks, ticks],
        )
        assert.equal(printed.match(/Dropped a write at .*app.ts:\d+/g)?.length ?? 0, told.size)
        assert.deepEqual([attachments(), outside.clicks, text(stage)], [loaded, Number(expected.go), `v${version}`])
      }
    } finally {
      unloadScript()
      takeProblems()
    }
    assert.deepEqual(attachments(), idle)
  })
  await fc.assert(property, { seed: 3, numRuns: 25 })
})
