import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { config, insertAt, removeAt, rowCount, selections, table, tree, updateAt, valueAt } from 'teeter'
import { Sequence } from '../../../widgets/data/records/sequence'
import { RowSet } from '../../../widgets/data/rows/row-set'
import '../../support/harness'
import { shown } from './support'

const SEEDED = { seed: 5, numRuns: 60 }

test('a sequence splices as an array does', () => {
  const splices = fc.array(fc.tuple(fc.nat(), fc.nat(3000), fc.nat(1500)), { maxLength: 8 })
  const property = fc.property(fc.nat(4000), splices, (length, edits) => {
    let made = 0
    const fresh = (count) => Array.from({ length: count }, () => made++)
    const array = fresh(length)
    let sequence = Sequence.of(array)
    for (const [place, most, count] of edits) {
      const [start, added] = [place % (array.length + 1), fresh(count)]
      sequence = sequence.spliced(start, array.splice(start, most, ...added).length, added)
    }
    assert.deepEqual(sequence.toArray(), array)
    assert.ok(array.every((item, i) => sequence.at(i) === item))
    assert.equal(sequence.nextDifference(Sequence.of(array)), array.length)
  })
  fc.assert(property, SEEDED)
})

test('row sets combine as sets do', () => {
  const rows = fc.array(fc.nat(20))
  const property = fc.property(rows, rows, (a, b) => {
    const where = (keeps) => [...Array(21).keys()].filter((n) => keeps(a.includes(n), b.includes(n)))
    assert.deepEqual(
      [...RowSet.of(a).union(RowSet.of(b))],
      where((x, y) => x || y),
    )
    assert.deepEqual(
      [...RowSet.of(a).minus(RowSet.of(b))],
      where((x, y) => x && !y),
    )
    assert.equal(RowSet.of(a).intersection(RowSet.of(b)).size, where((x, y) => x && y).length)
  })
  fc.assert(property, SEEDED)
})

test('after any edits a table is in the order of a fresh one, with the same records selected', () => {
  const edits = fc.array(fc.tuple(fc.constantFrom('update', 'insert', 'remove'), fc.nat(), fc.nat(9), fc.boolean()), {
    maxLength: 25,
  })
  const property = fc.property(fc.array(fc.nat(9), { minLength: 2 }), edits, (numbers, steps) => {
    let serial = 0
    const columns = [{ key: 'n', renderer: (n, { row }) => `${n}/${row.serial}` }]
    const view = { columns, sort: { key: 'n', descending: true }, filter: ({ n }) => n !== 3 }
    const t = table({ ...view, model: numbers.map((n) => ({ n, serial: serial++ })), selectedIndices: [0, 1] })
    for (const [verb, place, n, look] of steps) {
      if (verb === 'insert' || rowCount(t) === 0) insertAt!(t, place % (rowCount(t) + 1), { n, serial: serial++ })
      else if (verb === 'update') updateAt!(t, place % rowCount(t), { n })
      else removeAt!(t, place % rowCount(t))
      if (look) shown(t)
    }
    const model = config(t, 'model')
    assert.deepEqual(shown(t), shown(table({ ...view, model })))
    assert.deepEqual(
      valueAt(t, selections(t)),
      model.filter((row) => row.serial < 2 && row.n !== 3),
    )
  })
  fc.assert(property, SEEDED)
})

test("a tree's rows are its expanded nodes, depth first", () => {
  const children = (path) => (path.length < 4 ? [...'abc'].map((letter) => path + letter) : [])
  const paths = fc.array(fc.array(fc.constantFrom(...'abc'), { maxLength: 2 }).map((letters) => `/${letters.join('')}`))
  const property = fc.property(paths, (open) => {
    const flat = (path) => [path, ...(open.some((other) => other.startsWith(path)) ? children(path).flatMap(flat) : [])]
    const toPath = (path) => [...path].map((_, i) => path.slice(0, i + 1))
    const w = tree({ model: { root: '/', children }, expandedPaths: open.map(toPath) })
    assert.deepEqual(shown(w), flat('/'))
    selections!(w, flat('/').map(toPath))
    assert.equal(w.invoke('marks').rows.size, flat('/').length)
  })
  fc.assert(property, SEEDED)
})
