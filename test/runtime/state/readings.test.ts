import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import * as teeter from 'teeter'
import {
  accessibility,
  add,
  allFrames,
  atom,
  bounds,
  button,
  canvas,
  computed,
  config,
  customBorder,
  frame,
  groupById,
  idOf,
  insertAt,
  label,
  listbox,
  parentOf,
  remove,
  requestFocus,
  rowCount,
  select,
  selectAll,
  table,
  text,
  theme,
  toRoot,
  toSource,
  updateAt,
  valueAt,
  verticalPanel,
} from 'teeter'
import { focused, screenshot, settle } from 'teeter/testing'
import { assertPixel, open } from '../../support/harness'
import { reloadable } from '../../support/reload'

describe('a computed value follows', () => {
  for (const [name, read, change] of [
    ['rowCount', ({ grid }) => rowCount(grid), ({ grid }) => insertAt!(grid, 0, { n: 2 })],
    ['valueAt', ({ grid }) => valueAt(grid, 0).n, ({ grid }) => updateAt!(grid, 0, { n: 5 })],
    ['select', () => select('button').length, ({ panel }) => add!(panel, button())],
    [
      'select of what is not there yet',
      () => {
        try {
          return text(select('#late'))
        } catch {
          return ''
        }
      },
      ({ panel }) => add!(panel, label({ id: 'late', text: 'Here' })),
    ],
    ['selectAll', ({ panel }) => selectAll(panel, '.on').length, ({ go }) => config!(go, { class: 'on' })],
    ['groupById', ({ panel }) => Object.keys(groupById(panel)).join(), ({ go }) => config!(go, { id: 'go' })],
    ['idOf', ({ go }) => idOf(go), ({ go }) => config!(go, { id: 'go' })],
    ['parentOf', ({ go }) => parentOf(go), ({ go }) => remove!(go)],
    ['toRoot', ({ go }) => toRoot(go), ({ panel }) => remove!(panel)],
    ['allFrames', () => allFrames().length, () => frame()],
    ['bounds', ({ go }) => bounds(go).y, ({ top }) => config!(top, { font: '40px sans-serif' })],
    [
      'a place on the screen',
      ({ go }) => config(go, 'locationOnScreen')[0],
      ({ go }) => config!(toRoot(go), { location: [99, 9] }),
    ],
    ['an inherited option', ({ go }) => config(go, 'font'), ({ panel }) => config!(panel, { font: 'bold' })],
    ["a theme's colour", ({ go }) => config(go, 'background'), () => theme!('dark')],
    ['theme', () => theme().name, () => theme!('dark')],
    ['accessibility', ({ field }) => accessibility(field).name, ({ top }) => text!(top, 'Town')],
    ['toSource', ({ panel }) => toSource(panel), ({ go }) => text!(go, 'Stop')],
    ['focused', () => focused(), ({ go }) => requestFocus!(go)],
  ]) {
    test(name, async () => {
      const parts = { top: label('Name'), field: text(), go: button('Go'), grid: table([{ n: 1 }]) }
      parts.panel = verticalPanel(Object.values(parts))
      open(parts.panel)
      const before = read(parts)
      const seen = []
      const stop = computed(() => read(parts)).subscribe((now) => seen.push(now))
      change(parts)
      await settle()
      stop()
      assert.notEqual(read(parts), before)
      assert.equal(seen.at(-1), read(parts))
    })
  }
})

describe('a picture follows what was read by', () => {
  const fill = (color) => (w, g) => Object.assign(g, { fillStyle: color() }).fillRect(0, 0, w.width, w.height)
  const swatch = teeter.defineWidget({
    name: 'swatch',
    doc: 'Paints what its userData gives.',
    measure: () => [40, 40],
    paint: (w, p) => p.fill(w.content, w.get('userData')()),
  })
  for (const [name, make] of [
    ['a paint function', (color) => canvas(fill(color))],
    ['a border', (color) => label({ border: customBorder({ insets: 20, paint: fill(color) }) })],
    [
      'a renderer',
      (color) => listbox({ model: ['', '', ''], renderer: () => ({ background: color() }), size: [90, 60] }),
    ],
    ["a kind's own paint", (color) => swatch({ userData: color })],
  ]) {
    test(name, () => {
      const [color, field] = [atom('red'), text('red')]
      const pair = [make(() => color.get()), make(() => text(field))]
      open(verticalPanel(pair))
      for (const next of ['blue', 'green']) {
        color.set(next)
        text!(field, next)
        for (const w of pair) assertPixel(w, next)
      }
    })
  }

  test('and lets go of it with its run; one that writes what it reads comes to rest', async () => {
    const [color, paints] = [atom('red'), atom(0)]
    const script = reloadable()
    const version = () => open(canvas(fill(() => paints.set(paints.get() + 1) && color.get())))
    for (let i = 0; i < 3; i++) await script.save(version)
    await screenshot(allFrames().at(-1))
    const count = paints.get()
    await settle()
    assert.deepEqual([color.subscribers.length, paints.get()], [1, count])
  })
})
