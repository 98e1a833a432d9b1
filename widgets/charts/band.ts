import type { Chart, ChartDataset, Point } from 'chart.js'
import type { Marks } from './marks'
import { isSideways, type Scene } from './scene'

/** Where a line runs within one strip, in logical pixels. */
interface Stretch {
  readonly strip: number
  readonly first: Point
  last: Point
  least: number
  greatest: number
  /** Whether a line comes to it from the stretch before. */
  readonly isJoined: boolean
}

/** With `x` along the axis of places, even where that runs down the side. */
function stretchesOf({ series, points, stripWidth }: Marks, places: readonly Point[]): Stretch[] {
  const stretches: Stretch[] = []
  let isJoined = false
  points.forEach((point, index) => {
    const [place, before] = [places[index]!, stretches.at(-1)]
    const [strip, y] = [Math.floor(series.xs[point]! / stripWidth), place.y!]
    const isDrawn = !Number.isNaN(series.ys[point]! + y)
    if (isDrawn && isJoined && before?.strip === strip)
      Object.assign(before, { last: place, least: Math.min(before.least, y), greatest: Math.max(before.greatest, y) })
    else if (isDrawn) stretches.push({ strip, first: place, last: place, least: y, greatest: y, isJoined })
    isJoined = isDrawn
  })
  return stretches
}

/**
 * Draws a line that swings up and down in each strip as one upright box for each. It looks the same as the zigzag, which
 * Skia takes several times as long to stroke, and ten times as long to fill.
 */
export function drawBand(chart: Chart, scene: Scene, index: number): void {
  const { ctx: g, chartArea } = chart
  const [marks, sideways, { scale }] = [scene.marks[index]!, isSideways(scene), scene]
  const { data, iScale, vScale } = chart.getDatasetMeta(index)
  const { borderColor, backgroundColor } = chart.data.datasets[index] as ChartDataset<'line'>
  const stretches = stretchesOf(marks, sideways ? data.map(({ x, y }) => ({ x: y, y: x })) : data)
  const snap = (at: number): number => Math.round(at * scale) / scale
  const edgeOf = (strip: number): number => snap(iScale!.getPixelForValue(strip * marks.stripWidth))
  const base = vScale!.getBasePixel()
  const [left, top] = [snap(chartArea.left), snap(chartArea.top)]
  g.save()
  g.beginPath()
  g.rect(left, top, snap(chartArea.right) - left, snap(chartArea.bottom) - top)
  g.clip()
  if (sideways) g.transform(0, 1, 1, 0, 0, 0)
  const box = (strip: number, from: number, to: number): void =>
    g.fillRect(edgeOf(strip), snap(from), edgeOf(strip + 1) - edgeOf(strip), snap(to) - snap(from) || 1 / scale)
  const leaps = stretches.flatMap(({ strip, first, isJoined }, at) =>
    isJoined && stretches[at - 1]!.strip < strip - 1 ? [[stretches[at - 1]!.last, first] as const] : [],
  )
  if (scene.dataset.type === 'area') {
    g.fillStyle = backgroundColor as string
    for (const { strip, least, greatest } of stretches) box(strip, Math.min(base, greatest), Math.max(base, least))
    g.beginPath()
    for (const [from, to] of leaps) {
      g.moveTo(from.x!, base)
      for (const { x, y } of [from, to, { x: to.x, y: base }]) g.lineTo(x!, y!)
    }
    g.fill()
  }
  Object.assign(g, { fillStyle: borderColor, strokeStyle: borderColor, lineWidth: 1 / scale })
  stretches.forEach(({ strip, least, greatest, isJoined }, at) => {
    const before = isJoined && stretches[at - 1]!.strip === strip - 1 ? stretches[at - 1] : undefined
    box(strip, Math.min(least, before?.greatest ?? least), Math.max(greatest, before?.least ?? greatest))
  })
  g.beginPath()
  for (const [from, to] of leaps) {
    g.moveTo(from.x!, from.y!)
    g.lineTo(to.x!, to.y!)
  }
  g.stroke()
  g.restore()
}
