import assert from 'node:assert/strict'
import { describe, mock, test } from 'node:test'
import { inspect } from 'node:util'
import {
  accessibility,
  add,
  atom,
  borderPanel,
  bounds,
  button,
  canvas,
  checkbox,
  config,
  dispose,
  eventsOf,
  frame,
  hide,
  label,
  listbox,
  listen,
  move,
  optionsOf,
  parentOf,
  password,
  remove,
  repaint,
  replace,
  select,
  selection,
  show,
  showEvents,
  showOptions,
  slider,
  text,
  value,
  verticalPanel,
} from 'teeter'
import { click } from 'teeter/testing'
import { open, takeProblems } from '../../support/harness'

function printed(print) {
  const log = mock.method(console, 'log', () => {})
  print()
  log.mock.restore()
  return log.mock.calls.map((call) => call.arguments.join(' ')).join('\n')
}

describe('config', () => {
  test('writes, returns its target, and reads', () => {
    const go = button('Go')
    assert.equal(config!(go, { text: 'Stop', background: 'gold' }), go)
    assert.deepEqual([config(go, 'text'), config(go, 'background')], ['Stop', 'gold'])
  })

  test('is all or nothing, also over a list', () => {
    const [a, b] = [label('a'), slider({ value: 5 })]
    let heard = 0
    listen(a, 'propertyChange', () => heard++)
    assert.throws(
      () => config!(a, { text: 'x', background: 'nope' }),
      /label: 'background' cannot be 'nope'; it takes CSS colour/,
    )
    assert.throws(() => config!([a, b], { text: 'x', value: 'high' }), /slider: 'value' cannot be 'high'/)
    assert.deepEqual([config(a, 'text'), heard], ['a', 0])
  })

  test('over a list, skips kinds that lack an option, unless all do', () => {
    const list = [label('a'), checkbox()]
    assert.equal(config!(list, { selected: true }), list)
    assert.equal(selection(list[1]), true)
    assert.throws(() => config!(list, { columns: 3 }), /no option 'columns'/)
    assert.deepEqual(config!([], { text: 'x' }), [])
  })

  test("points Seesaw's spellings and typos to the right name", () => {
    assert.throws(() => button({ 'enabled?': false }), /button has no option 'enabled\?'. Did you mean 'enabled'\?/)
    assert.throws(() => label({ color: 'red' }), /Did you mean 'foreground'/)
    assert.throws(() => label({ halign: 'centre' }), /it takes 'left' \| .* Did you mean 'center'/)
    assert.throws(() => listen(button(), 'mouse-clicked', () => {}), /Did you mean 'mouseClicked'/)
    assert.throws(() => button({ listen: { click() {} } }), /Did you mean 'action'/)
    assert.throws(() => config!(label(), 'text', 'Hi'), /config!\(w, \{ text: \.\.\. \}\)/)
    assert.throws(() => config!('#go', { text: 'Hi' }), /write select\('#go'\)/)
  })

  test('tells a beginner what to write instead', () => {
    assert.throws(() => remove!('go'), /without quotes, and an id is found with select\('#go'\)/)
    assert.throws(() => label({ font: 24 }), /write '24px'/)
    assert.throws(() => select('danger'), /no kind 'danger'\. An id is written '#danger', and a class '\.danger'/)
  })

  test('refuses sizes that are not sizes', () => {
    for (const size of [[NaN, 1], [-1, 1], [1, Infinity], [1], '10x10'])
      assert.throws(() => label({ size }), /'size' cannot be/)
    assert.throws(() => frame({ size: [100000, 100] }), /8192/)
  })

  test('size fixes all three sizes', () => {
    const w = label({ size: [50, 20] })
    for (const name of ['minimumSize', 'preferredSize', 'maximumSize']) assert.deepEqual(config(w, name), [50, 20])
  })

  test('font and foreground pass down from containers', () => {
    const inner = label()
    const outer = verticalPanel({ font: 'bold 30px serif', foreground: 'red', items: [inner] })
    assert.deepEqual([config(inner, 'font'), config(inner, 'foreground')], ['bold 30px serif', 'red'])
    remove!(outer, inner)
    assert.equal(config(inner, 'font'), config(label(), 'font'))
  })

  test('an atom is bound to its option', () => {
    const caption = atom('one')
    const w = label({ text: caption })
    caption.set('two')
    assert.equal(text(w), 'two')
  })

  test('changes that never settle are stopped and reported', () => {
    const w = label('0')
    listen(w, 'propertyChange', () => config!(w, { text: Number(text(w)) + 1 }))
    config!(w, { text: 1 })
    assert.match(takeProblems()[0].message, /keep causing changes/)
  })
})

describe('listen', () => {
  test('takes events, groups, lists and maps, and returns the remover', async () => {
    const [a, b] = [button('A'), button('B')]
    open(verticalPanel([a, b]))
    const heard = []
    const stop = listen([a, b], ['action', 'actionPerformed'], (e) => heard.push(`${e.type} ${text(e)}`))
    listen(b, { mouseClicked: (e) => heard.push(`${e.button} ${e.clickCount}`) })
    await click(a)
    stop()
    await click(b)
    assert.deepEqual(heard, ['actionPerformed A', 'left 1'])
  })

  test('a listener that throws or rejects is reported, and the next still runs', async () => {
    const go = button({ id: 'go' })
    open(go)
    let clicks = 0
    listen(go, 'action', () => assert.fail('thrown'))
    listen(go, 'action', async () => assert.fail('rejected'))
    listen(go, 'action', () => clicks++)
    await click(go)
    await click(go)
    assert.equal(clicks, 2)
    const problems = takeProblems()
    assert.deepEqual(
      problems.map(({ message }) => message),
      ['thrown', 'rejected', 'thrown', 'rejected'],
    )
    assert.equal(problems[0].where, 'the action listener of button#go')
  })

  test("the listen option does not hear the widget's first values", () => {
    const heard = []
    const tick = checkbox({ listen: { selection: (e) => heard.push(selection(e)) }, selected: true })
    selection!(tick, null)
    assert.deepEqual(heard, [false])
  })
})

describe('value', () => {
  test("a container's is keyed by the ids inside it", () => {
    const form = verticalPanel([
      text({ id: 'name' }),
      verticalPanel({ id: 'more', items: [checkbox({ id: 'ok' })] }),
      label('no id'),
    ])
    value!(form, { name: 'Ada', ok: true })
    assert.deepEqual(value(form), { name: 'Ada', ok: true })
    assert.throws(() => value!(form, { name: 'Bo', okk: false }), /Did you mean 'ok'/)
    assert.equal(value(form).name, 'Ada')
  })

  test('a kind with no selection says so', () => assert.throws(() => selection(label()), /label has no selection/))
})

describe('the tree', () => {
  test('adding moves, strings become labels, and replace keeps the place', () => {
    const [a, b] = [verticalPanel(['x', 'y']), borderPanel()]
    const [x] = config(a, 'items')
    add!(b, [x, 'north'])
    assert.equal(parentOf(x), b)
    replace!(b, x, 'z')
    assert.deepEqual(
      [text(config(b, 'north')), config(a, 'items').map((w) => text(w)), parentOf(x)],
      ['z', ['y'], null],
    )
  })

  test('refuses what would break it', () => {
    const inner = verticalPanel()
    const outer = verticalPanel([inner])
    assert.throws(() => add!(inner, 'fine', outer), /cannot be added to itself, or to a widget inside it/)
    assert.deepEqual(config(inner, 'items'), [])
    assert.throws(() => add!(button(), 'x'), /cannot hold widgets/)
    assert.throws(() => add!(inner, frame()), /window cannot go inside/)
    assert.throws(() => add!(inner, button), /Call the kind/)
    assert.throws(() => add!(borderPanel(), ['x', 'up']), /constraint cannot be 'up'/)
    assert.throws(() => remove!(frame()), /is a window/)
    assert.throws(() => remove!(inner, label()), /is not a child/)
    assert.throws(() => Array.from({ length: 1000 }).reduce((w) => verticalPanel([w]), label()), /at most 256 deep/)
  })

  test('a disposed widget can be read but not used', () => {
    const inner = label('x')
    dispose!(verticalPanel([inner]))
    assert.equal(text(inner), 'x')
    assert.throws(() => config!(inner, { text: 'y' }), /can no longer be used: dispose! was called/)
    assert.throws(() => add!(verticalPanel(), inner), /disposed/)
  })

  test('bounds are up to date at once, and a hidden widget takes no room', () => {
    const [a, b] = [canvas({ size: [40, 30] }), canvas({ size: [40, 10] })]
    open(verticalPanel([a, b]))
    config!(a, { size: [40, 5] })
    assert.equal(bounds(b).y - bounds(a).y, 5)
    hide!(a)
    assert.equal(bounds(b).y, 0)
    show!(a)
    assert.equal(bounds(b).y - bounds(a).y, 5)
  })

  test('move places a widget in an absolute layout, and restacks it', () => {
    const [a, b] = [label({ id: 'a' }), label({ id: 'b' })]
    const board = canvas({ items: [a, b] })
    move!(move!(a, [10, 20]), 'by', [1, 2])
    move!(b, 'toBack')
    assert.deepEqual(
      [config(a, 'location'), select(board, 'label')],
      [
        [11, 22],
        [b, a],
      ],
    )
  })
})

describe('asking', () => {
  test('a widget prints as one safe line', () => {
    assert.equal(inspect(button({ id: 'go', text: 'Push me' })), 'button#go "Push me"')
    assert.equal(inspect(label({ class: 'a', text: '\x1b[2J\x9b\n' })), 'label.a "\\u001b[2J\\u009b\\n"')
    assert.doesNotMatch(inspect(password({ text: 'hunter2' })), /hunter2/)
  })

  test('widgets and atoms can be written as JSON', () => {
    const count = atom(1)
    count.swap((n, more) => n + more, 2)
    assert.equal(JSON.stringify([button({ id: 'go' }), count]), '["button#go",3]')
  })

  test('showOptions gives type, value, meaning and example, and never a password', () => {
    assert.match(
      printed(() => showOptions(button('Ouch'))),
      /text +string +'Ouch' +\w.*\n +e\.g\. '/,
    )
    assert.match(
      printed(() => showOptions(slider)),
      /Default/,
    )
    assert.doesNotMatch(
      printed(() => showOptions(password({ text: 'hunter2' }))),
      /hunter2/,
    )
  })

  test('showEvents counts listeners', () => {
    const go = button({ listen: { action() {} } })
    listen(go, 'actionPerformed', () => {})
    assert.match(
      printed(() => showEvents(go)),
      /action +actionPerformed +2/,
    )
  })

  test("a control's name is its own words, or else the label before it, and never what was typed", () => {
    const controls = [button('Go'), slider(), text({ text: 'typed', placeholder: 'Search' }), password('secret')]
    verticalPanel([controls[0], 'Volume', ...controls.slice(1)])
    assert.deepEqual(
      controls.map((w) => Object.values(accessibility(w)).join()),
      ['button,Go', 'slider,Volume', 'textbox,Search', 'textbox,'],
    )
  })

  test('optionsOf and eventsOf give the same as data', () => {
    assert.deepEqual(Object.keys(optionsOf(label)[0]), ['name', 'type', 'default', 'doc', 'examples'])
    assert.deepEqual(eventsOf(button()).find(({ name }) => name === 'action').events, ['actionPerformed'])
    assert.throws(() => optionsOf('buton'), /Did you mean 'button'/)
  })
})

describe('habits from other toolkits', () => {
  test('a familiar word leads to the name that is meant', () => {
    assert.throws(() => listbox({ items: [] }), /Did you mean 'model'/)
    assert.throws(() => borderPanel({ top: 'a' }), /Did you mean 'north'/)
    assert.throws(() => button({ label: 'a' }), /Did you mean 'text'/)
    assert.throws(() => listen(text(), 'onChange', () => {}), /Did you mean 'document'/)
    assert.throws(() => listen(label(), 'click', () => {}), /Did you mean 'mouseClicked'/)
  })

  test('what would do nothing is refused, with the remedy', () => {
    const go = button('Go')
    for (const name of ['text', 'enabled']) {
      assert.throws(() => Object.assign(go, { [name]: false }), RegExp(`button: .*config!\\(w, { ${name}:`))
    }
    assert.throws(() => listen(go, 'action', Date, 'mouseEntered', Date), /listen\(w, { action: f/)
    assert.throws(() => ['a'].map(label), /map\(\(item\) => label\(item\)\)/)
    assert.throws(() => button('Go', () => {}), /'listen' option/)
  })

  test('an animation may ask for a repaint after its window has gone', () => {
    const sheet = canvas()
    dispose!(open(sheet))
    assert.equal(repaint!(sheet), sheet)
  })

  test('writing back a border is no change', () => {
    const [w, changed] = [label({ border: [4, 'Title'] }), mock.fn()]
    listen(w, 'propertyChange', changed)
    config!(w, { border: config(w, 'border') })
    assert.equal(changed.mock.callCount(), 0)
  })

  test('an atom gives the same text at first as later', () => {
    assert.deepEqual([text(label(atom(null))), text(label(atom(true)))], ['', 'true'])
  })
})
