import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import {
  action,
  add,
  bounds,
  button,
  buttonGroup,
  checkboxMenuItem,
  config,
  label,
  listen,
  mapKey,
  menu,
  menubar,
  menuItem,
  popup,
  radioMenuItem,
  remove,
  select,
  selection,
  text,
  toRoot,
  value,
  verticalPanel,
} from 'teeter'
import { click, focused, hover, press, rightClick, typeText } from 'teeter/testing'
import { isShowing, visibleArea } from '../../../runtime/widget/position'
import { drawFrames } from '../../../runtime/window/scheduler'
import { SUBMENU_GRACE_MS } from '../../../widgets/menus/menu-pointer'
import { hostWindow, open, takeProblems } from '../../support/harness'
import { pointAt, record } from '../../support/probes'
import { reloadable } from '../../support/reload'
import { assertSnapshot } from '../../support/snapshot'

const named = (name) => select(`:is-a(menuItem)[text="${name}"]`)[0]
const openMenus = () => select('menu:selected').map((w) => text(w))

function editor(size = [360, 240]) {
  const chosen = []
  const item = (name, options = {}) => menuItem({ text: name, action: () => chosen.push(name), ...options })
  const group = buttonGroup()
  const field = text({ id: 'field' })
  const bar = menubar([
    menu({
      text: 'File',
      mnemonic: 'f',
      items: [
        item('New', { key: 'ctrl+n', mnemonic: 'n' }),
        item('Revert', { key: 'ctrl+r', enabled: false }),
        menu({ text: 'Recent', items: [item('One'), item('Two', { key: 'f2' }), item('Three')] }),
        'separator',
        item('Quit', { key: 'q' }),
      ],
    }),
    menu({
      text: 'View',
      items: [
        checkboxMenuItem({ text: 'Wrap', key: 'ctrl+w' }),
        radioMenuItem({ text: 'Small', group, selected: true }),
        radioMenuItem({ text: 'Large', group }),
      ],
    }),
  ])
  const window = open(verticalPanel([field, button('Other')]), { menubar: bar, size })
  return { chosen, field, group, bar, window }
}

describe('with the mouse', () => {
  test('an item can be clicked once its menu is open, and the focus stays put', async () => {
    const { chosen, field } = editor()
    await click(named('New'))
    await click(named('File'))
    await click(named('Revert'))
    assert.deepEqual([chosen, openMenus()], [[], ['File']])
    await click(named('Recent'))
    await click(named('Two'))
    assert.deepEqual([chosen, openMenus(), focused()], [['Two'], [], field])
  })

  test('an open menu follows the pointer along the bar, and a click on its title closes it', async () => {
    editor()
    await hover(named('View'))
    await click(named('File'))
    await hover(named('View'))
    assert.deepEqual(openMenus(), ['View'])
    await click(named('File'))
    assert.deepEqual(openMenus(), ['File'])
    await click(named('File'))
    assert.deepEqual(openMenus(), [])
  })

  test('a click outside only closes it, as does leaving the window', async () => {
    const { field, window } = editor()
    const presses = record(field, 'mousePressed')
    await click(named('File'))
    await click(field, { x: 340 })
    assert.deepEqual([openMenus(), presses], [[], []])
    await click(named('File'))
    hostWindow(window).send({ type: 'blur' })
    assert.deepEqual(openMenus(), [])
  })

  test('one stroke can press on a title, go through a submenu and let go on an item', () => {
    const { chosen } = editor()
    pointAt(named('File'), 'pointerDown')
    for (const name of ['Recent', 'Three']) pointAt(named(name), 'pointerMove')
    pointAt(named('Three'), 'pointerUp')
    assert.deepEqual([chosen, openMenus()], [['Three'], []])
  })

  test('a submenu waits for a pointer that cuts the corner', async (t) => {
    editor()
    await click(named('File'))
    await hover(named('Recent'), { x: 10 })
    t.mock.timers.enable({ apis: ['setTimeout'] })
    pointAt(named('Quit'), 'pointerMove', { x: 100, y: 2 })
    assert.deepEqual(openMenus(), ['File', 'Recent'])
    t.mock.timers.tick(SUBMENU_GRACE_MS)
    assert.deepEqual(openMenus(), ['File'])
  })

  test('check and radio items switch', async () => {
    const { group } = editor()
    for (const name of ['View', 'Wrap', 'View', 'Large']) await click(named(name))
    assert.deepEqual([value(named('Wrap')), selection(group)], [true, named('Large')])
  })
})

describe('with the keyboard', () => {
  test('F10 and the arrows reach all that is enabled', async () => {
    const { chosen } = editor()
    await press('f10', 'down', 'right', 'up', 'enter')
    await press('f10', 'end', 'space')
    assert.deepEqual(chosen, ['Three', 'Quit'])
    await press('f10', 'left')
    assert.deepEqual(openMenus(), ['View'])
    await press('right', 'down', 'right', 'left')
    assert.deepEqual(openMenus(), ['File'])
  })

  test('Escape closes one level, before the window hears of it', async () => {
    const { window } = editor()
    let escapes = 0
    mapKey(window, 'escape', () => escapes++)
    await press('f10', 'down', 'right', 'escape')
    assert.deepEqual(openMenus(), ['File'])
    await press('escape', 'escape')
    assert.deepEqual([openMenus(), escapes], [[], 1])
  })

  test('mnemonics and first letters choose, and nothing is typed meanwhile', async () => {
    const { chosen, field } = editor()
    await press('alt+f', 'n', 'alt+f', 'x', 'backspace', 'q', 'enter')
    assert.deepEqual([chosen, text(field)], [['New', 'Quit'], ''])
  })

  test('a mnemonic opens its menu with the first item ready', async () => {
    const { chosen } = editor()
    await press('alt+f', 'enter')
    assert.deepEqual(chosen, ['New'])
  })

  test('shortcuts work while menus are closed, but not for what is disabled or being typed', async () => {
    const { chosen, field } = editor()
    await press('ctrl+n', 'ctrl+r', 'f2', 'ctrl+w', 'q', 'tab', 'q')
    config!(named('Recent'), { enabled: false })
    await press('f2')
    assert.deepEqual([chosen, text(field), value(named('Wrap'))], [['New', 'Two', 'Quit'], 'q', true])
  })
})

describe('items', () => {
  test('strings and actions become items, which read back', () => {
    const file = menu({ items: ['Plain', 'separator', action('Run'), action({ name: 'Wrap', selected: true })] })
    add!(file, 'Last')
    const kinds = config(file, 'items').map((w) => w.kind.name)
    assert.deepEqual(kinds, ['menuItem', 'separator', 'menuItem', 'checkboxMenuItem', 'menuItem'])
    assert.deepEqual(
      select(file, 'menu > :selected').map((w) => text(w)),
      ['Wrap'],
    )
  })

  test('can be made as the menu opens', async () => {
    const windows = menu({ text: 'Windows', action: (e) => config!(e, { items: ['Fresh'] }) })
    open(label(), { menubar: menubar([windows]), size: [200, 120] })
    await click(windows)
    assert.ok(isShowing(named('Fresh')))
  })

  test('`selected` opens and closes a menu, and removing one closes it', () => {
    const { bar } = editor()
    const [file, item] = [named('File'), named('New')]
    const seen = []
    for (const change of [
      () => selection!(file, true),
      () => selection!(file, false),
      () => selection!(file, true),
      () => remove!(bar, file),
    ]) {
      change()
      drawFrames()
      seen.push(isShowing(item))
    }
    assert.deepEqual([seen, selection(file)], [[true, false, true, false], false])
  })

  test('ticks survive a reload, also one while the menu is open', async () => {
    const script = reloadable()
    await script.save(() => editor())
    for (const name of ['View', 'Wrap', 'View', 'Large', 'View']) await click(named(name))
    await script.save()
    assert.deepEqual(
      select(':selected').map((w) => text(w)),
      ['Wrap', 'Large'],
    )
    await typeText(select('#field'), 'ok')
    assert.equal(text(select('#field')), 'ok')
  })

  test('look as they should', async () => {
    const { window } = editor([300, 190])
    await press('tab', 'f10', 'down', 'right')
    await assertSnapshot('menus/open', window)
  })
})

describe('in a small window', () => {
  test('a long menu stays inside and scrolls, and titles go on to another line', async () => {
    const long = menu({ text: 'Long', items: Array.from({ length: 40 }, (_, i) => `Item ${i}`) })
    const last = menu('Miscellaneous')
    const window = open(label(), { menubar: menubar([long, last]), size: [140, 180] })
    const chosen = record(select('menuItem'), 'action', (e) => text(e))
    assert.ok(bounds(last).y > bounds(long).y)
    await press('f10', 'end')
    const { y, height } = visibleArea(named('Item 39'))
    assert.ok(height === named('Item 39').height && y + height <= 180)
    await assertSnapshot('menus/small', window)
    await click(named('Item 20'))
    assert.deepEqual(chosen, ['Item 20'])
  })

  test('a submenu with no room beside its menu covers it', async () => {
    const { chosen } = editor([150, 150])
    for (const name of ['File', 'Recent', 'Two']) await click(named(name))
    assert.deepEqual(chosen, ['Two'])
  })
})

describe('popup', () => {
  const withPopup = (given, options = {}) => {
    const w = label({ text: 'Target', focusable: true, popup: given, ...options })
    return { w, window: open(w, { size: [300, 200] }) }
  }

  test('opens after the widget has seen the press, and is in the window until it has acted', async () => {
    const log = []
    const { w, window } = withPopup([menuItem({ text: 'Cut', action: (e) => log.push(toRoot(e)) })])
    listen(w, 'mousePressed', (e) => log.push(e.button, select('popup').length))
    for (let i = 0; i < 2; i++) {
      await rightClick(w)
      await click(named('Cut'))
    }
    assert.deepEqual(log, ['right', 0, window, 'right', 0, window])
    assert.deepEqual(select('popup, menuItem'), [])
  })

  test('a function makes it for the point, or declines, or fails', async () => {
    const { w } = withPopup((e) => (e.x < 50 ? [`At ${e.x}`] : e.x < 250 ? null : 7))
    await rightClick(w, { x: 20 })
    assert.ok(isShowing(named('At 20')))
    await rightClick(w, { x: 200 })
    await rightClick(w, { x: 280 })
    assert.deepEqual(select('popup'), [])
    assert.match(takeProblems()[0].message, /cannot be 7; it takes popup \| list of menu items/)
  })

  test('one can be shared, and serves the widgets inside a container', async () => {
    const shared = popup(['Copy'])
    const copies = record(config(shared, 'items'), 'action')
    const [inner, other] = [label('Inner'), label({ text: 'Other', popup: shared })]
    open(verticalPanel([verticalPanel({ items: [inner], popup: shared }), other]), { size: [300, 200] })
    for (const w of [inner, other]) {
      await rightClick(w)
      await click(named('Copy'))
    }
    assert.equal(copies.length, 2)
  })

  test('a drag with the right button chooses, but a click in a corner does not', async () => {
    const cut = action('Cut')
    const cuts = record(cut, 'action')
    const { w } = withPopup([cut])
    await rightClick(w, { x: 298, y: 198 })
    await press('escape')
    assert.equal(cuts.length, 0)
    pointAt(w, 'pointerDown', { button: 'right' })
    drawFrames()
    for (const type of ['pointerMove', 'pointerUp']) pointAt(named('Cut'), type, { button: 'right' })
    assert.equal(cuts.length, 1)
  })

  test('works by keyboard, and so do its shortcuts', async () => {
    const log = []
    const note = (name, key) => action({ name, key, handler: () => log.push(name) })
    withPopup([note('Cut', 'ctrl+x'), menu({ text: 'More', items: [note('Deep', 'f4')] })])
    await press('contextMenu', 'enter', 'shift+f10', 'down', 'right', 'enter', 'ctrl+x', 'f4')
    assert.deepEqual(log, ['Cut', 'Deep', 'Cut', 'Deep'])
  })

  test('a tick in it survives a reload', async () => {
    const script = reloadable()
    await script.save(() => withPopup([checkboxMenuItem('Grid')], { id: 'target' }))
    await rightClick(select('#target'))
    await click(named('Grid'))
    await script.save()
    await rightClick(select('#target'))
    assert.equal(value(named('Grid')), true)
  })
})
