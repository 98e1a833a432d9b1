import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import {
  add,
  allFrames,
  atom,
  bind,
  borderPanel,
  button,
  checkbox,
  config,
  customDialog,
  dispose,
  flowPanel,
  frame,
  horizontalPanel,
  label,
  listen,
  onDispose,
  remove,
  scrollable,
  select,
  selection,
  show,
  slider,
  stage,
  state,
  text,
  theme,
  toRoot,
  value,
  verticalPanel,
} from 'teeter'
import { click, focused, press, screenshot, settle, typeText } from 'teeter/testing'
import { showProblems } from '../../../repl/report/panel/show-problems'
import { beginRun } from '../../../runtime/reload/run'
import { hostWindow } from '../../support/harness'
import { promptEntry } from '../../support/probes'
import { reloadable } from '../../support/reload'
import { assertSnapshot } from '../../support/snapshot'

const window = (...items) => show!(frame({ content: verticalPanel(items) }))
const textsOf = (css) => select(css).map((w) => text(w))

describe('what is kept', () => {
  test("the user's text, caret, focus and window, in the same desktop window", async () => {
    const script = reloadable()
    await script.save(() => window(checkbox({ id: 'tick' }), text({ id: 'name' })))
    const [name, desktopWindow] = [select('#name'), hostWindow(select('#name'))]
    await click(select('#tick'))
    await typeText(name, 'Ada')
    await press('left')
    desktopWindow.send({ type: 'resize', size: [321, 123], scale: 1 }, { type: 'move', position: [40, 50] })
    const receipt = await script.save(() => window('New', text({ id: 'name' }), checkbox({ id: 'tick' })))
    await press('x')
    assert.deepEqual([text(name), value(select('#tick')), focused()], ['Adxa', true, select('#name')])
    assert.equal(hostWindow(name), desktopWindow)
    assert.deepEqual(
      [desktopWindow.size, desktopWindow.position],
      [
        [321, 123],
        [40, 50],
      ],
    )
    assert.match(receipt, /^kept .*text#name/)
  })

  test('but a value that the script changed wins, once', async () => {
    const script = reloadable()
    await script.save(() => window(text({ id: 'name', text: 'a' })))
    await typeText(select('#name'), 'b')
    assert.match(await script.save(() => window(text({ id: 'name', text: 'c' }))), /reset text of text#name/)
    assert.equal(text(select('#name')), 'c')
    await typeText(select('#name'), 'd')
    await script.save()
    await script.save()
    assert.match(text(select('#name')), /^(cd|dc)$/)
  })

  test('a field that a handler cleared stays clear', async () => {
    const script = reloadable()
    await script.save(() => window(text({ id: 'f', listen: { action: (e) => text!(e, '') } })))
    await typeText(select('#f'), 'sent\n')
    await script.save()
    assert.equal(text(select('#f')), '')
  })

  test('restored values flow through bindings and change listeners, and never fire action', async () => {
    const heard = []
    const script = reloadable()
    await script.save(() => {
      const [tick, name] = [checkbox({ id: 'tick' }), atom('')]
      listen(tick, ['action', 'selection'], (e) => heard.push(e.type))
      window(tick, text({ id: 'name', text: name }), label({ id: 'echo', text: name }))
    })
    await click(select('#tick'))
    await typeText(select('#name'), 'Ada')
    heard.length = 0
    await script.save()
    assert.deepEqual([text(select('#echo')), heard], ['Ada', ['itemStateChanged']])
  })

  test('what was typed wins over what a lossy binding makes of it', async () => {
    const script = reloadable()
    await script.save(() => {
      const [exact, rounded] = [text({ id: 'exact' }), text({ id: 'rounded' })]
      bind.both(exact, rounded, { to: (s) => String(Math.round(Number(s))), from: (s) => s })
      window(exact, rounded)
    })
    await typeText(select('#exact'), '1.25')
    await script.save()
    assert.deepEqual(textsOf('text'), ['1.25', '1'])
  })

  test('what the prompt configured, listened to, added and removed, which it can still undo', async () => {
    const script = reloadable()
    await script.save(() =>
      show!(
        frame({
          content: verticalPanel({ id: 'list', items: [button({ id: 'go' }), label({ id: 'old', text: 'old' })] }),
        }),
      ),
    )
    const go = select('#go')
    let clicks = 0
    const entry = promptEntry(() => {
      config!(go, { background: 'gold' })
      listen(go, 'action', () => clicks++)
      add!(select('#list'), 'mine')
      remove!(select('#old'))
    })
    for (let i = 0; i < 3; i++) await script.save()
    await click(go)
    assert.deepEqual([config(select('#go'), 'background'), clicks, textsOf('label')], ['gold', 1, ['mine']])
    assert.equal(config(select('#list'), 'items')[0], select('#go'))
    entry.undo()
    await click(go)
    assert.deepEqual([config(go, 'background'), clicks, textsOf('label')], [theme().colors.control, 1, ['old']])
    await script.save()
    entry.redo()
    assert.deepEqual([config(go, 'background'), textsOf('label')], ['gold', ['mine']])
  })

  test("a script's widgets keep their place on stage among others'", async () => {
    const [first, second] = [reloadable('/a.ts'), reloadable('/b.ts')]
    await first.save(() => add!(stage, 'a'))
    promptEntry(() => add!(stage, 'prompt'))
    await second.save(() => add!(stage, 'b'))
    await first.save(() => add!(stage, 'a0', 'a', 'a2'))
    assert.deepEqual(textsOf('label'), ['a0', 'a', 'a2', 'prompt', 'b'])
    first.unload()
    assert.deepEqual(textsOf('label'), ['prompt', 'b'])
  })

  test("what a script no longer says of others' widgets goes, and the prompt's word stands", async () => {
    const script = reloadable()
    await script.save(() => config!(stage, { title: 'Script', background: 'red' }))
    const entry = promptEntry(() => config!(stage, { title: 'Prompt' }))
    await script.save(() => config!(stage, { title: 'Script' }))
    assert.deepEqual([config(stage, 'title'), config(stage, 'background')], ['Prompt', null])
    await script.save(() => config!(stage, { title: 'Edited' }))
    assert.equal(config(stage, 'title'), 'Edited')
    entry.end()
  })

  test("undoing a disposal does not bring back an ended run's widgets", async () => {
    const script = reloadable()
    await script.save(() => add!(stage, label({ id: 'guest' })))
    const box = verticalPanel()
    promptEntry(() => add!(stage, add!(box, select('#guest'))))
    const disposal = promptEntry(() => dispose!(box))
    await script.save()
    disposal.undo()
    assert.deepEqual([config(box, 'items'), select('label').map(String)], [[], ['label#guest']])
  })

  test('what a run made late, and the prompt moved, goes with the run, on screen or off', async () => {
    for (const offScreen of [false, true]) {
      const script = reloadable()
      await script.save(() => {})
      const box = verticalPanel([script.run.scope.run(() => label('late'))])
      add!(stage, box)
      const removal = promptEntry(() => offScreen && remove!(box))
      await script.save()
      removal.undo()
      assert.equal(config(box, 'items').length, 0)
    }
  })

  test('a slot holds one widget, whoever comes and goes', async () => {
    const script = reloadable()
    await script.save(() => show!(label('script')))
    const entry = promptEntry(() => show!(label('prompt')))
    script.unload()
    assert.deepEqual(select(stage, 'frame > *').map(String), ['label "prompt"'])
    entry.undo()
    assert.deepEqual(select(stage, 'frame > *').map(String), ['verticalPanel'])
  })

  test('state(), until its initial value changes or it is reset', async () => {
    let items = null
    const script = reloadable()
    const version = (initial) => () => {
      items = state('items', initial())
    }
    await script.save(version(() => []))
    const held = items
    items.get().push('in place')
    items.swap((list) => [...list, 'swapped'])
    assert.equal(await script.save(), "kept state 'items'")
    assert.deepEqual(items.get(), ['in place', 'swapped'])
    assert.equal(await script.save(version(() => ['new'])), "reset state 'items'")
    held.set(['through the old atom'])
    assert.deepEqual(state('items', []).get(), ['through the old atom'])
    await script.save(undefined, { forget: true })
    assert.deepEqual(items.get(), ['new'])
  })

  test('nothing, on a reset, but the window and variables', async () => {
    const script = reloadable()
    await script.save(() => window(text({ id: 'name' })))
    const [name, desktopWindow] = [select('#name'), hostWindow(select('#name'))]
    await typeText(name, 'Ada')
    assert.equal(await script.save(undefined, { forget: true }), 'reset text#name')
    assert.equal(text(name), '')
    assert.equal(hostWindow(name), desktopWindow)
  })

  test('a widget with no successor is reported, and says so when used', async () => {
    const script = reloadable()
    await script.save(() => window(text({ id: 'a' })))
    const a = select('#a')
    await typeText(a, 'x')
    assert.match(await script.save(() => window(text({ id: 'b' }))), /dropped text#a/)
    assert.equal(text(select('#b')), '')
    assert.throws(() => text!(a, 'y'), /no longer makes it/)
  })
})

describe('identity without ids', () => {
  const row = (caption) => horizontalPanel([caption, text()])
  for (const [name, before, after, expected] of [
    ['the same place', () => [text(), text()], () => [text(), text()], ['0', '1']],
    ['another kind put between', () => [text(), text()], () => [slider(), text(), button(), text()], ['0', '1']],
    ['one more of a kind, which leaves doubt', () => [text(), text()], () => [text(), text(), text()], ['', '', '']],
    [
      'a captioned field put between',
      () => ['A', text(), 'B', text()],
      () => ['A', text(), 'N', text(), 'B', text()],
      ['0', '', '1'],
    ],
    ['a caption edited', () => ['A', text(), 'B', text()], () => ['A', text(), 'Bee', text()], ['0', '1']],
    ['a caption taken out with its field', () => ['A', text(), 'B', text()], () => ['B', text()], ['1']],
    ['rows swapped', () => [row('A'), row('B')], () => [row('B'), row('A')], ['1', '0']],
    ['a row put first', () => [row('A')], () => [row('N'), row('A')], ['', '0']],
    [
      'placeholders',
      () => [text({ placeholder: 'a' })],
      () => [text({ placeholder: 'n' }), text({ placeholder: 'a' })],
      ['', '0'],
    ],
    [
      'the panel made another kind',
      () => [horizontalPanel([text(), text()])],
      () => [flowPanel([text(), text()])],
      ['0', '1'],
    ],
    ['the panel wrapped', () => [verticalPanel([text()])], () => [scrollable(verticalPanel([text()]))], ['0']],
    [
      'a region filled',
      () => [borderPanel({ south: text() })],
      () => [borderPanel({ north: text(), south: text() })],
      ['', '0'],
    ],
    ['an id given', () => [text()], () => [text({ id: 'named' })], ['0']],
  ]) {
    test(name, async () => {
      const script = reloadable()
      await script.save(() => window(...before()))
      for (const [i, field] of select('text').entries()) await typeText(field, String(i))
      await script.save(() => window(...after()))
      assert.deepEqual(textsOf('text'), expected)
    })
  }
})

describe('all or nothing', () => {
  test('a run that throws changes nothing, and its clean-up is called', async () => {
    const cleaned = []
    const script = reloadable()
    await script.save(() => {
      onDispose(() => cleaned.push('good'))
      add!(stage, label(state('n', 1)))
    })
    const [before, frames] = [await screenshot(stage), allFrames()]
    const broken = () => {
      onDispose(() => cleaned.push('bad'))
      state('n', 1).set(2)
      show!(label('half'))
      window('half')
      theme!('dark')
      throw new Error('halfway')
    }
    await assert.rejects(script.save(broken), /halfway/)
    assert.deepEqual([await screenshot(stage), allFrames(), cleaned], [before, frames, ['bad']])
    await script.save(() => add!(stage, label(state('n', 1))))
    assert.deepEqual([textsOf('label'), cleaned], [['1'], ['bad', 'good']])
  })

  test('while a slow run starts, each sees only its own, and the old one goes on working', async () => {
    const script = reloadable()
    let finish = null
    let seenByNew = null
    const version = (name, wait) => async () => {
      const count = state('count', 0)
      add!(stage, button({ id: 'go', text: name, listen: { action: () => count.swap((n) => n + 1) } }), label(count))
      await wait
      seenByNew = [textsOf('button'), text(select('#go'))]
    }
    await script.save(version('old'))
    const saved = script.save(version('new', new Promise((resolve) => (finish = resolve))))
    await click(select('#go'))
    assert.deepEqual([textsOf('button'), textsOf('label')], [['old'], ['1']])
    finish()
    await saved
    assert.deepEqual([seenByNew, textsOf('button'), textsOf('label')], [[['new'], 'new'], ['new'], ['1']])
  })

  test('a run that was put on screen early and then fails gives all back', async () => {
    const script = reloadable()
    const version = (title) => () =>
      show!(frame({ title, content: verticalPanel([text({ id: 'name' }), label(state('n', 0))]) }))
    await script.save(version('old'))
    const [name, desktopWindow] = [select('#name'), hostWindow(select('#name'))]
    await typeText(name, 'a')
    const run = beginRun('/scripts/test.ts', script.run)
    assert.equal(run.preview(), false)
    run.scope.run(version('new'))
    assert.equal(run.preview(), true)
    await typeText(name, 'b')
    assert.equal(desktopWindow.settings.title, 'new')
    run.rollback()
    await typeText(name, 'c')
    state('n', 0).set(5)
    assert.deepEqual([desktopWindow.settings.title, text(select('#name')), textsOf('label')], ['old', 'abc', ['5']])
    assert.equal(hostWindow(name), desktopWindow)
  })
})

describe('the error panel', () => {
  const problem = {
    heading: 'Error in app.ts',
    message: 'nope is not defined',
    place: 'app.ts:2:1',
    excerpt: ['> 2 | nope()', '    | ^'],
    count: 3,
  }

  test('fits a window of any size, and leaves a dialog uncovered', async () => {
    const f = show!(frame({ size: [10, 10] }))
    const question = show!(customDialog({ content: 'Name?', parent: f }))
    await settle()
    showProblems([problem])
    await settle()
    assert.deepEqual([f.surface.overlays.open.size, toRoot(question).surface.overlays.open.size], [1, 0])
    showProblems([])
  })

  test('shows over a window that goes on working, and is dismissed or cleared', async () => {
    const tick = checkbox('Still works')
    const f = show!(frame({ size: [320, 200], content: borderPanel({ south: tick }) }))
    const clean = await screenshot(f)
    showProblems([problem])
    await assertSnapshot('problem-panel', f)
    assert.equal(select(f, '*').length, 3)
    showProblems([])
    assert.deepEqual(await screenshot(f), clean)
    showProblems([problem])
    await click(tick)
    assert.equal(selection(tick), true)
    await press('escape')
    showProblems([{ ...problem, count: 4 }])
    await settle()
    assert.equal(f.surface.overlays.open.size, 0)
    showProblems([])
  })
})
