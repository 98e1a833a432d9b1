import assert from 'node:assert/strict'
import { test } from 'node:test'
import { selectAll, selection } from 'teeter'
import { userScope } from '../../../runtime/journal/scope'
import { openSurfaces } from '../../../runtime/window/desktop'
import { drawFrames } from '../../../runtime/window/scheduler'
import { Monkey } from '../../monkey/monkey'
import { assertEqualsFullRepaint } from '../../support/full-repaint'

// For a longer search: SEED=7 STEPS=20000 node --import tsx --test test/runtime/paint/incremental.test.ts
const SEED = Number(process.env.SEED ?? 1)
const STEPS = Number(process.env.STEPS ?? 120)
const STEPS_A_TAB = 20

/** Takes the gallery through its families of widgets, which the monkey alone would be slow to do. */
function turnTab(step) {
  const [tabs] = selectAll('frame > * > tabbedPanel')
  if (tabs?.items.length) userScope.run(() => selection!(tabs, (step / STEPS_A_TAB) % tabs.items.length))
}

for (const [i, scale] of [1, 1.25, 1.5, 2].entries()) {
  test(`after any input, edit, undo or reload, the patched frame equals a full repaint, at scale ${scale}`, async (t) => {
    t.mock.method(console, 'log', () => {})
    let compared = 0
    await new Monkey(4 * SEED + i).run(STEPS, (step) => {
      for (const surface of openSurfaces) {
        // A change that waits for the next frame is not a stale pixel.
        if (!surface.isUpToDate) continue
        assertEqualsFullRepaint(surface)
        compared++
        if (surface.scale !== scale) surface.window.send({ type: 'resize', size: [1000, 700], scale })
      }
      if (step % STEPS_A_TAB === 0) turnTab(step)
      drawFrames()
    })
    assert.ok(compared > STEPS / 2)
  })
}
