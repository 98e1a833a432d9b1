import assert from 'node:assert/strict'
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { config, select, selectAll, selection, stage, text } from 'teeter'
import { click, typeText } from 'teeter/testing'
import { builtInLessons, findLesson } from '../../../repl/lessons/catalog'
import { Progress } from '../../../repl/lessons/progress'
import { readLesson } from '../../../repl/lessons/read-lesson'
import { postProblem } from '../../../repl/report/board'
import { Program, TEETER } from '../../e2e/program'
import { until } from '../../e2e/until'
import { hostWindow } from '../../support/harness'
import { inEmptyFolder } from '../prompt/session'
import { FAULT, learn, solve } from './course'

function ownLesson(steps: string, rest = '') {
  writeFileSync('mine.ts', `export default { title: 'Mine', ${rest} steps: [${steps}] }`)
  return './mine.ts'
}

test('the course has ten lessons or more, numbered without a gap', () => {
  const numbers = builtInLessons().map(({ number }) => number)
  assert.ok(numbers.length >= 10)
  assert.deepEqual(
    numbers,
    numbers.map((_, index) => index + 1),
  )
})

for (const listing of builtInLessons()) {
  describe(`the lesson ${listing.name}`, () => {
    test("each step's check fails before its solution, and passes after", async (t) => {
      await solve(t, listing.file, listing.name)
    })

    test('every step can be skipped, and gone back to', async (t) => {
      inEmptyFolder(t)
      const { steps } = await readLesson(listing.file)
      const { enter, said } = await learn(t, listing.name)
      assert.match(await enter(...steps.map(() => '.skip')), /: finished/)
      for (let number = steps.length; number > 0; number--) {
        assert.match(await enter('.back', '.step'), new RegExp(`step ${number} of.*\n○ \\S`, 's'))
      }
      assert.doesNotMatch(said(), FAULT)
    })

    test('it can be taken up at its last step', async (t) => {
      inEmptyFolder(t)
      const { steps } = await readLesson(listing.file)
      new Progress().note(listing, { step: steps.length - 1 })
      const { enter, said } = await learn(t)
      assert.match(said(), new RegExp(`step ${steps.length} of`))
      assert.match(await enter('.skip'), /: finished/)
      assert.doesNotMatch(said(), FAULT)
    })
  })
}

describe('a step', () => {
  test('looks at the window, not at what was typed, and says once what is missing', async (t) => {
    inEmptyFolder(t)
    const { enter } = await learn(t, '1')
    assert.equal(await enter('1 + 1'), '2')
    assert.match(await enter(`label('Hello')`), /○ There is no label in the window yet/)
    assert.doesNotMatch(await enter(`const hi = label('Hello')`), /○/)
    assert.match(await enter(`lable('Hello')`, 'label(Hello)'), /Stuck\? \.hint/)
    assert.match(await enter('.hint'), /quotes/)
    assert.match(await enter('.solution'), /add!\(stage, label\('Hello'\)\)/)
    assert.match(await enter(`show!('Another way')`), /✓.*step 2 of 5/s)
  })

  test('notices a click in the window, and tells a wrong listener from none yet', async (t) => {
    inEmptyFolder(t)
    const { enter, said } = await learn(t, 'events')
    await click(select('#go'))
    await until('a remark', () => /You clicked, but/.test(said()))
    assert.match(await enter(`listen(go, 'action', () => text!(status, 'Hi'))`), /Now click the button/)
    await click(select('#go'))
    await until('the next step', () => /step 2 of/.test(said()))
  })

  test('says how to get a closed window back', async (t) => {
    inEmptyFolder(t)
    const { enter, said } = await learn(t, 'events')
    hostWindow(stage).send({ type: 'close' })
    await until('a remark', () => /The window is closed/.test(said()))
    assert.match(await enter('.step'), /Now click the button/)
    assert.equal(config(stage, 'visible'), true)
  })

  test('is not checked while nothing happens', async (t) => {
    inEmptyFolder(t)
    const checks = []
    Object.assign(globalThis, { checks })
    const { enter } = await learn(t, ownLesson(`{ task: 'Wait', solution: '1', check: () => (checks.push(1), 'No') }`))
    await enter('1')
    checks.length = 0
    await sleep(400)
    assert.deepEqual(checks, [])
  })

  test('that was done ahead of time is shown and passed', async (t) => {
    inEmptyFolder(t)
    const { enter } = await learn(t, '1')
    assert.match(await enter(`add!(stage, 'Hi', button('Go'))`), /step 2 of.*done that already.*step 3 of/s)
  })

  test('may try the window out, and leaves it as it was', async (t) => {
    inEmptyFolder(t)
    const check = `() => { add!(stage, 'Probe'); selection!(select('#list'), 'b'); return 'No' }`
    const setup = `setup: "add!(stage, listbox({ id: 'list', model: ['a', 'b'] }))",`
    const { enter } = await learn(t, ownLesson(`{ task: 'Wait', solution: '1', check: ${check} }`, setup))
    await enter(`selection!(select('#list'), 'a')`)
    assert.equal(selection(select('#list')), 'a')
    assert.deepEqual(selectAll('label'), [])
  })
})

test('the mistakes that beginners make do not pass, and are named', async (t) => {
  inEmptyFolder(t)
  const { enter } = await learn(t, 'binding')
  assert.match(await enter('bind(meter, volume)'), /○ .*bind the other way round/)
  await enter('.lesson styling')
  assert.match(await enter(`config!(select('.danger'), { foreground: 'red' })`), /○ .*Use `stylesheet!`/)
  assert.match(await enter('.skip', `stylesheet!({ button: { background: 'gold' } })`), /○ .*without the mouse/)
  await enter('.lesson drawing', '.skip', '.skip', `listen(pad, 'mousePressed', (e) => (sun = { x: e.x, y: e.y }))`)
  assert.match(await enter('await click(pad)'), /○ The sun stayed/)
})

test('undoing a listener takes its error off the window', async (t) => {
  inEmptyFolder(t)
  const { enter, session } = await learn(t, 'events')
  const { scope } = await session.evaluate(`listen(go, 'action', () => {})`)
  t.mock.method(process.stderr, 'write', () => true)
  postProblem({ error: new Error('Wrong'), activity: { scope, describe: () => 'a listener' } })
  await until('the error panel', () => stage.surface.overlays.open.size > 0)
  await enter('.undo')
  await until('it to go', () => stage.surface.overlays.open.size === 0)
})

describe('moving about', () => {
  test('.skip keeps what the learner made in earlier steps, where the solution fits it', async (t) => {
    inEmptyFolder(t)
    const { enter } = await learn(t, '1')
    await enter(`add!(stage, 'Mine')`, `add!(stage, 'A slip')`, '.skip')
    assert.deepEqual(
      select('label, button').map((w) => text(w)),
      ['Mine', 'Push me'],
    )
  })

  test('.skip builds afresh where it does not', async (t) => {
    inEmptyFolder(t)
    const { enter } = await learn(t, '1')
    assert.match(
      await enter(`add!(stage, 'Mine')`, `add!(stage, button('No name'))`, '.skip'),
      /does not fit.*step 4 of/s,
    )
    assert.deepEqual(
      select('button').map((w) => config(w, 'background')),
      ['gold'],
    )
  })

  test('.back takes back the step, and .redo does not bring it in again', async (t) => {
    inEmptyFolder(t)
    const { enter } = await learn(t, '1')
    assert.match(await enter('.back'), /This is the first step/)
    await enter(`add!(stage, 'Mine')`, `add!(stage, button('Go'))`, '.back')
    assert.match(await enter('.redo'), /nothing to redo/)
    assert.deepEqual(
      select('label, button').map((w) => text(w)),
      ['Mine'],
    )
  })

  test('another lesson starts with nothing of the last', async (t) => {
    inEmptyFolder(t)
    const { enter } = await learn(t, '1')
    await enter(`const mine = label('Mine'); add!(stage, mine); config!(stage, { title: 'Changed' })`)
    assert.match(await enter('.next'), /steps left/)
    assert.match(await enter('.lesson selektors'), /no lesson 'selektors'\. Did you mean 'selectors'/)
    assert.match(await enter('.lesson selectors', 'typeof mine'), /Lesson 3.*'undefined'/s)
    assert.equal(config(stage, 'title'), 'Teeter')
    assert.match(await enter('.lessons'), /1 +first-steps +First steps +at step 2 of 5.*▸ +3 +selectors/s)
  })
})

describe("the learner's file", () => {
  test('is followed as it is saved, and is theirs from then on', async (t) => {
    inEmptyFolder(t)
    writeFileSync('my-hot-reload.ts', '// Precious')
    const { enter, said } = await learn(t, 'hot-reload')
    const edited = readFileSync('my-hot-reload-2.ts', 'utf8').replace('Change me', 'Ours')
    writeFileSync('my-hot-reload-2.ts', edited)
    await until('the next step', () => /step 2 of/.test(said()))
    await typeText(select('#notes'), 'x')
    assert.match(await enter('.skip', '.solution'), /\+ +button\(\{ id: 'reset'/)
    assert.match(await enter('.skip'), /my-hot-reload-2\.ts stays as you left it\. Go on in my-hot-reload-3\.ts/)
    await enter('.restart')
    assert.equal(readFileSync('my-hot-reload.ts', 'utf8'), '// Precious')
    assert.equal(readFileSync('my-hot-reload-2.ts', 'utf8'), edited)
  })

  test('is the one that a later session goes on with', async (t) => {
    inEmptyFolder(t)
    const first = await learn(t, 'hot-reload')
    writeFileSync('my-hot-reload.ts', readFileSync('my-hot-reload.ts', 'utf8').replace('Change me', 'Ours'))
    await first.enter('.reload')
    first.end()
    assert.match((await learn(t)).said(), /step 2 of/)
    assert.equal(text(select('#heading')), 'Ours')
    assert.deepEqual(
      readdirSync('.').filter((name) => name.endsWith('.ts')),
      ['my-hot-reload.ts'],
    )
  })
})

describe('progress', () => {
  const store = (values: object) => {
    mkdirSync('.home/data', { recursive: true })
    writeFileSync('.home/data/lessons.json', JSON.stringify({ format: 'teeter-lessons', version: 1, values }))
  }

  test('of format version 1 is read', async (t) => {
    inEmptyFolder(t)
    store({ 'first-steps': { step: 0, finished: true, time: 1 }, events: { step: 2, finished: false, time: 2 } })
    const { enter, said } = await learn(t)
    assert.match(said(), /Lesson 4.*step 3 of/s)
    assert.match(await enter('.lessons'), /✓ +1 /)
  })

  test('that makes no sense starts the lesson afresh', async (t) => {
    inEmptyFolder(t)
    store({ 'first-steps': { step: 99, file: 7, time: 5 }, events: 'far', layout: { step: -1.5 } })
    assert.match((await learn(t)).said(), /Lesson 1.*step 1 of/s)
  })

  test('lasts from one piped run to the next', async (t) => {
    const cwd = inEmptyFolder(t)
    const pipe = (input: string) => {
      const program = new Program([...TEETER, 'learn', '--headless'], { cwd, env: process.env })
      t.after(() => program.stop())
      program.child.stdin.write(input)
      return program.finish()
    }
    const first = await pipe(`add!(stage, 'Hi')\n.skip\n`)
    assert.equal(first.status, 0, first.stderr)
    assert.match(first.stdout, /step 1 of.*✓.*step 2 of.*step 3 of/s)
    const { format, version, values } = JSON.parse(readFileSync(join(cwd, '.home/data/lessons.json'), 'utf8'))
    assert.deepEqual([format, version, values['first-steps'].step], ['teeter-lessons', 1, 2])
    const second = await pipe(`config!(go, { background: 'red', text: 'Done' })\nremove!(go)\n.next\n`)
    assert.match(second.stdout, /step 3 of.*finished.*Lesson 2/s)
  })
})

describe("a teacher's lesson", () => {
  const STEP = `task: 'Do it', solution: '1', check: () => 'No'`

  test('that is malformed is refused, with what is wrong', async (t) => {
    inEmptyFolder(t)
    const refused = (message: RegExp) => assert.rejects(readLesson(findLesson('./mine.ts').file), message)
    for (const [steps, message] of [
      ['', /The lesson in mine\.ts needs 'steps' to be a list of one step or more/],
      [`{ ${STEP} }, 'two'`, /Step 2 of mine\.ts should be \{ say, task, hint, solution, check \}/],
      [`{ ${STEP}, hints: 'x' }`, /unknown field 'hints'\. Did you mean 'hint'/],
      [`{ ${STEP}, check: true }`, /needs 'check' to be a function, not true/],
      [`{ ${STEP}, solution: { flie: 'x' } }`, /needs 'solution' to be code/],
    ] as const) {
      ownLesson(steps)
      await refused(message)
    }
    writeFileSync('mine.ts', 'export const title = 1')
    await refused(/is not a lesson: it needs export default/)
  })

  test('whose check goes wrong says so once, and can be skipped', async (t) => {
    inEmptyFolder(t)
    const steps = [`() => nothing.here`, '() => false', `() => text(select('#hi')) === 'Hi' || 'No'`]
    const { enter, said } = await learn(t, ownLesson(steps.map((check) => `{ ${STEP}, check: ${check} }`).join()))
    assert.match(said(), /nothing is not defined.*mine\.ts:1.*check of step 1 of mine\.ts went wrong/s)
    assert.doesNotMatch(await enter('let a = 1'), /went wrong/)
    assert.match(await enter('.skip'), /A check gives true, or says what is missing\. This one gave false/)
    assert.match(await enter('.skip', '.step'), /○ Nothing in any window matches '#hi'/)
    assert.match(await enter('.skip'), /solution of step 3 of mine\.ts does not pass its check/)
  })

  test('cannot steer the terminal', async (t) => {
    inEmptyFolder(t)
    const { enter } = await learn(t, ownLesson(`{ ${STEP}, say: '\\x1b[2J', check: () => '\\x1b[2J' }`))
    assert.ok(!(await enter('.step')).includes('\x1b'))
  })
})
