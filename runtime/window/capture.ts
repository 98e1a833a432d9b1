import type { Canvas } from 'skia-canvas'
import { TeeterError } from '../errors/teeter-error'
import { intersect, type Rect, rect } from '../geometry'
import { unfinishedJobs } from '../journal/job'
import { programScope } from '../journal/scope'
import { LIMITS } from '../limits'
import { FrameBuffer } from '../paint/frame-buffer'
import { Painter, snap } from '../paint/painter'
import { createCanvas, skia } from '../paint/skia'
import { SkiaTarget } from '../paint/skia-target'
import { paintOnBackdrop } from '../render/paint-tree'
import { updateLayout } from '../widget/layout/pass'
import { ownArea, visibleArea, windowArea } from '../widget/position'
import type { Widget } from '../widget/widget'
import { drawFrames } from './scheduler'
import type { Surface } from './surface'

/** SVG images are exported as bitmaps, fine enough to print. */
const EXPORT_DENSITY = 4

/** Lays out a widget that is to be painted on its own and whole. Returns its area. */
function prepare(w: Widget, scale: number): Rect {
  updateLayout(w)
  // Layout may have begun a sort, and a picture shows its result.
  for (const job of unfinishedJobs()) job.finish()
  updateLayout(w)
  const area = rect(0, 0, Math.max(1, w.width), Math.max(1, w.height))
  const { width, height } = snap(area, scale)
  if (Math.max(width, height) > 2 * LIMITS.windowSide) {
    throw new TeeterError(`${w} is ${width} by ${height} pixels; a picture is at most ${2 * LIMITS.windowSide} a side.`)
  }
  return area
}

/** Paints a widget afresh as shapes, on a canvas that can give SVG or PDF. */
export function record(w: Widget, scale: number): Canvas {
  const area = prepare(w, scale)
  const { width, height } = snap(area, scale)
  const canvas = createCanvas(width, height)
  programScope.run(() =>
    paintOnBackdrop(w, new Painter(new SkiaTarget(canvas.getContext('2d'), EXPORT_DENSITY), scale, area)),
  )
  return canvas
}

/** Paints a widget afresh, with the very pixels that a window would give it. */
export function rasterize(w: Widget, scale: number): Canvas {
  const area = prepare(w, scale)
  const { width, height } = snap(area, scale)
  const frame = new FrameBuffer(Math.max(1, width), Math.max(1, height), scale)
  programScope.run(() => frame.patch(area, (p) => paintOnBackdrop(w, p)))
  return crop(frame, rect(0, 0, frame.width, frame.height))
}

function crop({ data, width, height }: FrameBuffer, area: Rect): Canvas {
  const canvas = createCanvas(area.width, area.height)
  canvas
    .getContext('2d')
    .putImageData(new (skia().ImageData)(data, width, height, { colorType: 'bgra' }), -area.x, -area.y)
  return canvas
}

function frameWithoutGuides(surface: Surface): FrameBuffer | undefined {
  const { frame, guides, root } = surface
  if (!frame || !guides) return frame
  const plain = new FrameBuffer(frame.width, frame.height, frame.scale)
  programScope.run(() => plain.patch(ownArea(root), (p) => surface.paint(p, false)))
  return plain
}

/** What is on screen where the widget is. One that is not wholly on screen is painted on its own. */
export function capture(w: Widget): Canvas {
  drawFrames()
  const frame = w.surface && frameWithoutGuides(w.surface)
  // A menu may reach past the window, whose pixels are all that is kept.
  const visible = intersect(visibleArea(w), ownArea(w.surface?.root ?? w))
  const whole = visible.width === w.width && visible.height === w.height && w.width * w.height > 0
  return frame && whole
    ? crop(frame, snap(windowArea(w, ownArea(w)), frame.scale))
    : rasterize(w, w.surface?.scale ?? 1)
}
