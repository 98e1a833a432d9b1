import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import fc from 'fast-check'
import {
  atom,
  config,
  frame,
  insertAt,
  listbox,
  pathAt,
  removeAt,
  scroll,
  select,
  selection,
  selections,
  show,
  tree,
  updateAt,
} from 'teeter'
import { click, press, settle } from 'teeter/testing'
import { open, takeProblems } from '../../support/harness'
import { promptEntry, record } from '../../support/probes'
import { reloadable } from '../../support/reload'
import { assertNothingStale, row, shown } from './support'

const animals = () => ({
  text: 'Animals',
  children: [{ text: 'Birds', children: ['Owl', 'Wren'] }, { text: 'Cats', children: ['Lynx'] }, 'Newt'],
})
const BIRDS = ['Animals', 'Birds']
const names = (path) => path?.map((node) => node.text ?? node).join('/') ?? null
const rows = (w) => shown(w).join(' ')

function openTree(options = {}) {
  const w = tree({ model: animals(), expandedPaths: [BIRDS], ...options })
  open(w)
  return w
}

/** The same animals, fetched as new objects each time. */
function lazyAnimals(wrap = (list) => list) {
  const asked = []
  const data = { Animals: ['Birds', 'Cats', 'Newt'], Birds: ['Owl', 'Wren'], Cats: ['Lynx'] }
  const children = ({ text }) => {
    asked.push(text)
    return wrap(data[text].map((text) => ({ text })))
  }
  return { model: { root: { text: 'Animals' }, children, isBranch: ({ text }) => text in data }, asked, data }
}
const later = (list) => Promise.resolve(list)

const MODELS = {
  'nested data': animals,
  'a list of roots': () => [animals()],
  'an atom': () => atom(animals()),
  'a lazy tree': () => lazyAnimals().model,
  'a lazy tree of promises': () => lazyAnimals(later).model,
  'an atom of a lazy tree': () => atom(lazyAnimals(later).model),
}

for (const [name, model] of Object.entries(MODELS)) {
  test(`nodes of ${name} come, go and change, and undo takes each back`, async () => {
    const w = openTree({ model: model() })
    await settle()
    await click(w, row(3))
    const heard = record(w, ['selection', 'treeExpansion'])
    const steps = [
      [() => insertAt!(w, BIRDS, 0, 'Auk', { text: 'Emu' }), 'Animals Birds Auk Emu Owl Wren Cats Newt', 'Birds/Wren'],
      [() => insertAt!(w, ['Animals'], 'Eel'), 'Animals Birds Auk Emu Owl Wren Cats Newt Eel', 'Birds/Wren'],
      [() => removeAt!(w, [...BIRDS, 'Owl'], ['Animals', 'Cats']), 'Animals Birds Auk Emu Wren Newt Eel', 'Birds/Wren'],
      [
        () => updateAt!(w, [...BIRDS, 'Wren'], 'Tit', BIRDS, { text: 'Fowl' }),
        'Animals Fowl Auk Emu Tit Newt Eel',
        'Fowl/Tit',
      ],
    ] as const
    const before = []
    const entries = steps.map(([change, expected, selected], i) => {
      before.push([rows(w), names(selection(w))])
      const entry = promptEntry(change)
      assert.deepEqual([rows(w), names(selection(w))], [expected, `Animals/${selected}`])
      assert.deepEqual(heard, i < 3 ? [] : ['valueChanged'])
      assertNothingStale(w)
      return entry
    })
    await settle()
    assert.equal(rows(w), steps[3][1])
    for (const entry of entries.toReversed()) {
      entry.undo()
      assert.deepEqual([rows(w), names(selection(w))], before.pop())
      assertNothingStale(w)
    }
  })
}

describe('changing nodes', () => {
  test('an atom gets a copy, and the given data stays as it was', () => {
    const given = animals()
    const model = atom(given)
    const w = openTree({ model })
    insertAt!(w, ['Animals', 'Newt'], 'Eft')
    assert.deepEqual(model.get().children[2], { text: 'Newt', children: ['Eft'] })
    assert.equal(model.get().children[0], given.children[0])
    assert.deepEqual(given, animals())
  })

  test('the selection stays with one of several equal nodes, and goes when that does', async () => {
    const w = openTree({ model: ['a', 'a', 'a'], expandedPaths: [] })
    await click(w, row(1))
    insertAt!(w, [], 0, 'a')
    assert.deepEqual([...w.invoke('marks').rows], [2])
    await click(w, row(0))
    removeAt!(w, selections(w))
    assert.deepEqual([rows(w), selections(w)], ['a a a', []])
    removeAt!(w, selections(w))
    assert.equal(rows(w), 'a a a')
  })

  test('Shift goes on from the same node, and a hidden selection stays hidden', async () => {
    const w = openTree()
    await click(w, row(3))
    await press('shift+up')
    insertAt!(w, BIRDS, 0, 'Auk')
    await press('shift+up')
    assert.deepEqual(
      selections(w).map((path) => path.at(-1)),
      ['Auk', 'Owl', 'Wren'],
    )
    config!(w, { expandedPaths: [['Animals']] })
    removeAt!(w, [...BIRDS, 'Auk'])
    assert.deepEqual([rows(w), selections(w).length], ['Animals Birds Cats Newt', 2])
  })

  test('what is in view stays there', async () => {
    const w = openTree({
      model: { text: 'All', children: Array.from({ length: 200 }, (_, i) => `n${i}`) },
      expandedPaths: null,
    })
    scroll!(w, ['All', 'n100'])
    const top = () => pathAt(w, [90, 10]).at(-1)
    const first = top()
    insertAt!(w, ['All'], 3, 'x', 'y', 'z')
    assert.equal(top(), first)
    removeAt!(w, ['All', 'n7'])
    assert.equal(top(), first)
    updateAt!(w, ['All', first], 'other')
    assert.equal(top(), 'other')
  })

  test('any run of changes gives the rows that plain lists would', () => {
    const step = fc.tuple(fc.constantFrom('insert', 'remove', 'update'), fc.nat(), fc.nat())
    const property = fc.property(fc.array(step, { maxLength: 15 }), (steps) => {
      const plain = { text: 'root', children: [] }
      const w = tree({ model: structuredClone(plain) })
      const paths = (node, above = []) => [
        [...above, node],
        ...node.children.flatMap((child) => paths(child, [...above, node])),
      ]
      steps.forEach(([verb, pick, at], i) => {
        const nodes = paths(plain)[pick % paths(plain).length]
        const [path, node, siblings] = [nodes.map(({ text }) => text), nodes.at(-1), nodes.at(-2)?.children]
        if (verb === 'update') {
          node.text = `u${i}`
          updateAt!(w, path, node.text)
        } else if (verb === 'remove' && siblings) {
          siblings.splice(siblings.indexOf(node), 1)
          removeAt!(w, path)
        } else {
          const index = at % (node.children.length + 1)
          node.children.splice(index, 0, { text: `n${i}`, children: [] })
          insertAt!(w, path, index, { text: `n${i}`, children: [] })
          scroll!(w, [...path, `n${i}`])
        }
        assert.deepEqual(config(w, 'model'), plain)
        assert.deepEqual(
          shown(w),
          paths(plain).map((path) => path.at(-1).text),
        )
      })
    })
    fc.assert(property, { seed: 1, numRuns: 40 })
  })

  test('a save keeps changed data', async () => {
    const script = reloadable()
    await script.save(() => show!(frame({ content: tree({ id: 't', model: animals(), expandedPaths: [BIRDS] }) })))
    const w = select('#t')
    promptEntry(() => updateAt!(w, BIRDS, 'Fowl'))
    await script.save()
    assert.equal(rows(w), 'Animals Fowl Owl Wren Cats Newt')
  })

  test('mistakes are named, and change nothing', () => {
    const w = openTree()
    const loop = { text: 'Loop', children: [] }
    loop.children.push(loop)
    assert.throws(() => removeAt!(w, BIRDS, ['Animals', 'Dogs']), /removeAt: .* has no node at .*Dogs.*Birds/)
    assert.throws(() => removeAt!(w, ['Animals']), /root .* cannot be removed/)
    assert.throws(() => removeAt!(w, selection(w)), /Is anything selected/)
    assert.throws(() => removeAt!(w, 2), /A path is a list/)
    assert.throws(() => insertAt!(w, [], 'Plants'), /has one root/)
    assert.throws(() => insertAt!(w, BIRDS, 3, 'Auk'), /from 0 to 2, not 3/)
    assert.throws(() => insertAt!(w, BIRDS), /takes a parent's path/)
    assert.throws(() => insertAt!(w, BIRDS, loop), /inside itself/)
    assert.throws(() => updateAt!(w, BIRDS), /pairs of a path and a value/)
    assert.deepEqual(config(w, 'model'), animals())
  })
})

describe('changing a lazy tree', () => {
  test('fetches nothing twice, until the model is given again', async () => {
    const { model, asked } = lazyAnimals(later)
    const w = openTree({ model })
    await settle()
    insertAt!(w, BIRDS, 'Auk')
    insertAt!(w, ['Animals', 'Newt'], { text: 'Eft' })
    scroll!(w, ['Animals', 'Newt', 'Eft'])
    await settle()
    assert.deepEqual([rows(w), asked], ['Animals Birds Owl Wren Auk Cats Newt Eft', ['Animals', 'Birds']])
    config!(w, { model })
    await settle()
    assert.equal(rows(w), 'Animals Birds Owl Wren Cats Newt')
  })

  for (const wrap of [undefined, later]) {
    test(`a node joins children that come ${wrap ? 'later' : 'at once'}, unless it is among them`, async () => {
      const { model, data, asked } = lazyAnimals(wrap)
      const w = openTree({ model, expandedPaths: null })
      await settle()
      data.Cats.push('Puma')
      insertAt!(w, ['Animals', 'Cats'], { text: 'Puma' })
      insertAt!(w, ['Animals', 'Cats'], 0, { text: 'Lion' })
      scroll!(w, ['Animals', 'Cats', 'Lion'])
      await settle()
      assert.deepEqual([rows(w), asked], ['Animals Birds Cats Lion Lynx Puma Newt', ['Animals', 'Cats']])
    })
  }

  test('a node that has not come cannot be changed, and a failure is told once', async () => {
    const w = openTree({ model: lazyAnimals(() => Promise.reject(new Error('Offline'))).model })
    assert.throws(() => removeAt!(w, BIRDS), /has not yet fetched/)
    await settle()
    assert.deepEqual(
      takeProblems().map(({ message }) => message),
      ['Offline'],
    )
    assert.throws(() => insertAt!(w, ['Animals'], 'Eel'), /could not be fetched/)
  })
})

describe('scrolling to a path', () => {
  const children = (node) => (node.length < 4 ? [...'abcdefghijklmnop'].map((letter) => node + letter) : [])
  const path = ['/', '/m', '/mk', '/mkp']
  const lastInView = (w) => pathAt(w, [90, w.height - 10])

  for (const wrap of [(list) => list, later]) {
    test(`expands what is above it, in children that come ${wrap === later ? 'later' : 'at once'}`, async () => {
      const w = openTree({ model: { root: '/', children: (node) => wrap(children(node)) }, expandedPaths: [] })
      scroll!(w, 'to', { path })
      await settle()
      assert.deepEqual([lastInView(w), selection(w), config(w, 'expandedPaths').length], [path, null, 3])
      scroll!(w, ['row', 0])
      assert.deepEqual(config(w, 'scrollPosition'), [0, 0])
    })
  }

  test('is undone, and refuses what leads nowhere', () => {
    const w = openTree({ model: { root: '/', children }, expandedPaths: [] })
    promptEntry(() => scroll!(w, path)).undo()
    assert.equal(rows(w), '/')
    assert.throws(() => scroll!(w, ['/', '/z']), /scroll: .* has no node at/)
    assert.throws(() => scroll!(listbox(['a']), { path }), /has no paths/)
  })
})
