import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import fc from 'fast-check'
import { config, select, selectAll, selection, stage, text } from 'teeter'
import { doubleClick, press, settle } from 'teeter/testing'
import { childrenIn, planMove } from '../../../repl/explore/inspector/arrange/moves'
import { Template } from '../../../repl/explore/inspector/arrange/palette'
import { kindNamed } from '../../../runtime/widget/registry'
import { hostWindow } from '../../support/harness'
import { inEmptyFolder, openSession } from '../prompt/session'
import { at, openDesigner } from './designer'
import { headlessMouse } from './headless-mouse'

const SCRIPT = `
  export const dropped = []
  show!(frame({ location: [0, 0], size: [300, 300], content: borderPanel({ id: 'page', center:
    verticalPanel({ id: 'box', gap: 8, items: [
      label({ id: 'a', text: 'A' }),
      text({ id: 'b', transferHandler: { import: (drop) => dropped.push(drop) } }),
      horizontalPanel({ id: 'row', items: [label({ id: 'c', text: 'C' })] }),
    ] }),
  }) }))`

const namesIn = (id: string) => childrenIn(select(id)).map((w) => config(w, 'id') ?? w.kind.name)

async function design(t) {
  const mouse = headlessMouse()
  return { ...(await openDesigner(t, SCRIPT, mouse)), mouse }
}

test('widgets are dragged from the palette onto the tree and the window, past its own handlers', async (t) => {
  const { enter, row, drag, entryOf, named, session } = await design(t)
  await enter("inspect(select('#a'))")
  const ontoTree = async () => drag(await row('Palette', 'button'), await row('Widgets', 'text#b', 0.1))
  assert.equal(await entryOf(ontoTree), "add!(select('#box'), button('Button'), { at: 1 })")
  assert.equal(selection(named('Widgets')).at(-1), select('button')[0])
  const ontoField = async () => drag(await row('Palette', 'slider'), at(select('#b'), 0.5, 0.9))
  assert.equal(await entryOf(ontoField), "add!(select('#box'), slider(), { at: 3 })")
  assert.deepEqual([text(select('#b')), session.variables.peek('dropped').length], ['', 0])
  const ontoPanel = async () => drag(await row('Palette', 'label'), await row('Widgets', 'borderPanel'))
  assert.equal(await entryOf(ontoPanel), "add!(select('#page'), [label('Label'), 'south'])")
  await enter('.undo', '.undo', '.undo')
  assert.deepEqual([namesIn('#page'), namesIn('#box')], [['box'], ['a', 'b', 'row']])
})

test('widgets are moved in the tree, and a drop that cannot be says why', async (t) => {
  const { enter, row, drag, pull, mouse, entryOf, named, echoed, window } = await design(t)
  await enter("inspect(select('#c'))")
  await entryOf(async () => drag(await row('Widgets', 'text#b'), await row('Widgets', 'label#a', 0.1)))
  await entryOf(async () => drag(await row('Widgets', 'label#a'), await row('Widgets', 'horizontalPanel')))
  assert.deepEqual(echoed, ["add!(select('#box'), select('#b'), { at: 0 })", "add!(select('#row'), select('#a'))"])

  await pull(await row('Widgets', 'verticalPanel'), await row('Widgets', 'horizontalPanel'))
  assert.deepEqual(
    [text(named('Status')), hostWindow(window).cursor],
    ['A widget cannot go inside itself.', 'notAllowed'],
  )
  await mouse.up()
  assert.deepEqual([echoed.length, hostWindow(window).cursor], [2, 'default'])
  await enter('.reload')
  assert.deepEqual(
    [namesIn('#box'), namesIn('#row')],
    [
      ['b', 'row'],
      ['c', 'a'],
    ],
  )
})

test('the keyboard adds, moves and deletes', async (t) => {
  const { enter, row, click, entryOf, named } = await design(t)
  await enter("inspect(select('#a'))")
  await entryOf(() => doubleClick(named('Palette'), { x: 60, y: 16 }))
  await click(await row('Palette', 'checkbox'))
  await entryOf(() => press('enter'))
  assert.deepEqual(namesIn('#box'), ['a', 'label', 'checkbox', 'b', 'row'])
  await click(await row('Widgets', 'text#b'))
  await entryOf(() => press('alt+down'))
  await entryOf(() => press('alt+right'))
  assert.deepEqual(namesIn('#row'), ['c', 'b'])
  await entryOf(() => press('alt+up'))
  await entryOf(() => press('alt+left'))
  assert.deepEqual(namesIn('#box'), ['a', 'label', 'checkbox', 'row', 'b'])
  assert.equal(await entryOf(() => press('delete')), "remove!(select('#b'))")
  assert.equal(await entryOf(() => click(at(named('Undo')))), '.undo')
  assert.equal(namesIn('#box').at(-1), 'b')
})

describe('constraints', () => {
  const NEW = new Template(kindNamed('label'), 'type', { id: 'new', text: 'new' })
  const LABELS = "const [a, b, c, d, e] = [...'abcde'].map((id) => label({ id, text: id }))"

  /** `move` gives the entry that it ran, or the refusal. */
  async function panel(t, code: string) {
    inEmptyFolder(t)
    const { session, enter } = openSession(t)
    await enter(LABELS, `const p = ${code}`, 'add!(stage, p)')
    const container = session.variables.peek('p')
    const move = async (id: string | null, before?: string, more = {}) => {
      await settle()
      const plan = planMove(id ? select(`#${id}`) : NEW, { container, before: before && select(`#${before}`), ...more })
      if ('refusal' in plan) return plan.refusal
      assert.ifError((await session.evaluate(plan.entry)).error)
      await settle()
      return plan.entry
    }
    /** The texts as they lie on screen, row by row. */
    const rows = () => {
      const items = container.items.toSorted((one, other) => one.y - other.y || one.x - other.x)
      return items.map((w, i) => (i > 0 && w.y > items[i - 1].y ? ' / ' : i > 0 ? ' ' : '') + text(w)).join('')
    }
    return { container, move, rows, enter }
  }

  test('regions and sides are filled while some are free, and exchanged by a move', async (t) => {
    const { move, container } = await panel(t, 'borderPanel({ center: a, south: b, east: c, west: d })')
    assert.match(await move(null), /'north'\]/)
    assert.match(await move(null), /^borderPanel is full/)
    await move('b', 'a')
    assert.deepEqual([config(container, 'center'), config(container, 'south')], [select('#b'), select('#a')])
  })

  test('a split takes two', async (t) => {
    const { move, container } = await panel(t, 'leftRightSplit(null, a)')
    assert.match(await move(null), /'left'\]/)
    assert.match(await move(null), /is full/)
    await move('new', 'a')
    assert.deepEqual([config(container, 'left'), config(container, 'right')], [select('#a'), select('#new')])
  })

  test('a page gets a title, and keeps it', async (t) => {
    const { move, container } = await panel(
      t,
      "tabbedPanel([{ title: c, content: a }, { title: 'It\\'s', content: b }])",
    )
    await move(null, 'b')
    await move('a')
    assert.deepEqual(
      config(container, 'tabs').map(({ title }) => title),
      ['Tab 3', "It's", select('#c')],
    )
    assert.match(await move('c'), /A tab's title goes where its page does/)
  })

  test('a point is kept where widgets lie at their locations', async (t) => {
    const { move } = await panel(t, 'xyzPanel([a])')
    await move(null, undefined, { location: [30, 40] })
    await move('a', undefined, { location: [5, 6] })
    assert.deepEqual(
      [config(select('#new'), 'location'), config(select('#a'), 'location')],
      [
        [30, 40],
        [5, 6],
      ],
    )
  })

  test('bound children, menus and widgets that hold nothing refuse', async (t) => {
    const { move, enter } = await panel(t, 'verticalPanel({ items: each(atom([1]), String, () => a) })')
    await enter("config!(stage, { menubar: menubar({ items: [menu({ id: 'file', items: ['Open'] })] }) })")
    assert.match(await move(null), /come from an atom/)
    assert.match(await move('a', undefined, { container: stage }), /come from an atom/)
    assert.match(await move(null, undefined, { container: select('#file') }), /holds only menu items/)
    assert.match(await move(null, undefined, { container: select('#a') }), /cannot hold widgets/)
    assert.match(planMove(selectAll('menuItem').at(-1), { container: stage }).refusal, /belongs in a menu/)
  })

  const FORMS = [
    "migPanel({ constraints: ['wrap 2'], items: [a, b, c, d, [e, 'span']] })",
    "migPanel([a, [b, 'growx, wrap'], c, [d, 'wrap'], [e, 'span']])",
    "migPanel([a, b, [c, 'newline'], d, [e, 'newline, span']])",
    "migPanel([[a, 'cell 0 0'], [c, 'cell 0 1'], [b, 'cell 1 0'], [d, 'cell 1 1'], [e, 'cell 0 2 2 1']])",
    "formPanel([a, [b, { gridwidth: 'remainder' }], c, d, [e, { grid: 'wrap', gridwidth: 2 }]])",
    'formPanel([a, b, c, d].map((w, i) => [w, { gridx: i % 2, gridy: i >> 1 }]).concat([[e, { gridx: 0, gridy: 2, gridwidth: 2 }]]))',
  ]

  for (const form of FORMS)
    test(`rows stay whole in ${form}`, async (t) => {
      const { move, rows, enter } = await panel(t, form)
      await move(null, 'c')
      assert.equal(rows(), 'a b / new / c d / e')
      await enter("config!(select('#new'), { id: 'f', text: 'f' })")
      await move(null, 'c')
      const model = [['a', 'b'], ['f', 'new'], ['c', 'd'], ['e']]
      for (const [from, to] of fc.sample(fc.tuple(fc.nat(3), fc.nat(4)), { seed: 7, numRuns: 12 })) {
        if (to === from + 1) continue
        await move(model[from][0], model[to]?.[0])
        model.splice(to > from ? to - 1 : to, 0, ...model.splice(from, 1))
        assert.equal(rows(), model.map((row) => row.join(' ')).join(' / '))
      }
      await move('d', 'c')
      assert.match(rows(), /d c/)
    })
})
