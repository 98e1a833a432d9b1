import assert from 'node:assert/strict'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { before, mock, type TestContext, test } from 'node:test'
import { collectGarbage } from '../../../repl/collect-garbage'
import { complete } from '../../../repl/prompt/complete/complete'
import { unloadScript } from '../../../repl/scripts/loaded'
import { TypeWarnings } from '../../../repl/types/warnings'
import { until } from '../../e2e/until'
import { inEmptyFolder, openSession } from './session'

before(() => void mock.method(TypeWarnings.prototype, 'check', () => {}))

/** A session in the scope of app.ts. `save` runs that again with another text, and gives what the session printed. */
async function inside(t: TestContext, app: string, others: Record<string, string> = {}) {
  inEmptyFolder(t)
  for (const [name, text] of Object.entries({ 'app.ts': app, ...others })) {
    mkdirSync(dirname(name), { recursive: true })
    writeFileSync(name, text)
  }
  t.mock.method(process.stderr, 'write', () => true)
  const opened = openSession(t)
  assert.match(await opened.enter('.load app.ts', '.in app'), /^In app\.ts\./)
  const save = (text: string) => {
    writeFileSync('app.ts', text)
    return opened.enter('.reload')
  }
  return { ...opened, save }
}

const COUNTER = `let count = 1
const step = 2
function next() { return count += step }
const twice = (n: number) => n * 2
export const report = () => twice(count)`

test('entries read and assign the variables of the script, and undo takes that back', async (t) => {
  const { enter } = await inside(t, COUNTER)
  assert.equal(await enter('next()', 'count = await Promise.resolve(10)', 'report()'), '3\n10\n20')
  assert.match(await enter('.undo', 'count', '.redo', 'count'), /\n3\n.*\n10$/)
  assert.match(await enter('count = 50; count++; nope()', 'count'), /taken back\.\n10$/)
  assert.match(await enter('.in', 'report()', 'count'), /\n20\nReferenceError: count is not defined/)
})

test("new names stay in the script's scope, and the prompt's are seen unless they hide a built-in", async (t) => {
  const { enter, save } = await inside(t, COUNTER)
  await enter('const extra = 5', '.in', 'let mine = 1, count = 99, label = 0')
  assert.match(await enter('extra'), /not defined/)
  assert.match(await enter('.in app.ts', '[mine, count, typeof label]', 'mine = 2'), /\[ 1, 1, 'function' \]/)
  await save(COUNTER)
  assert.equal(await enter('extra'), '5')
  await save(`${COUNTER}\nconst extra = 6`)
  assert.match(await enter('extra', '.in', 'mine'), /^6\n.*\n2$/)
})

test('a function that is entered sees what the script does to a variable, and what a slow save declares', async (t) => {
  const { enter, save } = await inside(t, COUNTER)
  assert.equal(await enter('let count = 0; const look = () => count', 'next()', 'look()'), '2\n2')
  await enter('const stride = () => step')
  await save(`show!(label(''))\nawait new Promise((go) => setTimeout(go, 300))\nconst step = 7`)
  assert.equal(await enter('stride()'), '7')
})

test('every form of declaration is reached, and imports too, used or not', async (t) => {
  const app = `import path, { join } from 'node:path'
import { live, bump, unused } from './lib'
import * as side from './side'
const { a, b: [c] } = { a: 1, b: [2] }
if (a) { var nested = 3 }
enum Mood { Calm = 4 }
export default class Pet {}
bump(); join(String(live))`
  const { enter } = await inside(t, app, {
    'lib.ts': 'export let live = 0; export const bump = () => ++live; export const unused = () => live',
    'side.ts': 'globalThis.sideRan = true; export const x = 7',
  })
  assert.equal(await enter('[a, c, nested, Mood.Calm, Pet.name].join()'), "'1,2,3,4,Pet'")
  assert.equal(await enter('bump()', '[live, unused(), path.join === join]'), '2\n[ 2, 2, true ]')
  assert.equal(await enter('globalThis.sideRan', 'side.x'), 'undefined\n7')
  assert.equal(await enter(`import { live as same } from './lib'; same`), '2')
  assert.match(await enter('[import.meta.filename, __filename].map((file) => path.basename(file))'), /app.ts', 'app.ts/)
})

test('a constant and an import refuse an assignment, in the script too', async (t) => {
  const app = `import { join } from 'node:path'\n${COUNTER}\nconst fixed = () => join()\nconst spoil = () => { fixed = 1 }`
  const { enter } = await inside(t, app)
  assert.match(await enter('step = 3'), /^TypeError: 'step' is a constant of app\.ts\. Change it there/)
  assert.match(await enter('twice = 3'), /'twice' is a constant of app\.ts\. To replace it, declare it again/)
  assert.match(await enter('join = 3'), /'join' is an import of app\.ts/)
  assert.match(await enter('spoil()'), /Assignment to constant variable.*\n.*app\.ts:8:/)
  assert.match(await enter('const step = 5', '[step, next()]'), /app\.ts keeps its own until you save\.\n\[ 5, 3 \]$/)
  assert.match(await enter('.undo', 'step'), /\n2$/)
})

test('a function that is declared again is replaced for its callers until the next good save', async (t) => {
  const { enter, save, session } = await inside(t, COUNTER)
  await enter('const twice = (n: number) => n * 200', 'function next() { return -step }')
  await save('nope()')
  await save('let (')
  assert.equal(await enter('[report(), next()]'), '[ 200, -2 ]')
  assert.equal(await save(COUNTER.replace('= 1', '= 4')), 'app.ts now overrules 2 entries in its scope.')
  assert.equal(await enter('[report(), next()]'), '[ 8, 6 ]')
  assert.match(await enter('.undo', '.redo'), /nothing to undo.*nothing to redo/s)
  assert.ok(!JSON.stringify(session.transcript.steps).includes('200'))
  assert.match(await enter('count = 9', '.reset', 'count'), /\n4$/)
})

test('a function that was handed over is replaced too', async (t) => {
  const app = `import { EventEmitter } from 'node:events'
const heard = new Set()
function hear() { heard.add('old') }
const [a, b, c] = [button({ action: hear }), button(), button({ listen: { action: hear } })]
const [cell, bound, emitter] = [atom(0), atom(0), new EventEmitter()]
const drawing = canvas({ paint: draw, size: [20, 20] })
function draw() {}
show!(frame({ content: verticalPanel({ items: [a, b, c, drawing] }) }))
const stop = listen(b, 'action', hear)
cell.subscribe(hear); bind(bound, bind.effect(hear), atom(0)); emitter.on('go', hear); mapKey(a, 'f2', hear)`
  const { enter, session } = await inside(t, app)
  await enter('await settle()', `function hear() { heard.add('new') }`)
  const causes = ['click(a)', 'click(b)', 'click(c)', 'cell.set(1)', 'bound.set(1)', `emitter.emit('go')`]
  for (const cause of [...causes, `(await click(a), heard.clear(), press('f2'))`])
    assert.equal(await enter(`heard.clear(); await ${cause}; [...heard]`), "[ 'new' ]", cause)
  assert.equal(await enter(`function draw() { heard.add('drawn') }; await settle(); heard.has('drawn')`), 'true')
  assert.match(
    await enter(`function hear() { heard.add('newer') }`, '.undo', 'heard.clear(); await click(b); heard'),
    /'new' }$/,
  )
  await enter('function added() {}', `listen(a, 'action', added)`, `function added() { heard.add('added') }`)
  assert.equal(await enter(`await click(a); heard.has('added')`), 'true')

  for (const start of ['setInterval(tick, 1)', 'timer(tick, { delay: 1 })', 'onFrame(tick)']) {
    writeFileSync('app.ts', `let ticked = false; function tick() {}; show!(label('')); ${start}`)
    await enter('.reload', 'function tick() { ticked = true }')
    await until(start, () => session.inScope.peek('ticked'))
  }
})

test('instances and subclasses take the methods of a class that is declared again, and then those of the save', async (t) => {
  const app = `class Pet { say() { return 'one' } }
class Cat extends Pet {}
class Safe { #n = 1; open() { return this.#n } }
const [cat, safe, pets] = [new Cat(), new Safe(), state('pets', [])]`
  const { enter, save } = await inside(t, app)
  await enter('pets.set([new Pet()])', `class Pet { say() { return 'two' } }`)
  assert.equal(await enter('[cat.say(), cat instanceof Pet]'), "[ 'two', true ]")
  assert.match(await enter('.undo', 'cat.say()', '.redo'), /\n'one'\n/)
  assert.match(await enter('class Safe { #n = 2; open() { return this.#n } }', 'safe.open()'), /#private.*\n1$/)
  await enter('pets.swap((all) => [...all, new Pet()])')
  await save(app.replace('one', 'three'))
  assert.equal(await enter('pets.get().map((pet) => pet.say())'), "[ 'three', 'three' ]")
})

test('what was entered follows the script across a save, and goes when it is unloaded', async (t) => {
  const app = `let count = 1\nconst size = 1\nshow!(button({ id: 'go' }))`
  const { enter, save } = await inside(t, app)
  await enter(`listen(select('#go'), 'action', () => { for (const _ of [1]) count += size })`)
  await save(app.replaceAll('1', '20'))
  assert.equal(await enter(`await click(select('#go')); count`), '40')
  await enter('setInterval(() => count++, 1000)')
  assert.match(await enter('.unload', 'count'), /app\.ts no longer runs.*count is not defined/s)
  assert.match(await enter('.undo'), /nothing to undo/)
})

test('entries keep no ended run alive', async (t) => {
  const { enter, save, session } = await inside(t, `const held = {}\n${COUNTER}`)
  const held = new WeakRef(session.inScope.peek('held') as object)
  await enter('function next() { return [held, step] }', 'const mine = () => twice(count)', 'count = 2')
  await save(`const held = []\n${COUNTER}`)
  await until('the first run to be collected', async () => collectGarbage().then(() => !held.deref()))
})

test('an imported file has a scope of its own, whose changes reach its importers', async (t) => {
  const app = `import { greet } from './lib/words'\nimport data from './data.json'\nexport const hello = () => greet(data)`
  const { enter, save } = await inside(t, app, {
    'lib/words.ts': `let mark = '!'\nexport function greet(who) { return who + mark }`,
    'data.json': '"Ada"',
    'broken.ts': 'nope()',
  })
  assert.match(await enter('.in lib/words.ts'), /^In lib.words\.ts, as app\.ts imports it\./)
  assert.match(await enter(`mark = '?'`, `export function greet(who) { return mark + who }`, 'hello()'), /'\?Ada'$/)
  assert.match(await enter('.in data.json'), /has no variables/)
  assert.match(await enter('.in broken.ts'), /broken\.ts is not loaded.*\.load broken\.ts/)
  assert.match(await save('export {}'), /words\.ts no longer runs/)
  assert.match(await enter('.load broken.ts', '.in broken.ts'), /has not run yet/)
})

test('a script that is still at its top level shows what it has declared', async (t) => {
  inEmptyFolder(t)
  t.mock.method(process.stderr, 'write', () => true)
  const loop = 'for (;;) { turns++; await new Promise((go) => setTimeout(go, 5)) }'
  writeFileSync(
    'app.ts',
    `let turns = 0, sum = 0\nfor (const n of [1, 2]) sum += n\nshow!(label(''))\n${loop}\nlet late = 1`,
  )
  const { enter, session } = openSession(t)
  void session.submit('.load app.ts')
  await until('the script to show', async () => (await enter('.in app.ts')).startsWith('In'))
  assert.equal(await enter('[turns > 0, sum]'), '[ true, 3 ]')
  assert.match(await enter('late'), /app\.ts has not reached the declaration of 'late' yet/)
})

test('top-level loops give the same results, and errors the same places, as without a prompt', async (t) => {
  const app = `let sum = 0, seen = 0, last
const peek = () => seen, peeks = []
outer: for (let i = 0; ; i++) { sum += i; seen++; peeks.push(peek()); for (last of [i]) if (i === 2) break outer }
if (sum) do sum *= 2; while (sum < 20)
const fail = () => null.x`
  const { enter } = await inside(t, app)
  assert.equal(await enter('[sum, last, ...peeks]'), '[ 24, 2, 1, 2, 3 ]')
  assert.match(await enter('fail()'), /at app\.ts:5:25\n/)
})

test('.save says what it leaves out, and .recover enters it in the same scope', async (t) => {
  const { enter, session } = await inside(t, COUNTER)
  await enter('count = 7', '.in', 'const kept = report()')
  assert.match(await enter('.save out.ts'), /Left out 1 entry that ran in a script's own scope/)
  assert.equal(readFileSync('out.ts', 'utf8'), "const { report } = await import('./app.ts')\nconst kept = report()\n")
  session.close()
  unloadScript()
  assert.match(await openSession(t).enter('.recover', 'kept'), /\n14$/)
})

test('completion offers the names and the types of the scope', async (t) => {
  const { session, enter } = await inside(t, `import { basename } from 'node:path'`, {
    'src/view.ts': `import { make } from './pet'\nconst secret = { depth: 1 }\nconst adopt = () => make()`,
    'src/pet.ts': 'export const make = () => ({ whiskers: 1 })',
  })
  // The worker that knows the types does not keep a process alive.
  const alive = setInterval(() => {}, 1000)
  t.after(() => clearInterval(alive))
  const offered = async (text: string) =>
    (await complete(text, text.length, session)).candidates.map(({ text }) => text)
  assert.deepEqual(await offered('basen'), ['basename'])
  await enter('.load src/view.ts', '.in src/view.ts')
  assert.deepEqual(await offered('secret.'), ['depth'])
  assert.deepEqual(await offered('adopt().wh'), ['whiskers'])
  assert.deepEqual(await offered('.in src/p'), ['src/pet.ts'])
})
