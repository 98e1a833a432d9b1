import assert from 'node:assert/strict'
import { test } from 'node:test'
import { button, checkbox, checkboxMenuItem, config, label, menuItem, radio, toggle, verticalPanel } from 'teeter'
import { click, hover } from 'teeter/testing'
import { NO_MODIFIERS } from '../../../runtime/host/host'
import { parseColor } from '../../../runtime/paint/color'
import { windowOrigin } from '../../../runtime/widget/position'
import { hostWindow, open, pixelAt } from '../../support/harness'

const COLORS = { icon: 'red', selectedIcon: 'lime', disabledIcon: 'blue', pressedIcon: 'cyan', rolloverIcon: 'magenta' }

const square = (color: string, side = 12) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${side}" height="${side}"><rect width="99" height="99" fill="${color}"/></svg>`

function shown(kind, ...names: string[]) {
  const w = kind({ text: 'Go', ...Object.fromEntries(names.map((name) => [name, square(COLORS[name])])) })
  open(verticalPanel([w]), { size: [200, 100] })
  return w
}

/** The option whose icon shows at full strength. */
function iconShown(w): string | undefined {
  pixelAt(w)
  const row = new Set(Array.from({ length: w.width }, (_, x) => pixelAt(w, x).join()))
  return Object.keys(COLORS).find((name) => row.has([...parseColor(COLORS[name])].join()))
}

for (const [name, kind] of Object.entries({ toggle, checkbox, radio })) {
  test(`a ${name} shows the icon for its state`, async () => {
    const w = shown(kind, ...Object.keys(COLORS))
    const seen = [iconShown(w)]
    await hover(w)
    seen.push(iconShown(w))
    const [x, y] = windowOrigin(w)
    const at = { x: x + 5, y: y + 5, button: 'left', modifiers: NO_MODIFIERS }
    for (const type of ['pointerDown', 'pointerUp']) {
      hostWindow(w).send({ type, ...at, clickCount: 1 })
      seen.push(iconShown(w))
    }
    // While it is selected, that icon is dimmed.
    seen.push(iconShown(config!(w, { enabled: false })), iconShown(config!(w, { selected: false })))
    assert.deepEqual(seen, ['icon', 'rolloverIcon', 'pressedIcon', 'selectedIcon', undefined, 'disabledIcon'])
  })
}

for (const [name, kind] of Object.entries({ button, label, menuItem })) {
  test(`a ${name} shows its disabledIcon as it is, and dims its icon without one`, () => {
    const w = config!(shown(kind, 'icon', 'disabledIcon'), { enabled: false })
    assert.deepEqual([iconShown(w), iconShown(config!(w, { disabledIcon: null }))], ['disabledIcon', undefined])
  })
}

test('a menu item shows its selectedIcon', async () => {
  const w = shown(checkboxMenuItem, 'icon', 'selectedIcon')
  await click(w)
  assert.equal(iconShown(w), 'selectedIcon')
})

test('there is always room for the largest icon', () => {
  const large = toggle({ text: 'Go', icon: square('red', 30) }).preferredSize
  assert.deepEqual(toggle({ text: 'Go', icon: square('red'), selectedIcon: square('lime', 30) }).preferredSize, large)
  assert.deepEqual(toggle({ text: 'Go', selectedIcon: square('lime', 30) }).preferredSize, large)
})
