import type { ChartData, ChartDataset } from 'chart.js'
import { extremesBetween } from './extremes'
import { nameText } from './labels'
import type { Marks } from './marks'
import { DIMMED, isSideways, roundOf, type Scene, seriesColor } from './scene'

// A scene's marks as Chart.js takes them.

/** A line shows its points while each has this many pixels to itself. */
const ROOM_FOR_DOT = 14
const DASHES = [[], [6, 4], [2, 3]]

/** One value where all are the same, which the library handles far faster than a list. */
function perPoint<T>({ points }: Marks, value: (point: number) => T): T | T[] {
  const values = points.map(value)
  return values.length > 0 && values.every((each) => each === values[0]) ? values[0]! : values
}

function lineStyle(scene: Scene, marks: Marks, index: number): Partial<ChartDataset<'line'>> {
  const { series, points, thinned, isBand, isSelected } = marks
  const { unit, focusWidth } = scene.theme.metrics
  const color = seriesColor(scene, index)
  const isRoomy = !isBand && points.length * ROOM_FOR_DOT <= scene.size[0]
  const isCrowded = thinned || points.length > scene.size[0] / 2
  const isGap = (at: number): boolean => Number.isNaN(series.ys[points[at] ?? -1] ?? Number.NaN)
  // A point between two gaps has no line to show it.
  const alone = new Set(points.filter((_, at) => isGap(at - 1) && isGap(at + 1) && !isGap(at)))
  const radiusOf = (point: number): number => {
    if (isBand && !scene.hasFewSelected) return 0
    if (isSelected(point)) return isCrowded && !scene.hasFewSelected ? unit / 2 : unit + 1
    return isRoomy ? 0.6 * unit : alone.has(point) && !isBand ? unit / 3 : 0
  }
  return {
    showLine: !isBand,
    borderColor: color,
    // Skia draws a line of one device pixel many times faster than a wider one that keeps crossing itself.
    borderWidth: isCrowded ? 1 / scene.scale : focusWidth,
    borderJoinStyle: 'round',
    borderDash: isCrowded ? [] : DASHES[roundOf(index)]!,
    backgroundColor: scene.dataset.type === 'area' ? seriesColor(scene, index, 0.22) : color,
    fill: scene.dataset.type === 'area' && !isBand ? 'origin' : false,
    pointRadius: perPoint(marks, radiusOf),
    pointBackgroundColor: color,
    pointBorderColor: perPoint(marks, (point) => (isSelected(point) ? scene.textColor : color)),
    pointBorderWidth: perPoint(marks, (point) =>
      isSelected(point) && (scene.hasFewSelected || !isCrowded) ? focusWidth : 0,
    ),
  }
}

function scatterStyle(scene: Scene, marks: Marks, index: number): Partial<ChartDataset<'line'>> {
  const { points, thinned, isSelected } = marks
  const { unit, focusWidth } = scene.theme.metrics
  const radius = thinned ? 0 : points.length > 300 ? 0.6 * unit : 0.9 * unit
  const isRinged = (point: number): boolean => scene.hasFewSelected && isSelected(point)
  const [full, plain] = [seriesColor(scene, index), seriesColor(scene, index, scene.hasSelection ? DIMMED : 0.75)]
  return {
    showLine: false,
    pointRadius: perPoint(marks, (point) => (isRinged(point) ? unit + 1 : radius)),
    pointBackgroundColor: perPoint(marks, (point) => (isSelected(point) ? full : plain)),
    pointBorderColor: scene.textColor,
    pointBorderWidth: perPoint(marks, (point) => (isRinged(point) ? focusWidth : 0)),
  }
}

function barStyle(scene: Scene, marks: Marks, index: number): Partial<ChartDataset<'bar'>> {
  const { type, series } = scene.dataset
  const overlaps = type === 'histogram' && series.length > 1
  const strength = overlaps ? 0.6 : 1
  const [full, dim] = [seriesColor(scene, index, strength), seriesColor(scene, index, strength * DIMMED)]
  return {
    grouped: !overlaps,
    backgroundColor: perPoint(marks, (point) => (scene.hasSelection && !marks.isSelected(point) ? dim : full)),
    borderRadius: type === 'bar' && marks.points.length < 100 ? scene.theme.metrics.radius / 2 : 0,
  }
}

function pieData(scene: Scene): ChartData<'pie'> {
  const { marks, hasSelection, hidden, theme } = scene
  const strengthOf = ({ isSelected }: Marks): number => (hasSelection && !isSelected(0) ? DIMMED : 1)
  const slices = {
    data: marks.map(({ series }) => (hidden.includes(series.name) ? 0 : series.ys[0]!)),
    backgroundColor: marks.map((slice, index) => seriesColor(scene, index, strengthOf(slice))),
    borderColor: scene.background,
    borderWidth: theme.metrics.focusWidth,
    borderJoinStyle: 'round' as const,
  }
  return { labels: marks.map(({ series }) => nameText(series.name)), datasets: [slices] }
}

const STYLES = { line: lineStyle, area: lineStyle, scatter: scatterStyle, bar: barStyle, histogram: barStyle }

/** Just enough for the library to fit its axis to. */
function limitsOf(marks: Marks): Marks {
  return { ...marks, points: extremesBetween(marks.series.ys, ...marks.span).sort((a, b) => a - b) }
}

export function libraryData(scene: Scene): ChartData {
  const { type } = scene.dataset
  if (type === 'pie') return pieData(scene)
  const sideways = isSideways(scene)
  const datasets = scene.marks.map((all, index) => {
    const marks = scene.isBare ? limitsOf(all) : all
    const { name, xs, ys } = marks.series
    const data = marks.points.map((point) => {
      const [x, y] = [xs[point]!, Number.isNaN(ys[point]) ? null : ys[point]!]
      return sideways ? { x: y, y: x } : { x, y }
    })
    return { label: nameText(name), data, hidden: scene.hidden.includes(name), ...STYLES[type](scene, marks, index) }
  })
  return { datasets } as ChartData
}
