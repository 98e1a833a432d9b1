import assert from 'node:assert/strict'
import { appendFileSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { describe, mock, test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { loadedScripts, loadScript, reloadScripts, unloadScript } from '../../../repl/scripts/loaded'
import { ScriptWatcher } from '../../../repl/scripts/watcher'
import { Scope } from '../../../runtime/journal/scope'
import { click, typeText } from '../../../runtime/testing/index'
import { openSurfaces } from '../../../runtime/window/desktop'
import { config, listen, select, selectAll, text } from '../../../widgets/index'
import { loaded, log, logs, printed, prints } from './live'
import { folderWith, until } from './workbench'

const titled = (title: string) =>
  until(
    () => selectAll('#title').some((label) => text(label) === title),
    () => `${title}:\n${printed}`,
  )
const form = (title: string) =>
  `show!(frame({ content: verticalPanel({ items: [label({ id: 'title', text: '${title}' }), text({ id: 'name' }), button({ id: 'go', text: 'Go' })] }) }))\n`

/** The messages on the error panel. */
function problemsInWindow() {
  const parts = [...openSurfaces].flatMap(({ root }) => root.children)
  return parts
    .flatMap(({ state }) => state?.problems ?? [])
    .map(({ message }) => message)
    .join()
}

/**
 * Makes a change on disk and waits until the watcher has examined it. The clock stands still meanwhile, so the
 * watcher's grace period for a half-saved file cannot run out, however slow the machine is.
 */
async function seenByWatcher(change: () => void) {
  const { look } = ScriptWatcher.prototype
  const now = performance.now()
  let seen = false
  const clock = mock.method(performance, 'now', () => now)
  const spy = mock.method(ScriptWatcher.prototype, 'look', function () {
    // A look that was scheduled before the change only schedules another.
    seen ||= this.stamps === this.stampsNow()
    look.call(this)
  })
  try {
    change()
    await until(() => seen)
  } finally {
    spy.mock.restore()
    clock.mock.restore()
  }
}

describe('watching', () => {
  test('each way of saving reloads once, and temporary files never run', async () => {
    const { at, save } = await loaded({ 'app.ts': 'log.push(0)' })
    const ways = [
      (code: string) => save('app.ts', code),
      (code: string) => {
        save('app.ts.tmp', "log.push('temporary')")
        save('app.ts.tmp', code)
        renameSync(at('app.ts.tmp'), at('app.ts'))
      },
      (code: string) => {
        renameSync(at('app.ts'), at('app.ts~'))
        save('app.ts', code)
      },
      async (code: string) => {
        await seenByWatcher(() => rmSync(at('app.ts')))
        save('app.ts', code)
      },
    ]
    for (let n = 1; n <= 20; n++) {
      await ways[Math.floor((n - 1) / 5)](`log.push(${n})`)
      await logs(n)
    }
    assert.deepEqual(log, [...Array(21).keys()])
    assert.equal(printed.match(/app.ts reloaded in \d+ ms/g)?.length, 20)
  })

  test('a file read between truncation and writing does not blank the window, but one left empty does', async () => {
    const { save } = await loaded({ 'app.ts': form('one') })
    await typeText(select('#name'), 'Ada')
    await seenByWatcher(() => save('app.ts', ''))
    save('app.ts', form('two'))
    await titled('two')
    assert.equal(text(select('#name')), 'Ada')
    save('app.ts', '')
    await until(() => selectAll('#title').length === 0)
  })

  test('a file that is written block by block runs only when whole', async () => {
    const { at, save } = await loaded({ 'app.ts': '' })
    await seenByWatcher(() => save('app.ts', "log.push('begun')\n".padEnd(8192)))
    appendFileSync(at('app.ts'), "log.push('whole')")
    await logs('whole')
    assert.deepEqual(log, ['begun', 'whole'])
  })

  test('identical bytes do nothing', async () => {
    const { save } = await loaded({ 'app.ts': 'log.push(1)' })
    await seenByWatcher(() => save('app.ts', 'log.push(1)'))
    save('app.ts', 'log.push(2)')
    await logs(2)
    assert.deepEqual(log, [1, 2])
  })

  test('the watched files follow the imports, even one that does not exist yet', async () => {
    const { save } = await loaded({ 'app.ts': "import './lib/deep/helper'" })
    assert.match(printed, /Cannot find '.\/lib\/deep\/helper'/)
    save('lib/deep/helper.ts', "import data from '../data.json'; log.push(data)")
    await prints(/Cannot find '..\/data.json'/)
    save('lib/data.json', '1')
    await logs(1)
    save('lib/data.json', '2')
    await logs(2)
    save('app.ts', "await import('./late')")
    save('late.ts', 'log.push(3)')
    await logs(3)
    save('lib/data.json', '"no longer imported"')
    save('late.ts', 'log.push(4)')
    await logs(4)
    assert.deepEqual(log, [1, 2, 3, 4])
  })

  test('a script outlasts its folder', async () => {
    const { at, save } = await loaded({ 'src/app.ts': form('one') })
    rmSync(at('src'), { recursive: true })
    await prints(/app.ts is gone/)
    assert.equal(text(select('#title')), 'one')
    save('src/app.ts', form('two'))
    await titled('two')
    save('next/app.ts', form('three'))
    renameSync(at('src'), at('old'))
    renameSync(at('next'), at('src'))
    await titled('three')
    save('src/app.ts', form('four'))
    await titled('four')
  })

  test('a link is followed, also when it is pointed elsewhere', { skip: process.platform === 'win32' }, async () => {
    const { at, save } = folderWith({
      'a/real.ts': "import './near'",
      'a/near.ts': 'log.push(1)',
      'b/real.ts': 'log.push(3)',
    })
    symlinkSync(at('a/real.ts'), at('app.ts'))
    await loadScript(at('app.ts'))
    save('a/real.ts', 'log.push(2)')
    await logs(2)
    rmSync(at('app.ts'))
    symlinkSync(at('b/real.ts'), at('app.ts'))
    await logs(3)
    save('b/real.ts', 'log.push(4)')
    await logs(4)
    assert.deepEqual(log, [1, 2, 3, 4])
  })
})

describe('runs', () => {
  test('the last save wins over a slow one', async () => {
    const { save } = await loaded({ 'app.ts': form('one') })
    save('app.ts', `await new Promise((go) => log.push(go, 'waiting'))\nlog.push('woke')\n${form('slow')}`)
    await logs('waiting')
    await prints(/still awaiting at its top level/)
    assert.equal(text(select('#title')), 'one')
    save('app.ts', form('fast'))
    await titled('fast')
    ;(log[0] as () => void)()
    await logs('woke')
    assert.deepEqual(
      selectAll('#title').map((label) => text(label)),
      ['fast'],
    )
  })

  test('a top level that never ends is shown, carries its state on, and is taken back if it throws', async () => {
    const endless = (title: string) => `${form(title)}await new Promise((_, fail) => { log[0] = fail })`
    const { save } = await loaded({ 'app.ts': form('one') })
    save('app.ts', endless('two'))
    await titled('two')
    assert.match(printed, /is on screen/)
    await typeText(select('#name'), 'Ada')
    save('app.ts', endless('three'))
    await titled('three')
    assert.equal(text(select('#name')), 'Ada')
    ;(log[0] as (error: Error) => void)(new Error('late'))
    await titled('two')
    assert.match(printed, /Error: late/)
  })

  test("listeners and timers do not multiply, and the prompt's listener survives", async () => {
    const app = (n: number) => `import { wire } from './helper'\n${form(`v${n}`)}const go = selectAll('#go').at(-1)
      listen(go, 'action', () => log.push('app'))
      setInterval(() => log.push(${n}), 1)
      await wire(go, ${n})`
    const { save } = await loaded({
      'app.ts': app(0),
      'helper.ts': `import timers from 'node:timers'; import { setTimeout as sleep } from 'node:timers/promises'
        export async function wire(go, n) {
          await sleep(1)
          listen(go, 'action', () => log.push('helper'))
          timers.setInterval(() => log.push(n), 1)
          globalThis.setInterval(() => log.push(n), 1)
          void (async () => { for (;;) log.push(await sleep(1, n)) })()
        }`,
    })
    new Scope('prompt', '1').run(() => listen(select('#go'), 'action', () => log.push('prompt')))
    for (let n = 1; n <= 20; n++) {
      save('app.ts', app(n))
      await until(() => printed.match(/reloaded/g)?.length === n)
    }
    log.length = 0
    await click(select('#go'))
    await until(() => log.length > 20)
    assert.deepEqual(log.filter((entry) => entry !== 20).sort(), ['app', 'helper', 'prompt'])
  })

  test('the last good version works through bad saves, and the error clears', async () => {
    const good = (title: string) => `${form(title)}listen(select('#go'), 'action', () => log.push('${title}'))`
    const { save } = await loaded({ 'app.ts': good('one') })
    await typeText(select('#name'), 'Ada')
    save('app.ts', `${form('two')}const = 1`)
    await prints(/SyntaxError[\s\S]*app.ts:2:7/)
    save('app.ts', `${form('three')}setInterval(() => log.push('leak'), 1)\nthrow new Error('halfway')`)
    await prints(/Error: halfway\n.*app.ts:3:7/)
    await until(() => /halfway/.test(problemsInWindow()))
    assert.doesNotMatch(problemsInWindow(), /SyntaxError/)
    await click(select('#go'))
    assert.deepEqual([log, text(select('#title')), text(select('#name'))], [['one'], 'one', 'Ada'])
    save('app.ts', good('four'))
    await titled('four')
    await until(() => problemsInWindow() === '')
    assert.equal(text(select('#name')), 'Ada')
  })

  test('an edit shows through kept state, and a reset forgets it', async () => {
    const app = (title: string, initial: number) => `${form(title)}export const count = state('count', ${initial})`
    const count = () => loadedScripts()[0].exports.count as { get(): number; set(value: number): void }
    const { save } = await loaded({ 'app.ts': app('one', 0) })
    count().set(5)
    save('app.ts', app('two', 0))
    await titled('two')
    assert.equal(count().get(), 5)
    save('app.ts', app('three', 10))
    await titled('three')
    assert.equal(count().get(), 10)
    count().set(11)
    await typeText(select('#name'), 'Ada')
    assert.equal(await reloadScripts(undefined, { forget: true }), true)
    assert.deepEqual([count().get(), text(select('#name'))], [10, ''])
  })

  test('reloading or unloading one script leaves the others alone', async () => {
    const { at, save } = await loaded({ 'a.ts': `${form('a')}log.push('a')`, 'b.ts': "log.push('b')" })
    await loadScript(at('b'))
    save('b.ts', "onDispose(() => log.push('bye')); log.push('b2')")
    await logs('b2')
    assert.deepEqual(unloadScript(at('b.ts')), [at('b.ts')])
    assert.deepEqual([log, config(select('#title'), 'text')], [['a', 'b', 'b2', 'bye'], 'a'])
    assert.throws(() => unloadScript(at('b.ts')), /is not loaded. These are: .*a.ts/)
    await assert.rejects(loadScript(at('bb.ts')), /no file .* Did you mean 'b.ts'/)
  })

  test('an error names its widget, event and line, and a repeat is counted', async () => {
    await loaded({
      'app.ts': `${form('one')}listen(select('#go'), 'action', async () => nope())\nlet n = 0\nsetInterval(() => { throw 'row ' + n++ }, 1)`,
    })
    await click(select('#go'))
    await prints(/Error in the action listener of button#go.*\nReferenceError: nope is not defined\n.*app.ts:2:45/)
    await prints(/Error in a setInterval callback at .*app.ts:4:1, again \(\d+ times\)/)
    assert.equal(printed.match(/Thrown: 'row/g)?.length, 1)
  })
})

describe('timers', () => {
  test('they stop on undo and start again on redo, and those that are over are forgotten', async () => {
    const entry = new Scope('prompt', '1')
    const interval = entry.run(() => {
      setTimeout(() => log.push('once'), 1)
      setImmediate(() => log.push('soon'))
      clearTimeout(Number(setTimeout(() => log.push('cleared'), 1)))
      return setInterval(() => log.push('tick'), 1)
    })
    await Promise.all(['once', 'soon', 'tick'].map(logs))
    assert.equal(entry.effects.size, 1)
    entry.undo()
    log.length = 0
    // Timers fire in the order they are due, so a live interval would tick first however slow the machine is.
    await sleep(20)
    assert.deepEqual(log, [])
    entry.redo()
    await logs('tick')
    clearInterval(interval)
    assert.deepEqual([new Set(log), entry.effects.size], [new Set(['tick']), 0])
  })
})
