import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import {
  button,
  config,
  listbox,
  requestFocus,
  scroll,
  scrollable,
  selection,
  table,
  text,
  tree,
  verticalPanel,
} from 'teeter'
import { press, settle } from 'teeter/testing'
import { visibleArea } from '../../../runtime/widget/position'
import { open } from '../../support/harness'

const names = Array.from({ length: 60 }, (_, i) => `Row ${i}`)
const filler = () => button({ text: 'Filler', preferredSize: [100, 300], focusable: false })
const pane = (w, options = {}) => scrollable({ content: verticalPanel([filler(), w, filler()]), ...options })
const inSight = (w, area) => area !== null && visibleArea(w, area).height === area.height

async function nested(w, depth) {
  const outer = pane(depth === 1 ? w : pane(w, { preferredSize: [240, 260] }))
  open(outer, { size: [300, 160] })
  requestFocus!(w)
  await settle()
  return outer
}

for (const depth of [1, 2]) {
  describe(`${depth} enclosing panes`, () => {
    it('follow the caret', async () => {
      const w = text({ multiLine: true, rows: 30 })
      await nested(w, depth)
      for (const keys of [Array(25).fill('enter'), Array(25).fill('enter'), ['ctrl+home'], ['ctrl+end']]) {
        await press(...keys)
        assert.ok(inSight(w, w.state.caret))
      }
      selection!(w, [3, 4])
      await settle()
      assert.ok(inSight(w, w.state.caret))
    })

    it('come back to a single line that is typed in', async () => {
      const w = text()
      scroll!(await nested(w, depth), 'top')
      await press('a')
      assert.ok(inSight(w, w.state.caret))
    })

    const preferredSize = [200, 600]
    for (const make of [
      () => listbox({ model: names, preferredSize }),
      () => table({ model: names.map((name) => ({ name })), preferredSize }),
      () => tree({ model: { name: 'Root', children: names.map((name) => ({ name })) }, preferredSize }),
    ]) {
      it(`follow the current row of a ${make().kind.name}`, async () => {
        const w = make()
        await nested(w, depth)
        for (const keys of [Array(15).fill('down'), ['ctrl+end'], ['ctrl+home']]) {
          await press(...keys)
          const { grid, viewport, offset } = w.state
          const row = grid.areaOf(w.methods.marks().lead)
          assert.ok(inSight(w, { ...row, y: row.y + viewport.y - offset[1] }), keys[0])
        }
      })
    }
  })
}

describe('an enclosing pane', () => {
  it('stays put while code adds to a log, with the focus or without', async () => {
    const log = text({ multiLine: true, text: 'start' })
    const outer = scroll!(await nested(log, 1), 'top')
    for (const focusable of [true, false]) {
      config!(log, { focusable })
      await settle()
      log.invoke('append', `\n${names.join('\n')}`)
      await settle()
      assert.deepEqual(config(outer, 'scrollPosition'), [0, 0])
    }
    config!(log, { caretPosition: 0 })
    await settle()
    assert.deepEqual(config(outer, 'scrollPosition'), [0, 0])
  })

  it('takes the arrow keys that a read-only text has no use for', async () => {
    const outer = await nested(text({ multiLine: true, editable: false, text: 'Short' }), 1)
    const [, before] = config(outer, 'scrollPosition')
    await press('down')
    assert.ok(config(outer, 'scrollPosition')[1] > before)
  })
})
