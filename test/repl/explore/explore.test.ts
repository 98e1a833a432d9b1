import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { describe, mock, test } from 'node:test'
import * as teeter from 'teeter'
import { allFrames, config, select, selectAll, selection, stage, text, toSource, value } from 'teeter'
import * as testing from 'teeter/testing'
import { click, doubleClick, press, screenshot, settle, typeText } from 'teeter/testing'
import { asEntries, galleryExamples } from '../../../repl/explore/help/gallery-examples'
import { topicNamed } from '../../../repl/explore/help/help'
import { provideExplorers } from '../../../repl/explore/provide'
import { expressionFor } from '../../../repl/explore/selector-for'
import { activeSurface } from '../../../runtime/window/desktop'
import { until } from '../../e2e/until'
import { pixelAt } from '../../support/harness'
import { assertSnapshot } from '../../support/snapshot'
import { inEmptyFolder, openSession } from '../prompt/session'

function explore(t) {
  inEmptyFolder(t)
  const opened = openSession(t)
  provideExplorers(opened.session)
  config!(stage, { size: [480, 360] })
  return opened
}

const GO = "const go = button({ id: 'go', text: 'Go' }); add!(stage, go)"

describe('help', () => {
  test('lists every name at the prompt', async (t) => {
    const { enter, session } = explore(t)
    const listed = (await enter('help()')).split(/\s+/)
    const names = [teeter, testing, session.provided].flatMap(Object.keys).filter((name) => name !== 'default')
    assert.deepEqual(
      names.filter((name) => !listed.includes(name)),
      [],
    )
  })

  test('has an example that runs for each of them', async (t) => {
    const { session, enter } = explore(t)
    mock.method(console, 'log', () => {})
    t.after(() => mock.restoreAll())
    for (const name of [teeter, testing, session.provided].flatMap(Object.keys).filter((key) => key !== 'default')) {
      const { ok, error } = await session.evaluate(topicNamed(name)[1])
      assert.ok(ok, `${name}: ${error}`)
      await settle()
      while (session.timeline.undo());
      await enter('void 0')
    }
  })

  test('takes a function, a name in either spelling, or a widget', async (t) => {
    const { enter } = explore(t)
    assert.match(await enter('help(config)'), /^config: Reads.*config!\(go/s)
    assert.match(await enter("help('border-panel')"), /^borderPanel: .*add!\(stage, borderPanel\(/s)
    assert.match(await enter('help(slider())'), /^slider: /)
    assert.match(await enter("help('slidr')"), /Did you mean 'slider'/)
  })
})

describe('why', () => {
  test('names the default, the theme, a rule, a container and an entry', async (t) => {
    const { enter } = explore(t)
    await enter(GO)
    assert.match(await enter("why(go, 'enabled')"), /is true\.\nIt comes from the default for button/)
    assert.match(await enter("why(go, 'background')"), /from the light theme/)
    await enter("stylesheet!({ '#go': { background: 'gold' } })")
    assert.match(
      await enter("why(go, 'background')"),
      /is 'gold'\.\nIt comes from the style rule '#go' of prompt entry 4/,
    )
    await enter("config!(go, { background: 'red' })", "config!(go, { background: 'blue' })")
    assert.match(
      await enter("why(go, 'background')"),
      /from prompt entry 7\.\nThat overrides 'red' from prompt entry 6\.\nThat overrides the style rule/,
    )
    await enter("config!(stage, { font: 'bold', enabled: false })")
    assert.match(await enter("why(go, 'font')"), /its container frame "Teeter", which has it from prompt entry 9/)
    assert.match(await enter("why(go, 'enabled')"), /But its container frame "Teeter" has enabled false/)
  })

  test("names a script's line, a binding and the user, and never a password", async (t) => {
    const { enter } = explore(t)
    const lines = [
      "const name = text({ id: 'name' })",
      "const echo = label({ id: 'echo', background: 'red' })",
      'bind(name, echo)',
      "add!(stage, name, echo, password({ id: 'pin', text: '1234' }))",
    ]
    writeFileSync('app.ts', lines.join('\n'))
    await enter('.load app.ts')
    await typeText(select('#name'), 'a')
    assert.match(await enter("why(select('#echo'), 'background')"), /from script app.ts:2\./)
    assert.match(await enter("why(select('#echo'), 'text')"), /from a binding made by script app.ts:3\./)
    assert.match(await enter("why(select('#name'), 'text')"), /from the user\./)
    assert.doesNotMatch(await enter("why(select('#pin'), 'text')"), /1234/)
  })

  test('explains a size', async (t) => {
    const { enter } = explore(t)
    await enter("const top = label({ text: 'Top', preferredSize: [50, 30] })", 'show!(borderPanel({ north: top }))')
    assert.deepEqual((await enter("why(top, 'size')")).split('\n'), [
      'label "Top" is 480×30 at 0,0.',
      'It asks for its preferredSize 50×30, from prompt entry 1.',
      'Its container borderPanel, which is 480×360, gives its north the whole width, and the height that it asks for.',
      'So it got 430 more in width and the height that it asked for.',
    ])
  })
})

test('showTree prints the hierarchy with bounds', (t) => {
  const log = t.mock.method(console, 'log', () => {})
  const { borderPanel, canvas, showTree } = teeter
  showTree(
    borderPanel({ id: 'p', north: canvas({ size: [20, 10] }), center: canvas({ size: [20, 5], enabled: false }) }),
  )
  assert.deepEqual(log.mock.calls[0].arguments[0].split('\n'), [
    'borderPanel#p  20×15 at 0,0',
    '├─ canvas      20×10 at 0,0  (north)',
    '└─ canvas      20×5 at 0,10  (center, disabled)',
  ])
})

test('highlight flashes the matches, and adds nothing to select', async (t) => {
  const { enter } = explore(t)
  await enter(GO)
  const [plain, count] = [pixelAt(select('#go'), 4, 14), selectAll('*').length]
  assert.match(await enter("highlight('button')"), /button#go/)
  assert.notDeepEqual(pixelAt(select('#go'), 4, 14), plain)
  assert.equal(selectAll('*').length, count)
  await until('the flash to end', () => String(pixelAt(select('#go'), 4, 14)) === String(plain))
})

test('pick gives the widget that is clicked, which the click does not press', async (t) => {
  const { enter, session } = explore(t)
  await enter("let clicks = 0; add!(stage, button('A'), button({ text: 'B', listen: { action: () => clicks++ } }))")
  const printed = enter('await pick()')
  await settle()
  await click(select('button')[1])
  assert.match(await printed, /select\('button\[text="B"\]'\)\[0\]\nbutton "B"/)
  assert.equal(session.variables.peek('clicks'), 0)
  const cancelled = enter('await pick()')
  await settle()
  await press('escape')
  assert.match(await cancelled, /null$/)
})

test('a picked widget is saved as its selector', async (t) => {
  const { enter } = explore(t)
  await enter(GO)
  const picked = enter('const w = await pick()')
  await settle()
  await click(select('#go'))
  await picked
  assert.doesNotMatch(await enter("text!(w, 'Picked')", '.save app.ts'), /Left out/)
  assert.match(readFileSync('app.ts', 'utf8'), /const w = select\('#go'\)\ntext!\(w, 'Picked'\)/)
})

test('the selector for any widget gives that widget', async (t) => {
  const { enter, session } = explore(t)
  await enter(
    `add!(stage, 'x', 'x', label({ id: 'a b', class: 'c' }), label('"it\\'s" \\\\ \\x1b]'), flowPanel(['x', 'x'])); frame(); frame()`,
  )
  for (const w of selectAll('*')) assert.equal((await session.evaluate(expressionFor(w))).value, w)
})

test('traceEvents logs events until it is undone, but not the keys of a password', async (t) => {
  const { enter, session } = explore(t)
  await enter(GO, "add!(stage, password({ id: 'pin' }))", 'traceEvents(stage)')
  const print = t.mock.method(session, 'print', () => {})
  const logged = () => print.mock.calls.map((call) => call.arguments[0]).join('\n')
  await click(select('#go'))
  await typeText(select('#pin'), 'q')
  assert.match(
    logged(),
    /mousePressed on button#go +x: \d+, y: \d+, button: 'left'.*actionPerformed on button#go.*keyTyped/s,
  )
  assert.doesNotMatch(logged(), /'q'/)
  await enter('.undo')
  print.mock.resetCalls()
  await click(select('#go'))
  assert.equal(logged(), '')
})

describe('toSource', () => {
  test('keeps any text as text', async (t) => {
    const { session } = explore(t)
    for (const hostile of ["'); process.exit(1); ('", '\\\'"`$\x7b1}` */ \n\r\u2028 \x1b[2J \0 \ud800 😀']) {
      const code = toSource(teeter.listbox({ id: hostile, model: [hostile], userData: { [hostile]: hostile } }))
      assert.doesNotMatch(code, /[^\P{Cc}\n]/u)
      const copy = (await session.evaluate(code)).value
      assert.deepEqual(
        [config(copy, 'id'), config(copy, 'model'), config(copy, 'userData')],
        [hostile, [hostile], { [hostile]: hostile }],
      )
    }
  })

  test('names what is shared, and leaves out passwords', () => {
    const { buttonGroup, password, radio, verticalPanel } = teeter
    const group = buttonGroup()
    const code = toSource(verticalPanel([radio({ group }), radio({ group }), password('hunter2')]))
    assert.match(code, /const buttonGroup1 = buttonGroup\(\).*group: buttonGroup1.*group: buttonGroup1.*password\(\)/s)
  })

  test("rebuilds the gallery's panels and controls to the pixel", async (t) => {
    const { session } = explore(t)
    for (const example of galleryExamples().filter(({ family }) => family === 'layout' || family === 'controls')) {
      await session.evaluate(asEntries(example).replace(/^add!\(stage, /m, 'const original = ('))
      const original = session.variables.peek('original')
      const code = toSource(original)
      if (code.includes('=>')) continue
      const { value: copy, error } = await session.evaluate(code)
      assert.ifError(error)
      assert.ok((await screenshot(copy)).equals(await screenshot(original)), example.name)
    }
  })
})

test('the inspector follows the tree, edits through the prompt, and stays out of select', async (t) => {
  const { enter, session } = explore(t)
  // A background of its own, so that the table does not change with the theme between the two pictures.
  await enter(
    `${GO}; config!(go, { background: 'gold', foreground: 'black' })`,
    "listen(go, 'action', () => {})",
    "bind(atom('Bound'), go)",
  )
  await press('f12')
  const window = activeSurface().root
  const named = (name) => select(window, `[accessibleName="${name}"]`)[0]
  const rowsOf = (name) => config(named(name), 'model').rows
  assert.deepEqual([config(window, 'title'), allFrames(), select('table')], ['Inspector', [stage], []])
  assert.ok(config(window, 'location')[0] >= config(stage, 'location')[0] + 480, 'it opens beside the window')
  await click(select(window, 'button')[0])
  await click(select('#go'))
  assert.equal(selection(named('Widgets')).at(-1), select('#go'))
  assert.deepEqual(
    rowsOf('Listeners and bindings').map(({ kind, from }) => `${kind} ${from}`),
    ['listener prompt entry 2', 'binding prompt entry 3'],
  )
  await assertSnapshot('inspector', window)

  const echo = t.mock.method(session.frontend, 'echo')
  await doubleClick(named('Options'), {
    x: 200,
    y: 40 + 24 * rowsOf('Options').findIndex(({ name }) => name === 'text'),
  })
  await press('ctrl+a', "'", '5', 'enter')
  await until('the edit', () => text(select('#go')) === "'5")
  assert.equal(echo.mock.calls[0].arguments[0], "config!(select('#go'), { text: '\\'5' })")
  await enter('.undo')
  assert.equal(value(select('#go')), 'Bound')

  await click(select('#go'))
  await until('the event log', () => rowsOf('Events').some(({ type }) => type === 'actionPerformed'))
  await enter("add!(stage, label({ id: 'late' }))", "inspect(select('#late'))")
  assert.equal(selection(named('Widgets')).at(-1), select('#late'))
})
