import type { Chart, ChartConfiguration } from 'chart.js'
import type { Canvas } from 'skia-canvas'

/** Draws a chart on a canvas. Chart.js is loaded by the first call. */
export function drawChart(canvas: Canvas, configuration: ChartConfiguration): Chart {
  const { animator, Chart, BasicPlatform }: typeof import('chart.js') = require('chart.js/auto')
  try {
    return new Chart(canvas as never, { ...configuration, platform: BasicPlatform })
  } finally {
    // The library lists every chart twice until it is destroyed, even one that has failed. Unlisted, it is collected.
    const listed = Chart.getChart(canvas as never)
    if (listed) {
      delete Chart.instances[listed.id]
      animator.remove(listed as never)
    }
  }
}
