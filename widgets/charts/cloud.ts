import type { Chart, Scale } from 'chart.js'
import { type Graphics, parseColor } from '../../runtime/kit'
import { skia } from '../../runtime/kit/internal'
import type { Marks } from './marks'

/** The side of a cell, in logical pixels. */
const CELL = 2
/** On a chart too large for this many a side, the cells are larger. */
const MOST_CELLS = 2048
/** How strongly a cell with one point shows, against the fullest. */
const FAINTEST = 0.45

/** The library's own is several times slower, which tells over a million points. */
function pixelFor(scale: Scale): (value: number) => number {
  if (scale.type !== 'linear') return (value) => scale.getPixelForValue(value)
  const { min, max } = scale
  const start = scale.getPixelForValue(min)
  const perUnit = (scale.getPixelForValue(max) - start) / (max - min)
  return (value) => start + (value - min) * perUnit
}

/** Draws a scatter series of too many points for dots: each small cell is as strong as it is full. */
export function drawCloud(
  chart: Chart,
  { series, span, isSelected }: Marks,
  color: string,
  dimmed: number,
  sideways: boolean,
): void {
  const { left, top, width, height } = chart.chartArea
  const side = Math.max(CELL, width / MOST_CELLS, height / MOST_CELLS)
  const [across, down] = [Math.ceil(width / side), Math.ceil(height / side)]
  if (across < 1 || down < 1) return
  const [pixelX, pixelY] = [pixelFor(chart.scales.x!), pixelFor(chart.scales.y!)]
  const [xs, ys] = sideways ? [series.ys, series.xs] : [series.xs, series.ys]
  const counts = new Uint32Array(across * down)
  const selected = new Uint8Array(counts.length)
  let fullest = 2
  for (let point = span[0]; point < span[1]; point++) {
    const column = Math.floor((pixelX(xs[point]!) - left) / side)
    const row = Math.floor((pixelY(ys[point]!) - top) / side)
    if (!(column >= 0 && column < across && row >= 0 && row < down)) continue
    fullest = Math.max(fullest, ++counts[row * across + column]!)
    if (isSelected(point)) selected[row * across + column] = 1
  }
  const image = new (skia().ImageData)(across, down)
  const [pixels, rgba] = [image.data, parseColor(color)!]
  counts.forEach((count, cell) => {
    if (count === 0) return
    const strength = FAINTEST + ((1 - FAINTEST) * Math.log(count)) / Math.log(fullest)
    for (let channel = 0; channel < 3; channel++) pixels[4 * cell + channel] = rgba[channel]!
    pixels[4 * cell + 3] = 255 * (selected[cell] ? 1 : strength * dimmed)
  })
  const g = chart.ctx as unknown as Graphics
  g.imageSmoothingEnabled = false
  g.drawImage(image, left, top, across * side, down * side)
}
