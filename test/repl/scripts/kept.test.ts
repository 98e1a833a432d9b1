import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { describe, test } from 'node:test'
import { resource, select, selection, state, text } from 'teeter'
import { click, typeText } from 'teeter/testing'
import { unloadScript } from '../../../repl/scripts/loaded'
import { promptEntry } from '../../support/probes'
import { log, logs, printed, prints, program } from './live'
import { until } from './workbench'

const kept = (key) => state(key, undefined).get()

describe('resource', () => {
  const THING =
    "resource('r', () => (log.push('made' + V), { close: () => log.push('closed' + V) }), { deps: [{ size: 1 }] })"
  const plain = THING.replace(/' \+ V/g, "'")

  test('is made once, left alone by a failed save, and disposed of when nothing asks for it', async () => {
    const { save } = await program(plain)
    assert.match(await save(), /kept resource 'r'\n$/)
    await save("throw new Error('no')")
    await save(plain)
    assert.deepEqual(log, ['made'])
    assert.match(await save(''), /stopped resource 'r'/)
    assert.deepEqual(log, ['made', 'closed'])
  })

  test('is made anew for other deps, but only a good save disposes of the old one', async () => {
    const { save } = await program(THING)
    await save(`${THING.replace('size: 1', 'size: 2')}; throw new Error('no')`)
    assert.deepEqual(log.splice(0), ['made0', 'made1', 'closed1'])
    assert.match(await save(THING.replace('size: 1', 'size: 2')), /reset resource 'r'/)
    assert.deepEqual(log, ['made2', 'closed0'])
  })

  test('goes with a reset and an unload, and a change to its code is told of', async () => {
    const { save } = await program(THING)
    assert.match(await save(), /The code that made resource 'r' has changed.*deps.*\.reset/)
    await save(undefined, { forget: true })
    unloadScript()
    assert.deepEqual(log, ['made0', 'closed0', 'made2', 'closed2'])
  })

  test('is ended by dispose, or else by the first of the usual methods', async () => {
    await program(`const names = [Symbol.dispose, 'close', 'kill', 'terminate', 'destroy']
      names.forEach((_, i) => resource('r' + i, () => Object.fromEntries(names.slice(i).map((name, j) => [name, () => log.push(i + j)]))))
      resource('data', () => 7)
      await resource('own', async () => ({ close: () => log.push('no') }), { dispose: (made) => log.push(typeof made.close) })`)
    unloadScript()
    assert.deepEqual(log, ['function', 4, 3, 2, 1, 0])
  })

  test('an async one that failed is tried again, and one that comes too late is disposed of', async () => {
    const { save } = await program("await resource('r', async () => { throw new Error('down') })")
    await save("resource('r', () => new Promise((done) => log.push(() => done({ close: () => log.push('closed') }))))")
    await save('')
    log[0]()
    await logs('closed')
  })

  test('what its create starts lasts as long as it does, and reaches each run', async () => {
    const { save } = await program(`const n = state('n', 0), out = label({ id: 'out' }); show!(out)
      resource('clock', () => void setInterval(() => log.push(text!(out, n.swap((m) => m + 1))), 1))`)
    await save()
    const from = kept('n')
    await until(() => Number(text(select('#out'))) > from + 2)
    await save("state('n', 0)")
    const last = kept('n')
    await new Promise((done) => setTimeout(done, 20))
    assert.equal(kept('n'), last)
  })

  test('one that a listener asked for stays while the script still has that code', async () => {
    const { save } = await program(`show!(button({ id: 'go', action: () => ${plain} }))`)
    await click(select('#go'))
    await save()
    await click(select('#go'))
    await save('')
    assert.deepEqual(log, ['made', 'closed'])
  })

  for (const make of [
    'createServer((_, r) => r.end(String(V))).listen(PORT)',
    "createServer((_, r) => r.end(String(V))).listen(PORT, '127.0.0.1')",
    '{ const s = createServer((_, r) => r.end(String(V))).listen(PORT); await once(s, "listening"); return s }',
  ]) {
    test(`a new server can have the port of the one it replaces: ${make}`, async () => {
      const probe = createServer().listen(0)
      const { port } = probe.address()
      await once(probe.close(), 'close')
      const { save } = await program(`import { createServer } from 'node:http'; import { once } from 'node:events'
        const server = await resource('s', ${make.startsWith('{') ? 'async' : ''} () => ${make.replace('PORT', port)}, { deps: [V] })
        server.listening ? log.push(V) : server.on('listening', () => log.push(V))`)
      for (const [version, options] of [[1], [2, { forget: true }]]) {
        await save(undefined, options)
        await logs(version)
        const answer = await fetch(`http://127.0.0.1:${port}`, { headers: { connection: 'close' } })
        assert.equal(await answer.text(), String(version))
      }
      assert.doesNotMatch(printed, /Error/)
    })
  }

  test("the prompt reaches a script's, and undoes its own", async () => {
    await program("log.push(resource('r', () => ({})))")
    promptEntry(() => assert.equal(resource('r', assert.fail), log[0])).undo()
    promptEntry(() => resource('mine', () => ({ close: () => log.push('closed') }))).undo()
    assert.deepEqual(log, [{}, 'closed'])
  })

  test('bad arguments are named', () => {
    assert.throws(() => resource(() => 1), /takes a key and a function/)
    assert.throws(() => resource('r', {}), /takes a function/)
    assert.throws(() => resource('r', () => 1, { dep: [] }), /'dep'.*'deps'/)
  })
})

describe('state', () => {
  for (const [before, after] of [
    ['[]', 'new Set()'],
    ['[]', '{}'],
    ['new Set()', 'new Map()'],
    ['{}', 'new (class Store {})()'],
    ['{ seen: [] }', '{ seen: new Set() }'],
    ['new Uint8Array(1)', 'new Int8Array(1)'],
  ]) {
    test(`the script wins when ${before} becomes ${after}`, async () => {
      const { save } = await program(`state('s', ${before}).set('used')`)
      await save(`const initial = ${after}; log.push(state('s', initial).get() === initial)`)
      assert.deepEqual(log, [true])
    })
  }

  test('an initial value with functions in it is kept, though it was changed in place', async () => {
    const { save } = await program("log.push(state('s', { n: 0, f() {} }).get().n++)")
    await save()
    assert.deepEqual(log, [0, 1])
  })

  test('a save that fails on a kept value names the state and .reset', async () => {
    const { save } = await program("state('other', 1); state('tasks', ['a']).swap((l) => l.push('b'))")
    const said = await save("state('other', 1); state('tasks', ['a']).get().map(String)")
    assert.match(said, /TypeError.*\n.*state 'tasks' holds 2.*\.reset/)
    assert.doesNotMatch(said, /state 'other'/)
  })

  test('restored values are not counted again, and do not take back what happened since', async () => {
    const { save } = await program(`const edits = state('edits', 0), chosen = state('chosen', '')
      add!(stage, text({ id: 'f', listen: { document() { edits.swap((n) => n + 1); chosen.set('') } } }))
      add!(stage, button({ id: 'go', action: () => chosen.set('this') }))`)
    await typeText(select('#f'), 'ab')
    await click(select('#go'))
    for (let i = 0; i < 2; i++) await save()
    assert.deepEqual([kept('edits'), kept('chosen'), text(select('#f'))], [2, 'this', 'ab'])
  })

  test('but they reach an edited listener', async () => {
    const { edit } = await program(
      "show!(text({ id: 'f', listen: { document: (e) => state('s', '').set(text(e) + '!') } }))",
    )
    await typeText(select('#f'), 'a')
    await edit("'!'", "'?'")
    assert.equal(kept('s'), 'a?')
  })
})

describe('instances in state', () => {
  const CLASSES =
    'class Base { kind() { return V } }\nclass Item extends Base { n = 1; next = null; say() { return V } }\n'
  const USE = `const s = state('s', null)
    if (!s.get()) s.set({ list: [Object.assign(new Item(), { next: new Item() })], map: new Map([[1, new Item()]]) })
    log[0] = [s.get().list[0], s.get().list[0].next, s.get().map.get(1)].map((i) => i instanceof Item && i.say() + i.kind())`

  test('take the new methods, and get the old ones back when a save fails', async () => {
    const { save } = await program(CLASSES + USE)
    assert.doesNotMatch(await save(), /instance/)
    assert.deepEqual(log[0], [2, 2, 2])
    await save(`${CLASSES + USE}\nthrow 1`)
    assert.equal(kept('s').list[0].say(), 1)
  })

  test('also of a class that comes after the state, or from another file', async () => {
    const { save } = await program(
      `import { Far } from './far'; const s = state('s', [])
      const Near = class { say() { return V } }
      if (s.get().length === 0) s.set([new Near(), new Far()])
      log[0] = [s.get()[0].say(), s.get()[1] instanceof Far]`,
      { 'src/far.ts': 'export class Far {}' },
    )
    await save()
    assert.deepEqual(log[0], [1, true])
  })

  for (const [before, after, said] of [
    ['class A { #n = 1; f() { return this.#n } }', undefined, /instance of A keeps its old methods.*#private/],
    ['class A { constructor() { Object.freeze(this) } }', undefined, /frozen/],
    ['class A {}', 'class A { extra = [] }', /lacks the new field 'extra'/],
    ['class A { f = () => 1 }', undefined, /old function in its field 'f'/],
    ['class A {}', 'function A() {}', /no class of that name/],
  ]) {
    test(`the receipt says where they cannot: ${after ?? before}`, async () => {
      const use = "\nstate('s', []).swap((all) => (all.length ? all : [new A()]))"
      const { save } = await program(before + use)
      assert.match(await save((after ?? before) + use), said)
    })
  }
})

describe('rows without keys', () => {
  const ROWS = {
    'a field': 'horizontalPanel([tick(t), text(t.title)])',
    'a label': "horizontalPanel([tick(t), label(t.title), button('Delete')])",
    'a field and a button': "horizontalPanel([tick(t), text(t.title), button('Delete')])",
    'a number and a label': 'horizontalPanel([label(i + 1), tick(t), label(t.title)])',
    'their own text': 'config!(tick(t), { text: t.title })',
    'a flat grid': '[tick(t), label(t.title)]',
    'nothing but the tick': 'tick(t)',
  }
  const list = (row) => `const tasks = state('tasks', ['a', 'b', 'c'].map((title) => ({ title, done: false })))
    const tick = (t) => checkbox({ selected: t.done, listen: { selection: (e) => { t.done = selection(e) } } })
    const shown = tasks.get()
    log[0] = shown
    show!(frame({ content: verticalPanel(shown.flatMap((t, i) => ${row})) }))`

  for (const [name, row] of Object.entries(ROWS)) {
    for (const change of [
      'toReversed()',
      'slice(1)',
      'filter((t) => !t.done)',
      'toSpliced(0, 1, tasks.get()[2]).slice(0, 2)',
    ]) {
      if (name === 'nothing but the tick' && change.startsWith('toSpliced')) continue
      test(`with ${name}, a tick stays in its record through ${change}`, async () => {
        const { edit } = await program(list(row))
        await click(select('checkbox')[0])
        await edit('shown = tasks.get()', `shown = tasks.get().${change}`)
        assert.deepEqual(
          kept('tasks').map(({ done }) => done),
          [true, false, false],
        )
        assert.deepEqual(
          select('checkbox').map((w) => selection(w)),
          log[0].map(({ done }) => done),
        )
      })
    }
  }

  for (const [name, row] of Object.entries(ROWS).slice(0, -1)) {
    for (const [from, to] of [
      ['slice(0, 1)', 'slice(1, 2)'],
      ['slice(0, 2)', 'slice(1, 3).toReversed()'],
    ]) {
      if (name === 'a flat grid' && from === 'slice(0, 1)') continue
      test(`with ${name}, work in a row that ${to} replaces is dropped, and that is said`, async () => {
        const { edit } = await program(list(row).replace('shown = tasks.get()', `shown = tasks.get().${from}`))
        await click(select('checkbox')[0])
        assert.match(await edit(from, to), /dropped checkbox/)
        assert.deepEqual(
          kept('tasks').map(({ done }) => done),
          [true, false, false],
        )
      })
    }
  }

  test('a row whose caption is edited in the script is still the same row', async () => {
    const { edit } = await program(
      "show!(verticalPanel(['Name', 'Town'].map((name) => horizontalPanel([name, text()]))))",
    )
    await typeText(select('text')[1], 'Bath')
    await edit("'Town'", "'City'")
    assert.equal(text(select('text')[1]), 'Bath')
  })

  test('rows that are made anew as one is typed in say so, once', async () => {
    await program(`const rows = state('rows', ['', ''])
      const field = (words, i) => text({ text: words, listen: { document: (e) => rows.swap((all) => all.with(i, text(e))) } })
      show!(verticalPanel({ items: computed(() => rows.get().map(field)) }))`)
    for (const letter of 'ab') await typeText(select('text')[0], letter)
    await prints(/lost the focus. each\(/)
    assert.equal(printed.match(/lost the focus/g).length, 1)
  })
})
