import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { atom, config, frame, horizontalPanel, listen, select, selection, selections, show, tree } from 'teeter'
import { click, doubleClick, press, settle, typeText } from 'teeter/testing'
import { open, takeProblems } from '../../support/harness'
import { promptEntry, record } from '../../support/probes'
import { reloadable } from '../../support/reload'
import { assertSnapshot } from '../../support/snapshot'
import { assertNothingStale, row, shown } from './support'

const animals = () => ({
  text: 'Animals',
  children: [{ text: 'Birds', children: ['Owl', 'Wren'] }, { text: 'Cats', children: ['Lynx'] }, 'Newt'],
})

const names = (path) => path?.map((node) => node.text ?? node).join('/') ?? null
const arrow = (n, depth) => row(n, { x: 16 + 16 * depth })

function openTree(options = {}) {
  const w = tree({ model: animals(), ...options })
  open(w)
  return w
}

/** A lazy tree whose answers the test hands out. */
function slowModel() {
  const asked = new Map()
  const children = (node) => new Promise((resolve, reject) => asked.set(node, { resolve, reject }))
  const answer = async (node, list) => {
    asked.get(node).resolve(list)
    await settle()
  }
  return { model: { root: '/', children, isBranch: (node) => node.endsWith('/') }, asked, answer }
}

describe('tree', () => {
  test('opens with its root expanded, and selects paths of the given nodes', async () => {
    const model = animals()
    const w = openTree({ model })
    assert.deepEqual([shown(w), selection(w), selections(w)], [['Animals', 'Birds', 'Cats', 'Newt'], null, []])
    await click(w, arrow(1, 1))
    assert.equal(selection(w), null)
    await click(w, row(3))
    assert.deepEqual(selection(w), [model, model.children[0], 'Wren'])
    await doubleClick(w, row(4))
    assert.deepEqual(shown(w), ['Animals', 'Birds', 'Owl', 'Wren', 'Cats', 'Lynx', 'Newt'])
    assertNothingStale(w)
  })

  test('shows a list of roots, or hides its root', () => {
    assert.deepEqual(shown(tree(animals().children)), ['Birds', 'Cats', 'Newt'])
    const w = tree({ model: animals(), rootVisible: false, selectedPaths: [['Animals', 'Cats', 'Lynx']] })
    assert.deepEqual(shown(w), ['Birds', 'Cats', 'Lynx', 'Newt'])
  })

  test('works by keyboard alone', async () => {
    const w = openTree()
    const heard = record(w, 'selection', (e) => names(selection(e)))
    await press('down', 'right', 'right', 'right', 'left', 'left', 'left')
    await typeText(w, 'ne')
    assert.deepEqual(heard, [
      'Animals',
      'Animals/Birds',
      'Animals/Birds/Owl',
      'Animals/Birds',
      'Animals',
      'Animals/Newt',
    ])
    assert.equal(shown(w).length, 4)
  })

  test('takes texts for a path, and says where a wrong one fails', () => {
    const w = openTree()
    const chosen = promptEntry(() => selection!(w, ['Animals', 'Birds', 'Wren']))
    assert.deepEqual(config(w, 'expandedPaths').map(names), ['Animals', 'Animals/Birds'])
    chosen.undo()
    assert.deepEqual([selection(w), shown(w).length], [null, 4])
    config!(w, { expandsSelectedPaths: false })
    selection!(w, ['Animals', 'Cats', 'Lynx'])
    assert.deepEqual([names(selection(w)), shown(w).length], ['Animals/Cats/Lynx', 4])
    assert.throws(() => selection!(w, ['Animals', 'Dogs', 'Pug']), /no node at \[ 'Animals', 'Dogs' \].*'Birds'/)
    assert.throws(() => selection!(w, 'Newt'), /A path is a list/)
  })

  test('a collapsed branch takes the selection from inside it, and remembers what was open', async () => {
    const w = openTree({ selectedPaths: [['Animals', 'Birds', 'Owl']] })
    await click(w, arrow(0, 0))
    assert.deepEqual([shown(w), names(selection(w))], [['Animals'], 'Animals'])
    await click(w, arrow(0, 0))
    assert.equal(shown(w).length, 6)
  })

  test('announces expansion, which a listener can forbid', async () => {
    const w = openTree()
    const heard = record(w, ['treeWillExpand', 'treeExpansion'], (e) => `${e.type} ${names(e.path)}`)
    listen(w, 'treeWillExpand', (e) => e.node.text === 'Cats' && e.consume())
    await click(w, arrow(2, 1))
    await click(w, arrow(1, 1))
    await click(w, arrow(1, 1))
    const birds = ['treeWillExpand', 'treeExpanded', 'treeWillCollapse', 'treeCollapsed'].map(
      (type) => `${type} Animals/Birds`,
    )
    assert.deepEqual(heard, ['treeWillExpand Animals/Cats', ...birds])
  })

  test('scrolls to show the children of a branch', async () => {
    const w = openTree({ visibleRowCount: 3, toggleClickCount: 1 })
    await click(w, row(1))
    assert.deepEqual(config(w, 'scrollPosition'), [0, 24])
  })

  test('asks for children once, when they are needed', async () => {
    const asked = []
    const w = openTree({ model: { root: 1, children: (n) => asked.push(n) && [2 * n, 2 * n + 1] } })
    await press('end', 'right', 'left', 'right')
    assert.deepEqual(
      [asked, shown(w)],
      [
        [1, 3],
        ['1', '2', '3', '6', '7'],
      ],
    )
  })

  test('waits for children, and tries again after a failure', async () => {
    const { model, asked, answer } = slowModel()
    const w = openTree({ model })
    await answer('/', ['a/', 'z'])
    await press('down', 'down', 'right', 'down')
    asked.get('a/').reject(new Error('No disk'))
    await settle()
    assert.deepEqual(
      takeProblems().map(({ message }) => message),
      ['No disk'],
    )
    await press('up', 'left', 'right', 'down')
    await answer('a/', ['b'])
    assert.deepEqual(
      [shown(w), selection(w)],
      [
        ['/', 'a/', 'b', 'z'],
        ['/', 'z'],
      ],
    )
    assertNothingStale(w)
  })

  test('refuses a cycle, but not a node that appears twice', async () => {
    const model = animals()
    const [birds, cats] = model.children
    cats.children.push(birds)
    assert.equal(shown(tree({ model })).length, 4)
    birds.children.push(model)
    assert.throws(() => tree({ model }), /'Animals' is inside itself: Animals > Birds > Animals/)
    openTree({ model: { root: 'a', children: (node) => [node === 'a' ? 'b' : 'a'] } })
    await press('end', 'right', 'end', 'right')
    assert.match(takeProblems()[0].message, /inside itself: a > b > a/)
  })

  test('renders only the rows that show among a million', async () => {
    const rendered = new Set()
    const model = { text: 'All', children: Array.from({ length: 1_000_000 }, (_, i) => i) }
    const w = openTree({ model, renderer: (node) => rendered.add(node) && String(node) })
    listen(w, 'selection', selection)
    await press('mod+a', 'end')
    assert.equal(selection(w)[1], 999_999)
    assert.ok(rendered.size < 60, `${rendered.size} nodes were rendered`)
  })

  test('edits a copy of nested data, and writes it back to an atom', async () => {
    const original = animals()
    const model = atom(original)
    const w = openTree({ model, editable: true })
    const heard = record(w, 'edit', (e) => [names(e.path), e.text])
    await press('down', 'down', 'right', 'f2')
    await typeText(w, 'Fowl\n')
    await press('f2', 'x', 'escape')
    assert.deepEqual(
      [shown(w).slice(1, 3), names(selection(w)), heard],
      [['Fowl', 'Owl'], 'Animals/Fowl', [['Animals/Birds', 'Fowl']]],
    )
    assert.deepEqual([model.get().children[0].text, original], ['Fowl', animals()])
  })

  test('hands the edit of a lazy node to rename', async () => {
    const files = ['a']
    const rename = (node, text) => files.splice(files.indexOf(node), 1, text)
    const w = openTree({
      model: { root: '/', children: () => files, isBranch: (node) => node === '/', rename },
      editable: true,
    })
    await press('end', 'f2', 'b', 'enter')
    assert.deepEqual(shown(w), ['/', 'b'])
  })

  test('keeps expansion, selection and edits through a reload', async () => {
    const script = reloadable()
    const app = (model) => () => show!(frame({ content: tree({ id: 'tree', model: model(), editable: true }) }))
    await script.save(app(animals))
    await press('end', 'f2', 'x', 'enter', 'up', 'right', 'right')
    await script.save()
    assert.deepEqual(shown(select('#tree')), ['Animals', 'Birds', 'Cats', 'Lynx', 'x'])
    await script.save(app(() => ({ text: 'Zoo', children: animals().children.reverse() })))
    assert.deepEqual(shown(select('#tree')), ['Zoo', 'Newt', 'Cats', 'Lynx', 'Birds'])
    assert.equal(names(selection(select('#tree'))), 'Zoo/Cats/Lynx')
  })

  test('finds them again when the children come late', async () => {
    const { model, answer } = slowModel()
    const script = reloadable()
    await script.save(() => show!(frame({ content: tree({ id: 'tree', model: { ...model } }) })))
    await answer('/', ['a/'])
    await press('end', 'right')
    await answer('a/', ['b'])
    await press('end')
    await script.save()
    await answer('/', ['0', 'a/'])
    await answer('a/', ['b'])
    assert.deepEqual(
      [shown(select('#tree')), selection(select('#tree'))],
      [
        ['/', '0', 'a/', 'b'],
        ['/', 'a/', 'b'],
      ],
    )
  })

  test('looks', async () => {
    const options = { visibleRowCount: 5, size: [150, 128], selectedPaths: [['Animals', 'Cats', 'Lynx']] } as const
    const trees = [
      tree({ model: animals(), editable: true, ...options }),
      tree({ model: slowModel().model, size: [150, 128] }),
    ]
    const strip = horizontalPanel({ gap: 4, border: 4, items: trees })
    open(strip)
    await press('f2')
    await assertSnapshot('data/tree', strip)
  })
})
