import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import fc from 'fast-check'
import { atom, config, listen, selections, table } from 'teeter'
import { press } from 'teeter/testing'
import { clipboard } from '../../../runtime/host/clipboard'
import { parseTsv, tsvCell } from '../../../widgets/data/table/tsv'
import { open, takeProblems } from '../../support/harness'

const rows = () => [
  { name: 'Cy', age: 10, done: false, kind: 'Rock', id: 1 },
  { name: 'Al', age: 9, done: true, kind: 'Gas', id: 2 },
  { name: 'Bo', age: 100, done: false, kind: 'Rock', id: 3 },
]
const columns = [
  'name',
  { key: 'age', text: 'Age', renderer: (age) => `${age} years` },
  'done',
  { key: 'kind', editor: ['Rock', 'Gas'] },
  { key: 'id', editor: false },
]

function openTable(options = {}) {
  const t = table({ model: rows(), columns, editable: true, selectedIndices: [0], ...options })
  open(t)
  return t
}

function paste(text) {
  clipboard.write(text)
  return press('mod+v')
}

const cells = (t, key) => config(t, 'model').map((row) => row[key])
const message = (t) => t.root.children.find((part) => part.isA('tipBubble') && part.shown).get('text')

describe('pasting into a table', () => {
  test('reads each cell as its editor does, in one change of the model', async () => {
    const model = atom(rows())
    const t = openTable({ model })
    const [changes, edits] = [[], []]
    listen(t, 'propertyChange', ({ property }) => property === 'model' && changes.push(property))
    listen(t, 'cellEdited', (e) => edits.push([e.index, e.column, e.oldValue, e.value, model.get()[1].age]))
    await paste('"Two\nlines, ""quoted"""\t1,200.5\tTRUE\tgas\r\nAl\t\r\n')
    assert.deepEqual(model.get()[0], { name: 'Two\nlines, "quoted"', age: 1200.5, done: true, kind: 'Gas', id: 1 })
    assert.deepEqual([changes.length, edits.length], [1, 5])
    assert.deepEqual([edits[0][4], edits[4]], [null, [1, 'age', 9, null, null]])
  })

  test('goes through the rows and columns as they showed', async () => {
    const filter = (row) => row.id !== 3
    const t = openTable({ sort: 'name', filter, columnOrder: ['id', 'age', 'name'], currentColumn: 'age' })
    selections(t, [1])
    await paste('1\tZed\n2\tAbe')
    assert.deepEqual(
      [cells(t, 'name'), cells(t, 'age')],
      [
        ['Abe', 'Zed', 'Bo'],
        [2, 1, 100],
      ],
    )
  })

  test('fills the selection with a single value', async () => {
    const t = openTable({ selectedIndices: [0, 2], currentColumn: 'age' })
    await paste('7\n')
    assert.deepEqual(cells(t, 'age'), [7, 9, 7])
  })

  test('refuses the whole block, and names the cell', async () => {
    const t = openTable()
    for (const [text, expected] of [
      ['X\t1\nY\tmany', /Row 2, column Age cannot take “many”\. Enter a number/],
      ['X\t1\tperhaps', /Row 1, column done .* true or false/],
      ['X\t1\t1\tIce', /Row 1, column kind .* one of its choices/],
      ['X\t1\t1\tGas\t9', /Row 1, column id cannot be edited/],
      ['a\nb\nc\nd', /4 × 1 cells does not fit at row 1, column name/],
      ['a\t1\t1\tGas\t1\tmore', /1 × 6 cells does not fit/],
      ['"never closed\t1\nY\t2', /quoted cell is not closed/],
      ['x\n'.repeat(200_001), /At most 200,000 cells/],
    ] as const) {
      await paste(text)
      assert.match(message(t), expected)
      assert.deepEqual(config(t, 'model'), rows())
    }
  })

  test('takes back what the table copied, past renderers and read-only cells', async () => {
    const model = [{ ...rows()[0], name: '=1+1' }, { ...rows()[1], name: '' }, rows()[2]]
    const t = openTable({ model, currentColumn: 'age' })
    await press('mod+a', 'mod+c')
    config!(t, { model: rows().map((row) => ({ ...row, age: 0, done: true })) })
    await press('mod+v')
    assert.deepEqual(config(t, 'model'), model)
    config!(t, { cellSelection: true, currentColumn: 'name', selectedIndices: [0, 1] })
    await press('mod+c', 'end', 'up', 'mod+v')
    assert.deepEqual(cells(t, 'name'), ['=1+1', '=1+1', ''])
  })

  test('gives a virtual model its values back if it refuses a row', async () => {
    const data = rows()
    const update = (i, changes) => (changes.name === 'Bad' ? assert.fail('Refused') : Object.assign(data[i], changes))
    openTable({ model: { rowCount: 3, rowAt: (i) => data[i], update } })
    await paste('Good\nBad')
    assert.deepEqual([data, takeProblems().length], [rows(), 1])
    await paste('Good\nBetter')
    assert.deepEqual([data[0].name, data[1].name], ['Good', 'Better'])
  })

  test("leaves the key to a cell's editor", async () => {
    const t = openTable()
    await press('f2')
    await paste('Di')
    assert.equal(cells(t, 'name')[0], 'Cy')
    await press('enter')
    assert.equal(cells(t, 'name')[0], 'Di')
  })

  test('reads any text that a copy writes, and quotes that are only characters', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a"\'=- \t\n'), maxLength: 5 })
    const blocks = fc.array(fc.array(cell, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 })
    const written = (block) => block.map((row) => `${row.map((text) => tsvCell(text, text)).join('\t')}\n`).join('')
    fc.assert(
      fc.property(blocks, (block) => assert.deepEqual(parseTsv(written(block)), block)),
      { seed: 1, numRuns: 1000 },
    )
    assert.deepEqual(parseTsv('"Yes," she said\t5" disk'), [['"Yes," she said', '5" disk']])
  })
})
