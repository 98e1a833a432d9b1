import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { EventEmitter, getEventListeners } from 'node:events'
import { writeFileSync } from 'node:fs'
import { PassThrough } from 'node:stream'
import { describe, test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { select, state, text } from 'teeter'
import { click } from 'teeter/testing'
import { unloadScript } from '../../../repl/scripts/loaded'
import { promptEntry } from '../../support/probes'
import { log, logs, printed, prints, program } from './live'
import { until } from './workbench'

const kept = (key) => state(key, undefined).get()
const becomes = (key, value) =>
  until(
    () => kept(key) === value,
    () => `${key} to be ${value}, not ${kept(key)}:\n${printed}`,
  )
const onClick = (code) => `show!(button({ id: 'go', text: 'Go', action: async () => {\n${code}\n} }))\n`
const go = () => click(select('#go'))
const SLEEP = 'const sleep = (ms) => new Promise((done) => setTimeout(done, ms))\n'

/** Something that scripts can await until the test lets them go on. */
function gate() {
  let open = null
  globalThis.gate = new Promise((resolve) => (open = resolve))
  return open
}

/** What is logged from now until `count` entries have come. */
async function next(count) {
  log.length = 0
  await until(
    () => log.length >= count,
    () => printed,
  )
  return [...new Set(log)]
}

describe('handlers', () => {
  for (const keep of ["resource('s', make)", "state('s', null).swap((s) => s ?? make())"]) {
    test(`a kept server answers with the latest handler: ${keep}`, async (t) => {
      const { save } = await program(`import { createServer } from 'node:http'
        const make = () => createServer().listen(0)
        const server = ${keep}, hits = state('hits', 0)
        server.on('request', (_, response) => { hits.swap((n) => n + 1); setTimeout(() => response.end('v' + V), 1) })
        log[0] = server`)
      const [server] = log
      t.after(() => server.close().closeAllConnections())
      const ask = async () => (await fetch(`http://127.0.0.1:${server.address().port}`)).text()
      for (let version = 0; version < 3; version++) {
        assert.deepEqual([await ask(), kept('hits'), server.listenerCount('request')], [`v${version}`, version + 1, 1])
        assert.doesNotMatch(await save(), /Left open|handler|Dropped/)
      }
    })
  }

  test('a request that is half read or not yet answered at a save is finished', async () => {
    const { save } = await program(`import { createServer } from 'node:http'
      const server = resource('s', () => createServer().listen(0))
      server.on('request', (request, response) => {
        let body = ''
        if (request.method === 'GET') setTimeout(() => response.end('late'), 300)
        else request.on('data', (chunk) => { body += chunk }).on('end', () => response.end(body))
        log.push(request.method)
      })
      log[0] = server`)
    const url = `http://127.0.0.1:${log[0].address().port}`
    const body = new PassThrough()
    body.write('one ')
    const answers = [fetch(url), fetch(url, { method: 'POST', body, duplex: 'half' })]
    await Promise.all(['GET', 'POST'].map(logs))
    await save()
    body.end('two')
    assert.deepEqual(await Promise.all(answers.map(async (answer) => (await answer).text())), ['late', 'one two'])
  })

  test('a handler that only the first run attached to what it keeps in state() goes on, and that is said', async () => {
    const { save, edit } = await program(`import { EventEmitter } from 'node:events'
      const bus = state('bus', null), n = state('n', 0)
      if (!bus.get()) bus.set(new EventEmitter().on('x', () => n.swap((m) => m + 1)))`)
    await save()
    assert.match(await save(), /'x' handler of .* in state\(\) still runs .*resource\(\)/)
    kept('bus').emit('x')
    assert.equal(kept('n'), 1)
    assert.match(await edit('m + 1', 'm + 2'), /was taken off, and none took its place/)
  })

  const outside = { bus: new EventEmitter(), target: new EventTarget(), stream: new PassThrough() }
  Object.assign(globalThis, { outside })
  const onBus = [() => outside.bus.emit('x'), () => outside.bus.listenerCount('x')]
  const onTarget = [
    () => outside.target.dispatchEvent(new Event('x')),
    () => getEventListeners(outside.target, 'x').length,
  ]
  const onStream = [() => outside.stream.write('line\n'), () => outside.stream.listenerCount('data')]
  for (const [code, emit, count] of [
    ["process.on('x', f)", () => process.emit('x'), () => process.listenerCount('x')],
    ...['on', 'addListener', 'once', 'prependListener', 'prependOnceListener'].map((verb) => [
      `outside.bus.${verb}('x', f)`,
      ...onBus,
    ]),
    ["outside.bus.on('x', f.bind(null))", ...onBus],
    ["require('rxjs').fromEvent(outside.bus, 'x').subscribe(f)", ...onBus],
    ["outside.target.addEventListener('x', f); outside.target.addEventListener('x', f)", ...onTarget],
    ["outside.target.addEventListener('x', { handleEvent: f }, { once: true, capture: true })", ...onTarget],
    ["require('rxjs').fromEvent(outside.target, 'x').subscribe(f)", ...onTarget],
    ["outside.stream.on('data', f)", ...onStream],
    ["require('node:readline').createInterface(outside.stream).on('line', f)", ...onStream],
    ["outside.stream.pipe(new (require('node:stream').PassThrough)()).on('data', f)", ...onStream],
  ]) {
    test(`only the last version hears: ${code}`, async () => {
      const { save } = await program(`const f = () => log.push(V);\n${code}`)
      for (let i = 0; i < 3; i++) await save()
      await save(`const f = () => log.push(V);\n${code}\nthrow new Error('no')`)
      assert.equal(count(), 1)
      emit()
      await logs(3)
      assert.deepEqual(log, [3])
      unloadScript()
      assert.equal(count(), 0)
    })
  }

  test("Node's own ways of removing and listing handlers work as before", async () => {
    await program(`const f = () => log.push('heard'), { bus, target } = outside, stop = new AbortController()
      bus.on('x', f); log.push(bus.listeners('x')[0] === f); bus.off('x', f)
      bus.once('x', f).removeListener('x', f); bus.on('x', f).removeAllListeners('x')
      target.addEventListener('x', f); target.removeEventListener('x', f)
      target.addEventListener('x', f, { signal: stop.signal }); stop.abort()
      bus.emit('x'); target.dispatchEvent(new Event('x'))
      bus.once('x', function (n) { log.push(this === bus, n); throw 'up' })
      try { bus.emit('x', 7) } catch (error) { log.push(error) }
      bus.emit('x')`)
    assert.deepEqual(log, [true, true, 7, 'up'])
  })

  test('while a save is pending, one version hears each event', async () => {
    const { save } = await program("outside.bus.on('x', () => log.push(V))")
    const open = gate()
    const saved = save("outside.bus.on('x', () => log.push(V)); outside.bus.emit('x'); await gate")
    await logs(1)
    outside.bus.emit('x')
    open()
    await saved
    outside.bus.emit('x')
    assert.deepEqual(log, [1, 0, 1])
  })

  test("an entry's handler goes with undo and comes back with redo, and printing changes nothing", () => {
    const entry = promptEntry(() => outside.bus.on('x', () => log.push('heard')))
    for (const step of ['undo', 'redo', 'end']) {
      entry[step]()
      outside.bus.emit('x')
    }
    assert.deepEqual(log, ['heard'])
    assert.equal(promptEntry(() => console.log('text')).effects.size, 0)
  })

  test("a run's handlers still hear its own clean-up", async () => {
    const { save } = await program(`const stop = new AbortController()
      onDispose(() => stop.abort())
      stop.signal.addEventListener('abort', () => log.push('disposed'))
      task(({ signal }) => new Promise(() => {}, signal.addEventListener('abort', () => log.push('cancelled')))).run()`)
    await save('')
    assert.deepEqual(log.sort(), ['cancelled', 'disposed'])
  })
})

describe('what a run leaves open', () => {
  const watchers = () => process.getActiveResourcesInfo().filter((kind) => /FSEvent|StatWatcher/.test(kind)).length
  for (const code of [
    "require('node:fs').watch(file, f)",
    "require('node:fs').watchFile(file, { interval: 5 }, f)",
    "require('chokidar').watch(file).on('change', f)",
  ]) {
    test(`file watchers are closed: ${code}`, async () => {
      const before = watchers()
      const { save, at } = await program(`const file = __dirname + '/../data/a.txt', f = () => log.push(V)\n${code}`, {
        'data/a.txt': '',
      })
      for (let i = 0; i < 3; i++) {
        await sleep(30)
        await save()
      }
      const writer = setInterval(() => writeFileSync(at('data/a.txt'), String(Math.random())), 60)
      assert.deepEqual(await next(3).finally(() => clearInterval(writer)), [3])
      unloadScript()
      await until(() => watchers() === before)
    })
  }

  test('a child process, a server and a socket are named with the remedy, and not ended', async (t) => {
    const { save } = await program(`const net = require('node:net'), server = net.createServer().listen(0)
      const child = require('node:child_process').spawn(process.execPath, ['-e', 'setInterval(() => {}, 9)'])
      log.push(child, server, net.connect(server.address().port, '127.0.0.1'))`)
    const [child, server, socket] = log
    t.after(() => [child.kill(), socket.destroy(), server.close()])
    const receipt = await save('')
    assert.match(
      receipt,
      new RegExp(`Left open: the child process ${child.pid} .*app.ts:2:.*resource\\(\\).*onDispose`),
    )
    assert.match(receipt, /Left open: the server on port \d+/)
    assert.equal(receipt.match(/Left open: a socket/g).length, 1)
    assert.deepEqual([child.killed, server.listening], [false, true])
  })

  test('nor are they named when onDispose ends them', async () => {
    Object.assign(globalThis, { spawn })
    const { save } = await program(`const child = spawn(process.execPath, ['-e', 'setInterval(() => {}, 9)'])
      const server = require('node:http').createServer().listen(0)
      onDispose(() => [child.kill(), server.close()])`)
    assert.doesNotMatch(await save(''), /Left open/)
  })
})

describe('work under way', () => {
  const working = (wait) =>
    `${SLEEP}const busy = state('busy', false), got = state('got', 0), out = label({ id: 'out' })
    ${onClick(`busy.set(true); try { ${wait}; got.swap((n) => n + 1) } finally { busy.set(false) }`)}`
  for (const wait of [
    'await gate',
    'await sleep(200)',
    "await require('node:timers/promises').setTimeout(200)",
    'await new Promise((done) => setTimeout(() => done(1), 200))',
    "await require('node:events').once(outside.bus, 'late')",
    "await new Promise((done) => outside.bus.on('late', done))",
    "await new Promise((done) => require('node:child_process').exec('sleep 0.2', done))",
    "await gate; text!(out, 'x'); add!(stage, label('x')); setTimeout(() => got.set(9))",
  ]) {
    test(`arrives, and its writes to state count: ${wait}`, async () => {
      const open = gate()
      const { save } = await program(working(wait))
      await go()
      await save()
      await save()
      open()
      outside.bus.emit('late')
      await becomes('busy', false)
      await sleep(10)
      assert.deepEqual([kept('got'), outside.bus.listenerCount('late'), select('label').length], [1, 0, 0])
      assert.doesNotMatch(printed, /Error/)
    })
  }

  test('a loop ends, and its finally block runs', async () => {
    const { save } = await program(working('for (;;) await sleep(2)'))
    await go()
    await save()
    await becomes('busy', false)
    assert.match(printed, /Dropped a wait at .*app.ts:\d+/)
    assert.doesNotMatch(printed, /Error/)
  })

  test('so does a loop that catches everything', async () => {
    const { save } = await program(working('for (;;) try { await null; await sleep(2) } catch { log.push(1) }'))
    await go()
    await save()
    await logs(1)
    await sleep(30)
    assert.deepEqual(log, [1])
  })

  test('a write that is dropped is told once, with its line', async () => {
    const open = gate()
    const { save } = await program(`const out = label({ id: 'out' }), plain = atom('')
      ${onClick(`await gate\nfor (const n of [1, 2]) text!(out, n)\nplain.set('x')\nlog.push('done')`)}show!(frame({ content: flowPanel([out, label(plain)]) }))`)
    await go()
    await save()
    open()
    await logs('done')
    assert.deepEqual(printed.match(/(?<=Dropped a write at .*app.ts:)\d+/g), ['4', '5'])
    assert.equal(text(select('#out')), '')
  })

  test('a top level that was overtaken loses to the last save', async () => {
    const open = gate()
    const { save } = await program("const n = state('n', -1); gate.then(() => n.set(V))")
    await save("const n = state('n', -1); n.set(V)")
    open()
    await prints(/Dropped a write at .*app.ts:1/)
    assert.equal(kept('n'), 1)
  })

  for (const [why, save] of [
    ['a reset', (app) => app.save(undefined, { forget: true })],
    ['another initial value', (app) => app.edit("'got', 0", "'got', 100")],
  ]) {
    test(`it does not count after ${why}`, async () => {
      const open = gate()
      const app = await program(working('await gate'))
      await go()
      await save(app)
      const before = kept('got')
      open()
      await prints(/Dropped a write/)
      assert.equal(kept('got'), before)
    })
  }

  test('an answer that nobody gave changes no data, but leaves nothing busy', async () => {
    const { save } = await program(working("await confirm('Keep?')"))
    await go()
    await save()
    await becomes('busy', false)
    assert.equal(kept('got'), 0)
    assert.match(printed, /nobody answered/)
  })

  test("a listener's plain timer stops with its run, and is named", async () => {
    const { save } = await program(onClick('setTimeout(() => {}, 1e6)'))
    await go()
    assert.match(await save(), /stopped a setTimeout at .*app.ts:2:1/)
  })
})

describe('packages', () => {
  test("d3's clock goes on, and its callbacks belong to their own run", async () => {
    const { save } = await program(`import { timer as frames } from 'd3-timer'
      const out = label({ id: 'out' }); show!(out)
      let started = false
      const t = frames(() => { text!(out, V); started ||= setInterval(() => log.push(V), 1) })
      onDispose(() => t.stop())`)
    for (let version = 1; version <= 3; version++) {
      await save()
      assert.deepEqual([await next(20), text(select('#out'))], [[version], String(version)])
    }
    assert.doesNotMatch(printed, /Dropped/)
  })

  test('a d3 timer that nobody stopped does not count twice, and is told of', async () => {
    const { save } = await program(`import { timer as frames } from 'd3-timer'
      const seen = state('seen', [])
      const t = frames(() => seen.swap((all) => [...all, V]))
      log.push(t)`)
    await save()
    const from = kept('seen').length
    await until(() => kept('seen').length > from + 3)
    for (const timer of log) timer.stop()
    assert.deepEqual(new Set(kept('seen').slice(from)), new Set([1]))
    assert.equal(printed.match(/Dropped a write at .*app.ts:3/g).length, 1)
  })

  for (const source of [
    'interval(1)',
    'timer(0, 1)',
    "resource('s', () => new BehaviorSubject(0)).pipe(switchMap(() => interval(1)))",
  ]) {
    test(`an RxJS ${source} stops with its run`, async () => {
      const { save } = await program(`import { BehaviorSubject, interval, switchMap, timer } from 'rxjs'
        ${source}.subscribe(() => log.push(V))`)
      for (let version = 1; version <= 3; version++) {
        await save()
        assert.deepEqual(await next(10), [version])
      }
      await save('setInterval(() => log.push(V), 1)')
      assert.deepEqual(await next(10), [4])
    })
  }

  for (const keep of ["resource('queue', () => make())", "state('queue', null).swap((q) => q ?? make())"]) {
    for (const options of ['concurrency: 1', 'interval: 40, intervalCap: 1']) {
      test(`a kept p-queue goes on: ${keep}, ${options}`, async () => {
        const open = gate()
        const { save } = await program(`import PQueue from 'p-queue'
          ${SLEEP}const make = () => new PQueue({ ${options} })
          const queue = ${keep}, done = state('done', [])
          ${onClick('queue.add(async () => { await gate; done.swap((all) => [...all, V]); await sleep(1); log.push(V) }).catch(() => {})')}`)
        for (let i = 0; i < 3; i++) await go()
        await save()
        await go()
        open()
        await logs(1)
        assert.deepEqual(kept('done'), [0, 0, 0, 1])
      })
    }
  }

  for (const [name, code, shared] of [
    [
      'holds its timer',
      'let t; const all = new Set(); exports.every = (f) => { all.add(f); t ??= setInterval(() => all.forEach((g) => g()), 1); return () => all.delete(f) }',
      true,
    ],
    [
      'starts it once',
      'let on; const all = new Set(); function tick() { all.forEach((g) => g()) } exports.every = (f) => { all.add(f); if (!on) on = !!setInterval(tick, 1).unref(); return () => all.delete(f) }',
      true,
    ],
    [
      'starts it as it loads',
      'const all = new Set(); setInterval(() => all.forEach((g) => g()), 1).unref(); exports.every = (f) => { all.add(f); return () => all.delete(f) }',
      true,
    ],
    ['passes the callback on', 'exports.every = (f) => { setInterval(f, 1); return () => {} }', false],
    [
      'chains timeouts for each caller',
      'const ms = 1; exports.every = function every(f) { setTimeout(() => { f(); every(f) }, ms); return () => {} }',
      false,
    ],
  ]) {
    test(`a package that ${name} ${shared ? 'keeps its clock' : 'stops with the run'}`, async () => {
      const { save } = await program("import { every } from 'clock'; onDispose(every(() => log.push(V)))", {
        'src/node_modules/clock/index.js': code.replace('()), 1);', '()), 1).unref();'),
      })
      await save()
      await save()
      assert.deepEqual(await next(10), [2])
    })
  }
})
