import assert from 'node:assert/strict'
import { existsSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, describe, test } from 'node:test'
import {
  allFrames,
  atom,
  bitmap,
  computed,
  config,
  label,
  listbox,
  listen,
  model,
  readTable,
  rowCount,
  select,
  selection,
  selections,
  shownRows,
  table,
  text,
  toRoot,
  valueAt,
  verticalPanel,
  view,
  viewer,
} from 'teeter'
import { click, focused, press, settle, typeText } from 'teeter/testing'
import { collectGarbage } from '../../../repl/collect-garbage'
import { unowned } from '../../../runtime/kit'
import { until } from '../../e2e/until'
import { assertPixel, open } from '../../support/harness'
import { reloadable } from '../../support/reload'

const folder = mkdtempSync(join(tmpdir(), 'teeter-viewer-'))
after(() => rmSync(folder, { recursive: true }))

const sales = () => [
  { town: 'Lyon', cups: 3 },
  { town: 'Graz', cups: 8 },
  { town: 'Lyon', cups: 4 },
  { town: '=cmd', cups: 1 },
]

const inside = (w) => [w, ...w.children.flatMap(inside)]
const partsOf = (v, kind) => inside(v.current).filter((w) => w.kind.name === kind)
const part = (v, kind) => partsOf(v, kind)[0]
const captioned = (v, caption) => inside(v.current).find((w) => w.isA('abstractButton') && text(w) === caption)
const chosenView = (v) => text(partsOf(v, 'toggle').find((w) => config(w, 'selected')))
const labels = (v) => partsOf(v, 'label').map((w) => text(w))
const drawn = (v) => config(part(v, 'chart'), 'data').map((point) => Object.values(point))

function treeRows(v) {
  const outline = part(v, 'tree')
  return Array.from({ length: outline.methods.rowCount() }, (_, row) => outline.methods.lookAt(row).text)
}

async function shown(value, options?) {
  const v = view(value, options)
  await settle()
  return v
}

test('each value opens in the view that suits it, and every other view of it works', async () => {
  const cases = [
    [sales(), 'Table'],
    [{ a: { b: 1 } }, 'Tree'],
    [[1, 4, 2], 'Chart'],
    [new Float32Array(9), 'Chart'],
    [new Map([[{ k: 1 }, 2]]), 'Table'],
    [new Set('ab'), 'Tree'],
    [[], 'Tree'],
    ['Some words', 'Text'],
    [undefined, 'Text'],
    [() => 1, 'Text'],
    ['#f80', 'Colour'],
    [Buffer.from('abc'), 'Bytes'],
    [bitmap(4, 4), 'Image'],
    [new TypeError('No', { cause: 1 }), 'Error'],
    [label('A widget'), 'Tree'],
    [Object.create(null), 'Tree'],
  ]
  for (const [value, expected] of cases) {
    const v = await shown(value)
    assert.equal(chosenView(v), expected)
    for (const [index, toggle] of partsOf(v, 'toggle').entries()) {
      await press(`mod+${index + 1}`)
      assert.equal(chosenView(v), text(toggle))
    }
  }
  assertPixel(part(await shown('#f80'), 'canvas'), '#f80')
})

describe('records', () => {
  test('the chart and the export are of what is shown', async () => {
    const v = await shown(sales())
    assert.deepEqual(drawn(v), [
      ['Lyon', 7],
      ['Graz', 8],
      ['=cmd', 1],
    ])
    await press('right', 'alt+down')
    await v.invoke('export', join(folder, 'all.csv'))
    assert.deepEqual(
      await readTable(join(folder, 'all.csv')),
      sales().sort((a, b) => a.cups - b.cups),
    )
    await press('mod+f')
    await typeText(focused(), 'lyon')
    assert.deepEqual(drawn(v), [['Lyon', 7]])
    assert.ok(labels(v).includes('Rows: 2 of 4'))
    await press('mod+e')
    await press('mod+a')
    await typeText(focused(), join(folder, 'some.csv'))
    await press('enter')
    await until(
      'the export',
      () => existsSync(join(folder, 'some.csv')) && statSync(join(folder, 'some.csv')).size > 20,
    )
    assert.deepEqual(await readTable(join(folder, 'some.csv')), [sales()[0], sales()[2]])
  })

  test("columns keep a file's order, and an export has fields that only a late record has", async () => {
    writeFileSync(join(folder, 'years.csv'), 'land,2030,2029\nPeru,1,2')
    assert.deepEqual(config(part(await shown(await readTable(join(folder, 'years.csv'))), 'table'), 'columnOrder'), [
      'land',
      '2030',
      '2029',
    ])
    const v = await shown(Array.from({ length: 12_000 }, (_, n) => (n === 11_001 ? { n, late: 'x' } : { n })))
    await v.invoke('export', join(folder, 'late.csv'))
    assert.equal((await readTable(join(folder, 'late.csv')))[11_001].late, 'x')
  })

  test('Enter drills down, and Backspace comes back to the same filter and row', async () => {
    const v = await shown(sales(), { filter: 'lyon' })
    let heard = 0
    listen(v, 'selection', () => heard++)
    await press('down', 'down')
    assert.deepEqual([selection(v), heard], [sales()[2], 2])
    await press('enter')
    assert.deepEqual([config(v, 'path'), treeRows(v).slice(1)], [[2], ["town: 'Lyon'", 'cups: 4']])
    await press('backspace')
    assert.deepEqual([config(v, 'path'), config(v, 'filter'), selection(v)], [[], 'lyon', sales()[2]])
    await press('up')
    assert.deepEqual(selection(v), sales()[0])
  })
})

describe('hostile values', () => {
  test('no getter is called until Enter asks for it', async () => {
    const calls = []
    const spy = (name) => ({ enumerable: true, get: () => calls.push(name) && assert.fail(name) })
    const names = ['size', 'get', 'subscribe', 'then', 'toString', 'constructor', 'length', Symbol.toStringTag]
    const value = Object.defineProperties({}, Object.fromEntries(names.map((name) => [name, spy(name)])))
    await shown([value, value])
    await press('mod+2', 'down', 'down', 'right')
    const v = await shown(value)
    await press('mod+2', 'down', 'mod+1', 'down', 'down')
    assert.deepEqual([String(v), selection(v), calls], ['viewer {…}', null, []])
    await press('enter')
    assert.deepEqual([chosenView(v), calls], ['Error', ['size']])
    await press('backspace')
    assert.match(treeRows(v)[1], /^size: \(threw AssertionError/)
  })

  test('cycles and proxies', async () => {
    const { proxy: revoked, revoke } = Proxy.revocable([], {})
    revoke()
    const angry = new Proxy({}, new Proxy({}, { get: () => () => assert.fail('trap') }))
    const loop = { revoked, angry, plain: new Proxy({ a: 1 }, {}), heir: Object.create(angry) }
    const v = await shown(Object.assign(loop, { loop }))
    await press('end', 'right', 'up', 'right', 'up', 'right', 'up', 'right', 'up', 'right')
    assert.match(
      treeRows(v).slice(1).join('\n'),
      /^revoked: Proxy\n.*revoked.*\nangry: Proxy\n.*trap.*\nplain: Proxy\na: 1\nheir: .*\nloop: \(circular\)$/,
    )
    for (const value of [revoked, angry, loop.heir, [angry, revoked], [loop, loop]]) {
      await shown(value)
      await press('down', 'mod+2', 'down', 'enter')
    }
  })

  test('only what shows of a huge value is read', async () => {
    let reads = 0
    const list = new Proxy(new Array(10_000_000), {
      getOwnPropertyDescriptor: (target, key) => ++reads && Reflect.getOwnPropertyDescriptor(target, key),
    })
    const v = await shown(list)
    await press('end', 'right', 'end', 'right', 'end', 'right', 'end')
    assert.equal(treeRows(v).at(-1), '9999999: ')
    await press('mod+2', 'end')
    assert.deepEqual(selections(part(v, 'table')), [9_999_999])
    assert.match(labels(v).join(), /Rows: 10,000,000/)
    assert.ok(reads < 5000, `${reads} reads`)
    assert.equal(rowCount(part(await shown('x'.repeat(10_000_000)), 'listbox')), 125_000)
  })
})

describe('live values', () => {
  test('an atom is followed, and the selection stays with its record', async () => {
    const rows = atom(sales())
    const v = await shown(rows)
    selection!(v, rows.get()[1])
    rows.swap((all) => [{ town: 'Oslo', cups: 2 }, ...all])
    await settle()
    assert.deepEqual([selection(v), drawn(v)[0]], [sales()[1], ['Oslo', 2]])
    rows.set('gone' as never)
    await settle()
    assert.equal(text(partsOf(v, 'text').at(-1)), 'gone')
  })

  test('atoms, models and promises inside a value are followed', async () => {
    const [count, book] = [atom(1), model({ title: 'Emma' })]
    let finish: (value: number) => void
    const v = await shown({ count, book, later: new Promise((resolve) => (finish = resolve)) })
    await press('end', 'up', 'right')
    assert.equal(treeRows(v).at(-1), 'later: (waiting)')
    count.set(2)
    book.title = 'Kim'
    finish(3)
    await settle()
    assert.deepEqual(
      [1, 3, 4].map((row) => treeRows(v)[row]),
      ['count: 2', "title: 'Kim'", 'later: 3'],
    )
    assert.equal(chosenView(await shown(Promise.reject(new Error('No')))), 'Error')
  })
})

test('a registered view comes first, and goes with its script', async (t) => {
  const script = reloadable()
  const v = await shown({ lat: 51 })
  await script.save(() =>
    view.register(
      'Place',
      (x: { lat }) => x.lat,
      ({ lat }) => label(`${lat}° north`),
    ),
  )
  assert.ok(labels(v).includes('51° north'))
  t.mock.method(console, 'warn', () => {})
  await script.save(() =>
    view.register(
      'Place',
      () => true,
      () => assert.fail('broken'),
    ),
  )
  assert.match(labels(v).join(), /'Place' failed.*broken/)
  script.unload()
  assert.equal(chosenView(v), 'Tree')
  assert.throws(() => view(1, { view: 'tabel' }), /no view 'tabel'.*table/)
})

test('it has a window of its own until it is put into a panel', async () => {
  const before = allFrames().length
  assert.equal(config(toRoot(await shown(1, { title: 'One' })), 'title'), 'One')
  const v = view(2)
  assert.equal(open(verticalPanel([v])), toRoot(v))
  assert.equal(allFrames().length, before + 2)
})

describe('a save', () => {
  test('keeps the path, filter, sort, selection, scroll position, chart and focus', async () => {
    const script = reloadable()
    const rows = () => Array.from({ length: 500 }, (_, n) => ({ n, half: n / 2, name: `row ${n}` }))
    await script.save(() => view({ rows: rows() }))
    const [v] = select('viewer')
    await press('end', 'enter', 'mod+f')
    await typeText(focused(), 'row 1')
    await press('enter', 'alt+down', 'alt+down', 'end', 'up')
    await click(partsOf(v, 'combobox')[1])
    await press('down', 'enter', 'mod+f')
    const state = () => [
      config(v, 'path'),
      config(v, 'filter'),
      selection(v),
      config(part(v, 'table'), 'scrollPosition'),
      drawn(v),
    ]
    const before = state()
    assert.deepEqual(before.slice(0, 3), [['rows'], 'row 1', rows()[10]])
    assert.equal(await script.save(), 'kept viewer')
    await script.save()
    await settle()
    assert.deepEqual(state(), before)
    await typeText(focused(), '0')
    assert.equal(config(v, 'filter'), 'row 10')
    await click(captioned(v, 'Back'))
    assert.deepEqual(selection(v), rows())
  })

  test("keeps the view and a tree's expansion, and says if the path is gone", async () => {
    const script = reloadable()
    await script.save(() => view([{ a: { b: 1 } }]))
    const [v] = select('viewer')
    await press('mod+2', 'end', 'right', 'end', 'right', 'end')
    await script.save(() => view([{ a: { b: 2 } }]))
    assert.deepEqual([treeRows(v).at(-1), selection(v)], ['b: 2', 2])
    await press('up', 'enter')
    await script.save(() => view([{ c: 1 }]))
    assert.ok(labels(v).includes('0 › a is not there now'))
  })
})

test('shownRows gives model indexes in order, and is followed', async () => {
  const rows = table({ model: sales(), sort: 'cups' })
  const towns = computed(() => valueAt(rows, shownRows(rows)).map(({ town }) => town))
  const heard = []
  towns.subscribe((now) => heard.push(now))
  assert.deepEqual(shownRows(rows), [3, 0, 2, 1])
  config!(rows, { filter: 'graz' })
  assert.deepEqual(heard, [['Graz']])
  assert.deepEqual(shownRows(listbox({ model: ['a', 'b', 'ab'], filter: 'b' })), [1, 2])
  assert.throws(() => shownRows(label()), /takes a table or a listbox/)
})

test('the data of a viewer that is out of use can be collected', async () => {
  const held = unowned(() => {
    const data = [{ a: 1 }]
    viewer({ data })
    return new WeakRef(data)
  })
  await until('the data to be collected', async () => collectGarbage().then(() => !held.deref()))
})
