import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import * as teeter from 'teeter'
import { button, config, label, listen, select, verticalPanel } from 'teeter'
import { click, doubleClick, drag, focused, hover, press, rightClick, screenshot, wheel } from 'teeter/testing'
import { isShowing, ownerOfPart, windowOrigin } from '../../runtime/widget/position'
import { TIP_DELAY_MS } from '../../widgets/tips/tips'
import { assertPixel, hostWindow, open } from '../support/harness'
import { kinds, specimen } from '../support/specimens'

// The options that all widgets have must hold on each part of a widget too, such as a spinner's field or a split's divider.

function partsOf(w, owner = w) {
  const parts = w.children.filter((child) => ownerOfPart(child) === owner)
  return parts.flatMap((part) => [part, ...partsOf(part, owner)])
}

/** For each part that shows, and for the widget itself, a point of the widget that is on it. */
function pointsOf(w) {
  const [left, top] = windowOrigin(w)
  const shown = partsOf(w).filter((part) => isShowing(part) && part.width * part.height > 0)
  return [w, ...shown].map((part) => {
    const [x, y] = windowOrigin(part)
    return { part, at: { x: x - left + Math.floor(part.width / 2), y: y - top + Math.floor(part.height / 2) } }
  })
}

const plain = (name: string) => (options: object) => specimen(name, options)
const labels = () => ['One', 'Two', 'Three'].map((name) => label(name))

const MADE_OF_PARTS = {
  ...Object.fromEntries(
    kinds
      .filter(([name]) => name !== 'popup' && partsOf(plain(name)({})).length > 0)
      .map(([name]) => [name, plain(name)]),
  ),
  'editable combobox': (options) => plain('combobox')({ editable: true, ...options }),
  internalFrame: plain('internalFrame'),
  menu: plain('menu'),
  tabbedPanel: (options) =>
    teeter.tabbedPanel({ tabs: labels().map((content) => ({ title: 'Tab', content })), ...options }),
  toolbar: (options) => teeter.toolbar({ items: labels(), floatable: true, ...options }),
}

for (const [name, make] of Object.entries(MADE_OF_PARTS)) {
  describe(name, () => {
    function shown(options: object) {
      const w = make({ size: [200, 90], ...options })
      const [before, after] = [button('Before'), button('After')]
      open(verticalPanel([before, w, after]), { size: [300, 220] })
      return { w, before, after, points: pointsOf(w) }
    }

    test('focusable: false keeps the keyboard from it', async () => {
      const { w, after, points } = shown({ focusable: false })
      await press('tab')
      assert.equal(focused(), after)
      for (const { part, at } of points) {
        await click(w, at)
        assert.notEqual(focused(), w, String(part))
        await press('escape')
      }
    })

    test('it hears of the focus and of keys, and gives the focus up', async () => {
      const heard = []
      const note = (e) => heard.push(e.type)
      const { w } = shown({ focusable: true, listen: { focus: note, keyPressed: note } })
      await press('tab', 'f9')
      config!(w, { focusable: false })
      assert.notEqual(focused(), w)
      assert.deepEqual(heard, ['focusGained', 'keyPressed', 'focusLost'])
    })

    test('enabled: false keeps all input from it', async () => {
      const { w, after, points } = shown({ enabled: false })
      await press('tab')
      const before = await screenshot(w)
      for (const { at } of points) await click(w, at)
      assert.ok(focused() === after && before.equals(await screenshot(w)))
    })

    test('its mouse listeners, cursor and popup reach every part', async () => {
      const { w, points } = shown({ cursor: 'wait', popup: ['Mine'] })
      const heard = new Set()
      listen(w, ['mouse', 'mouseMotion', 'mouseWheel'], (e) => e.target === w && heard.add(e.type))
      for (const { part, at } of points) {
        heard.clear()
        await hover(w, at)
        assert.equal(hostWindow(w).cursor, 'wait', String(part))
        await wheel(w, -1, at)
        await click(w, { ...at, button: 'middle' })
        for (const type of ['mouseMoved', 'mousePressed', 'mouseReleased', 'mouseClicked', 'mouseWheelMoved'])
          assert.ok(heard.has(type), `${type} on ${part}`)
        await rightClick(w, at)
        assert.ok(
          select(teeter.toRoot(w), 'menuItem').some((item) => teeter.text(item) === 'Mine'),
          String(part),
        )
        await press('escape')
      }
    })

    test('its transferHandler takes a drop on every part, and can refuse one', async () => {
      const drops = []
      const { w, points } = shown({
        transferHandler: { import: { text: (drop) => drops.push([drop.target === w, drop.data]) } },
      })
      const [left, top] = windowOrigin(w)
      // A list knows of no row under its scroll bar.
      const places = points.filter(({ part }) => !(part.isA('scrollTrack') && w.kind.dropSite))
      const dropOnEach = () => {
        for (const { at } of places)
          hostWindow(w).send({ type: 'drop', x: left + at.x, y: top + at.y, files: [], text: '7' })
      }
      const before = await screenshot(w)
      dropOnEach()
      assert.deepEqual(
        drops,
        places.map(() => [true, '7']),
      )
      config!(w, { transferHandler: { canImport: () => false } })
      dropOnEach()
      assert.ok(before.equals(await screenshot(w)))
    })
  })
}

for (const [name, make] of Object.entries({
  ...Object.fromEntries(kinds.map(([name]) => [name, plain(name)])),
  ...MADE_OF_PARTS,
})) {
  if (['action', 'buttonGroup', 'popup'].includes(name)) continue
  test(`the tip of ${name} shows on every part`, (t) => {
    t.mock.timers.enable({ apis: ['setTimeout'] })
    const w = make({ size: [200, 90], tip: 'Mine' })
    const window = w.isWindow ? w : open(verticalPanel([w]), { size: [300, 220] })
    teeter.show!(window)
    const host = hostWindow(w)
    const [left, top] = windowOrigin(w)
    for (const { part, at } of pointsOf(w)) {
      host.send({ type: 'pointerLeave' }, { type: 'pointerMove', x: left + at.x, y: top + at.y, modifiers: {} })
      t.mock.timers.tick(TIP_DELAY_MS)
      const tips = [...window.surface.overlays.open.keys()].map((bubble) => bubble.get('text'))
      // A part that only a tip explains, such as a swatch, keeps its own.
      const own = window.surface.pointer.over[0].get('tip')
      assert.deepEqual(tips, [own ?? 'Mine'], String(part))
    }
    t.mock.timers.reset()
  })
}

for (const name of ['spinner', 'editable combobox']) {
  describe(`the field of ${name}`, () => {
    const make = MADE_OF_PARTS[name]

    test('has its font and colours', () => {
      const w = make({ font: '20px monospace', foreground: 'crimson', background: 'gold' })
      open(verticalPanel([w]))
      const [field] = partsOf(w)
      assert.deepEqual([field.font, field.textColor], [w.font, w.textColor])
      assertPixel(field, 'gold', field.width - 3, 3)
    })

    for (const [option, carried] of [
      [{ dragEnabled: true }, (w) => teeter.text(w)],
      [{ transferHandler: { export: { start: () => 'mine' } } }, () => 'mine'],
    ]) {
      test(`starts a drag with ${Object.keys(option)}`, async () => {
        const drops = []
        const w = make(option)
        const bin = label({ text: 'Bin', transferHandler: { import: (drop) => drops.push([drop.source, drop.data]) } })
        open(verticalPanel([w, bin]))
        await drag(w, [12, 12], bin)
        assert.deepEqual(drops, [[w, carried(w)]])
      })
    }

    test('still takes dropped text when there is no handler', () => {
      const w = make({})
      open(verticalPanel([w]))
      hostWindow(w).send({ type: 'drop', x: w.x + 4, y: w.y + 12, files: [], text: '7' })
      assert.match(teeter.text(partsOf(w)[0]), /^7/)
    })
  })
}

test('a table that is not focusable can still have a cell edited', async () => {
  const w = teeter.table({ model: [{ name: 'Ada' }], editable: true, focusable: false })
  open(w)
  await doubleClick(w, [20, 44])
  await press('mod+a', 'x', 'enter')
  assert.deepEqual(teeter.valueAt(w, 0), { name: 'x' })
})
