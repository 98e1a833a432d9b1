import assert from 'node:assert/strict'
import { afterEach, describe, test } from 'node:test'
import {
  button,
  config,
  dispose,
  form,
  formattedText,
  frame,
  listen,
  locale,
  mapKey,
  menu,
  menubar,
  menuItem,
  model,
  onDispose,
  presentationModel,
  requestFocus,
  select,
  show,
  spinner,
  table,
  text,
  tree,
  value,
  valueAt,
  verticalPanel,
} from 'teeter'
import { click, focused, press, settle, typeText } from 'teeter/testing'
import { beginRun } from '../../runtime/reload/run'
import { desktop, hostWindow, open } from '../support/harness'

afterEach(() => locale!(null))

/** Each makes a widget, starts an edit in it, and reads what a program would store. */
const EDITORS = {
  spinner: () => typedField(spinner({ value: 1 })),
  formattedText: () => typedField(formattedText({ value: 1 })),
  "a field with commitOn: 'blur'"() {
    const bean = model({ n: '1' })
    return {
      ...typedField(presentationModel(bean).edit('n', text(), { commitOn: 'blur' })),
      read: () => Number(bean.n),
    }
  },
  'a cell'() {
    const w = table({ model: [{ n: 1 }], editable: true, selectedIndices: [0] })
    return { w, start: () => startInRow(w), read: () => valueAt(w, 0).n }
  },
  'a node'() {
    const w = tree({ model: { text: '1', children: [] }, editable: true })
    return { w, start: () => startInRow(w), read: () => Number(config(w, 'model').text) }
  },
}

function typedField(w) {
  const start = async () => {
    requestFocus!(w)
    await press('mod+a')
  }
  return { w, start, read: () => value(w) }
}

async function startInRow(w) {
  requestFocus!(w)
  await press('home', 'f2', 'mod+a')
}

/** Each sets a window up to call `see`, and gives what makes it do so. */
const OCCASIONS = {
  "a menu item's shortcut"(window, see) {
    config!(window, { menubar: menubar([menu('File', { items: [menuItem('Save', { key: 'mod+s', action: see })] })]) })
    return () => press('mod+s')
  },
  'a menu choice'(window, see) {
    const file = menu('File', { items: [menuItem('Save', { action: see })] })
    config!(window, { menubar: menubar([file]) })
    return () => click(file).then(() => click(select(window, 'menuItem[text="Save"]')[0]))
  },
  'a button that takes no focus'(window, see) {
    const save = button({ text: 'Save', focusable: false, action: see })
    config!(window, { content: verticalPanel([config(window, 'content'), save]) })
    return () => click(save)
  },
  'a mapped key'(window, see) {
    mapKey(window, 'f5', see)
    return () => press('f5')
  },
  'the close button'(window, see) {
    listen(window, 'windowClosing', see)
    return () => hostWindow(window).send({ type: 'close' })
  },
  'dispose!'(window, see) {
    listen(window, 'windowClosed', see)
    return () => dispose!(window)
  },
}

for (const [name, make] of Object.entries(EDITORS)) {
  describe(`an edit in ${name} is committed before`, () => {
    for (const [occasion, prepare] of Object.entries(OCCASIONS)) {
      test(occasion, async () => {
        const { w, start, read } = make()
        const seen = []
        const happen = prepare(open(w), () => void seen.push(read()))
        await start()
        await typeText(focused(), '42')
        await happen()
        assert.deepEqual(seen, [42])
      })
    }

    for (const ending of ['an unload', 'a save']) {
      test(`the onDispose of ${ending}`, async () => {
        const run = beginRun('app.ts', null)
        const seen = []
        const { start } = run.scope.run(() => {
          const made = make()
          show!(frame({ content: made.w }))
          onDispose(() => seen.push(made.read()))
          return made
        })
        run.commit()
        await start()
        await typeText(focused(), '42')
        const next = ending === 'a save' ? beginRun('app.ts', run) : run
        if (next !== run) next.commit()
        next.end()
        assert.deepEqual(seen, [42])
      })
    }
  })
}

test('what cannot be read stays in its field through an action', async () => {
  for (const make of [EDITORS.spinner, EDITORS.formattedText, EDITORS['a cell']]) {
    const { w, start, read } = make()
    mapKey(open(w), 'f5', () => {})
    await start()
    await typeText(focused(), '4x')
    await press('f5', 'backspace', 'enter')
    assert.equal(read(), 4)
  }
})

test("Paste in a cell's own menu goes into the edit", async () => {
  const { w, start, read } = EDITORS['a cell']()
  open(w, { size: [300, 300] })
  await start()
  desktop.writeClipboard('7')
  await press('shift+f10', 'p', 'enter', 'enter')
  assert.equal(read(), 7)
})

describe('all fields read numbers alike', () => {
  const fields = {
    ...Object.fromEntries(['spinner', 'formattedText', 'a cell'].map((name) => [name, EDITORS[name]])),
    form() {
      const bean = model({ n: 1 })
      const w = form(bean)
      return { w, start: typedField(select(w, '#n')).start, read: () => bean.n }
    },
  }
  const cases = [
    ['de-DE', '1.500', 1500],
    ['de-DE', '2,5', 2.5],
    ['en-US', '1,500', 1500],
    ['en-US', '0,500', 1],
    ['en-US', '0x10', 1],
  ]
  for (const [name, make] of Object.entries(fields)) {
    test(name, async () => {
      for (const [tag, typed, expected] of cases) {
        locale!(tag)
        const { w, start, read } = make()
        open(w)
        await start()
        desktop.writeClipboard(typed)
        await press('mod+v', 'enter')
        assert.equal(read(), expected, `${typed} in ${tag}`)
      }
    })
  }
})

test('a refusal says why, beside the field', async () => {
  locale!('en-US')
  for (const make of [EDITORS.spinner, EDITORS.formattedText, EDITORS['a cell']]) {
    const { w, start } = make()
    const { overlays } = open(w).surface
    await start()
    await typeText(focused(), '0,500')
    await press('enter')
    assert.match(text([...overlays.open.keys()][0]), /0,500 could mean 0\.5 or 500/)
  }
})

test('fields on screen follow a change of locale', async () => {
  locale!('en-US')
  const panel = form(model({ n: 1.234 }))
  const fields = [spinner({ value: 1.234 }), formattedText({ value: 1234.5 }), select(panel, '#n')]
  open(verticalPanel([fields[0], fields[1], panel]))
  locale!('de-DE')
  await settle()
  assert.deepEqual(
    fields.map((field) => text(field)),
    ['1,234', '1.234,5', '1,234'],
  )
})

test('a field takes what its compact format writes', async () => {
  const w = formattedText({ value: 1200, format: new Intl.NumberFormat('en-US', { notation: 'compact' }) })
  open(w)
  await typedField(w).start()
  await typeText(w, '3.4K')
  await press('enter')
  assert.equal(value(w), 3400)
})

test('a new day keeps the time that its field does not show', async () => {
  locale!('de-DE')
  const due = new Date(2026, 0, 5, 9, 30, 15, 7)
  const bean = model({ due })
  const panel = form(bean)
  const [field, dial] = [select(panel, '#due'), spinner({ value: due })]
  open(verticalPanel([panel, dial]))
  for (const [w, typed] of [
    [field, '21.12.2026'],
    [dial, '2026/12/21'],
  ]) {
    await typedField(w).start()
    await typeText(w, typed)
    await press('enter')
  }
  const expected = new Date(2026, 11, 21, 9, 30, 15, 7)
  assert.deepEqual([bean.due, value(dial)], [expected, expected])
})

test('steps by the month or the year do not drift', async () => {
  const [months, years] = [
    spinner({ value: new Date(2026, 0, 31), step: 'month' }),
    spinner({ value: new Date(2024, 1, 29), step: 'year' }),
  ]
  open(verticalPanel([months, years]))
  const seen = []
  requestFocus!(months)
  for (const key of ['up', 'up', 'down', 'down']) seen.push(await press(key).then(() => text(months)))
  assert.deepEqual(seen, ['2026-02-28', '2026-03-31', '2026-02-28', '2026-01-31'])
  requestFocus!(years)
  await press('up', 'up', 'up', 'up')
  assert.equal(text(years), '2028-02-29')
})

test('a column of prices sorts by value', () => {
  locale!('en-US')
  const w = table({ model: ['$999', '$1,000', '$1.5', '$1.25'].map((price) => ({ price })), sort: 'price' })
  assert.deepEqual(
    [0, 1, 2, 3].map((row) => w.methods.lookAt(row).text),
    ['$1.25', '$1.5', '$999', '$1,000'],
  )
})
