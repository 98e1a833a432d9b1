import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import {
  atom,
  button,
  clear,
  config,
  frame,
  insertAt,
  label,
  listen,
  removeAt,
  rowCount,
  scroll,
  scrollable,
  select,
  selection,
  selections,
  show,
  state,
  table,
  updateAt,
  valueAt,
  verticalPanel,
} from 'teeter'
import { click, doubleClick, drag, focused, hover, press, settle, typeText, wheel } from 'teeter/testing'
import { assertPixel, desktop, open, takeProblems } from '../../support/harness'
import { promptEntry, record } from '../../support/probes'
import { reloadable } from '../../support/reload'
import { assertSnapshot } from '../../support/snapshot'
import { assertNothingStale, shown } from './support'

const people = () =>
  Object.freeze(
    [
      { name: 'Cy', age: 10, done: false },
      { name: 'Al', age: 9, done: true },
      { name: 'Bo', age: 100, done: false },
    ].map((person) => Object.freeze(person)),
  )

const SIZED = { columnWidths: [100, 100, 100], size: [302, 200] } as const
/** Row -1 is the header. */
const cell = (row, column, more = {}) => ({ x: 100 * column + 51, y: 29 + 24 * row + 12, ...more })

function openTable(options = {}) {
  const t = table({ model: people(), ...SIZED, ...options })
  open(t)
  return t
}

describe('table', () => {
  test('takes its rows in any of its forms', () => {
    const columns = ['name', { key: 'age', text: 'Age' }]
    const models = [
      people(),
      { columns, rows: people() },
      {
        columns,
        rows: [
          ['Cy', 10],
          ['Al', 9],
          ['Bo', 100],
        ],
      },
      { columns, rowCount: 3, rowAt: (i) => people()[i] },
    ]
    for (const model of models) assert.deepEqual(shown(table({ model, sort: 'age' })), ['9', '10', '100'])
    assert.deepEqual(config(table(people()), 'columnOrder'), ['name', 'age', 'done'])
    assert.throws(() => table({ model: ['a'] }), /Row 0 is 'a'/)
    assert.throws(() => table({ model: { columns: ['a', 'a'] } }), /Two columns have the key 'a'/)
    assert.throws(() => table({ model: people(), sort: 'agee' }), /Did you mean 'age'/)
  })

  test('an untouched one has no selection, and a selection is an index in the model', async () => {
    const t = openTable()
    assert.deepEqual([selection(t), selections(t), valueAt(t, selection(t))], [null, [], null])
    const heard = record(t, 'selection', selection)
    await click(t, cell(-1, 0))
    await click(t, cell(0, 0))
    await click(t, cell(-1, 0))
    assert.deepEqual([heard, valueAt(t, selection(t)).name], [[1], 'Al'])
    await click(t, cell(1, 0, { shift: true }))
    assert.deepEqual(selections(t), [1, 2])
    assert.throws(() => selection!(t, 3), /no row 3/)
  })

  test('a heading sorts up, then down, then not at all', async () => {
    const t = openTable()
    await click(t, cell(-1, 1))
    assert.deepEqual(shown(t), ['9', '10', '100'])
    await click(t, cell(-1, 1))
    assert.deepEqual([shown(t), config(t, 'sort')], [['100', '10', '9'], { key: 'age', descending: true }])
    await click(t, cell(-1, 1))
    assert.deepEqual(shown(t), ['Cy', 'Al', 'Bo'])
  })

  test('sorts by type, with empty cells last', () => {
    const sorted = (values, descending = false, more = {}) =>
      shown(
        table({ columns: [{ key: 'v', ...more }], model: values.map((v) => ({ v })), sort: { key: 'v', descending } }),
      )
    assert.deepEqual(sorted(['10', '-1.5', '9', '-2']), ['-2', '-1.5', '9', '10'])
    assert.deepEqual(sorted(['file10', 'File9', 'éclair', 3]), ['3', 'éclair', 'File9', 'file10'])
    assert.deepEqual(sorted([null, 1, 2n], true), ['2', '1', ''])
    assert.deepEqual(sorted([new Date(2021, 0, 1), new Date(2020, 5, 1, 9, 30)]), ['2020-06-01 09:30', '2021-01-01'])
    assert.deepEqual(sorted(['aaa', 'z'], false, { compare: (a, b) => a.length - b.length }), ['z', 'aaa'])
  })

  test('keeps its order and its record while the rows are replaced under a scroll', async () => {
    const rows = (tick) => {
      const all = [10, 9, 100, ...Array.from({ length: 50 }, (_, i) => 200 + i)].map((n) => ({ n }))
      return [...all.slice(tick), ...all.slice(0, tick)]
    }
    const t = openTable({ model: rows(0) })
    await click(t, cell(-1, 0))
    await click(t, cell(0, 0))
    for (let tick = 1; tick <= 5; tick++) {
      config!(t, { model: rows(tick) })
      await wheel(t, 1)
      assert.deepEqual([shown(t).slice(0, 3), valueAt(t, selection(t))], [['9', '10', '100'], { n: 9 }])
      assertNothingStale(t)
    }
  })

  test('filters by text or by a function, and one that throws is reported', () => {
    const t = openTable({ filter: '10' })
    assert.deepEqual([shown(t), rowCount(t)], [['Cy', 'Bo'], 3])
    config!(t, { filter: (person) => person.done })
    assert.deepEqual(shown(t), ['Al'])
    config!(t, { filter: (person) => person.no.such })
    assert.equal(shown(t).length, 3)
    assert.equal(takeProblems().length, 1)
  })

  test('columns are resized by their edge and moved by their heading', async () => {
    const t = openTable()
    await drag(t, { x: 101, y: 14 }, { x: 131, y: 14 })
    assert.deepEqual([config(t, 'columnWidths'), config(t, 'sort')], [[130, 100, 100], null])
    config!(t, { columnWidths: [100, 100, 100], autoResize: 'nextColumn' })
    await drag(t, { x: 101, y: 14 }, { x: 81, y: 14 })
    assert.deepEqual(config(t, 'columnWidths'), [80, 120, 100])
    await drag(t, cell(-1, 0), cell(-1, 2))
    assert.deepEqual([config(t, 'columnOrder'), config(t, 'sort')], [['age', 'done', 'name'], null])
    assertNothingStale(t)
  })

  test('columns with no width share the room, and the widest give way', () => {
    const t = table({ model: [{ a: 'Short text', b: 'A long text '.repeat(9) }], size: [252, 100] })
    const [a, b] = config(t, 'columnWidths')
    config!(t, { autoResize: 'off' })
    assert.deepEqual([a + b, config(t, 'columnWidths')], [250, [a, 320]])
  })

  test('the keys sort, move and resize the current column', async () => {
    const t = openTable()
    await press('right', 'alt+down', 'alt+left', 'alt+shift+right')
    assert.deepEqual(
      [config(t, 'sort').key, config(t, 'columnOrder'), config(t, 'columnWidths')],
      ['age', ['age', 'name', 'done'], [100, 116, 100]],
    )
  })

  test('tells of a double click or Enter on a row', async () => {
    const t = openTable({ sort: 'name' })
    const heard = record(t, 'action', ({ index, item }) => [index, item.name])
    await doubleClick(t, cell(0, 1))
    await press('down', 'enter')
    assert.deepEqual(heard, [
      [1, 'Al'],
      [2, 'Bo'],
    ])
  })

  test('renders and tips by column', () => {
    const t = openTable({
      columns: [
        { key: 'name', tip: (name, { row }) => `${name} is ${row.age}` },
        {
          key: 'age',
          renderer: (age) => (age > 50 ? label({ background: 'red' }) : 'far too long to show in this column'),
        },
      ],
      columnWidths: [100, 100],
      autoResize: 'off',
    })
    assertPixel(t, 'red', 150, cell(2, 1).y)
    assert.equal(t.invoke('tipAt', 50, cell(1, 0).y), 'Al is 9')
    assert.equal(t.invoke('tipAt', 150, cell(0, 1).y), 'far too long to show in this column')
  })

  test('copies cells so that a spreadsheet takes each as one text', async () => {
    const values = ['=1+1', ' @SUM(A1)', '-2+3', 'a\tb', 'two\nlines', 'say "hi"', '\t=x', -5]
    openTable({ model: values.map((v, n) => ({ n, v })), columnOrder: ['v'] })
    await press('mod+a', 'mod+c')
    const cells = ["'=1+1", "' @SUM(A1)", "'-2+3", '"a\tb"', '"two\nlines"', '"say ""hi"""', '"\'\t=x"', '-5']
    assert.equal(desktop.readClipboard(), cells.map((text, n) => `${text}\t${n}`).join('\n'))
  })

  test('touches only the rows that show, however many there are', async () => {
    const calls = []
    for (const rowCount of [1000, 1_000_000]) {
      let count = 0
      const t = table({
        model: { columns: ['n', 'square'], rowCount, rowAt: (n) => ++count && { n, square: n * n } },
        ...SIZED,
      })
      open(scrollable(t))
      listen(t, 'selection', selection)
      await wheel(t, 5)
      await press('pageDown', 'mod+a', 'home', 'shift+end', 'end')
      assert.equal(selection(t), rowCount - 1)
      scroll!(t, ['row', 500])
      await settle()
      calls.push(count)
    }
    assert.equal(calls[1], calls[0])
    assert.ok(calls[0] < 200, `${calls[0]} calls`)
  })

  test('looks', async () => {
    const plain = table({ model: people(), sort: 'age', visibleRowCount: 3, selectedIndices: [0] })
    const sheet = table({
      model: people(),
      rowHeader: true,
      cellSelection: true,
      editable: true,
      showGrid: true,
      visibleRowCount: 3,
    })
    const disabled = table({ model: people(), enabled: false, visibleRowCount: 1 })
    const strip = verticalPanel({ gap: 4, border: 4, items: [plain, sheet, disabled] })
    open(strip)
    await press('tab', 'down', 'right')
    await hover(plain, cell(2, 0))
    await assertSnapshot('data/table', strip)
  })
})

describe('table verbs', () => {
  test('change rows in pairs, and leave the given ones alone', () => {
    const t = openTable({ selectedIndices: [1], sort: 'age' })
    updateAt!(t, 0, { age: 1 }, 1, { age: 500 })
    assert.deepEqual(
      [shown(t), valueAt(t, [0, 1]).map(({ name }) => name)],
      [
        ['1', '100', '500'],
        ['Cy', 'Al'],
      ],
    )
    insertAt!(t, 0, { name: 'first', age: 2 }, 3, { name: 'last', age: 3 }, 0, { name: 'second', age: 4 })
    assert.deepEqual(
      config(t, 'model').map(({ name }) => name),
      ['first', 'second', 'Cy', 'Al', 'Bo', 'last'],
    )
    removeAt!(t, 0, [2, 5])
    assert.deepEqual([shown(t), selection(t)], [['4', '100', '500'], 1])
    clear!(t)
    assert.deepEqual([rowCount(t), selection(t), config(t, 'columnOrder')], [0, null, ['name', 'age', 'done']])
  })

  test('refuse a wrong call whole', () => {
    const t = openTable()
    assert.throws(() => updateAt!(t, 0, { age: 1 }, 7, { age: 2 }), /updateAt: table 3 rows has no row 7/)
    assert.throws(() => updateAt!(t, 0, { age: 1 }, 1, 'x'), /'x' is not a row/)
    assert.throws(() => updateAt!(t, 0), /pairs/)
    assert.throws(() => removeAt!(t, selection(t)), /Is anything selected/)
    assert.throws(() => rowCount(button()), /takes a table or a listbox/)
    assert.deepEqual(config(t, 'model'), people())
  })

  test('can be undone, and the selection stays with its record', async () => {
    const t = openTable()
    const removal = promptEntry(() => removeAt!(t, 0))
    await click(t, cell(1, 0))
    removal.undo()
    assert.deepEqual([rowCount(t), valueAt(t, selection(t)).name], [3, 'Bo'])
    const update = promptEntry(() => updateAt!(t, 2, { name: 'Di' }))
    update.undo()
    assert.deepEqual([shown(t), selection(t)], [['Cy', 'Al', 'Bo'], 2])
    assertNothingStale(t)
  })

  test('write back to an atom in the form that it had', () => {
    const model = atom({ columns: [{ key: 'name' }], rows: people() })
    const t = openTable({ model })
    removeAt!(t, 0, 1)
    assert.deepEqual(model.get(), { columns: [{ key: 'name' }], rows: [people()[2]] })
  })

  test('reach a virtual model through its update', () => {
    const data = [{ n: 1 }, { n: 2 }]
    const model = { rowCount: 2, rowAt: (i) => data[i] }
    const t = openTable({ model, sort: 'n' })
    assert.throws(() => updateAt!(t, 0, { n: 3 }), /no 'update' function/)
    assert.throws(() => removeAt!(t, 0), /virtual model/)
    config!(t, { model: { ...model, update: (i, changes) => Object.assign(data[i], changes) } })
    updateAt!(t, 0, { n: 3 })
    assert.deepEqual(shown(t), ['2', '3'])
    assertNothingStale(t)
  })

  test('sort only the rows that they touch', () => {
    let compared = 0
    const columns = [{ key: 'n', compare: (a, b) => ++compared && a - b }]
    const t = table({
      columns,
      model: Array.from({ length: 100_000 }, (_, n) => ({ n })),
      sort: 'n',
      selectedIndices: [5],
    })
    open(t)
    compared = 0
    updateAt!(t, 5, { n: -1 })
    insertAt!(t, 0, { n: -2 })
    assert.deepEqual(
      [0, 1, 2].map((row) => t.invoke('lookAt', row).text),
      ['-2', '-1', '0'],
    )
    assert.ok(compared < 100, `${compared} comparisons`)
  })
})

describe('editing a table', () => {
  const edits = (t) => record(t, 'edit', ({ index, column, value, oldValue }) => [index, column, oldValue, value])

  test('edits each cell by its type', async () => {
    const t = openTable({ editable: true })
    const heard = edits(t)
    await doubleClick(t, cell(0, 0))
    await typeText(t, 'Di\t12\n')
    await click(t, cell(0, 2))
    await press('down', 'space')
    assert.deepEqual(heard, [
      [0, 'name', 'Cy', 'Di'],
      [0, 'age', 10, 12],
      [0, 'done', false, true],
      [1, 'done', true, false],
    ])
    assert.deepEqual(valueAt(t, 0), { name: 'Di', age: 12, done: true })
    assertNothingStale(t)
  })

  test('holds on to a number that will not do, until Escape', async () => {
    const t = openTable({ editable: true })
    await click(t, cell(1, 1))
    await typeText(t, '1x\n\b\n')
    assert.equal(valueAt(t, 1).age, 1)
    await typeText(t, 'nope\n')
    await press('escape', 'down')
    assert.deepEqual([valueAt(t, 1).age, selection(t)], [1, 2])
  })

  test('commits when the focus leaves, to the record wherever it has gone', async () => {
    const [t, other] = [table({ model: people(), editable: true, ...SIZED }), button('Other')]
    open(verticalPanel([t, other]))
    await click(t, cell(1, 0))
    await typeText(t, 'Ali')
    insertAt!(t, 0, { name: 'New' })
    await click(other)
    assert.deepEqual([shown(t), focused()], [['New', 'Cy', 'Ali', 'Bo'], other])
  })

  test('survives a listener that takes the row away in mid-click', async () => {
    const t = openTable({ editable: true })
    listen(t, 'selection', () => selection(t) !== null && removeAt!(t, selection(t)))
    await click(t, cell(2, 2))
    await click(t, cell(1, 2))
    assert.deepEqual(config(t, 'model'), people().slice(0, 1))
  })

  test('offers choices, and leaves other columns alone', async () => {
    const t = openTable({ columns: [{ key: 'name', editor: ['Al', 'Bo', 'Cy'] }, 'age', 'done'] })
    const heard = edits(t)
    await press('down', 'f2', 'up', 'enter', 'down', 'f2', 'down', 'escape', 'right', 'f2', '5', 'enter')
    assert.deepEqual(heard, [[0, 'name', 'Cy', 'Bo']])
    await doubleClick(t, cell(2, 0))
    await click(t, cell(3, 0, { y: cell(3, 0).y + 6 }))
    assert.equal(valueAt(t, 2).name, 'Al')
  })

  test('serves as a spreadsheet: a value shows, and its formula is edited', async () => {
    const renderer = (formula) => (formula?.startsWith('=') ? formula.length : formula)
    const columns = [...'ABCDEFGH'].map((key) => ({ key, width: 80, renderer }))
    const rows = Array.from({ length: 100 }, () => ({}))
    const t = openTable({
      model: { columns, rows },
      columnWidths: [],
      cellSelection: true,
      editable: true,
      rowHeader: true,
    })
    await press('down')
    await typeText(t, '=A\nx\t')
    assert.deepEqual([selection(t), config(t, 'currentColumn'), shown(t)[0]], [1, 'B', '2'])
    await press('up', 'left', 'f2', '1', 'enter', 'delete', 'mod+right')
    assert.deepEqual(valueAt(t, [0, 1]), [{ A: '=A1' }, { A: '' }])
    assert.ok(config(t, 'scrollPosition')[0] > 300)
    assertNothingStale(t)
  })
})

describe('reloading a table', () => {
  const app =
    (rows, suffix = '') =>
    () => {
      const columns = [{ key: 'name', renderer: (name) => name + suffix }, 'age', 'done']
      show!(frame({ content: table({ id: 't', model: { columns, rows: rows() }, editable: true, size: [302, 200] }) }))
    }

  test('keeps sort, order, widths, selection and edits, under the new renderers', async () => {
    const script = reloadable()
    await script.save(app(people))
    await press('down', 'down', 'Z', 'enter', 'alt+down', 'alt+shift+right', 'alt+right')
    const kept = () =>
      ['sort', 'columnOrder', 'columnWidths', 'selectedIndices'].map((name) => config(select('#t'), name))
    const before = kept()
    await script.save(app(people, '!'))
    await script.save()
    assert.deepEqual(kept(), before)
    assert.deepEqual(shown(select('#t')), ['Bo!', 'Cy!', 'z!'])
  })

  test("gives way to the script's new rows, and still finds the selected one", async () => {
    const script = reloadable()
    await script.save(app(people))
    await press('down', 'z', 'enter', 'end')
    assert.match(await script.save(app(() => people().toReversed())), /reset.*model/)
    assert.deepEqual([shown(select('#t')), selection(select('#t'))], [['Bo', 'Al', 'Cy'], 0])
  })

  test('keeps what the prompt changed, under the new renderers', async () => {
    const script = reloadable()
    await script.save(app(people))
    const removal = promptEntry(() => removeAt!(select('#t'), 0))
    await script.save(app(people, '!'))
    assert.deepEqual(shown(select('#t')), ['Al!', 'Bo!'])
    removal.undo()
    assert.deepEqual(shown(select('#t')), ['Cy!', 'Al!', 'Bo!'])
  })

  test('keeps edits to rows that are in an atom, kept or not', async () => {
    for (const make of [() => atom(people()), () => state('rows', people())]) {
      const script = reloadable()
      let rows = make
      await script.save(() => {
        rows = make()
        show!(frame({ content: table({ id: 't', model: rows, editable: true }) }))
      })
      await press('down', 'z', 'enter')
      await script.save()
      assert.deepEqual([shown(select('#t'))[0], rows.get()[0].name, selection(select('#t'))], ['z', 'z', 0])
      script.unload()
    }
  })

  test("never keeps a virtual model that reads the old run's data", async () => {
    const script = reloadable()
    const log = (word) => () => {
      const model = (rowCount) => ({ rowCount, rowAt: () => ({ word }) })
      const t = table({ id: 't', model: model(1), listen: { action: () => config!(t, { model: model(2) }) } })
      show!(frame({ content: t }))
    }
    await script.save(log('old'))
    await press('down', 'enter')
    await script.save(log('new'))
    assert.deepEqual(shown(select('#t')), ['new'])
  })

  test('goes on with an edit that is under way', async () => {
    const script = reloadable()
    await script.save(app(people))
    await press('down', 'down', 'x')
    await script.save()
    await press('y', 'enter')
    assert.deepEqual(shown(select('#t')), ['Cy', 'xy', 'Bo'])
  })
})
