import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import {
  add,
  allFrames,
  borderPanel,
  bounds,
  button,
  canvas,
  config,
  desktopPane,
  frame,
  hide,
  internalFrame,
  label,
  leftRightSplit,
  listen,
  move,
  parentOf,
  select,
  selectAll,
  selection,
  show,
  tabbedPanel,
  text,
  toolbar,
  topBottomSplit,
  toRoot,
  verticalPanel,
} from 'teeter'
import { click, doubleClick, drag, focused, press, settle, wheel } from 'teeter/testing'
import { assertPixel, hostWindow, open } from '../../support/harness'
import { record } from '../../support/probes'
import { reloadable } from '../../support/reload'

const area = (w) => Object.values(bounds(w))

describe('splits', () => {
  const panes = () => [canvas({ minimumSize: [40, 40] }), canvas({ minimumSize: [50, 50] })] as const

  test('the divider is dragged, as far as the minimum sizes allow', async () => {
    const [left, right] = panes()
    const split = leftRightSplit(left, right, { dividerLocation: 100, dividerSize: 10 })
    open(split, { size: [310, 100] })
    await drag(split, [105, 20], [165, 20])
    assert.deepEqual([config(split, 'dividerLocation'), area(right)], [160, [170, 0, 140, 100]])
    await drag(split, [165, 20], [900, 20])
    assert.equal(bounds(right).width, 50)
    await press('left')
    assert.equal(bounds(right).width, 66)
    await press('home')
    assert.equal(bounds(left).width, 40)
  })

  test('a fraction follows the size, and pixels follow resizeWeight', () => {
    const [top, bottom] = panes()
    const split = topBottomSplit({ top, bottom, dividerLocation: 0.25, dividerSize: 0, resizeWeight: 0.5 })
    const window = open(split, { size: [100, 400] })
    config!(window, { size: [100, 800] })
    assert.equal(bounds(top).height, 200)
    config!(split, { dividerLocation: 300 })
    assert.equal(bounds(top).height, 300)
    config!(window, { size: [100, 600] })
    assert.deepEqual([bounds(top).height, config(split, 'dividerLocation')], [200, 200])
  })

  test('one touch folds a pane away, out of reach of Tab, and another brings it back', async () => {
    const [left, right] = [button('Left'), button('Right')]
    const split = leftRightSplit(left, right, { dividerLocation: 100, oneTouchExpandable: true })
    open(split, { size: [300, 100] })
    assert.equal(focused(), left)
    await click(split, [107, 42])
    assert.equal(bounds(left).width, 0)
    await press('shift+tab')
    assert.equal(focused(), right)
    await click(split, [7, 58])
    assert.equal(bounds(left).width, 100)
  })

  test('it holds two, and one alone fills it', () => {
    const [left, right] = panes()
    const split = add!(leftRightSplit(), left, right)
    open(split, { size: [300, 100] })
    assert.throws(() => add!(split, 'Third'), /at most 2/)
    assert.deepEqual(config(split, 'items'), [left, right])
    hide!(left)
    assert.deepEqual(area(right), [0, 0, 300, 100])
  })

  test('a reload keeps the divider', async () => {
    const script = reloadable()
    await script.save(() =>
      show!(frame({ size: [300, 100], content: leftRightSplit(...panes(), { id: 's', dividerLocation: 100 }) })),
    )
    await drag(select('#s'), [103, 20], [153, 20])
    await script.save()
    assert.equal(bounds(selectAll('canvas')[0]).width, 150)
  })
})

describe('tabbedPanel', () => {
  /** Each tab is 64 pixels wide, or 80 if it can be closed. */
  const tabs = (count, extra = {}) =>
    Array.from({ length: count }, (_, i) => ({
      title: label({ text: i, size: [40, 16] }),
      content: button(`Page ${i}`),
      ...extra,
    }))
  const index = (w) => config(w, 'selectedTab')

  test('a click, the keys and selection! choose a tab, and listeners hear each once', async () => {
    const pages = tabs(4)
    const panel = tabbedPanel(pages)
    const changes = record(panel, 'selection')
    config!(pages[2].content, { enabled: false })
    open(panel)
    await click(pages[1].title)
    assert.deepEqual(selection(panel), { index: 1, ...pages[1] })
    await press('right')
    assert.equal(index(panel), 3)
    await press('tab')
    assert.equal(focused(), pages[3].content)
    await press('ctrl+pagedown')
    assert.deepEqual([index(panel), focused()], [0, panel])
    selection!(panel, { index: 1, ...pages[1] })
    assert.deepEqual([index(panel), changes.length], [1, 4])
  })

  test('a child without a title shows its own text, and a wrong choice lists the tabs', () => {
    const page = verticalPanel({ text: 'Own' })
    const panel = add!(tabbedPanel(), ['One', 'Given'], page)
    config!(page, { text: 'Renamed' })
    assert.equal(index(config!(panel, { selectedTab: 'Renamed' })), 1)
    assert.throws(() => config!(panel, { selectedTab: 'Gven' }), /no tab 'Gven'.*'Given', 'Renamed'/)
    assert.throws(() => tabbedPanel([{ title: 'Empty' }]), /no content/)
  })

  test('hiding the page that shows selects its neighbour, and a field lends its tab no text', () => {
    const panel = tabbedPanel([{ content: 'First' }, { content: text('Private') }])
    const changes = record(panel, 'selection')
    hide!(selection(panel).content)
    assert.deepEqual([selection(panel).title, changes.length], ['Tab 2', 1])
  })

  test('closing can be refused, and leaves the neighbour selected', async () => {
    const pages = tabs(3, { closable: true })
    const panel = tabbedPanel({ tabs: pages, selectedTab: 1 })
    const events = record(panel, 'tab')
    open(panel)
    const allow = listen(panel, 'tabClosing', (e) => e.consume())
    await click(panel, [144, 16])
    allow()
    await click(panel, [144, 16])
    assert.deepEqual(events, ['tabClosing', 'tabClosing', 'tabClosed'])
    assert.deepEqual([selection(panel).content, parentOf(pages[1].title)], [pages[2].content, null])
    await click(panel, { x: 20, y: 16, button: 'middle' })
    await press('delete')
    assert.deepEqual([config(panel, 'tabs'), selection(panel)], [[], null])
  })

  test('the pages lie opposite the tabs', () => {
    const [page] = tabs(1)
    const panel = tabbedPanel([page])
    open(panel, { size: [200, 100] })
    const expected = {
      top: [0, 32, 200, 68],
      bottom: [0, 0, 200, 68],
      left: [64, 0, 136, 100],
      right: [0, 0, 136, 100],
    }
    for (const placement of ['top', 'bottom', 'left', 'right'] as const) {
      config!(panel, { placement })
      assert.deepEqual(area(page.content), expected[placement])
    }
  })

  test('too many tabs scroll, or wrap', async () => {
    const pages = tabs(8)
    const panel = tabbedPanel({ tabs: pages, selectedTab: 7 })
    open(panel, { size: [248, 200] })
    assert.equal(bounds(pages[7].title).x, 148)
    await click(panel, [210, 16])
    assert.equal(bounds(pages[7].title).x, 248)
    await wheel(panel, -20, [20, 16])
    assert.equal(bounds(pages[0].title).x, 12)
    config!(panel, { overflow: 'wrap' })
    assert.equal(bounds(pages[7].content).y, 96)
  })

  test('a title that is a widget can be found, and its tab follows its size', () => {
    const pages = tabs(2)
    open(tabbedPanel(pages), { size: [400, 100] })
    config!(selectAll('tabbedPanel label')[0], { size: [100, 16] })
    assert.equal(bounds(pages[1].title).x, 136)
  })

  test('a reload keeps the tab, also when one is put before it', async () => {
    const app =
      (...titles) =>
      () =>
        show!(
          frame({
            content: tabbedPanel({ id: 't', tabs: titles.map((title) => ({ title, content: `Page ${title}` })) }),
          }),
        )
    const script = reloadable()
    await script.save(app('A', 'B'))
    await press('right')
    await script.save(app('New', 'A', 'B'))
    assert.equal(selection(select('#t')).title, 'B')
  })
})

describe('toolbar', () => {
  const app = () => {
    const bar = toolbar({ id: 'bar', floatable: true, items: [button('One'), 'separator', button('Two')] })
    return show!(
      frame({
        title: 'Main',
        size: [400, 300],
        content: borderPanel({ id: 'p', north: bar, center: canvas(), east: 'Taken' }),
      }),
    )
  }

  test('its grip docks it at a free edge, where it stays after a reload', async () => {
    const script = reloadable()
    await script.save(app)
    await drag(select('#bar'), [10, 18], [5, 150])
    for (let run = 0; run < 2; run++) {
      assert.equal(config(select('#p'), 'west'), select('#bar'))
      const [one, two] = selectAll('button').map(bounds)
      assert.ok(one.x === two.x && one.y < two.y)
      await script.save()
    }
  })

  test('dropped elsewhere it gets a window, until that is closed', async () => {
    const script = reloadable()
    await script.save(app)
    const windows = allFrames().length
    await drag(select('#bar'), [10, 18], [200, 150])
    await script.save()
    assert.deepEqual([config(toRoot(select('#bar')), 'title'), allFrames().length], ['Tools', windows + 1])
    hostWindow(select('#bar')).send({ type: 'close' })
    await settle()
    assert.deepEqual([config(select('#p'), 'north'), allFrames().length], [select('#bar'), windows])
  })

  for (const onClose of ['hide', 'dispose']) {
    test(`its window goes with the main one, also after a reload (${onClose})`, async () => {
      const script = reloadable()
      await script.save(app)
      await drag(select('#bar'), [10, 18], [200, 150])
      await script.save()
      hostWindow(config!(toRoot(select('#p')), { onClose })).send({ type: 'close' })
      await settle()
      assert.equal(allFrames().filter((w) => config(w, 'visible')).length, 0)
    })
  }

  test('the keyboard moves it too, but not to an edge that is taken', async () => {
    app()
    await press('shift+tab')
    await press('right')
    assert.equal(config(select('#p'), 'north'), select('#bar'))
    await press('down')
    assert.equal(config(select('#p'), 'south'), select('#bar'))
  })
})

describe('internalFrame', () => {
  function app() {
    const back = internalFrame({ id: 'back', bounds: [10, 10, 200, 120], content: text({ id: 'a' }) })
    const front = internalFrame({ id: 'front', bounds: [100, 60, 200, 120], content: canvas({ background: 'red' }) })
    const desktop = desktopPane({ id: 'desk', items: [back, front] })
    show!(frame({ size: [400, 300], content: desktop }))
    return { back, front, desktop }
  }

  test('it is moved by its title and resized by its edges, and stays within reach', async () => {
    const { front } = app()
    await drag(front, [50, 14], [70, 44])
    await drag(front, [1, 1], [-19, -9])
    assert.deepEqual(area(front), [100, 80, 220, 130])
    await drag(front, [218, 60], [-500, 60])
    await drag(front, [20, 14], [20, -900])
    assert.deepEqual(area(front), [100, 0, 120, 130])
  })

  test('it reports each hiding and showing once', () => {
    const { front } = app()
    const [hidden, shown] = [record(front, 'componentHidden'), record(front, 'componentShown')]
    config!(front, { visible: false })
    config!(front, { visible: true })
    assert.deepEqual([hidden, shown], [['componentHidden'], ['componentShown']])
  })

  test('a press in its content raises it, as does move!', async () => {
    const { back, desktop } = app()
    move!(back, 'toBack')
    assertPixel(desktop, 'red', 150, 100)
    const events = record(back, 'window')
    await click(select('#a'), [5, 5])
    assertPixel(desktop, 'white', 150, 100)
    move!(back, 'toBack')
    assertPixel(desktop, 'red', 150, 100)
    assert.deepEqual(events, ['windowActivated', 'windowDeactivated'])
  })

  test('its buttons maximise, minimise, restore and close it', async () => {
    const { front } = app()
    await doubleClick(front, [50, 14])
    assert.deepEqual(area(front), [0, 0, 400, 300])
    await click(front, [360, 14])
    await click(front, [136, 14])
    assert.deepEqual([area(front), focused()], [[4, 266, 160, 30], select('#a')])
    await click(front, [20, 14])
    assert.deepEqual(area(front), [100, 60, 200, 120])
    const allow = listen(front, 'windowClosing', (e) => e.consume())
    await click(front, [184, 14])
    assert.equal(config(front, 'visible'), true)
    allow()
    await click(front, [184, 14])
    assert.equal(config(front, 'visible'), false)
  })

  test('it works by keyboard alone', async () => {
    const { back, front } = app()
    for (const key of ['ctrl+f6', 'ctrl+f7', 'right', 'down', 'enter', 'ctrl+f8', 'right', 'escape']) await press(key)
    assert.deepEqual([area(back), focused()], [[18, 18, 200, 120], select('#a')])
    for (const key of ['ctrl+f6', 'ctrl+f10']) await press(key)
    assert.equal(config(front, 'maximized'), true)
    await press('ctrl+f4')
    assert.deepEqual([config(front, 'visible'), focused()], [false, select('#a')])
  })

  test('a reload keeps place, size, state and stacking', async () => {
    const script = reloadable()
    await script.save(app)
    await drag(select('#front'), [198, 118], [218, 138])
    await drag(select('#back'), [50, 14], [55, 19])
    await script.save()
    assert.deepEqual(
      [area(select('#back')), area(select('#front'))],
      [
        [15, 15, 200, 120],
        [100, 60, 220, 140],
      ],
    )
    assertPixel(select('#desk'), 'white', 150, 100)
    await press('ctrl+f9')
    await script.save()
    assert.equal(config(select('#back'), 'minimized'), true)
  })
})
