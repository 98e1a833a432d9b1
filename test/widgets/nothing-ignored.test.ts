import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import {
  add,
  atom,
  bind,
  bounds,
  button,
  cardPanel,
  config,
  desktopPane,
  dialog,
  dispose,
  editorPane,
  hide,
  internalFrame,
  label,
  listbox,
  listen,
  menuItem,
  model,
  popup,
  presentationModel,
  returnFromDialog,
  select,
  selection,
  show,
  showCard,
  stage,
  text,
  toRoot,
  value,
  verticalPanel,
} from 'teeter'
import { click, drag, focused, hover, press, rightClick, settle, typeText } from 'teeter/testing'
import { isShowing, windowOrigin } from '../../runtime/widget/position'
import { open } from '../support/harness'

const sizeOf = (w) => [bounds(w).width, bounds(w).height]
const buttonIn = (window, caption: string) => select(window, 'button').find((w) => text(w) === caption)

function eventsHeard(w, names: string[]): string[] {
  const heard = []
  listen(w, names, (e) => heard.push(e.type))
  return heard
}

test('an internal frame keeps to its maximumSize, however it is enlarged', async () => {
  const w = internalFrame({ title: 'A', location: [150, 150], size: [180, 100], maximumSize: [200, 120] })
  open(desktopPane([w]), { size: [600, 500] })
  await drag(w, [179, 99], [400, 300])
  assert.deepEqual(
    [sizeOf(w), config(w, 'size')],
    [
      [200, 120],
      [200, 120],
    ],
  )
  await drag(w, [1, 1], [-100, -100])
  assert.deepEqual(bounds(w), { x: 150, y: 150, width: 200, height: 120 })
  for (const options of [{ size: [300, 300] }, { maximized: true }])
    assert.deepEqual(sizeOf(config!(w, options)), [200, 120])
})

describe('editable HTML', () => {
  test('is refused where one call asks for it', () => {
    assert.throws(() => editorPane({ text: '<p>Hi</p>', editable: true }), /HTML cannot be edited.*text\/plain/)
  })

  test('is warned of where it is left so', async (t) => {
    const warn = t.mock.method(console, 'warn', () => {})
    config!(editorPane({ text: '<p>Hi</p>' }), { editable: true })
    await settle()
    assert.match(warn.mock.calls[0].arguments[0], /HTML cannot be edited/)
  })

  test('may be passed through on the way to plain text', async (t) => {
    const warn = t.mock.method(console, 'warn', () => {})
    const w = editorPane({ text: '<p>' })
    config!(w, { editable: true })
    open(config!(w, { contentType: 'text/plain', caretPosition: 3 }))
    await typeText(w, 'Hi')
    assert.deepEqual([text(w), warn.mock.callCount()], ['<p>Hi', 0])
  })
})

test("a list's own exported text can be dropped on its import.text", async () => {
  const drops = []
  const transferHandler = {
    export: { start: () => 'mine' },
    import: { text: (drop) => drops.push([drop.data, drop.index]) },
  }
  const w = listbox({ model: ['a', 'b', 'c'], transferHandler })
  open(w)
  await drag(w, [10, 10], [10, 140])
  assert.deepEqual(drops, [['mine', 3]])
})

describe('a popup', () => {
  test('tells when it opens and closes', async () => {
    const menu = popup(['Cut'])
    const heard = eventsHeard(menu, ['componentShown', 'componentHidden'])
    const w = label({ text: 'Here', popup: menu })
    open(w, { size: [300, 200] })
    await rightClick(w)
    await press('escape')
    show!(menu)
    hide!(menu)
    show!(menu)
    assert.deepEqual(
      heard,
      ['Shown', 'Hidden', 'Shown', 'Hidden', 'Shown'].map((what) => `component${what}`),
    )
  })

  test('opens at the pointer with show!, and leaves the stage alone', async () => {
    const [w, chosen] = [label('Kept'), []]
    show!(config!(stage, { content: w, size: [300, 200] }))
    await hover(w, [40, 30])
    const menu = show!(popup([menuItem({ text: 'Cut', action: () => chosen.push('Cut') })]))
    await settle()
    assert.deepEqual([config(stage, 'content') === w, windowOrigin(menu)], [true, [41, 31]])
    await press('down', 'enter')
    assert.deepEqual([chosen, isShowing(menu)], [['Cut'], false])
  })

  test('opens in the stage if no window is open', async () => {
    const menu = show!(popup(['Cut']))
    await settle()
    assert.ok(isShowing(menu) && toRoot(menu) === stage)
  })
})

test('a card tells when it is shown and hidden', async () => {
  const second = label('Two')
  const cards = cardPanel({
    items: [
      [label('One'), 'one'],
      [second, 'two'],
    ],
  })
  open(cards)
  const heard = eventsHeard(second, ['componentShown', 'componentHidden'])
  for (const name of ['two', 'one']) {
    showCard(cards, name)
    await settle()
  }
  assert.deepEqual(heard, ['componentShown', 'componentHidden'])
})

describe('a dialog that opens just after another has gone gets the focus', () => {
  const ways = { 'dispose!': dispose, 'hide!': hide, returnFromDialog: (w) => returnFromDialog(w, 1) }
  for (const [way, close] of Object.entries(ways)) {
    for (const modal of [true, false]) {
      test(`${way}, modal: ${modal}`, async () => {
        const main = open(text())
        const first = dialog({ content: text() })
        await settle()
        const field = text()
        close(first)
        dialog({ content: field, modal })
        assert.ok(focused() === field)
        await settle()
        assert.ok(focused() === field)
        assert.equal(main.surface.blocked, modal)
      })
    }
  }
})

describe("a dialog's validate", () => {
  test('keeps it open, with the edits, until they are right', async () => {
    const bean = model({ name: 'Ada' })
    const pm = presentationModel(bean, { buffered: true, validate: { name: (name) => name.length > 4 && 'Too long' } })
    const field = pm.edit('name', text())
    const asked = dialog({ content: field, optionType: 'okCancel', validate: pm.commit })
    await typeText(field, 'xx')
    await press('enter')
    assert.deepEqual(
      [isShowing(field), text(field).length, config(field, 'error'), bean.name],
      [true, 5, 'Too long', 'Ada'],
    )
    text!(field, 'Bo')
    await press('enter')
    assert.deepEqual([await asked, bean.name], ['success', 'Bo'])
  })

  test('is not asked by Cancel, and false from successFn is still an answer', async () => {
    const cancelled = dialog({ optionType: 'okCancel', validate: async () => false })
    await click(buttonIn(cancelled, 'OK'))
    await click(buttonIn(cancelled, 'Cancel'))
    const answered = dialog({ successFn: () => false })
    await click(buttonIn(answered, 'OK'))
    assert.deepEqual([await cancelled, await answered], [null, false])
  })
})

describe('a further argument', () => {
  test('goes on to the function of bind.transform and bind.swap', () => {
    const [source, product, sum] = [atom(2), atom(0), atom(1)]
    bind(
      source,
      bind.transform((n, by) => n * by, 10),
      product,
      bind.swap(sum, (held, n, more) => held + n + more, 100),
    )
    assert.deepEqual([product.get(), sum.get()], [20, 121])
  })

  test('is refused where nothing would use it', () => {
    const [a, b] = [listbox({ model: [1, 2] }), button()]
    const calls = [
      ...[hide, show, dispose].map((verb) => () => verb(a, b)),
      () => selection(a, 1, 2),
      () => value(b, 1, 2),
      () => config(b, { text: 'a' }, { tip: 'b' }),
      () => bind.selection(a, { multi: true }),
      () => bind.event(b, 'action', () => {}),
      () => bind.filter(Boolean, 1),
    ]
    for (const call of calls) assert.throws(call, /takes .*, and cannot take .* as well/)
    for (const loop of [[a, b], new Set([a, b])]) loop.forEach(hide)
    assert.equal([a].map(bind.selection).length, 1)
  })
})

describe('messages', () => {
  test('a wrong option gets a suggestion, and no list', () => {
    assert.throws(() => button({ txt: 'a' }), {
      message: "button has no option 'txt'. Did you mean 'text'? showOptions(button) lists its options.",
    })
  })

  test('add! with one widget says what is missing', () => {
    assert.throws(() => add!(button()), /the container is missing.*add!\(stage, button/)
    assert.deepEqual(config(add!(verticalPanel(), ...[]), 'items'), [])
  })
})
