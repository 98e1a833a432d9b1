import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import fc from 'fast-check'
import { allFrames, atom, config, select, selectAll, stage, text, value } from 'teeter'
import { click, focused, screenshot, settle, typeText } from 'teeter/testing'
import { loadScript, reloadScripts, unloadScript } from '../../../repl/scripts/loaded'
import { installOwnership } from '../../../repl/scripts/ownership/install'
import { activeListeners } from '../../../runtime/events/listeners'
import { liveBindingCount } from '../../../runtime/state/binding'
import { showProblems } from '../../../widgets/problems/show-problems'
import { takeProblems } from '../../support/harness'

installOwnership()

/** What scripts can reach and that outlives them, so that anything left behind on it shows. */
const outside = { shared: atom(0), clicks: 0, open: 0 }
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
  "const items = ['VERSION', name, tick, echo, go]",
  'PLACE',
]
const PLACES = [
  'add!(stage, ...items)',
  'show!(verticalPanel(items))',
  'show!(frame({ size: [200, 160], content: verticalPanel(items) }))',
]

function source(version, place, failure) {
  const statements = STATEMENTS.map((line) => line.replace('VERSION', `v${version}`).replace('PLACE', PLACES[place]))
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

function attachments() {
  const timers = process.getActiveResourcesInfo().filter((resource) => resource === 'Timeout').length
  return [
    liveBindingCount(),
    outside.shared.subscribers.length,
    timers,
    outside.open,
    activeListeners(stage).length,
    selectAll('#go').length,
  ]
}

test('through any saves and input, a failed save changes nothing, nothing piles up, and nothing is lost', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'teeter-saves-'))
  const file = join(folder, 'app.ts')
  t.after(() => rmSync(folder, { recursive: true }))
  t.mock.method(process.stderr, 'write', () => true)
  const idle = attachments()
  const property = fc.asyncProperty(place, fc.array(step, { minLength: 4, maxLength: 12 }), async (first, steps) => {
    const expected = { name: '', tick: false, echo: '', go: '0' }
    let version = 0
    outside.clicks = 0
    writeFileSync(file, source(version, first))
    await loadScript(file, { watch: false })
    const loaded = attachments()
    try {
      for (const { save, failure, type, click: target } of steps) {
        if (type) {
          await typeText(select('#name'), type)
          expected.echo = expected.name += type
        } else if (target) {
          await click(select(target))
          if (target === '#go') expected.go = String(Number(expected.go) + 1)
          else expected.tick = !expected.tick
        } else {
          const before = failure && (await picture())
          writeFileSync(file, source(failure ? -1 : ++version, save, failure))
          await reloadScripts()
          const after = await picture()
          if (failure) assert.ok(before.widgets.every((w, i) => w === after.widgets[i]) && before.focus === after.focus)
          if (failure)
            assert.deepEqual(
              [after.widgets.length, after.title, after.pixels],
              [before.widgets.length, before.title, before.pixels],
            )
        }
        assert.deepEqual(Object.fromEntries(Object.keys(expected).map((id) => [id, value(select(`#${id}`))])), expected)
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
