import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import {
  borderPanel,
  bounds,
  button,
  canvas,
  cardPanel,
  compoundBorder,
  config,
  customBorder,
  defineWidget,
  emptyBorder,
  flowPanel,
  formPanel,
  frame,
  glue,
  gridPanel,
  hide,
  horizontalPanel,
  label,
  leftRightSplit,
  lineBorder,
  listen,
  move,
  option,
  optionTypes,
  remove,
  scrollable,
  select,
  separator,
  show,
  showCard,
  strut,
  tabbedPanel,
  text,
  titledBorder,
  topBottomSplit,
  verticalPanel,
  xyzPanel,
} from 'teeter'
import { click, focused, press, settle } from 'teeter/testing'
import { assertPixel, open, takeProblems } from '../../support/harness'
import { reloadable } from '../../support/reload'

const block = (width, height, options = {}) => canvas({ size: [width, height], ...options })
const area = (w) => Object.values(bounds(w))
const bottom = (w) => bounds(w).y + bounds(w).height

describe("Swing's traps", () => {
  const nestings = {
    column: (w) => verticalPanel([w]),
    row: (w) => horizontalPanel([w]),
    north: (w) => borderPanel({ north: w }),
    center: (w) => borderPanel({ center: w }),
    grid: (w) => gridPanel([w]),
    form: (w) => formPanel([[w, { weightx: 1, fill: 'horizontal' }]]),
    flow: (w) => flowPanel([w]),
    card: (w) => cardPanel([w]),
    tab: (w) => tabbedPanel([{ content: w }]),
    left: (w) => leftRightSplit(w, 'x', { dividerLocation: 0.8 }),
    top: (w) => topBottomSplit(w, 'x'),
    scrollable: (w) => scrollable(w),
  }
  for (const [name, nest] of Object.entries(nestings)) {
    test(`what wraps gets the height that it needs in: ${name}`, () => {
      const blocks = Array.from({ length: 6 }, () => block(80, 20))
      const flow = flowPanel(blocks)
      const words = label({ text: 'word '.repeat(40), wrapLines: true })
      const window = open(verticalPanel([nest(verticalPanel([flow, words]))]), { maximumSize: [260, 2000] })
      assert.equal(config(window, 'size')[0], 260)
      assert.ok(bounds(blocks[5]).y > bounds(blocks[0]).y)
      assert.equal(bounds(flow).height, bottom(blocks[5]) + 5)
      assert.equal(bounds(words).height, words.heightFor(bounds(words).width))
      assert.ok(bottom(words) <= bounds(words.parent).height)
    })
  }

  test('a form short of space shrinks smoothly, fields before labels', () => {
    const [name, field] = [label('Name'), text({ columns: 20 })]
    const form = formPanel([name, [field, { weightx: 1 }]])
    const window = open(form)
    const [[width], labelWidth, fieldWidth] = [config(form, 'preferredSize'), bounds(name).width, bounds(field).width]
    for (const lack of [1, 2, 30, 80]) {
      config!(window, { size: [width - lack, 60] })
      assert.deepEqual([bounds(name).width, bounds(field).width], [labelWidth, fieldWidth - lack])
    }
  })

  test('a text field in a vertical panel keeps its height', () => {
    const field = text()
    open(verticalPanel([field, button('Go')]), { size: [300, 400] })
    assert.deepEqual(area(field), [0, 0, 300, config(field, 'preferredSize')[1]])
  })

  test('each child of a box aligns by itself', () => {
    const items = ['left', 'center', 'right'].map((side) => [block(40, 10), side] as const)
    const filling = button('Fill')
    open(verticalPanel([...items, [filling, 'fill']]), { size: [200, 200] })
    assert.deepEqual(
      items.map(([w]) => bounds(w).x),
      [0, 80, 160],
    )
    assert.equal(bounds(filling).width, 200)
  })
})

describe('boxes', () => {
  test('rows of controls look right in a column', () => {
    const [one, name, field] = [button('One'), label('Name'), text()]
    const rows = [horizontalPanel([one, button('Two')]), horizontalPanel([name, field]), gridPanel([button('x')])]
    open(verticalPanel(rows), { size: [500, 400] })
    assert.deepEqual(area(one), [0, 0, ...config(one, 'preferredSize')])
    for (const row of rows) assert.deepEqual([bounds(row).x, bounds(row).height], [0, 28])
    assert.equal(bounds(field).width, 500 - config(name, 'preferredSize')[0])
  })

  test('glue takes what is spare and a strut what it is given, in either spelling', () => {
    for (const [fixed, spare] of [
      [strut(10), glue()],
      [['fillH', 10], 'fillH'],
      [[10, 'by', 4], 'fillH'],
    ]) {
      const blocks = [block(20, 10), block(20, 10), block(20, 10)]
      const row = horizontalPanel([blocks[0], fixed, blocks[1], spare, blocks[2]])
      open(row, { size: [200, 10] })
      assert.deepEqual(
        blocks.map((w) => bounds(w).x),
        [0, 30, 180],
      )
      assert.equal(config(row, 'maximumSize')[1], 10)
    }
  })

  test('spare room passes over a child at its maximum, and hidden children take none', () => {
    const widths = [30, Infinity, Infinity].map((most) => canvas({ preferredSize: [10, 10], maximumSize: [most, 10] }))
    open(horizontalPanel({ gap: 5, items: widths }), { size: [240, 10] })
    assert.deepEqual(
      widths.map((w) => bounds(w).width),
      [30, 100, 100],
    )
    hide!(widths[1])
    assert.deepEqual(area(widths[2]), [35, 0, 205, 10])
  })

  test('a separator runs across its box', () => {
    const [across, down] = [separator(), separator()]
    open(verticalPanel([across, horizontalPanel([block(10, 40), down])]), { size: [200, 200] })
    assert.deepEqual([bounds(across).width, bounds(down).height], [200, 40])
  })

  test('a wrong alignment is refused by name', () => {
    assert.throws(() => verticalPanel([['x', 'top']]), /'left' \| 'center' \| 'right' \| 'fill'/)
  })
})

describe('many children', () => {
  let looks = 0
  const probe = defineWidget({
    name: 'probe',
    doc: 'Counts how often its parent looks at it.',
    options: {
      wide: option(optionTypes.number(), { default: 10, doc: 'Its width.', examples: [5], affects: 'layout' }),
    },
    grows: 'none',
    measure: (w) => [w.get('wide'), 4],
  })
  const counted = () => {
    const w = probe()
    const { place, heightFor } = w
    return Object.assign(w, {
      place: (to) => ++looks && place.call(w, to),
      heightFor: (width) => ++looks && heightFor.call(w, width),
    })
  }

  for (const kind of [verticalPanel, gridPanel, xyzPanel]) {
    test(`one child's change in a ${kind.name} does not visit its siblings`, async () => {
      const items = Array.from({ length: 300 }, counted)
      config!(items[0], { wide: 50 })
      open(scrollable(kind.call(null, { items })), { size: [200, 200] })
      looks = 0
      config!(items[7], { wide: 20 })
      await settle()
      assert.ok(looks < 30, `${looks} visits`)
    })

    test(`a ${kind.name} that is changed bit by bit ends as one made afresh`, () => {
      let seed = 7
      const random = (below) => {
        seed = (seed * 48271) % 2147483647
        return seed % below
      }
      const settings = Array.from({ length: 6 }, () => ({}))
      const build = () => {
        const items = settings.map((options) => label({ text: 'x', ...options }))
        return { items, root: kind.call(null, { items }) }
      }
      const live = build()
      open(live.root, { size: [120, 300] })
      const fresh = open(null, { size: [120, 300] })
      for (let step = 0; step < 60; step++) {
        const i = random(settings.length)
        const change = [
          { text: 'ab '.repeat(random(12)) },
          { wrapLines: random(2) === 0 },
          { visible: random(4) > 0 },
          { location: [random(50), random(50)] },
        ][random(4)]
        Object.assign(settings[i], change)
        config!(live.items[i], change)
        const again = build()
        config!(fresh, { content: again.root })
        const shown = ({ items }) => items.filter((w) => config(w, 'visible')).map(area)
        assert.deepEqual(shown(live), shown(again))
        assert.deepEqual(config(live.root, 'preferredSize'), config(again.root, 'preferredSize'))
      }
    })
  }
})

describe('flowPanel and gridPanel', () => {
  test('alignOnBaseline lines up text of different sizes', () => {
    const [small, large] = [label('a'), label({ text: 'A', font: '40px sans-serif' })]
    open(flowPanel({ alignOnBaseline: true, items: [small, large] }))
    assert.equal(bounds(small).y + small.font.baseline, bounds(large).y + large.font.baseline)
  })

  test('a grid with rows and columns keeps its columns, and gains rows', () => {
    const items = Array.from({ length: 5 }, () => block(10, 10))
    assert.deepEqual(config(gridPanel({ rows: 2, columns: 2, items }), 'preferredSize'), [20, 30])
  })
})

describe('formPanel', () => {
  test("'next' and 'wrap' step through the cells, around one that spans rows", () => {
    const [tall, a, b, c] = [block(10, 20), block(10, 10), block(10, 10), block(10, 10)]
    open(
      formPanel([
        [tall, { gridheight: 2 }],
        [a, { grid: 'next' }],
        [b, { grid: 'wrap' }],
        [c, { grid: 'wrap' }],
      ]),
    )
    assert.deepEqual(
      [a, b, c].map((w) => area(w).slice(0, 2)),
      [
        [10, 0],
        [10, 10],
        [0, 20],
      ],
    )
  })

  test('a span adds only what its columns lack, to those with weight', () => {
    const [a, b, wide] = [block(20, 10), canvas({ preferredSize: [20, 10] }), block(100, 10)]
    const form = formPanel({
      hgap: 4,
      items: [a, [b, { weightx: 1, fill: 'horizontal' }], [wide, { grid: 'wrap', gridwidth: 'remainder' }]],
    })
    assert.deepEqual(config(form, 'preferredSize'), [100, 20])
    assert.deepEqual(area(b), [24, 0, 76, 10])
  })

  test('a misspelt constraint names the right one', () => {
    assert.throws(() => formPanel([['x', { weightX: 1 }]]), /weightx/)
  })
})

describe('cardPanel', () => {
  test('showCard! picks by name or widget, and only that card takes input', async () => {
    const [first, second] = [button('First'), button('Second')]
    const cards = cardPanel([
      [first, 'one'],
      [second, 'two'],
    ])
    open(cards)
    showCard!(cards, 'two')
    await press('tab')
    assert.equal(focused(), second)
    assert.equal(config(showCard!(cards, first), 'card'), 'one')
    assert.throws(() => showCard!(cards, 'tow'), /no card 'tow'.*'one', 'two'/)
    remove!(first)
    assert.equal(config(cards, 'card'), 'two')
  })

  test('a reload keeps the card', async () => {
    const script = reloadable()
    await script.save(() =>
      show!(
        frame({
          content: cardPanel({
            id: 'cards',
            items: [
              ['A', 'a'],
              ['B', 'b'],
            ],
          }),
        }),
      ),
    )
    showCard!(select('#cards'), 'b')
    await script.save()
    assert.equal(config(select('#cards'), 'card'), 'b')
  })
})

describe('xyzPanel', () => {
  test('layers decide what is seen and clicked, and move! restacks within one', async () => {
    const [high, low, other] = ['red', 'blue', 'lime'].map((background) => block(40, 40, { background }))
    const board = xyzPanel([[high, 1], low, other])
    const clicked = []
    listen([high, low, other], 'mouseClicked', (e) => clicked.push(e.target))
    open(board, { size: [200, 200] })
    await click(low)
    assertPixel(board, 'red', 5, 5)
    move!(high, 'by', [100, 10])
    assertPixel(board, 'lime', 5, 5)
    move!(low, 'toFront')
    assertPixel(board, 'blue', 5, 5)
    assert.deepEqual(clicked, [high])
    assert.deepEqual(config(board, 'preferredSize'), [140, 50])
  })
})

describe('borders', () => {
  test('each takes its room and paints its place, the first innermost', () => {
    const inner = block(10, 10)
    const box = verticalPanel({
      items: [inner],
      border: compoundBorder(
        lineBorder({ color: 'red', thickness: 2 }),
        emptyBorder({ left: 5 }),
        lineBorder({ color: 'blue', top: 3 }),
      ),
    })
    open(box)
    assert.deepEqual(area(inner), [7, 5, 10, 10])
    assertPixel(box, 'blue', 0, 2)
    assertPixel(box, 'red', 5, 8)
  })

  test('a title has room however small the content', () => {
    const titled = verticalPanel({ items: [block(4, 4)], border: titledBorder('A rather long title') })
    assert.ok(config(titled, 'preferredSize')[0] > config(label('A rather long title'), 'preferredSize')[0])
  })

  test('a custom border paints, and its error is reported', () => {
    const paint = (_, g, x, y, width) => g.fillRect(x, y, width, 4)
    const w = block(20, 20, { foreground: 'red', border: customBorder({ insets: 4, paint }) })
    open(w)
    assertPixel(w, 'red', 10, 2)
    config!(w, { border: customBorder({ paint: () => assert.fail('Oops') }) })
    open(label('x'))
    assert.match(takeProblems()[0].where, /border function/)
  })
})

test('two widgets in a list are not taken for a child and its constraint', () => {
  assert.throws(() => verticalPanel([[label('a'), label('b')]]), /spread it/)
})
