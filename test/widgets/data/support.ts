import assert from 'node:assert/strict'
import { drawFrames } from '../../../runtime/window/scheduler'

export const FRUIT = ['Apple', 'Avocado', 'Banana', 'Blood orange', 'Blueberry', 'Cherry']

/** A point in a row of a list or a tree that is scrolled to the top. */
export function row(n, more = {}) {
  return { x: 90, y: 4 + 24 * n + 12, ...more }
}

/** The texts of the rows, from the top. */
export function shown(widget) {
  const w = widget.current
  return Array.from({ length: w.invoke('rowCount') }, (_, n) => w.invoke('lookAt', n).text)
}

export function assertNothingStale(w, message?) {
  drawFrames()
  const { surface } = w.current
  const patched = Buffer.from(surface.frame.data)
  surface.damageAll()
  drawFrames()
  assert.ok(patched.equals(surface.frame.data), message ?? 'The patched frame differs from a full repaint.')
}
