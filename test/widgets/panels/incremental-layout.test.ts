import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { bounds, config, dispose, flowPanel, horizontalPanel, label, scrollable, verticalPanel } from 'teeter'
import { childrenIn } from '../../../runtime/widget/spatial-index'
import { open } from '../../support/harness'

const child = fc.record({
  text: fc.constantFrom('', 'a', 'b', 'some words', 'a good many more words than that'),
  font: fc.constantFrom(null, null, '22px'),
  wrapLines: fc.constantFrom(false, false, false, true),
  preferredSize: fc.constantFrom(null, null, null, null, [30, 10], [12.5, 20.5]),
})
const plain = child.map((options) => ({ ...options, wrapLines: false, preferredSize: null }))
const PANELS = {
  flow: (items) => flowPanel({ items }),
  'flow on a baseline': (items) => flowPanel({ items, align: 'left', alignOnBaseline: true }),
  row: (items) => horizontalPanel({ items, gap: 3 }),
  column: (items) => verticalPanel({ items, gap: 2 }),
}

for (const [name, panel] of Object.entries(PANELS)) {
  test(`a ${name} whose children change is laid out as a new one would be`, () => {
    const story = fc
      .constantFrom(child, plain)
      .chain((options) =>
        fc.tuple(
          fc.array(options, { minLength: 1, maxLength: 40, size: 'max' }),
          fc.array(fc.array(fc.tuple(fc.nat(), options), { maxLength: 3 }), { maxLength: 4 }),
          fc.boolean(),
        ),
      )
    const property = fc.property(story, ([first, steps, scrolls]) => {
      const shown = (all) => {
        const items = all.map((options) => label(options))
        const w = panel(items)
        return { w, items, window: open(scrolls ? scrollable(w) : w, { size: [320, 240] }) }
      }
      const seen = ({ w, items }) => [
        [w, ...items].map((item) => bounds(item)),
        w.preferredSize,
        childrenIn(w, { x: 40, y: 20, width: 150, height: 90 }).map((item) => items.indexOf(item)),
      ]
      const [live, now] = [shown(first), [...first]]
      for (const changes of steps) {
        for (const [n, options] of changes) {
          now[n % now.length] = options
          config!(live.items[n % now.length], options)
        }
        seen(live)
      }
      const fresh = shown(now)
      assert.deepEqual(seen(live), seen(fresh))
      dispose!([live.window, fresh.window])
    })
    fc.assert(property, { seed: 1, numRuns: 40 })
  })
}
