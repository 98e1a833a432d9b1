import type { ArcElement, Chart, Plugin, Scale } from 'chart.js'
import { brief, TeeterError } from '../../runtime/kit'
import { MOST_TICKS, widened } from './axis-range'

// Chart.js loops once for each tick, and once for each turn of a slice, however many it is led to compute. Skia records
// what is drawn outside the JavaScript heap, so such a loop can take all of a machine's memory.

function requireFewTicks({ id, type, options }: Scale): void {
  if (type !== 'linear' && type !== 'logarithmic')
    throw new TeeterError(`chart: scales.${id}.type must be 'linear' or 'logarithmic', not ${brief(type)}.`)
  const { ticks } = options as { ticks?: Record<string, unknown> }
  for (const name of ['count', 'maxTicksLimit']) {
    if (Number(ticks?.[name]) > MOST_TICKS)
      throw new TeeterError(`chart: scales.${id}.ticks.${name} can be at most ${MOST_TICKS}.`)
  }
}

function requireOneTurn(chart: Chart): void {
  const slices = chart.getDatasetMeta(0).data as ArcElement[]
  if (slices.some(({ circumference }) => Math.abs(circumference) > 2 * Math.PI + 1e-9))
    throw new TeeterError("chart: a pie's circumference can be at most 360.")
}

export const guards: Plugin = {
  id: 'teeterGuards',
  afterDataLimits(_, { scale }) {
    if (scale.min < scale.max) [scale.min, scale.max] = widened([scale.min, scale.max])
  },
  beforeBuildTicks: (_, { scale }) => requireFewTicks(scale),
  afterBuildTicks(_, { scale }) {
    // A logarithmic axis has ten for each power of ten, and each would be measured.
    const step = Math.ceil(scale.ticks.length / MOST_TICKS)
    if (step > 1) scale.ticks = scale.ticks.filter((_, index) => index % step === 0)
  },
  afterDatasetsUpdate: requireOneTurn,
}
