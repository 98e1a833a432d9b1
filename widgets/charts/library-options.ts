import type { Chart, ChartConfiguration, ChartDataset, LegendItem, Plugin, Scale, TooltipItem } from 'chart.js'
import { clamp, isPlainObject, word } from '../../runtime/kit'
import { fillBand } from './band'
import { drawCloud } from './cloud'
import { nameText, numberText, placeText, shareText, ticksOf } from './labels'
import { libraryData } from './library-data'
import { guards } from './library-guards'
import { DIMMED, isSideways, type Scene, seriesColor } from './scene'
import { rowsOf } from './series'

// A scene's axes, legend and tips as Chart.js takes them.

const LIBRARY_TYPES = {
  line: 'line',
  area: 'line',
  scatter: 'scatter',
  bar: 'bar',
  histogram: 'bar',
  pie: 'pie',
} as const
/** The share of its room that a group of bars fills. */
const BAR_SHARE = 0.76

/** `over` laid on `under`, as copies, since the library writes in what it is given. */
function merged(under: unknown, over: unknown): unknown {
  if (!isPlainObject(over)) return over === undefined ? under : over
  const base = isPlainObject(under) ? under : {}
  return { ...base, ...Object.fromEntries(Object.entries(over).map(([key, value]) => [key, merged(base[key], value)])) }
}

function fontOf({ font }: Scene, growth: number = 0, weight: number = font.weight): object {
  const { css, size, italic } = font.with({ size: Math.max(1, font.size + growth), weight })
  return { family: css.slice(css.indexOf('px ') + 3), size, weight, style: italic ? 'italic' : 'normal' }
}

function axes(scene: Scene): object {
  const { dataset, view, theme, quietColor: color } = scene
  const { type, titles, xKind } = dataset
  const sideways = isSideways(scene)
  const font = fontOf(scene, -1)
  const axis = (title: string, hasGrid: boolean) => ({
    type: 'linear',
    offset: false,
    title: { display: title !== '', text: nameText(title), color, font, padding: 2 },
    grid: { color: theme.colors.divider, offset: false, drawOnChartArea: hasGrid, tickLength: theme.metrics.unit + 2 },
    border: { display: !hasGrid, color: theme.colors.outline },
  })
  const labels = new Map<number, string>()
  const place = {
    ...axis(titles.x, type === 'scatter'),
    beginAtZero: false,
    reverse: sideways,
    min: view.x[0],
    max: view.x[1],
    ticks: {
      color,
      font,
      maxRotation: xKind === 'category' ? 50 : 0,
      callback: (x: number) => labels.get(x) ?? numberText(x),
    },
    afterBuildTicks(scale: Scale): void {
      if (scale.type !== 'linear') return
      const ticks = ticksOf(dataset, [scale.min, scale.max], scene.size[sideways ? 1 : 0] / scene.font.lineHeight)
      for (const { value, label } of ticks) labels.set(value, label)
      scale.ticks = ticks.map(({ value }) => ({ value }))
    },
  }
  const amount = {
    ...axis(titles.y, true),
    beginAtZero: type !== 'line' && type !== 'scatter',
    ...(view.y && { min: view.y[0], max: view.y[1] }),
    ticks: {
      color,
      font,
      callback(this: Scale, y: number): string {
        return numberText(y, [this.min, this.max])
      },
      maxTicksLimit: 8,
      includeBounds: false,
      ...(type === 'histogram' && { precision: 0 }),
    },
  }
  return sideways ? { x: amount, y: place } : { x: place, y: amount }
}

/** Where the user has zoomed, that comes before the limits in `options`. */
function zoomedAxes(scene: Scene): object {
  const { view, dataset } = scene
  const limits = (axis: 'x' | 'y'): object | undefined => {
    const range = view[axis]
    return range && range !== dataset.extent[axis] ? { min: range[0], max: range[1] } : undefined
  }
  const [x, y] = isSideways(scene) ? [limits('y'), limits('x')] : [limits('x'), limits('y')]
  return dataset.type === 'pie' ? {} : { scales: { x, y } }
}

function legend(scene: Scene): object {
  const { dataset, hidden, size, theme } = scene
  const items = dataset.series.map(({ name }, index): LegendItem => {
    const isOff = hidden.includes(name)
    const fillStyle = seriesColor(scene, index, isOff ? DIMMED : 1)
    const fontColor = isOff ? scene.quietColor : scene.textColor
    return {
      text: nameText(name),
      datasetIndex: index,
      hidden: isOff,
      fillStyle,
      fontColor,
      lineWidth: 0,
      borderRadius: 2,
    }
  })
  const box = 2.5 * theme.metrics.unit
  return {
    display: items.length > 1 || items.some((item) => item.hidden) || dataset.type === 'pie' || dataset.isGrouped,
    position: dataset.type === 'pie' && size[0] > size[1] ? 'right' : 'top',
    labels: {
      font: fontOf(scene, -1),
      boxWidth: box,
      boxHeight: box,
      useBorderRadius: true,
      generateLabels: () => items,
    },
  }
}

/** The heading and the line of a point's tip. */
export function tipOf(
  { dataset, hidden }: Pick<Scene, 'dataset' | 'hidden'>,
  index: number,
  point: number,
): readonly [string, string] {
  const series = dataset.series[index]!
  const [name, value, records] = [nameText(series.name), series.ys[point]!, rowsOf(series, point).length]
  if (Number.isNaN(value)) return [placeText(dataset, series.xs[point]!), word('noData')]
  const amount =
    records > 1 && !dataset.isCounted ? word('sumOf', { sum: numberText(value), number: records }) : numberText(value)
  if (dataset.type !== 'pie') return [placeText(dataset, series.xs[point]!), name ? `${name}: ${amount}` : amount]
  const total = dataset.series.reduce((sum, slice) => sum + (hidden.includes(slice.name) ? 0 : slice.ys[0]!), 0)
  return [name, `${amount} · ${shareText(total && value / total)}`]
}

function tooltip(scene: Scene): object {
  const { colors, metrics } = scene.theme
  const linesOf = ({ datasetIndex, dataIndex }: TooltipItem<'line'>): readonly string[] =>
    scene.dataset.type === 'pie'
      ? tipOf(scene, dataIndex, 0)
      : tipOf(scene, datasetIndex, scene.marks[datasetIndex]!.points[dataIndex]!)
  return {
    backgroundColor: colors.tip,
    titleColor: colors.tipText,
    bodyColor: colors.tipText,
    titleFont: fontOf(scene, -1, 600),
    bodyFont: fontOf(scene, -1),
    cornerRadius: metrics.radius,
    padding: metrics.gap,
    caretPadding: metrics.gap,
    displayColors: false,
    callbacks: {
      title: ([item]: TooltipItem<'line'>[]) => linesOf(item!)[0],
      label: (item: TooltipItem<'line'>) => linesOf(item)[1],
    },
  }
}

/** The library would size bars by the ticks, which here need not be one for each bar. */
function sizeBars(scene: Scene, chart: Chart): void {
  const { type, spacing } = scene.dataset
  const scale = chart.scales[isSideways(scene) ? 'y' : 'x']!
  const room = Math.abs(scale.getPixelForValue(scale.min + spacing) - scale.getPixelForValue(scale.min))
  const datasets = chart.data.datasets as ChartDataset<'bar'>[]
  const isStacked = (scale.options as { stacked?: boolean }).stacked
  const abreast = isStacked ? 1 : datasets.filter(({ hidden }) => !hidden).length
  const wanted = type === 'histogram' ? room - scene.theme.metrics.hairline : (room * BAR_SHARE) / abreast
  datasets.forEach((bars, index) => {
    const { thinned, points } = scene.marks[index]!
    const least = thinned ? Math.ceil((2 * scene.size[0]) / points.length) : 1
    bars.barThickness = clamp(wanted, Math.min(least, 2 * scene.theme.metrics.unit), Infinity)
  })
}

/** Skia takes twice as long to draw a long line where the clip cuts through pixels. */
function clipToPixels(scene: Scene, chart: Chart): void {
  const { left, top, right, bottom } = chart.chartArea
  const clip = {
    left: left % 1,
    top: 1 + (top % 1),
    right: Math.ceil(right) - right,
    bottom: 1 + Math.ceil(bottom) - bottom,
  }
  chart.data.datasets.forEach((line, index) => {
    if (scene.marks[index]!.thinned && !scene.hasSelection) line.clip = clip
  })
}

function ownDrawing(scene: Scene): Plugin {
  const { type } = scene.dataset
  return {
    id: 'teeter',
    afterLayout(chart) {
      if (LIBRARY_TYPES[type] === 'bar') sizeBars(scene, chart)
      if (LIBRARY_TYPES[type] === 'line') clipToPixels(scene, chart)
    },
    beforeDatasetDraw(chart, { index }) {
      const marks = scene.marks[index]!
      if (marks.isBand && !scene.isBare) {
        fillBand(chart, scene, index, ({ x, y, width, height }, color) => {
          chart.ctx.fillStyle = color
          chart.ctx.fillRect(x, y, width, height)
        })
      }
      if (type === 'scatter' && marks.thinned)
        drawCloud(chart, marks, seriesColor(scene, index), scene.hasSelection ? DIMMED : 1, isSideways(scene))
    },
  }
}

export function libraryConfiguration(scene: Scene): ChartConfiguration {
  const { dataset, title, textColor, theme } = scene
  const { gap, padding, unit } = theme.metrics
  const own = {
    responsive: false,
    animation: false,
    events: [],
    devicePixelRatio: 1,
    color: textColor,
    font: fontOf(scene),
    layout: { autoPadding: false, padding: { top: padding, right: padding + unit, bottom: gap, left: gap } },
    ...(dataset.type !== 'pie' && { parsing: false, scales: axes(scene) }),
    plugins: {
      title: {
        display: title !== '',
        text: nameText(title, 200),
        color: textColor,
        font: fontOf(scene, 1, 600),
        padding: { bottom: gap },
      },
      legend: legend(scene),
      tooltip: tooltip(scene),
    },
  }
  const options = merged(merged(own, scene.options), zoomedAxes(scene))
  return {
    type: LIBRARY_TYPES[dataset.type],
    data: libraryData(scene),
    options,
    plugins: [guards, ownDrawing(scene)],
  } as ChartConfiguration
}
