import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import {
  action,
  allFrames,
  button,
  checkbox,
  combobox,
  config,
  defineWidget,
  formattedText,
  frame,
  horizontalPanel,
  input,
  insertAt,
  label,
  menu,
  menubar,
  option,
  optionTypes,
  removeAt,
  select,
  show,
  slider,
  spinner,
  table,
  text,
  value,
  valueAt,
  verticalPanel,
} from 'teeter'
import { clipboard } from 'teeter/kit'
import { click, doubleClick, focused, press, settle, typeText } from 'teeter/testing'
import { open, takeProblems } from '../../support/harness'
import { record } from '../../support/probes'
import { reloadable } from '../../support/reload'
import { assertNothingStale } from './support'

const cell = (n, x = 60) => ({ x, y: 1 + 28 + 24 * n + 12 })
const editorIn = (w) => w.current.state.edit?.editor
const make = (editor, values, options = {}) =>
  table({
    model: values.map((v) => ({ v, note: 'note' })),
    columns: [
      { key: 'v', text: 'Value', width: 160, editor },
      { key: 'note', editor: 'text' },
    ],
    ...options,
  })

/** Opens a table beside a field, and begins to edit its first cell. */
async function editing(editor, values = [3, 7], options = {}) {
  const [w, other] = [make(editor, values), text()]
  open(verticalPanel([w, other]), options)
  const edits = record(w, 'cellEdited', (e) => [e.index, e.value])
  await doubleClick(w, cell(0))
  return { w, other, edits }
}

const counter = defineWidget({
  name: 'counter',
  doc: 'Counts clicks, and takes no keys.',
  options: { count: option(optionTypes.integer(), { default: 0, doc: 'How many.', examples: [1] }) },
  value: 'count',
  on: { mousePressed: (w) => w.set('count', w.get('count') + 1) },
})

const EDITORS = {
  'a slider': [() => slider({ min: 0, max: 10 }), () => press('right')],
  'a spinner that is typed in': [() => spinner(), () => typeText(focused(), '4')],
  'a formatted text from a function': [
    () => () => formattedText({ format: 'integer' }),
    () => typeText(focused(), '4'),
  ],
  'a kind that takes no focus': [() => counter(), (w) => click(editorIn(w))],
}

for (const [name, [editor, change]] of Object.entries(EDITORS)) {
  describe(name, () => {
    const ENDS = {
      Enter: () => press('enter'),
      Tab: () => press('tab'),
      'a click on another row': ({ w }) => click(w, cell(1)),
      'a click elsewhere': ({ other }) => click(other),
      "a menu's shortcut": () => press('ctrl+s'),
    }
    for (const [how, end] of Object.entries(ENDS)) {
      test(`commits on ${how}`, async () => {
        const saved = []
        const save = action({ name: 'Save', key: 'ctrl+s', handler: () => saved.push(valueAt(opened.w, 0).v) })
        const opened = await editing(editor(), undefined, { menubar: menubar([menu({ text: 'File', items: [save] })]) })
        assert.equal(value(editorIn(opened.w)), 3)
        await change(opened.w)
        await end(opened)
        assert.deepEqual([opened.edits, saved], [[[0, 4]], how.includes('menu') ? [4] : []])
        assert.equal(opened.w.state.edit?.key, how === 'Tab' ? 'note' : undefined)
        assertNothingStale(opened.w)
      })
    }

    test('one Escape cancels, and the next edit has its own value', async () => {
      const { w, edits } = await editing(editor())
      await change(w)
      await press('escape')
      assert.deepEqual([editorIn(w), focused()], [undefined, w])
      await press('down', 'f2')
      assert.equal(value(editorIn(w)), 7)
      await press('enter')
      assert.deepEqual(edits, [])
    })

    test('goes on through a save', async () => {
      const script = reloadable()
      await script.save(() => show!(frame({ content: make(editor(), [3, 7], { id: 't' }) })))
      const w = select('#t')
      await doubleClick(w, cell(0))
      await change(w)
      await script.save()
      assert.equal(valueAt(w, 0).v, 3)
      await press('enter')
      assert.equal(valueAt(w, 0).v, 4)
    })
  })
}

describe('a widget as an editor', () => {
  test('text that cannot be read keeps the edit open', async () => {
    const { w, edits } = await editing(formattedText())
    await typeText(focused(), 'many')
    await press('enter', 'tab')
    assert.equal(text(editorIn(w)), 'many')
    await click(w, cell(1))
    assert.deepEqual([editorIn(w), edits], [undefined, []])
  })

  test('typing begins the edit of a spinner, and not of a slider', async () => {
    const { w, edits } = await editing((_, { index }) => (index === 0 ? spinner() : slider()))
    await press('escape')
    await typeText(focused(), '12')
    await press('enter', 'down')
    await typeText(focused(), '5')
    assert.deepEqual([edits, editorIn(w)], [[[0, 12]], undefined])
  })

  test('a choice or a tick commits at once', async () => {
    const sizes = [{ name: 'Small' }, { name: 'Large' }]
    const { w, edits } = await editing(
      (v) => (v === false ? checkbox() : combobox({ model: sizes })),
      [sizes[0], false],
    )
    await press('down', 'enter', 'down', 'space', 'space')
    assert.deepEqual(
      [edits, editorIn(w)],
      [
        [
          [0, sizes[1]],
          [1, true],
        ],
        undefined,
      ],
    )
  })

  test('a value that a combobox lacks can still be replaced', async () => {
    const { w, edits } = await editing(combobox({ model: ['Rock', 'Gas'] }), ['Ice'])
    assert.equal(value(editorIn(w)), null)
    await press('down', 'enter')
    assert.deepEqual(edits, [[0, 'Rock']])
  })

  const DIALOGS = {
    commit: (_, { commit }) => button({ listen: { action: async () => commit(await input('Name?')) } }),
    value: () => button({ listen: { action: async (e) => value!(e, await input('Name?')) } }),
  }
  for (const [name, editor] of Object.entries(DIALOGS)) {
    test(`a button's dialog answers through ${name}, though the row has moved`, async () => {
      const { w, edits } = await editing(editor, ['Ada'])
      await click(editorIn(w))
      insertAt!(w, 0, { v: 'Alan' })
      await typeText(focused(), 'Grace')
      await press('enter')
      await settle()
      assert.deepEqual([edits, editorIn(w), allFrames().includes(w.root)], [[[1, 'Grace']], undefined, true])
    })
  }

  test('a late answer goes to its record, unless that is gone', async () => {
    const answers = []
    const { w, edits } = await editing((_, { commit }) => answers.push(commit) && label())
    await doubleClick(w, cell(1))
    await press('escape')
    removeAt!(w, 0)
    for (const [i, answer] of answers.entries()) answer(10 + i)
    assert.deepEqual(edits, [[0, 11]])
  })

  test('Tab goes through the fields of a panel', async () => {
    const editor = () => horizontalPanel([spinner({ id: 'x' }), spinner({ id: 'y' })])
    const { edits } = await editing(editor, [{ x: 1, y: 2 }])
    await press('up', 'tab', 'up', 'tab')
    assert.deepEqual(edits, [[0, { x: 2, y: 3 }]])
  })

  test('a value that the editor cannot show changes only if the user says so', async () => {
    const { w, edits } = await editing(() => slider({ min: 0, max: 10, value: 5 }), [null, 99])
    await doubleClick(w, cell(1))
    await press('enter')
    assert.deepEqual(edits, [])
    await press('up', 'f2', 'enter')
    assert.deepEqual(edits, [[0, 5]])
  })

  test('a paste must suit the editor', async () => {
    const { edits } = await editing(slider({ min: 0, max: 10 }))
    await press('escape')
    for (const pasted of ['11', 'six', '6']) {
      clipboard.write(pasted)
      await press('mod+v')
    }
    assert.deepEqual(edits, [[0, 6]])
  })

  test('mistakes are reported, and begin no edit', async () => {
    const placed = slider()
    horizontalPanel([placed])
    for (const [editor, values, message] of [
      [placed, [1], /in no container/],
      [() => 'slider', [1], /must be a widget/],
      [slider(), ['tall'], /slider.*'tall'/],
    ] as const) {
      const { w } = await editing(editor, [...values])
      assert.match(takeProblems()[0].message, message)
      assert.equal(editorIn(w), undefined)
    }
    assert.equal(editorIn((await editing(() => null)).w), undefined)
    assert.throws(() => config!(table(), { columns: [{ key: 'v', editor: 'slider' }] }), /editor/)
    assert.throws(() => table({ columns: [{ key: 'v', editor: slider }] }), /Call the kind.*slider\(\)/)
  })
})
