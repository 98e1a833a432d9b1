import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { config, frame, listbox, scroll, select, selection, show, table } from 'teeter'
import { click, drag, press, screenshot, wheel } from 'teeter/testing'
import { open } from '../../support/harness'
import { reloadable } from '../../support/reload'

const KINDS = {
  table: (rowCount, more = {}) =>
    table({ model: { rowCount, rowAt: (i) => ({ n: rowCount - i }) }, size: [200, 200], ...more }),
  listbox: (rowCount, more = {}) =>
    listbox({ model: { rowCount, rowAt: (i) => rowCount - i }, size: [200, 200], ...more }),
}
const top = (w) => config(w, 'scrollPosition')[1]

for (const [name, make] of Object.entries(KINDS)) {
  describe(`a ${name} of very many rows`, () => {
    test('looks at its end just as a short one does', async () => {
      const shots = []
      for (const count of [100_000, 10_000_000, 2_000_000_000]) {
        const w = make(count)
        open(w)
        await press('end')
        assert.deepEqual(config(w, 'selectedIndices'), [count - 1])
        shots.push(await screenshot(w))
      }
      assert.ok(shots.every((shot) => shot.equals(shots[0])))
    })

    test('is scrolled by its bar, the wheel and code', async () => {
      const w = make(10_000_000)
      open(w)
      const [bar] = w.state.bars.slice(1)
      await drag(w, { x: bar.x + 4, y: bar.y + 8 }, { x: bar.x + 4, y: 400 })
      const end = top(w)
      assert.equal(end, 240_000_000 - w.state.viewport.height)
      await click(w, { x: 50, y: 185 })
      assert.deepEqual(config(w, 'selectedIndices'), [9_999_999])
      await wheel(w, -1)
      assert.equal(top(w), end - 3 * w.font.lineHeight)
      scroll!(w, ['row', 5_000_000])
      scroll!(w, 'by', 110_000_000)
      assert.equal(top(w), 230_000_000)
      assert.throws(() => config!(w, { scrollPosition: [0, Number.NaN] }), /Both must be numbers/)
    })

    test('keeps its place through a reload', async () => {
      const app = () => show!(frame({ content: make(10_000_000, { id: 'w' }) }))
      const script = reloadable()
      await script.save(app)
      await press('end')
      const before = [top(select('#w')), selection(select('#w'))]
      await script.save(app)
      assert.deepEqual([top(select('#w')), selection(select('#w'))], before)
      assert.ok(before[0] > 2e8)
    })
  })
}
