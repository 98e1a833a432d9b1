// What a chart tells a screen reader: its points, series after series.
import { type Accessible, type AccessibleItem, translate } from '../../runtime/kit'
import { type ChartWidget, shownSelection } from './chart-state'
import type { Dataset } from './dataset'
import { tipOf } from './library-options'
import { isPicked } from './marks'
import type { Spot } from './plot'
import { goToSpot, leadOf, selectSpot, shownSeries } from './selecting'
import { panToShow } from './zooming'

/** A reader that asks for all the points of a long series gets this many. */
const MOST_IN_VIEW = 100

function itemOf(w: ChartWidget, dataset: Dataset, spot: Spot): AccessibleItem {
  const series = dataset.series[spot.series]!
  const isSelected = (): boolean => isPicked(dataset, series, shownSelection(w, dataset), spot.point)
  const { plot } = w.state.drawn
  const area = plot?.scene.dataset === dataset ? plot.areaOf(spot) : undefined
  const focus = (): void => goToSpot(w, dataset, spot)
  return {
    role: 'option',
    name: tipOf({ dataset, hidden: w.get('hiddenSeries') }, spot.series, spot.point).join(', '),
    area: area && translate(area, w.content.x, w.content.y),
    selected: isSelected(),
    focus,
    reveal: () => panToShow(w, { x: series.xs[spot.point]!, y: series.ys[spot.point]! }),
    select(selected) {
      if (selected !== isSelected()) selectSpot(w, dataset, spot, { toggle: true })
    },
    actions: { click: focus },
  }
}

export function accessibleChart(w: ChartWidget): Accessible {
  const { dataset, job } = w.state.read
  const said = { name: w.get('title') || undefined, description: dataset?.note, busy: job?.isOver === false }
  if (!dataset) return said
  const shown = shownSeries(w, dataset)
  const starts = [0]
  for (const series of shown) starts.push(starts.at(-1)! + dataset.series[series]!.xs.length)
  const count = starts.pop()!
  const indexOf = ({ series, point }: Spot): number => starts[shown.indexOf(series)]! + point
  const at = (index: number): AccessibleItem => {
    const place = starts.findLastIndex((start) => start <= index)
    return itemOf(w, dataset, { series: shown[place]!, point: index - starts[place]! })
  }
  const lead = leadOf(w, dataset)?.spot
  const active = lead ? indexOf(lead) : -1
  const first = Math.max(0, active - MOST_IN_VIEW / 2)
  const inView = count > 10 * MOST_IN_VIEW ? ([first, Math.min(count, first + MOST_IN_VIEW)] as const) : undefined
  return { ...said, items: { count, at, active, inView } }
}
