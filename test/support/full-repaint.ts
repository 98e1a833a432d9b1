import assert from 'node:assert/strict'
import { rect } from '../../runtime/geometry'
import { programScope } from '../../runtime/journal/scope'
import { FrameBuffer } from '../../runtime/paint/frame-buffer'
import { hitTest } from '../../runtime/window/input/hit-test'

export function assertEqualsFullRepaint(surface) {
  const { width, height, scale, data } = surface.frame
  const full = new FrameBuffer(width, height, scale)
  programScope.run(() => full.patch(rect(0, 0, width / scale, height / scale), (p) => surface.paint(p)))
  if (full.data.equals(data)) return
  const pixel = full.data.findIndex((byte, i) => byte !== data[i]) >> 2
  const [x, y] = [(pixel % width) / scale, Math.floor(pixel / width) / scale]
  assert.fail(`At scale ${scale}, the pixel at ${x}, ${y} is stale. It shows ${hitTest(surface, x, y)}.`)
}
