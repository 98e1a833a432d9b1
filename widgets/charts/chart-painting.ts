import { align, insets, intersect, type Painter, rect, shrink, translate, word, wrapLine } from '../../runtime/kit'
import { withOpacity } from '../../runtime/kit/internal'
import { paintProgress } from '../data/rows/row-jobs'
import { resetButtonArea } from './chart-input'
import { type ChartWidget, pictureArea, plotOf } from './chart-state'
import type { Plot, Spot } from './plot'
import { isSideways } from './scene'
import { leadOf } from './selecting'

/** What the tip is for. */
export function tippedSpot(w: ChartWidget, plot: Plot): Spot | undefined {
  const { tip } = w.state
  if (tip === 'lead') return w.focused ? leadOf(w, plot.scene.dataset)?.spot : undefined
  return tip && plot.spotAt(tip)
}

function paintSelectingBox(w: ChartWidget, p: Painter, plot: Plot): void {
  const { gesture } = w.state
  if (!gesture?.dragged || !gesture.selects) return
  const [[x1, y1], [x2, y2], { area }] = [gesture.start, gesture.last, plot]
  const drawn = rect(Math.min(x1, x2), Math.min(y1, y2), Math.abs(x2 - x1), Math.abs(y2 - y1))
  const whole = isSideways(plot.scene) ? { x: area.x, width: area.width } : { y: area.y, height: area.height }
  const band = intersect(plot.scene.dataset.type === 'scatter' ? drawn : { ...drawn, ...whole }, area)
  const { accent } = p.theme.colors
  p.box(translate(band, w.content.x, w.content.y), { fill: withOpacity(accent, 0.15), stroke: accent })
}

/** In place of a picture. */
function paintMessage(w: ChartWidget, p: Painter, message: string): void {
  const { font } = w
  const room = shrink(w.content, p.theme.metrics.padding)
  const lines = wrapLine(message, font, room.width)
  const { y } = align([room.width, lines.length * font.lineHeight], room, 'center', 'center')
  lines.forEach((line, i) => {
    p.textIn(
      line,
      rect(room.x, y + i * font.lineHeight, room.width, font.lineHeight),
      font,
      p.theme.colors.mutedText,
      'center',
    )
  })
}

function paintPlot(w: ChartWidget, p: Painter, plot: Plot): void {
  const { colors, metrics } = p.theme
  const [area, spot] = [pictureArea(w), tippedSpot(w, plot)]
  if (plot.scene.isBare && !spot) plot.paintBare(p, area)
  else {
    p.canvas(area, (g) => {
      plot.inFull.draw(g)
      if (spot) w.attempt('options', () => plot.inFull.drawTip(g, spot))
    })
  }
  paintSelectingBox(w, p, plot)
  const foot = shrink({ ...area, y: area.y + area.height, height: w.font.lineHeight }, insets(0, metrics.padding))
  p.textIn(plot.scene.dataset.note, foot, w.font.with({ size: Math.max(1, w.font.size - 1) }), colors.warning)
  const button = resetButtonArea(w)
  if (!button) return
  p.box(button, { fill: colors.control, stroke: colors.outline, radius: metrics.radius })
  p.textIn(word('resetZoom'), button, w.font, colors.text, 'center')
}

export function paintChart(w: ChartWidget, p: Painter): void {
  const { colors, metrics } = p.theme
  const { radius } = metrics
  const plot = plotOf(w, p.scale)
  const { dataset } = w.state.read
  if (w.get('opaque')) p.box(w.content, { fill: w.get('background'), radius })
  if (plot) paintPlot(w, p, plot)
  else if (dataset) paintMessage(w, p, dataset.series.length > 0 ? word('chartFailed') : dataset.note || word('noData'))
  p.box(w.content, { stroke: w.focusVisible ? colors.focus : colors.divider, radius })
  paintProgress(w, p)
}
