import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import {
  action,
  atom,
  bind,
  button,
  buttonGroup,
  checkbox,
  config,
  horizontalPanel,
  label,
  mapKey,
  radio,
  requestFocus,
  select,
  selection,
  spinner,
  text,
  timer,
  toggle,
  value,
  verticalPanel,
} from 'teeter'
import { click, drag, focused, press, rightClick, typeText } from 'teeter/testing'
import { open, pixelAt, takeProblems } from '../../support/harness'
import { pointAt, promptEntry, record } from '../../support/probes'
import { reloadable } from '../../support/reload'
import { assertSnapshot } from '../../support/snapshot'

const column = (...items) => verticalPanel({ items, gap: 4, border: 8 })

describe('button', () => {
  test('is pressed by a click, Space and Enter', async () => {
    const go = button('Go')
    const actions = record(go, 'action')
    open(go)
    await click(go)
    await press('space', 'enter')
    assert.equal(actions.length, 3)
  })

  test('ignores a right click, a release elsewhere, and all input while disabled', async () => {
    const [go, other] = [button('Go'), label('Elsewhere')]
    const actions = record(go, 'action')
    open(column(go, other))
    await rightClick(go)
    await drag(go, other)
    config!(go, { enabled: false })
    await click(go)
    await press('space')
    assert.equal(actions.length, 0)
  })

  test('Enter presses the default button, unless the focus has a use for it', async () => {
    const log = []
    const [name, cancel] = [text(''), button({ text: 'Cancel', action: () => log.push('cancel') })]
    const ok = button({ text: 'OK', default: true, action: () => log.push('ok') })
    open(column(name, cancel, ok))
    await typeText(name, 'Ada\n')
    await press('tab', 'enter')
    config!(ok, { enabled: false })
    await typeText(name, '\n')
    assert.deepEqual(log, ['ok', 'cancel'])
  })

  test("a mnemonic presses its button, and a label's focuses the next control", async () => {
    const [name, bold] = [text(''), checkbox({ text: 'Bold', mnemonic: 'B' })]
    open(column(button('First'), label({ text: 'Name', mnemonic: 'n' }), name, bold))
    await press('alt+b')
    assert.equal(value(bold), true)
    await press('alt+n')
    assert.equal(focused(), name)
  })

  test('a mnemonic that two share only moves the focus between them', async () => {
    const boxes = [checkbox({ text: 'Salt', mnemonic: 's' }), checkbox({ text: 'Sugar', mnemonic: 's' })]
    open(column(...boxes))
    await press('alt+s')
    assert.equal(focused(), boxes[1])
    assert.deepEqual(
      boxes.map((box) => value(box)),
      [false, false],
    )
  })

  for (const kind of [button, toggle, checkbox, radio]) {
    test(`${kind.name} shows its states`, async () => {
      const on = kind === button ? { default: true } : { selected: true }
      const row = [{}, on, {}, {}, { enabled: false }, { ...on, enabled: false }].map((o) => kind({ text: 'Ab', ...o }))
      const window = open(horizontalPanel({ items: row, gap: 8, border: 8 }))
      await press('tab', 'tab', 'tab')
      pointAt(row[2], 'pointerMove')
      await assertSnapshot(`controls/${kind.name}`, window)
      const hovered = pixelAt(row[2], 6)
      pointAt(row[2], 'pointerDown')
      assert.ok(pixelAt(row[2], 6)[0] < hovered[0], 'It is darker while pressed.')
    })
  }
})

describe('toggles', () => {
  for (const kind of [toggle, checkbox, radio]) {
    test(`${kind.name} flips on a click, and code never fires its action`, async () => {
      const w = kind('On')
      const events = record(w, ['action', 'selection'], (e) => `${e.type} ${selection(e)}`)
      open(w)
      await click(w)
      selection!(w, false)
      assert.deepEqual(events, ['itemStateChanged true', 'actionPerformed true', 'itemStateChanged false'])
      assert.equal(value(w), false)
    })
  }

  test('those that share a model move together', async () => {
    const model = atom(true)
    const [a, b] = [checkbox({ model }), toggle({ model })]
    open(column(a, b))
    await click(a)
    assert.deepEqual([model.get(), value(b)], [false, false])
  })
})

describe('buttonGroup', () => {
  const choices = (selected = 'a') => {
    const group = buttonGroup()
    const radios = ['a', 'b', 'c'].map((id) => radio({ id, text: id, group, selected: id === selected }))
    return { group, radios, window: open(column(...radios, button({ id: 'after' }))) }
  }

  test('a switch is one event, carrying the new button', async () => {
    const { group, radios } = choices()
    const events = record(group, 'selection', (e) => [e.selection, selection(e), select(':selected').length])
    await click(radios[1])
    await click(radios[1])
    assert.deepEqual(events, [[radios[1], radios[1], 1]])
  })

  test('starts empty, can be emptied, and refuses a stranger', () => {
    const radios = [radio('a'), radio('b')]
    const group = buttonGroup(radios)
    assert.equal(selection(group), null)
    selection!(group, radios[1])
    assert.throws(() => selection!(group, radio('z')), /one of its buttons/)
    assert.equal(selection(group), radios[1])
    selection!(group, null)
    assert.equal(value(radios[1]), false)
    config!(group, { buttons: [radios[1]] })
    assert.equal(config(radios[0], 'group'), null)
  })

  test('is one Tab stop, within which the arrows choose', async () => {
    const { group, radios } = choices('b')
    assert.equal(focused(), radios[1])
    config!(radios[2], { enabled: false })
    await press('down')
    assert.equal(selection(group), radios[0])
    await press('tab')
    assert.equal(focused(), select('#after'))
    await press('shift+tab')
    assert.equal(focused(), radios[0])
  })

  test('binds both ways', async () => {
    const { group, radios } = choices()
    const chosen = atom(radios[2])
    bind.both(chosen, group)
    assert.equal(selection(group), radios[2])
    await click(radios[1])
    assert.equal(chosen.get(), radios[1])
  })

  test('undo never leaves two selected', async () => {
    const { group, radios } = choices()
    promptEntry(() => selection!(group, radios[1])).undo()
    assert.deepEqual(select(':selected'), [radios[0]])
    const entry = promptEntry(() => selection!(group, radios[1]))
    await click(radios[2])
    entry.undo()
    assert.deepEqual(select(':selected'), [radios[2]])
  })

  test("the user's choice survives a reload, until the script makes another", async () => {
    const script = reloadable()
    let events = []
    const app = (selected) => () => {
      events = record(choices(selected).group, ['selection', 'action'], (e) => e.selection && text(e.selection))
    }
    await script.save(app('a'))
    await click(select('#c'))
    await script.save()
    assert.deepEqual(select(':selected'), [select('#c')])
    assert.deepEqual(events, ['c'])
    await script.save(app('b'))
    assert.deepEqual(select(':selected'), [select('#b')])
  })
})

describe('action', () => {
  test('gives its widgets their looks, state and key', async () => {
    const sources = []
    const save = action({ name: 'Save', tip: 'Saves', key: 'ctrl+s', handler: (e) => sources.push(e.target) })
    const [short, field] = [button({ action: save, text: 'S' }), text({ action: save })]
    const [full] = config(open(column(save, short, field)), 'content').items
    await click(short)
    await typeText(field, '\n')
    await press('ctrl+s')
    assert.deepEqual(sources, [short, field, full])
    config!(save, { name: 'Keep', enabled: false })
    assert.deepEqual([text(full), text(short), text(field)], ['Keep', 'S', ''])
    assert.equal(config(field, 'tip'), 'Saves')
    assert.deepEqual(select(':disabled'), [full, short, field])
  })

  test('keeps its toggles in step', async () => {
    const wrap = action({ name: 'Wrap', selected: false })
    const box = checkbox({ action: wrap })
    open(column(wrap, box))
    await click(box)
    assert.deepEqual([value(wrap), value(select('toggle')[0])], [true, true])
  })

  test('a change is undone on its widgets too', () => {
    const save = action('Save')
    const w = button({ action: save })
    promptEntry(() => config!(save, { name: 'Keep', enabled: false })).undo()
    assert.deepEqual([text(w), config(w, 'enabled')], ['Save', true])
  })

  test('a change made at the prompt survives a reload, and so does the variable', async () => {
    const script = reloadable()
    await script.save(() => open(column(action({ name: 'Save' }))))
    const save = config(select('button')[0], 'action')
    const entry = promptEntry(() => config!(save, { enabled: false }))
    await script.save()
    assert.equal(config(select('button')[0], 'enabled'), false)
    entry.undo()
    promptEntry(() => config!(save, { name: 'Keep' }))
    assert.deepEqual(
      select('button:enabled').map((w) => text(w)),
      ['Keep'],
    )
  })

  test('a handler that throws is reported, and listeners still hear', async () => {
    const w = button({ action: action({ name: 'Fail', handler: () => assert.fail('boom') }) })
    const actions = record(w, 'action')
    open(w)
    await click(w)
    assert.match(takeProblems()[0].where, /handler function of action "Fail"/)
    assert.equal(actions.length, 1)
  })
})

describe('mapKey', () => {
  test('heeds its scope, and can be removed', async () => {
    const log = []
    const [inside, outside] = [button('In'), button('Out')]
    const box = column(inside)
    open(column(box, outside))
    mapKey(box, 'f1', () => log.push('self'), { scope: 'self' })
    mapKey(box, 'f2', () => log.push('descendants'))
    const unmap = mapKey(box, 'f3', () => log.push('global'), { scope: 'global' })
    await press('f1', 'f2', 'f3', 'tab', 'f1', 'f2', 'f3')
    unmap()
    await press('f3')
    assert.deepEqual(log, ['descendants', 'global', 'global'])
  })

  test("beats a widget's own key, but leaves a field inside it its typing and editing", async () => {
    const log = []
    const [field, count, box] = [text(''), spinner({ value: 12 }), checkbox('Box')]
    const window = open(column(field, count, box))
    for (const key of ['a', 'backspace']) mapKey(window, key, () => log.push(key))
    mapKey(box, 'space', () => log.push('space'))
    await typeText(field, 'aa\b')
    await typeText(count, '\b\n')
    assert.equal(value(count), 1)
    requestFocus!(box)
    await press('a', 'backspace', 'space')
    assert.deepEqual([text(field), value(box), log], ['a', false, ['a', 'backspace', 'space']])
  })

  test('runs an action or presses a button, and names what is wrong', async () => {
    const [box, ping] = [checkbox('Box'), action('Ping')]
    const pings = record(ping, 'action')
    const window = open(box)
    mapKey(window, 'control B', box)
    mapKey(window, 'f5', ping)
    await press('ctrl+b', 'f5')
    assert.deepEqual([value(box), pings.length], [true, 1])
    assert.throws(() => mapKey(window, 'crtl+b', box), /no modifier.*ctrl/)
    assert.throws(() => mapKey(window, 'f1', label()), /a function, an action or a button/)
  })

  test("a script's keys go with it, and the prompt's follow the successor", async () => {
    const log = []
    const script = reloadable()
    await script.save(() => mapKey(open(button({ id: 'go' })), 'f1', () => log.push('script')))
    promptEntry(() => mapKey(select('#go'), 'f2', () => log.push('prompt')))
    await script.save(() => open(button({ id: 'go' })))
    await press('f1', 'f2')
    assert.deepEqual(log, ['prompt'])
  })
})

describe('timer', () => {
  const clock = ({ mock }) => {
    mock.timers.enable({ apis: ['setTimeout'] })
    return (...steps) => {
      for (const ms of steps) mock.timers.tick(ms)
    }
  }

  test('passes each result to the next call, and stops and starts', (t) => {
    const pass = clock(t)
    const seen = []
    const ticker = timer((n) => seen.push(n) + 10, { delay: 50, initialValue: 10 })
    pass(0, 50, 49)
    ticker.stop()
    pass(100)
    assert.deepEqual([seen, ticker.running], [[10, 11], false])
    ticker.start()
    pass(0)
    assert.deepEqual(seen, [10, 11, 12])
    ticker.stop()
  })

  test('one that does not repeat waits once', (t) => {
    const pass = clock(t)
    let calls = 0
    const once = timer(() => void calls++, { delay: 50, repeats: false })
    pass(40)
    once.restart()
    pass(40)
    assert.equal(calls, 0)
    pass(10, 50)
    assert.deepEqual([calls, once.running], [1, false])
    assert.throws(() => timer(() => {}, { dealy: 5 }), /delay/)
  })

  test('is undone, redone and ended with its owner', (t) => {
    const pass = clock(t)
    let calls = 0
    const entry = promptEntry(() => timer(() => void calls++, { delay: 50, initialDelay: 50 }))
    entry.undo()
    pass(50)
    entry.redo()
    pass(50)
    entry.end()
    pass(50)
    assert.equal(calls, 1)
  })
})
