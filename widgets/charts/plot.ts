import type { ActiveElement, ArcElement, BarElement, Chart, Element, Scale } from 'chart.js'
import type { Canvas } from 'skia-canvas'
import { contains, type Graphics, type Painter, type Point, type Rect, rect, translate } from '../../runtime/kit'
import { skia } from '../../runtime/kit/internal'
import { fillBand } from './band'
import type { Range } from './chart-options'
import { drawChart } from './library'
import { libraryConfiguration } from './library-options'
import { isSideways, type Scene } from './scene'

/** How near the pointer must be to a point, in logical pixels. */
const REACH = 24

/** One point of one series, both by their places in the dataset. */
export interface Spot {
  readonly series: number
  readonly point: number
}

/** Only the edges of a band are points, so one is reached from all the way to the next. */
function liesBetween(from: Element, to: Element, [x, y]: Point): boolean {
  const between = (at: number, a: number, b: number): boolean => at >= Math.min(a, b) - 2 && at <= Math.max(a, b) + 2
  return between(x, from.x!, to.x!) && between(y, from.y!, to.y!)
}

/** A scene as the library has drawn it, and where things are in it. Its origin is the picture's corner. */
export class Plot {
  private readonly canvas: Canvas
  private readonly chart: Chart
  private full: Plot | undefined

  constructor(readonly scene: Scene) {
    this.canvas = new (skia().Canvas)(...scene.size, { gpu: false })
    // Text shows as it was typed.
    this.canvas.getContext('2d').fontVariant = 'no-contextual'
    this.chart = drawChart(this.canvas, libraryConfiguration(scene))
  }

  dispose(): void {
    this.canvas.dispose()
    this.full?.dispose()
  }

  /** The same picture, with each point known to the library. */
  get inFull(): Plot {
    if (this.scene.isBare) this.full ??= new Plot({ ...this.scene, isBare: false })
    return this.full ?? this
  }

  /** Within the axes. */
  get area(): Rect {
    const { left, top, width, height } = this.chart.chartArea
    return rect(left, top, width, height)
  }

  draw(g: Graphics): void {
    g.drawCanvas(this.canvas, 0, 0)
  }

  /** Paints a bare scene with its corner at `corner`. */
  paintBare(p: Painter, corner: Rect): void {
    const { chart, scene } = this
    const [width, height] = scene.size
    const { left, right, top, bottom } = chart.chartArea
    const fill = (box: Rect, color: string): void => p.fill(translate(box, corner.x, corner.y), color)
    const [x, y] = [Math.ceil(left), Math.floor(bottom) - 1]
    const hasHeading = scene.title !== '' || chart.legend?.options.display
    const margins = [
      rect(0, 0, x, y),
      rect(0, y, width, height - y),
      rect(x, 0, width - x, hasHeading ? Math.floor(top) - 1 : 0),
    ]
    for (const margin of margins)
      p.canvas(translate(margin, corner.x, corner.y), (g) => g.drawCanvas(this.canvas, -margin.x, -margin.y))
    for (const { value } of chart.scales.y!.ticks) {
      const line = Math.round(chart.scales.y!.getPixelForValue(value) - 0.5)
      if (line < y) fill(rect(x, line, right - x, 1), scene.theme.colors.divider)
    }
    // The library draws the first series over the others.
    for (const index of [...scene.marks.keys()].reverse()) if (this.isShown(index)) fillBand(chart, scene, index, fill)
  }

  /** Draws a spot's tip, and a ring if it is a point. */
  drawTip(g: Graphics, spot: Spot): void {
    const { textColor, theme } = this.scene
    const [drawn, { tooltip }] = [this.elementOf(spot), this.chart]
    if (!drawn) return
    const { x, y } = drawn.element
    if (this.hasPoints) {
      Object.assign(g, { strokeStyle: textColor, lineWidth: theme.metrics.hairline })
      g.beginPath()
      g.arc(x!, y!, theme.metrics.gap, 0, 2 * Math.PI)
      g.stroke()
    }
    tooltip?.setActiveElements([drawn], { x, y })
    if (tooltip?.options.enabled) (tooltip as unknown as { draw(g: Graphics): void }).draw(g)
  }

  /** A small box on a spot, if it is drawn. */
  areaOf(spot: Spot): Rect | undefined {
    const middle = (this.inFull.elementOf(spot)?.element as BarElement | undefined)?.getCenterPoint()
    const { gap } = this.scene.theme.metrics
    return middle && Number.isFinite(middle.x! + middle.y!)
      ? rect(middle.x! - gap, middle.y! - gap, 2 * gap, 2 * gap)
      : undefined
  }

  /** What an axis spans. */
  range(axis: 'x' | 'y'): Range {
    const { min, max } = this.scale(axis)
    return [min, max]
  }

  /** The value on an axis at a place in the picture. */
  valueAt(axis: 'x' | 'y', [x, y]: Point): number {
    const scale = this.scale(axis)
    return scale.getValueForPixel(scale.isHorizontal() ? x : y)!
  }

  /** The place of the series whose entry in the legend is there, or -1. */
  legendAt([x, y]: Point): number {
    const { legend } = this.chart
    type Box = { left: number; top: number; width: number; height: number }
    const boxes = legend?.options.display ? (legend as unknown as { legendHitBoxes: Box[] }).legendHitBoxes : []
    const at = boxes.findIndex(({ left, top, width, height }) => contains(rect(left, top, width, height), x, y))
    return legend?.legendItems?.[at]?.datasetIndex ?? -1
  }

  /** The slice or bar at a place, or the nearest point. */
  spotAt([x, y]: Point): Spot | undefined {
    const { dataset, marks } = this.scene
    if (!contains(this.area, x, y)) return undefined
    if (this.scene.isBare) return this.inFull.spotAt([x, y])
    if (dataset.type === 'pie') {
      const arcs = this.chart.getDatasetMeta(0).data as ArcElement[]
      const series = arcs.findIndex((arc) => arc.circumference > 0 && arc.inRange(x, y, true))
      return series < 0 ? undefined : { series, point: 0 }
    }
    let nearest: { spot?: Spot; distance: number } = { distance: Infinity }
    marks.forEach(({ points, isBand, series: { ys } }, series) => {
      if (!this.isShown(series)) return
      this.chart.getDatasetMeta(series).data.forEach((element, index, all) => {
        const point = points[index]!
        if (Number.isNaN(ys[point])) return
        const isInBand = isBand && liesBetween(element, all[index + 1] ?? element, [x, y])
        const distance = isInBand ? 1 : this.distanceTo(element as BarElement, [x, y])
        if (distance < nearest.distance) nearest = { spot: { series, point }, distance }
      })
    })
    return nearest.spot
  }

  private elementOf(spot: Spot): ActiveElement | undefined {
    const { dataset, marks } = this.scene
    const place = marks[spot.series]?.points.indexOf(spot.point) ?? -1
    if (place < 0 || !this.isShown(spot.series)) return undefined
    const [datasetIndex, index] = dataset.type === 'pie' ? [0, spot.series] : [spot.series, place]
    return { datasetIndex, index, element: this.chart.getDatasetMeta(datasetIndex).data[index]! }
  }

  private isShown(series: number): boolean {
    return !this.scene.hidden.includes(this.scene.dataset.series[series]!.name)
  }

  private get hasPoints(): boolean {
    return ['line', 'area', 'scatter'].includes(this.scene.dataset.type)
  }

  /** `Infinity` where it is out of reach. A bar is reached from all along its strip, since a low one is hard to hit. */
  private distanceTo(element: BarElement, [x, y]: Point): number {
    const distance = Math.hypot(element.x - x, element.y - y)
    if (this.hasPoints) return distance <= REACH ? distance : Infinity
    if (element.inRange(x, y, true)) return -1 / (1 + distance)
    return (isSideways(this.scene) ? element.inYRange(y, true) : element.inXRange(x, true)) ? distance : Infinity
  }

  private scale(axis: 'x' | 'y'): Scale {
    return this.chart.scales[(axis === 'x') === isSideways(this.scene) ? 'y' : 'x']!
  }
}
