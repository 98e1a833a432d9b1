import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { inspect } from 'node:util'
import {
  action,
  atom,
  bind,
  bounds,
  button,
  config,
  defineWidget,
  hide,
  label,
  listen,
  optionsOf,
  password,
  remove,
  scrollable,
  select,
  selection,
  text,
  value,
  verticalPanel,
} from 'teeter'
import { click, doubleClick, drag, focused, press, rightClick, settle, typeText } from 'teeter/testing'
import { NO_MODIFIERS } from '../../../runtime/host/host'
import { Scope } from '../../../runtime/journal/scope'
import { visibleArea } from '../../../runtime/widget/position'
import { desktop, hostWindow, open, takeProblems } from '../../support/harness'
import { record } from '../../support/probes'
import { reloadable } from '../../support/reload'
import { assertSnapshot } from '../../support/snapshot'
import { caret, pointAt, shown } from './probes'

describe('text, the kind and the verb', () => {
  it('makes, reads and writes', () => {
    const [field, name] = [text('abc'), label('Hi')]
    assert.deepEqual([text(field), text(name), value(field), text(text())], ['abc', 'Hi', 'abc', ''])
    assert.equal(text!(field, 'x'), field)
    text!([field, name], 'both')
    assert.deepEqual([text(field), text(name)], ['both', 'both'])
    assert.equal(config(text('a', { columns: 3 }), 'columns'), 3)
    assert.throws(() => text!(undefined, 'lost'), /text takes a widget/)
    assert.throws(() => text!('#name', 'x'), /select\('#name'\)/)
  })

  it('counts as a kind', () => {
    assert.equal(inspect([text, text('abc')]), '[ [kind text], text "abc" ]')
    assert.ok(optionsOf(text).some(({ name }) => name === 'multiLine'))
    const search = defineWidget({
      name: 'searchField',
      doc: 'Finds.',
      extends: text,
      defaults: { placeholder: 'Find' },
    })
    const panel = verticalPanel([search('x'), password(), label()])
    assert.equal(select(panel, ':is-a(textComponent)').length, 2)
  })

  it('reads back exactly what was set', () => {
    for (const given of ['a\r\nb\nc\rd\r\n', '<b>bold</b>', '\ud83d\0\t']) {
      for (const multiLine of [false, true]) assert.equal(text(shown(text({ text: given, multiLine }))), given)
    }
  })

  it('keeps its height, grows across and does not grow with its text', async () => {
    const field = text()
    open(verticalPanel([field]), { size: [400, 300] })
    await typeText(field, 'w'.repeat(60))
    assert.deepEqual([bounds(field).width, bounds(field).height], [400, 28])
    assert.ok(pointAt(field, 60)[0] < 400, 'the caret is in view')
  })
})

describe('the caret', () => {
  it('starts at the end, and goes there when code sets another text', async () => {
    const field = shown(text('abc'))
    await typeText(field, 'd')
    await press('home', 'right')
    text!(field, 'abcd')
    assert.equal(caret(field), 1)
    text!(field, 'other')
    assert.equal(caret(field), 5)
  })

  it('stays when a value comes back through a binding, and the edit is undone whole', async () => {
    const name = atom('AD')
    name.subscribe((typed) => name.set(typed.toUpperCase()))
    const field = shown(text(name))
    await press('left')
    await typeText(field, 'bc')
    assert.deepEqual([name.get(), caret(field)], ['ABCD', 3])
    await press('mod+z')
    assert.deepEqual([name.get(), text(field)], ['AD', 'AD'])
  })

  it('stays when a chain of bindings sends the text back changed', async () => {
    const [field, name] = [shown(text('ad')), atom('')]
    bind(
      field,
      bind.transform((typed) => typed.toUpperCase()),
      name,
    )
    bind(name, field)
    await press('left', 'b')
    assert.deepEqual([name.get(), caret(field)], ['ABD', 2])
  })

  it('moves and selects by character, word and line', async () => {
    const field = shown(text('one two, three'))
    await press('ctrl+left', 'shift+ctrl+left', 'shift+ctrl+left')
    assert.deepEqual(selection(field), [4, 9])
    await press('right')
    assert.deepEqual([selection(field), caret(field)], [null, 9])
    await press('shift+home', 'delete', 'ctrl+delete')
    assert.equal(text(field), '')
  })

  it('takes a flag, a family and an accent in one step', async () => {
    const field = shown(text('a🇫🇷👨‍👩‍👧e\u0301'))
    await press('left', 'left')
    assert.equal(caret(field), 5)
    await press('delete', 'backspace')
    assert.equal(text(field), 'ae\u0301')
    config!(field, { text: '😀', caretPosition: 1 })
    assert.equal(caret(field), 0)
  })

  it('moves for each space', async () => {
    const field = shown(text('a'))
    for (let i = 0; i < 3; i++) {
      const { x } = field.state.caret
      await typeText(field, ' ')
      assert.ok(field.state.caret.x > x)
    }
  })

  it('follows the mouse: click, Shift, drag, double and triple click', async () => {
    const field = shown(text('alpha beta gamma'))
    await click(field, pointAt(field, 2))
    const [x, y] = pointAt(field, 8)
    await click(field, { x, y, shift: true })
    assert.deepEqual(selection(field), [2, 8])
    await drag(field, pointAt(field, 13), pointAt(field, 3))
    assert.deepEqual([selection(field), caret(field)], [[3, 13], 3])
    await doubleClick(field, [x, y])
    assert.deepEqual(selection(field), [6, 10])
    hostWindow(field).send({ type: 'pointerDown', x, y, button: 'left', clickCount: 3, modifiers: NO_MODIFIERS })
    assert.deepEqual(selection(field), [0, 16])
  })

  it('selects all when Tab comes in', async () => {
    const [first, second] = [text(), text('abc')]
    open(verticalPanel([first, second]))
    await typeText(first, '\tx')
    assert.equal(text(second), 'x')
    await press('shift+left', 'tab')
    assert.deepEqual([selection(second), second.state.scene.rows[0].selected], [[0, 1], null], 'it stays, unseen')
  })

  it('is set through selection, which refuses what is no range', () => {
    const field = text('abcdef')
    assert.deepEqual(selection(selection!(field, [2, 99])), [2, 6])
    assert.throws(() => selection!(field, [-1, 2]), /a selection is \[start, end\] or null/)
    assert.equal(selection(selection!(field, null)), null)
  })

  it('blinks on a screen, and then rests lit', async (t) => {
    t.mock.timers.enable({ apis: ['setTimeout'] })
    const field = shown(text())
    const { name } = desktop
    t.after(() => Object.assign(desktop, { name }))
    Object.assign(desktop, { name: 'sdl' })
    await typeText(field, 'a')
    t.mock.timers.tick(600)
    assert.equal(field.state.caretLit, false)
    for (let i = 0; i < 20; i++) t.mock.timers.tick(600)
    const { framesPresented } = hostWindow(field)
    t.mock.timers.tick(600)
    assert.deepEqual([field.state.caretLit, hostWindow(field).framesPresented], [true, framesPresented])
  })
})

describe('events', () => {
  it('tells of each change once, after it, whoever made it', async () => {
    const field = shown(text('ab'))
    const seen = record(field, 'document', (e) => [e.type, e.offset, e.removed, e.inserted, text(e)].join(' '))
    await typeText(field, 'c\b')
    await press('mod+a', 'x')
    text!(field, 'x')
    text!(field, 'xyz')
    assert.deepEqual(seen, [
      'insertUpdate 2 0 1 abc',
      'removeUpdate 2 1 0 ab',
      'changedUpdate 0 2 1 x',
      'insertUpdate 1 0 2 xyz',
    ])
  })

  it('tells of each move of the caret once', async () => {
    const field = shown(text('ab'))
    const seen = record(field, 'selection', (e) => [e.anchor, e.position])
    await press('right', 'shift+left', 'x')
    assert.deepEqual(seen, [
      [2, 1],
      [2, 2],
    ])
  })

  it('acts on Enter, and leaves it to the default button when nobody listens', async () => {
    const [field, ok] = [text(), button({ text: 'OK', default: true })]
    open(verticalPanel([field, ok]))
    const pressed = record(ok, 'action')
    await typeText(field, '\n')
    const entered = record(field, 'action')
    await typeText(field, '\n')
    assert.deepEqual([pressed.length, entered.length], [1, 1])
  })

  it('runs and follows an action', async () => {
    const sent = []
    const send = action({ name: 'Send', handler: (e) => sent.push(text(e)) })
    const field = shown(text({ action: send }))
    await typeText(field, 'hi\n')
    config!(send, { enabled: false })
    assert.deepEqual([sent, text(field), config(field, 'enabled')], [['hi'], 'hi', false])
  })

  it('goes on editing when key listeners throw and reject', async () => {
    const field = shown(text({ id: 'name' }))
    listen(field, 'keyPressed', () => assert.fail('thrown'))
    listen(field, 'keyTyped', async () => assert.fail('rejected'))
    await typeText(field, 'ab\b')
    assert.equal(text(field), 'a')
    const problems = takeProblems()
    assert.equal(problems.length, 5)
    assert.ok(problems.every(({ where }) => /key(Pressed|Typed) listener of text#name/.test(where)))
  })

  it('lets a listener keep a character out', async () => {
    const field = shown(text({ listen: { keyTyped: (e) => /\D/.test(e.char) && e.consume() } }))
    await typeText(field, '1a2')
    assert.equal(text(field), '12')
  })
})

describe('the clipboard and undo', () => {
  it('cuts, copies and pastes, making one line of many', async () => {
    const field = shown(text('ab'))
    await press('shift+left', 'mod+x', 'home', 'mod+v', 'mod+a', 'mod+c')
    assert.equal(desktop.readClipboard(), 'ba')
    desktop.writeClipboard('one\r\ntwo\n')
    await press('mod+v')
    assert.equal(text(field), 'one two')
  })

  it('undoes by words and runs, with the selection, and forgets when code sets the text', async () => {
    const field = shown(text('old'))
    await press('mod+a')
    await typeText(field, 'one two\b\b')
    const stages = []
    for (const key of ['mod+z', 'mod+z', 'mod+z', 'mod+shift+z', 'mod+z']) {
      await press(key)
      stages.push(text(field))
    }
    assert.deepEqual(
      [stages, selection(field)],
      [
        ['one two', 'one ', 'old', 'one ', 'old'],
        [0, 3],
      ],
    )
    await typeText(field, 'x')
    text!(field, 'loaded')
    await press('mod+z')
    assert.equal(text(field), 'loaded')
  })

  it('only copies when it is not editable', async () => {
    const field = shown(text({ text: 'fixed', editable: false }))
    await press('mod+a', 'mod+x', 'x', 'backspace', 'home', 'mod+v')
    assert.deepEqual([text(field), desktop.readClipboard()], ['fixed', 'fixed'])
  })

  it('offers them on a right click', async () => {
    const field = shown(text('abc'), { size: [300, 300] })
    await press('mod+a')
    await rightClick(field)
    await press('down', 'enter')
    assert.deepEqual([text(field), desktop.readClipboard()], ['', 'abc'])
  })

  it("takes back a prompt entry's write, with the caret", async () => {
    const field = shown(text('abc'))
    await press('left')
    const entry = new Scope('prompt', '1')
    entry.run(() => text!(field, 'something else'))
    entry.undo()
    assert.deepEqual([text(field), caret(field)], ['abc', 2])
  })
})

describe('dragging', () => {
  it('moves a selection within a field as one edit, and to another', async () => {
    const [from, to] = [text({ text: 'one two ', dragEnabled: true }), text('[]')]
    open(verticalPanel([from, to]))
    selection!(from, [0, 4])
    const seen = record(from, 'document')
    await drag(from, pointAt(from, 1), pointAt(from, 8))
    assert.deepEqual([text(from), selection(from), seen.length], ['two one ', [4, 8], 1])
    await drag(from, pointAt(from, 5), [pointAt(to, 1)[0], bounds(to).y + 10])
    assert.deepEqual([text(from), text(to)], ['two ', '[one ]'])
  })

  it('places the caret on a click in the selection, and drags no password', async () => {
    const [field, secret] = [text({ text: 'abcd', dragEnabled: true }), password({ text: 'abcd', dragEnabled: true })]
    open(verticalPanel([field, secret]))
    await click(selection!(field, [0, 4]), pointAt(field, 2))
    await drag(selection!(secret, [0, 4]), pointAt(secret, 2), field)
    assert.deepEqual([selection(field), caret(field), text(field)], [null, 2, 'abcd'])
  })

  it('takes text from the desktop in place of the selection, if dropMode says so', () => {
    const field = selection!(shown(text({ text: 'abcd', dropMode: 'useSelection' })), [1, 3])
    hostWindow(field).send({ type: 'drop', x: 100, y: 10, modifiers: NO_MODIFIERS, files: [], text: 'X' })
    assert.equal(text(field), 'aXd')
  })
})

describe('keyboards', () => {
  const key = (name, modifiers = {}) => ({
    type: 'keyDown',
    key: name,
    repeat: false,
    modifiers: { ...NO_MODIFIERS, ...modifiers },
  })

  it('types with AltGr, a dead key and an input method', () => {
    const field = shown(text('abc'))
    const window = hostWindow(field)
    window.send(key('a', { ctrl: true, alt: true }), { type: 'text', text: 'ą' })
    window.send(key('´'), key('e'), { type: 'text', text: 'é' })
    window.send({ type: 'text', text: '日本' }, { type: 'text', text: '語' })
    assert.equal(text(field), 'abcąé日本語')
  })

  it('neither selects nor drags after the window lost the focus in mid-press', () => {
    const field = shown(text('abcdef'))
    const at = (index) => ({ x: pointAt(field, index)[0], y: 10, modifiers: NO_MODIFIERS })
    const window = hostWindow(field)
    window.send({ type: 'pointerDown', ...at(4), button: 'left', clickCount: 1 }, key('shift', { shift: true }))
    window.send({ type: 'blur' }, { type: 'focus' }, { type: 'pointerMove', ...at(0) }, key('left'))
    assert.deepEqual([selection(field), caret(field)], [null, 3])
  })

  it('brings each field into view, and types into none that is hidden, disabled or removed', async () => {
    const fields = Array.from({ length: 30 }, () => text())
    const panel = verticalPanel(fields)
    open(scrollable(panel), { size: [200, 100] })
    for (const field of fields.slice(1)) {
      await press('tab')
      assert.deepEqual([focused() === field, visibleArea(field).height], [true, 28])
    }
    const ways = [hide, (w) => config!(w, { enabled: false }), (w) => remove!(panel, w)]
    for (const [i, withdraw] of ways.entries()) {
      await typeText(fields[i], 'a')
      withdraw(fields[i])
      await press('b')
      assert.equal(text(fields[i]), 'a')
    }
  })
})

describe('password', () => {
  it('is never copied, printed or told to listeners', async () => {
    const field = shown(password())
    const seen = [record(field, 'document', (e) => e), record(field, 'propertyChange', (e) => e)]
    await typeText(field, 'top secret')
    desktop.writeClipboard('before')
    await press('mod+a', 'mod+c', 'mod+x', 'mod+z')
    assert.deepEqual([value(field), desktop.readClipboard()], ['top secret', 'before'])
    assert.doesNotMatch(inspect([String(field), seen, { ...field }], { depth: 9, showHidden: true }), /top sec/)
  })

  it('shows one sign a character, and hides its words', async () => {
    const [field, other] = [password('a👨‍👩‍👧 i'), password('WWWW')]
    open(verticalPanel([field, other]))
    assert.deepEqual(pointAt(field, text(field).length), pointAt(other, 4))
    await press('ctrl+left')
    assert.equal(caret(field), 0)
  })
})

describe('a reload', () => {
  const app = (initial) => () => open(verticalPanel([text({ id: 'name', text: initial() }), password({ id: 'key' })]))

  it('keeps the text, the selection, the focus and undo', async () => {
    const script = reloadable()
    await script.save(app(() => 'a'))
    await typeText(select('#key'), 'secret')
    await typeText(select('#name'), 'bcd')
    await press('left', 'shift+left', 'shift+left')
    assert.doesNotMatch(await script.save(), /secret/)
    await script.save()
    const field = select('#name')
    assert.deepEqual([text(field), selection(field), caret(field), focused() === field], ['abcd', [1, 3], 1, true])
    assert.equal(text(select('#key')), 'secret')
    await press('mod+z')
    assert.equal(text(field), 'a')
  })

  it('keeps the caret of a bound field, and yields to a text that the script changed', async () => {
    const [script, name] = [reloadable(), atom('')]
    await script.save(app(() => name))
    await typeText(select('#name'), 'abc')
    await press('left')
    await script.save()
    assert.equal(caret(select('#name')), 2)
    await script.save(app(() => 'z'))
    assert.deepEqual([text(select('#name')), caret(select('#name'))], ['z', 1])
  })
})

it('looks right in each state', async () => {
  const active = text('Selected here')
  const fields = [
    active,
    text({ placeholder: 'Placeholder' }),
    text({ text: 'Read only', editable: false }),
    text({ text: 'Disabled', enabled: false }),
    text({ text: 'Wrong', error: 'Why' }),
    text({ text: 'Right', halign: 'right', background: 'gold' }),
    password('secret'),
  ]
  const panel = shown(verticalPanel({ items: fields, gap: 4, border: 4 }))
  await press('shift+ctrl+left')
  hostWindow(panel).send({ type: 'pointerMove', x: 20, y: 50, modifiers: NO_MODIFIERS })
  await settle()
  await assertSnapshot('text/states', panel)
})
