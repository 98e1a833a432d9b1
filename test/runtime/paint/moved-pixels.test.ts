import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import {
  borderPanel,
  config,
  defineWidget,
  dispose,
  label,
  listbox,
  scroll,
  scrollable,
  table,
  tree,
  verticalPanel,
} from 'teeter'
import { wheel } from 'teeter/testing'
import { NO_MODIFIERS } from '../../../runtime/host/host'
import { drawFrames } from '../../../runtime/window/scheduler'
import { assertEqualsFullRepaint } from '../../support/full-repaint'
import { hostWindow, open } from '../../support/harness'

const NAMES = Array.from({ length: 90 }, (_, i) => `Name ${i}`)
const records = () => NAMES.map((name, n) => ({ name, n }))
const stamped = defineWidget({
  name: 'stamped',
  doc: 'A list with a mark over it.',
  extends: listbox,
  paintOver: (_, p) => p.fill({ x: 40, y: 60, width: 30, height: 30 }, 'gold'),
})
const KINDS = [
  (options) => listbox({ model: NAMES, ...options }),
  (options) => stamped({ model: NAMES, ...options }),
  (options) => table({ model: records(), ...options }),
  (options) => table({ model: records(), rowHeader: true, showGrid: true, editable: true, ...options }),
  (options) => tree({ model: { name: 'Root', children: records() }, ...options }),
]
const LOOKS = [
  {},
  {},
  { direction: 'rtl', border: 7 },
  { background: '#f804' },
  { paint: (_, g) => g.fillRect(50, 70, 9, 9) },
]
const AROUND = [
  (w) => open(borderPanel({ border: 9, center: w })),
  (w) => open(scrollable(w)),
  (w) => open(scrollable(verticalPanel([config!(w, { size: [200, 300] })]))),
  (w) => open(w, { glassPane: borderPanel({ south: label({ text: 'Over', border: 20 }) }) }),
  (w) => {
    const window = open(w)
    window.surface.guides = (p) => p.fill({ x: 20, y: 80, width: 60, height: 9 }, 'gold')
    return window
  },
]

const at = fc.record({ x: fc.nat(230), y: fc.nat(190), modifiers: fc.constant(NO_MODIFIERS) })
const key = (name) => [{ type: 'keyDown', key: name, repeat: false, modifiers: NO_MODIFIERS }]
const click = (where, button) => ['pointerDown', 'pointerUp'].map((type) => ({ type, ...where, button, clickCount: 1 }))
const act = fc.oneof(
  fc.array(fc.integer({ min: -70, max: 210 }), { maxLength: 3 }),
  fc.tuple(at, fc.constantFrom(1, 1, -1, 0.3)).map(([where, dy]) => [{ type: 'wheel', ...where, dx: 0, dy }]),
  at.map((where) => [{ type: 'pointerMove', ...where }]),
  at.map((where) => click(where, 'left')),
  fc.constantFrom('down', 'up', 'pagedown', 'f2', 'escape').map(key),
)

test('after scrolling, a frame with moved rows equals a full repaint', () => {
  const pick = (list) => fc.constantFrom(...list)
  const scene = fc.tuple(
    pick(KINDS),
    pick(LOOKS),
    pick(AROUND),
    pick([1, 1.5, 2]),
    fc.array(act, { minLength: 12, maxLength: 12 }),
  )
  const property = fc.property(scene, ([make, looks, around, scale, acts]) => {
    const w = make(looks)
    const window = around(w)
    hostWindow(window).send({ type: 'resize', size: [240, 200], scale })
    for (const steps of acts) {
      for (const step of steps) {
        if (typeof step === 'number') scroll!(w, 'by', [0, step])
        else hostWindow(window).send(step)
      }
      drawFrames()
      if (window.surface.isUpToDate) assertEqualsFullRepaint(window.surface)
    }
    dispose!(window)
  })
  fc.assert(property, { seed: 1, numRuns: 60 })
})

test('a step of the wheel paints only the rows that come into view', async () => {
  const painted = new Set()
  const w = listbox({ model: NAMES, renderer: (name) => painted.add(name) && name })
  open(w, { size: [200, 800] })
  await wheel(w, 1, [20, 790])
  painted.clear()
  await wheel(w, 1, [20, 790])
  assert.deepEqual([painted.has('Name 37'), painted.has('Name 20')], [true, false])
})
