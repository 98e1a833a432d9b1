import { type Accessible, align, chosenValue, defineWidget, option, shrink, optionTypes as t } from '../../runtime/kit'
import { requestNextFrame, type Sweep } from './progress-bar'

const FRAMES_PER_TURN = 36
const RING = 'M8 1.5a6.5 6.5 0 0 0 0 13a6.5 6.5 0 0 0 0-13'
const STROKE_WIDTH = 2

/** A third of `RING`. */
function arcAt(frame: number): string {
  const point = (turns: number): string =>
    [Math.sin(2 * Math.PI * turns), -Math.cos(2 * Math.PI * turns)].map((part) => (8 + 6.5 * part).toFixed(2)).join(' ')
  const start = (frame % FRAMES_PER_TURN) / FRAMES_PER_TURN
  return `M${point(start)}A6.5 6.5 0 0 1 ${point(start + 1 / 3)}`
}

export const busyIndicator = defineWidget({
  name: 'busyIndicator',
  doc: 'A ring that turns while work of unknown length is under way.',
  role: 'progressbar',
  options: {
    busy: option(t.boolean, {
      default: true,
      doc: 'Whether it shows. It keeps its room either way.',
      examples: [false],
      affects: 'paint',
      stylable: false,
    }),
    text: option(t.text, {
      default: '',
      doc: 'What it says beside the ring.',
      examples: ['Saving…'],
      affects: 'layout',
      stylable: false,
    }),
  },
  state: (): Sweep => ({ frame: 0, waiting: false }),
  shorthand: 'text',
  grows: 'none',
  // While it is idle nothing shows, so there is nothing to read.
  accessible: (w): Accessible => (w.get('busy') ? { busy: true, name: w.get('text') || undefined } : { role: 'none' }),
  measure(w) {
    const { indicator, gap } = w.theme.metrics
    const text = w.get('text')
    return text
      ? [indicator + gap + Math.ceil(w.font.width(text)), Math.max(indicator, w.font.lineHeight)]
      : [indicator, indicator]
  },
  paint(w, p) {
    if (!w.get('busy')) return
    const { colors, metrics } = p.theme
    const [{ content }, text] = [w, w.get('text')]
    const fills = !text && (chosenValue(w, 'size') ?? chosenValue(w, 'preferredSize'))
    const side = Math.min(content.width, content.height, fills ? Infinity : metrics.indicator)
    const ring = align([side, side], content, text ? 'left' : 'center', 'center')
    const stroke = w.enabled && !chosenValue(w, 'foreground') ? colors.accent : w.textColor
    p.glyph(RING, ring, { stroke: colors.track, strokeWidth: STROKE_WIDTH })
    p.glyph(arcAt(w.state.frame), ring, { stroke, strokeWidth: STROKE_WIDTH })
    p.textIn(text, shrink(content, { top: 0, left: side + metrics.gap, bottom: 0, right: 0 }), w.font, w.textColor)
    if (w.enabled) requestNextFrame(w, w.state)
  },
})
