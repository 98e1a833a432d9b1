import type { Chart, ChartDataset } from 'chart.js'
import { clamp, type Rect, rect } from '../../runtime/kit'
import type { Marks } from './marks'
import { DIMMED, isSideways, type Scene, seriesColor } from './scene'

// A line that swings up and down in each strip is drawn as one upright box for each. That looks the same as the zigzag,
// which Skia takes several times as long to stroke, and ten times as long to fill.

/** Where a line runs within one strip, in logical pixels. */
interface Stretch {
  readonly strip: number
  least: number
  greatest: number
  isSelected: boolean
}

function stretchesOf({ series, points, stripWidth, isSelected }: Marks, pixelOf: (index: number) => number): Stretch[] {
  const stretches: Stretch[] = []
  points.forEach((point, index) => {
    const strip = Math.floor(series.xs[point]! / stripWidth)
    const pixel = pixelOf(index)
    const last = stretches.at(-1)
    if (Number.isNaN(series.ys[point]! + pixel)) return
    if (last?.strip === strip) {
      last.least = Math.min(last.least, pixel)
      last.greatest = Math.max(last.greatest, pixel)
      last.isSelected ||= isSelected(point)
    } else stretches.push({ strip, least: pixel, greatest: pixel, isSelected: isSelected(point) })
  })
  return stretches
}

/** Has `fill` draw a series. The boxes lie within the axes, and on whole device pixels. */
export function fillBand(chart: Chart, scene: Scene, index: number, fill: (box: Rect, color: string) => void): void {
  const [marks, sideways, { scale }] = [scene.marks[index]!, isSideways(scene), scene]
  const { data, iScale, vScale } = chart.getDatasetMeta(index)
  const { backgroundColor } = chart.data.datasets[index] as ChartDataset<'line'>
  const { left, right, top, bottom } = chart.chartArea
  const [start, end, low, high] = sideways ? [top, bottom, left, right] : [left, right, top, bottom]
  // The library's own places allow for stacking, but of a bare scene it has too few.
  const stretches = stretchesOf(marks, (at) =>
    scene.isBare ? vScale!.getPixelForValue(marks.series.ys[marks.points[at]!]!) : data[at]![sideways ? 'x' : 'y']!,
  )
  const snap = (at: number): number => Math.round(at * scale) / scale
  const edgeOf = (strip: number): number => snap(clamp(iScale!.getPixelForValue(strip * marks.stripWidth), start, end))
  const box = (strip: number, from: number, to: number, color: unknown): void => {
    if (to < low || from > high) return
    const x = Math.min(edgeOf(strip), edgeOf(strip + 1))
    const y = snap(Math.max(low, from))
    const width = Math.abs(edgeOf(strip + 1) - edgeOf(strip)) || (x > start && x < end ? 1 / scale : 0)
    const height = snap(Math.min(high, to)) - y || 1 / scale
    fill(sideways ? rect(y, x, height, width) : rect(x, y, width, height), color as string)
  }
  // A few selected points are ringed. Many are shown by dimming the rest.
  const [full, plain] = [1, scene.hasFewSelected ? 1 : DIMMED].map((strength) => seriesColor(scene, index, strength))
  const base = vScale!.getBasePixel()
  stretches.forEach(({ strip, least, greatest, isSelected }, at) => {
    if (scene.dataset.type === 'area') box(strip, Math.min(base, greatest), Math.max(base, least), backgroundColor)
    // It reaches to the box before it, so that the line is not broken.
    const before = stretches[at - 1]?.strip === strip - 1 ? stretches[at - 1] : undefined
    box(
      strip,
      Math.min(least, before?.greatest ?? least),
      Math.max(greatest, before?.least ?? greatest),
      isSelected ? full : plain,
    )
  })
}
