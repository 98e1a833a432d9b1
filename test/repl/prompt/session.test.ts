import assert from 'node:assert/strict'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { describe, type TestContext, test } from 'node:test'
import { complete } from '../../../repl/prompt/complete/complete'
import { inEmptyFolder, openSession } from './session'

function start(t: TestContext) {
  inEmptyFolder(t)
  return openSession(t)
}

describe('entries', () => {
  test('a newcomer needs no imports', async (t) => {
    const { enter } = start(t)
    assert.equal(await enter(`const go = button({ id: 'go', text: 'Push me' })`, 'go'), 'button#go "Push me"')
    await enter('add!(stage, go)', `listen(go, 'action', () => text!(go, 'Ouch'))`, 'await click(go)')
    assert.equal(await enter('text(go)', `'show-options(x)'`), `'Ouch'\n'show-options(x)'`)
  })

  test('any declaration can be entered again, and earlier functions see the latest', async (t) => {
    const { enter } = start(t)
    await enter(
      'const a: number = 1; class C { n = 1 }; enum E { X }; function f() { return 1 }\nconst all = () => [a, new C().n, E.X, f(), sep]',
    )
    await enter(`import { sep } from 'node:path/posix'`, `import { sep } from 'node:path/win32'`)
    await enter('const { a } = { a: 2 }', 'class C { n = 2 }', 'enum E { X = 2 }', 'function f() { return 2 }')
    assert.equal(await enter('all()', 'f'), `[ 2, 2, 2, 2, '\\\\' ]\n[Function: f]`)
    assert.equal(await enter('early(); function early() {}; let unset; unset'), 'undefined')
    assert.equal(
      await enter('export const b = 1; export default b', 'b', 'undeclared = 3', '_ + undeclared'),
      '1\n3\n6',
    )
    assert.match(await enter('b = 2'), /'b' is a constant/)
  })

  test('functions and loops see every change to a variable, whoever makes it', async (t) => {
    const { enter } = start(t)
    await enter(
      'let n = 1; const k = 2, twice = () => n * k; class A { m = k }; const all = () => [twice(), new A().m]',
    )
    assert.equal(await enter('const bump = () => n++', 'for (const _ of [1, 2]) bump(); [n, all()]'), '[ 3, [ 6, 2 ] ]')
    assert.equal(await enter('let k = 10', 'k++; all()'), '[ 33, 11 ]')
    assert.match(await enter('.undo', '.undo', 'all()'), /\[ 6, 2 \]$/)
    assert.match(await enter('[1].map(() => 1), early; const early = 1'), /before initialization/)
  })

  test('a failed initialiser leaves the name as it was', async (t) => {
    const { enter } = start(t)
    assert.match(await enter('const b = nope()'), /nope is not defined/)
    assert.equal(await enter('typeof b', 'const b = 1', 'b'), `'undefined'\n1`)
    await enter('const b = nope()')
    assert.equal(await enter('const b = b + 1', 'b'), '2')
  })

  test('entries stay apart, and braces make an object', async (t) => {
    const { enter } = start(t)
    assert.equal(
      await enter('5', '+3', '{a: 1}', '{ a: 1, b: 2 }; // two', '{ const c = 1; c }'),
      '5\n3\n{ a: 1 }\n{ a: 1, b: 2 }',
    )
    assert.equal(await enter('[1, 2]\n  .map((n) => n * 2)\n  .join()'), `'2,4'`)
    assert.equal(await enter('Promise.resolve(1)', 'await _'), 'Promise { 1 }\n1')
  })

  test("the project's settings have no say, and imports of every form work", async (t) => {
    const { enter } = start(t)
    writeFileSync('package.json', '{ "type": "module" }')
    writeFileSync('tsconfig.json', '{ "compilerOptions": { "module": "esnext", "noUnusedLocals": true } }')
    writeFileSync('lib.ts', 'export type Count = number; export let n: Count = 1; export default () => n++')
    assert.equal(await enter(`import bump, { n, Count } from './lib'`, 'bump(); n'), '2')
    assert.equal(
      await enter(`(await import('./lib.ts')).n`, `require('node:path').basename(import.meta.filename)`),
      `1\n'prompt'`,
    )
    assert.match(await enter(`import { readFil } from 'node:fs'`), /no export named 'readFil'. Did you mean 'readFile'/)
  })

  test("an error shows the user's line and none of ours", async (t) => {
    const { enter } = start(t)
    await enter('function f(x: any) {\n  return x.a.b\n}')
    const shown = await enter('f({})')
    assert.match(shown, /at entry 1:2:\d+\n.*return x\.a\.b.*called from entry 2:1:1$/s)
    assert.doesNotMatch(shown + (await enter('[new Error()]')), /repl|node:/)
  })

  test('a failed or interrupted entry leaves nothing behind', async (t) => {
    const { enter, session } = start(t)
    assert.match(await enter(`const made = label('a'); add!(stage, made); nope()`), /taken back/)
    const waiting = enter(`add!(stage, label('b')); await new Promise(() => globalThis.reached())`)
    await new Promise((reached) => Object.assign(globalThis, { reached }))
    assert.ok(session.interrupt())
    assert.match(await waiting, /Ctrl-C/)
    assert.equal(await enter(`[select('label'), typeof made]`), `[ [], 'undefined' ]`)
  })

  test('hiding a built-in gets a notice and harms no script', async (t) => {
    const { enter } = start(t)
    assert.match(await enter(`const text = 'mine', process = 1`), /^'text' now hides the built-in[^\n]*$/)
    writeFileSync('app.ts', `export const field = text('abc')`)
    assert.equal(
      await enter('.load app', 'value(field)', `import { text } from 'teeter'`, 'text(field)'),
      `'abc'\n'abc'`,
    )
  })

  test('text cannot carry escape sequences to the terminal', async (t) => {
    const { enter } = start(t)
    await enter(`const w = label('\\x1b[2J\\x9b'), s = text(w)`)
    assert.doesNotMatch(
      await enter('w', 's', 'Symbol(s)', '({ [s]: new Error(s) })', 'throw new Error(s)', '.no\x1b[2J'),
      /[^\P{Cc}\n]/u,
    )
  })

  test('closing the window leaves the prompt alive', async (t) => {
    const { enter } = start(t)
    await enter(`const field = text(''); add!(stage, field)`, `await typeText(field, 'kept')`, 'dispose!(stage)')
    assert.match(await enter('1 + 1', 'show!(stage)', `text(select('text')[0])`), /^2\n.*\n'kept'$/)
  })
})

describe('commands', () => {
  test('mistakes are named', async (t) => {
    const { enter } = start(t)
    assert.match(await enter('.lod x'), /no command \.lod\. Did you mean '\.load'/)
    assert.match(await enter('.undo 3'), /takes no argument/)
    assert.match(await enter('.undo'), /nothing to undo/)
    assert.match(await enter('.load missing.ts'), /missing\.ts/)
    assert.match(await enter('.help'), /\.screenshot \[file\]/)
  })

  test('variables follow a reload', async (t) => {
    const { enter } = start(t)
    writeFileSync('app.ts', `export const n = state('n', 0); show!(button({ id: 'go' }))`)
    await enter(`.load app.ts\nconst go = select('#go'), count = n\ncount.set(5)`)
    assert.equal(await enter('.reload', `[go === select('#go'), count === n, n.get()]`), '[ true, true, 5 ]')
    assert.equal(
      await enter('.reset', 'n.get()', '.unload', `[typeof n, select('button')]`),
      `0\nUnloaded app.ts.\n[ 'undefined', [] ]`,
    )
  })

  test('.save writes a script that runs, though a script that entries used has been unloaded', async (t) => {
    const { enter } = start(t)
    writeFileSync('a.ts', 'export const answer = 42')
    writeFileSync('b.ts', 'export const unused = 1')
    const said = await enter('.load a.ts', '.load b.ts', 'globalThis.saved = answer', '.unload', '.save out.ts')
    assert.match(said, /imports a.ts, which is unloaded/)
    assert.doesNotMatch(readFileSync('out.ts', 'utf8'), /b\.ts/)
    assert.equal(await enter('globalThis.saved = 0', '.load out.ts', 'globalThis.saved'), '0\n42')
  })

  test('.undo and .redo cover widgets, listeners, timers and variables', async (t) => {
    const { enter } = start(t)
    await enter(`const go = button('a'); let n = 0; add!(stage, go)`)
    await enter(`n = 10; const extra = 1; text!(go, 'b'); listen(go, 'action', () => n++)`, 'extra')
    const state = 'await click(go); [text(go), n, typeof extra]'
    assert.match(await enter('.undo', state), /^Undone: n = 10.*\n\[ 'a', 0, 'undefined' \]$/)
    assert.match(await enter('.redo', state), /\[ 'b', 11, 'number' \]$/)
    await enter('const rings = []', 'setInterval(() => rings.push(1), 1)', '.undo')
    assert.equal(await enter('rings.length = 0; await new Promise((done) => setTimeout(done, 20)); rings'), '[]')
    assert.match(await enter('.clear', `select('button')`, '.undo', `select('button')`), /^\[\]\n.*\n\[ button "b" \]$/)
  })

  test('the journal does not grow with the session', async (t) => {
    const { enter, session } = start(t)
    await enter('const w = label()', ...Array.from({ length: 400 }, (_, n) => `text!(w, '${n}')`))
    assert.ok(session.variables.peek('w').cell('text').layers.length <= 202)
    while (session.timeline.undo());
    assert.equal(await enter('text(w)'), `'199'`)
  })

  test('.screenshot writes a PNG, and replaces one only when told to', async (t) => {
    const { enter, answers } = start(t)
    writeFileSync('taken.png', 'mine')
    assert.match(await enter('.screenshot taken.png'), /Overwrite it\?\ntaken.png is left as it was/)
    assert.equal(readFileSync('taken.png', 'utf8'), 'mine')
    answers.push(true)
    await enter('.screenshot taken.png', '.screenshot', '.screenshot')
    for (const name of ['taken.png', 'teeter-1.png', 'teeter-2.png'])
      assert.equal(readFileSync(name).toString('latin1', 1, 4), 'PNG')
  })
})

describe('completion', () => {
  async function completing(t: TestContext, ...entries: string[]) {
    const { enter, session } = start(t)
    // The compiler's thread does not keep a process alive. At the prompt, stdin does.
    const alive = setInterval(() => {}, 1000)
    t.after(() => clearInterval(alive))
    await enter(...entries)
    const offers = async (text: string) =>
      (await complete(text, text.length, session)).candidates.map(({ text }) => text)
    return { enter, offers }
  }

  test('the public members of atoms, without waiting for the types', async (t) => {
    const { enter, session } = start(t)
    await enter('const n = atom(0), twice = computed(() => n.get() * 2)')
    const atOnce = (text: string) => complete(text, text.length, session).candidates.map(({ text }) => text)
    assert.deepEqual(atOnce('n.'), ['get', 'set', 'subscribe', 'swap'])
    assert.deepEqual(atOnce('twice.'), ['get', 'subscribe'])
  })

  test('names, members, commands and paths', async (t) => {
    const { offers } = await completing(t, 'const settings = { depth: [{ inner: 1 }] }')
    mkdirSync('apps')
    for (const name of ['app.ts', 'app.png']) writeFileSync(name, '')
    assert.deepEqual(await offers('setti'), ['settings'])
    assert.deepEqual(await offers('f(settings.depth[0].'), ['inner'])
    assert.deepEqual(await offers('showO'), ['showOptions'])
    assert.deepEqual(await offers('.re'), ['.recover', '.redo', '.reload', '.reset'])
    assert.deepEqual(await offers('.load ap'), ['app.ts', 'apps/'])
    assert.deepEqual(await offers(`label({ icon: './app.p`), ['app.png'])
  })

  test("a kind's options, their values and its events", async (t) => {
    const { offers } = await completing(t, `const s = slider({ id: 'level' })`, 'add!(stage, s)')
    assert.deepEqual(await offers('slider({ min: f(1, 2), orie'), ['orientation'])
    assert.deepEqual(await offers(`config!(s, { orientation: 'v`), ['vertical'])
    assert.deepEqual(await offers(`config!(select('#level'), { enabled: `), ['false', 'true'])
    assert.deepEqual(await offers('label({ orie'), [])
    assert.deepEqual(await offers(`config(s, 'backg`), ['background'])
    assert.deepEqual(await offers(`listen(s, ['mouse', 'mouseCl`), ['mouseClicked'])
    assert.deepEqual(await offers('listen(s, { mouseCl'), ['mouseClicked'])
  })

  test('live ids, classes and kinds in a selector', async (t) => {
    const { offers } = await completing(
      t,
      `add!(stage, button({ id: 'go', class: 'primary' }), label({ id: 'greeting' }))`,
    )
    assert.deepEqual(await offers(`select('#g`), ['#go', '#greeting'])
    assert.deepEqual(await offers(`select(stage, 'panel > button.`), ['.primary'])
    assert.deepEqual(await offers(`select('but`), ['button'])
    assert.deepEqual(await offers(`select('button:en`), ['enabled'])
  })

  test('types know the rest, and nothing is ever run', async (t) => {
    const { enter, offers } = await completing(
      t,
      'const ran: string[] = [], thing = 1',
      `const thing = { call() { ran.push('call'); return 'a' }, get got() { ran.push('getter'); return [1] } }`,
      `const trap = new Proxy({}, new Proxy({}, { get: (_, name) => void ran.push(String(name)) })), heir = Object.create(trap)`,
    )
    assert.deepEqual(await offers('thing.call().toUpp'), ['toUpperCase'])
    assert.deepEqual(await offers('thing.got.flatM'), ['flatMap'])
    assert.deepEqual(await offers('label({ font: { si'), ['size'])
    for (const text of ['trap.', 'heir.x.', 'config!(trap, { ', 'listen(heir, "', 'trap({ ']) await offers(text)
    assert.equal(await enter('ran'), '[]')
  })
})
