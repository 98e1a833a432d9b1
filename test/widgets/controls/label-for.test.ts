import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import * as teeter from 'teeter'
import {
  accessibility,
  add,
  audit,
  button,
  checkbox,
  config,
  frame,
  horizontalPanel,
  label,
  select,
  selection,
  show,
  spinner,
  tabbedPanel,
  text,
  toSource,
  value,
  verticalPanel,
} from 'teeter'
import { click, focused, press, screenshot } from 'teeter/testing'
import { isMac } from '../../../runtime/host/keystroke'
import { open } from '../../support/harness'
import { reloadable } from '../../support/reload'

const alt = (letter: string) => press(`${isMac ? 'ctrl+' : ''}alt+${letter}`)
const nameOf = (w) => accessibility(w).name

describe('labelFor', () => {
  for (const form of ['widget', 'selector']) {
    test(`with a ${form}, it names that widget alone, and its mnemonic and a click focus it`, async () => {
      const [age, other] = [spinner({ id: 'age' }), text()]
      const caption = label({ text: 'Age', mnemonic: 'a', labelFor: form === 'widget' ? age : '#age' })
      const window = open(verticalPanel([button('First'), horizontalPanel([age]), caption, other]), { title: 'T' })
      assert.deepEqual([nameOf(age), audit(window).map(({ widget }) => widget)], ['Age', [other]])
      await alt('a')
      assert.equal(focused(), age)
      await click(other)
      await click(caption)
      assert.equal(focused(), age)
      config!(caption, { labelFor: null })
      assert.deepEqual([nameOf(age), nameOf(other)], ['', 'Age'])
    })
  }

  test('a selector finds the nearest match, and a container gives its first control', async () => {
    const row = (name: string) =>
      horizontalPanel([
        horizontalPanel({ class: 'it', items: [checkbox('On')] }),
        label({ text: name, labelFor: '.it' }),
      ])
    open(verticalPanel([row('One'), row('Two')]))
    await click(select('label')[1])
    assert.deepEqual([focused(), value(focused())], [select('checkbox')[1], false])
    assert.deepEqual(select('.it').map(nameOf), ['One', 'Two'])
  })

  test("clicks still reach the label's listeners, and those on a plain label its container's", async () => {
    const heard = []
    const listen = { mouseClicked: (e) => heard.push(e.target.kind.name) }
    const [linked, plain] = [label({ text: 'For', labelFor: 'text', listen }), label('Plain')]
    open(verticalPanel({ items: [linked, plain, text()], listen }))
    await click(linked)
    await click(plain)
    assert.deepEqual(heard, ['label', 'verticalPanel'])
  })

  test('a wrong selector is refused, and one that finds nothing warns when it is used', async (t) => {
    assert.throws(() => label({ labelFor: 'name' }), /An id is written '#name'/)
    const warn = t.mock.method(console, 'warn', () => {})
    const w = label({ text: 'Name', labelFor: '#nmae' })
    open(w)
    await click(w)
    assert.match(warn.mock.calls[0].arguments[0], /'#nmae', but its window has no such widget/)
  })

  test('it follows the successors of both', async () => {
    let [field, caption] = []
    const script = reloadable()
    await script.save(() => {
      field = text({ id: 'name' })
      caption = label('Name')
      show!(frame({ content: verticalPanel([button('First'), field, caption]) }))
    })
    const typist = reloadable('/scripts/other.ts')
    await typist.save(() => config!(caption, { labelFor: field }))
    await script.save()
    await click(caption)
    assert.deepEqual([focused() === field, config(caption, 'labelFor') === field, nameOf(field)], [true, true, 'Name'])
  })

  test('toSource gives the widget a name, and says so if it cannot', () => {
    const field = text()
    const caption = label({ text: 'Name', labelFor: field })
    const panel = verticalPanel([caption, field])
    const copy = new Function(...Object.keys(teeter), `return ${toSource(panel)}`)(...Object.values(teeter))
    assert.equal(config(select(copy, 'label')[0], 'labelFor'), select(copy, 'text')[0])
    assert.equal(toSource(caption), "label({ text: 'Name' }) /* not shown: labelFor */")
    config!(caption, { labelFor: panel })
    assert.match(toSource(panel), /not shown: labelFor/)
  })
})

describe("a tab's mnemonic", () => {
  const tab = (title: unknown, mnemonic: string | null, enabled = true) => ({
    title,
    mnemonic,
    content: text({ enabled }),
  })

  test('selects it from anywhere in the window, unless it is disabled', async () => {
    const titled = label({ text: 'Own', mnemonic: 'w' })
    const tabs = tabbedPanel({ tabs: [tab('One', 'O'), tab(titled, 'w'), tab('Locked', 'l', false)] })
    add!(tabs, [text(), { title: 'Added', mnemonic: 'a' }])
    const outside = button('Outside')
    open(verticalPanel([outside, tabs]))
    const chosen = []
    for (const letter of 'wlao') {
      await alt(letter)
      chosen.push(selection(tabs).index)
    }
    assert.deepEqual([chosen, focused()], [[1, 1, 3, 0], outside])
  })

  test('a shared letter goes from one to the next, and presses nothing', async () => {
    const tabs = tabbedPanel({ tabs: [tab('One', null), tab('Size', 's'), tab('Style', 's')] })
    const save = button({ text: 'Save', mnemonic: 's', action: () => assert.fail('pressed') })
    open(verticalPanel([tabs, save]))
    const reached = []
    for (let i = 0; i < 4; i++) {
      await alt('s')
      reached.push(focused() === save ? 'Save' : selection(tabs).title)
    }
    assert.deepEqual(reached, ['Size', 'Style', 'Save', 'Size'])
  })

  test('is underlined', async () => {
    const [plain, marked] = [null, 'n'].map((letter) => open(tabbedPanel({ tabs: [tab('One', letter)] })))
    assert.ok(!(await screenshot(plain)).equals(await screenshot(marked)))
    assert.throws(() => tabbedPanel({ tabs: [tab('One', 'on')] }), /one character/)
  })
})
