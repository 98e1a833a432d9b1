import type { Chart } from 'chart.js'
import { type Graphics, parseColor } from '../../runtime/kit'
import { skia } from '../../runtime/kit/internal'
import type { Marks } from './marks'

/** The side of a cell, in logical pixels. */
const CELL = 2
/** How strongly a cell with one point shows, against the fullest. */
const FAINTEST = 0.45

/** Draws a scatter series of too many points for dots: each small cell is as strong as it is full. */
export function drawCloud(
  chart: Chart,
  { series, span, isSelected }: Marks,
  color: string,
  dimmed: number,
  sideways: boolean,
): void {
  const { left, top, width, height } = chart.chartArea
  const [across, down] = [Math.ceil(width / CELL), Math.ceil(height / CELL)]
  if (across < 1 || down < 1) return
  const { x: xScale, y: yScale } = chart.scales
  const [xs, ys] = sideways ? [series.ys, series.xs] : [series.xs, series.ys]
  const counts = new Uint32Array(across * down)
  const selected = new Uint8Array(counts.length)
  let fullest = 2
  for (let point = span[0]; point < span[1]; point++) {
    const column = Math.floor((xScale!.getPixelForValue(xs[point]!) - left) / CELL)
    const row = Math.floor((yScale!.getPixelForValue(ys[point]!) - top) / CELL)
    if (!(column >= 0 && column < across && row >= 0 && row < down)) continue
    fullest = Math.max(fullest, ++counts[row * across + column]!)
    if (isSelected(point)) selected[row * across + column] = 1
  }
  const image = new (skia().ImageData)(across, down)
  const [pixels, rgba] = [image.data, parseColor(color)!]
  counts.forEach((count, cell) => {
    if (count === 0) return
    const strength = FAINTEST + ((1 - FAINTEST) * Math.log(count)) / Math.log(fullest)
    pixels.set(rgba, 4 * cell)
    pixels[4 * cell + 3] = 255 * (selected[cell] ? 1 : strength * dimmed)
  })
  const g = chart.ctx as unknown as Graphics
  g.imageSmoothingEnabled = false
  g.drawImage(image, left, top, across * CELL, down * CELL)
}
