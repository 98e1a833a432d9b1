import assert from 'node:assert/strict'
import { test } from 'node:test'
import { selectAll, selection } from 'teeter'
import { rect } from '../../../runtime/geometry'
import { programScope, userScope } from '../../../runtime/journal/scope'
import { FrameBuffer } from '../../../runtime/paint/frame-buffer'
import { openSurfaces } from '../../../runtime/window/desktop'
import { hitTest } from '../../../runtime/window/input/hit-test'
import { drawFrames } from '../../../runtime/window/scheduler'
import { Monkey } from '../../monkey/monkey'

// For a longer search: SEED=7 STEPS=20000 node --import tsx --test test/runtime/paint/incremental.test.ts
const SEED = Number(process.env.SEED ?? 1)
const STEPS = Number(process.env.STEPS ?? 120)
const STEPS_A_TAB = 20

function assertEqualsFullRepaint(surface) {
  const { width, height, scale, data } = surface.frame
  const full = new FrameBuffer(width, height, scale)
  programScope.run(() => full.patch(rect(0, 0, width / scale, height / scale), (p) => surface.paint(p)))
  if (full.data.equals(data)) return
  const pixel = full.data.findIndex((byte, i) => byte !== data[i]) >> 2
  const [x, y] = [(pixel % width) / scale, Math.floor(pixel / width) / scale]
  assert.fail(`At scale ${scale}, the pixel at ${x}, ${y} is stale. It shows ${hitTest(surface, x, y)}.`)
}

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
