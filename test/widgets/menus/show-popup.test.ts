import assert from 'node:assert/strict'
import { test } from 'node:test'
import {
  bounds,
  button,
  config,
  glue,
  label,
  listen,
  menu,
  menubar,
  menuItem,
  popup,
  select,
  showPopup,
  verticalPanel,
} from 'teeter'
import { click, press, settle } from 'teeter/testing'
import { windowArea } from '../../../runtime/widget/position'
import { open } from '../../support/harness'

const corner = (w) => [windowArea(w).x, windowArea(w).y]

test('showPopup! drops a menu from a button, and its items can be chosen', async () => {
  const chosen = []
  const list = popup(['One', 'Two'].map((text) => menuItem({ text, action: () => chosen.push(text) })))
  const opener = button({ text: 'More', action: (e) => showPopup!(list, e) })
  open(verticalPanel({ border: 20, items: [opener] }), { size: [300, 200] })
  await click(opener)
  assert.deepEqual(corner(list), [20, 20 + bounds(opener).height])
  await click(select('menuItem')[1])
  await click(opener)
  await press('down', 'enter')
  assert.deepEqual([chosen, select('menuItem')], [['Two', 'One'], []])
})

test('it opens at a mouse event or a point, and stays open when that button is let go', async () => {
  const area = label({ text: 'Area', size: [200, 100] })
  open(verticalPanel({ border: 20, items: [area] }), { size: [300, 200] })
  listen(area, 'mousePressed', (e) => showPopup!(['One'], e))
  await click(area, [30, 40])
  assert.deepEqual(corner(select('popup')[0]), [51, 61])
  const list = showPopup!(['Two'], area, [5, 5])
  await settle()
  assert.deepEqual([select('popup'), corner(list)], [[list], [26, 26]])
})

test('it says why it cannot open', () => {
  assert.throws(() => showPopup!(['One'], button('Lost')), /"Lost" is not showing/)
  assert.throws(() => showPopup!(button('Go'), ['One']), /the popup/)
})

test('glue in a menu bar pushes menus to the far end, and keys pass over it', async () => {
  const [file, help] = ['File', 'Help'].map((text) => menu({ text, items: ['Item'] }))
  const bar = menubar([file, glue(), help])
  open(verticalPanel([bar]), { size: [400, 200] })
  assert.equal(bounds(help).x + bounds(help).width, 400 - bounds(file).x)
  await press('f10', 'right')
  assert.equal(config(help, 'selected'), true)
})
