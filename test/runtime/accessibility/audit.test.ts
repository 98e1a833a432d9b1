import assert from 'node:assert/strict'
import { test } from 'node:test'
import { inspect } from 'node:util'
import {
  alert,
  audit,
  button,
  canvas,
  chooseColor,
  chooseFile,
  confirm,
  input,
  label,
  listbox,
  menu,
  menubar,
  menuItem,
  scrollable,
  slider,
  tabbedPanel,
  text,
  theme,
  verticalPanel,
} from 'teeter'
import { settle } from 'teeter/testing'
import { open } from '../../support/harness'

const problemsOf = (w) =>
  audit(w)
    .map(({ problem }) => problem)
    .join()
const faint = { text: 'Faint', foreground: '#ccc' }

const CASES = {
  'a field with no name': [() => text(), 'name'],
  'a field after a label': [() => verticalPanel(['Name', text()]), ''],
  'a button with a blank name': [() => button(' '), 'name'],
  'a hidden slider': [() => verticalPanel([slider({ visible: false })]), ''],
  'a button that takes no focus': [() => button({ text: 'Go', focusable: false }), 'keyboard'],
  'the same with a mnemonic': [() => button({ text: 'Go', focusable: false, mnemonic: 'g' }), ''],
  'a label that is clicked': [() => label({ text: 'Go', listen: { mouseClicked() {} } }), 'keyboard'],
  'a canvas that is dragged on': [() => canvas({ listen: { mouseDragged() {} } }), 'name,keyboard'],
  'faint text': [() => label(faint), 'contrast'],
  'the same on a dark container': [() => verticalPanel({ background: '#222', items: [label(faint)] }), ''],
  'the same when disabled': [() => label({ ...faint, enabled: false }), ''],
  'translucent text': [() => label({ text: 'Faint', foreground: '#0003' }), 'contrast'],
  'grey text': [() => label({ text: 'Grey', foreground: '#888' }), 'contrast'],
  'the same in a large font': [() => label({ text: 'Grey', foreground: '#888', font: '24px sans-serif' }), ''],
  "a renderer's colour": [() => listbox({ accessibleName: 'It', model: ['a'], renderer: () => faint }), 'contrast'],
  'another tab': [
    () => tabbedPanel({ tabs: [{ content: 'One' }, { content: verticalPanel([label(faint)]) }] }),
    'contrast',
  ],
  'a closed menu': [() => menubar([menu({ text: 'File', items: [menuItem(faint)] })]), 'contrast'],
  'text scrolled out of view': [
    () => scrollable(verticalPanel([label({ size: [50, 900] }), label(faint)]), { size: [99, 99] }),
    'contrast',
  ],
}

for (const [name, [make, problems]] of Object.entries(CASES)) {
  test(`audit finds ${problems || 'nothing'} in ${name}, in a window or not`, () => {
    assert.deepEqual([problemsOf(open(make(), { title: 'It' })), problemsOf(make())], [problems, problems])
  })
}

test('with no root it looks in the visible windows, and prints a table', () => {
  assert.equal(inspect(audit()), 'No problems found.')
  const field = text({ id: 'city' })
  open(field, { title: 'It' })
  assert.deepEqual(
    audit().map(({ widget }) => widget === field),
    [true],
  )
  assert.match(inspect(audit()), /^Widget +Problem +Detail\n.*\ntext#city +name +A screen reader/)
  assert.throws(() => audit(3), /audit/)
})

test("Teeter's own dialogs pass in both themes", async () => {
  for (const ask of [alert, confirm, input]) ask('Go on?')
  chooseColor('tomato')
  chooseFile()
  for (const name of ['light', 'dark']) {
    theme!(name)
    await settle()
    assert.equal(inspect(audit()), 'No problems found.')
  }
})
