import type { Accessible } from '../../runtime/kit'
import {
  align,
  chosenValue,
  contrast,
  defineWidget,
  option,
  type Rect,
  rect,
  optionTypes as t,
  unowned,
  type Widget,
} from '../../runtime/kit'
import { fillColorOf, range } from './range'

const FRAME_MS = 25
const FRAMES_PER_SWEEP = 64
/** The share of the track that the moving piece covers. */
const PIECE = 0.3

export interface Sweep {
  frame: number
  waiting: boolean
}

/** Each painting asks for the next, so a bar that is hidden or scrolled away runs no timer. */
export function requestNextFrame(w: Widget, sweep: Sweep): void {
  if (sweep.waiting || !w.surface?.isOpen) return
  sweep.waiting = true
  const advance = (): void => {
    sweep.waiting = false
    sweep.frame++
    w.repaint()
  }
  unowned(() => setTimeout(advance, FRAME_MS).unref())
}

function sweptSpan({ frame }: Sweep): readonly [from: number, to: number] {
  const start = ((1 - PIECE) * (1 + Math.sin((frame / FRAMES_PER_SWEEP) * 2 * Math.PI))) / 2
  return [start, start + PIECE]
}

export const progressBar = defineWidget({
  name: 'progressBar',
  doc: 'Shows how much of a task is done.',
  extends: range,
  role: 'progressbar',
  options: {
    indeterminate: option(t.boolean, {
      default: false,
      doc: 'Whether it moves to and fro, for a task of unknown length.',
      examples: [true],
      affects: 'paint',
      stylable: false,
    }),
    paintString: option(t.boolean, {
      default: false,
      doc: 'Whether it shows its text, or else the percentage.',
      examples: [true],
      affects: 'layout',
    }),
    text: option(t.text, {
      default: '',
      doc: 'What paintString shows in place of the percentage.',
      examples: ['3 of 8 files'],
      affects: 'layout',
      stylable: false,
    }),
  },
  state: (): Sweep => ({ frame: 0, waiting: false }),
  methods: {
    thickness(w): number {
      const { font, theme } = w
      if (!w.get('paintString')) return theme.metrics.gap
      const upright = w.get('orientation') === 'vertical'
      return upright ? Math.ceil(font.width(w.get('text') || '100%')) + theme.metrics.gap : font.lineHeight + 2
    },
  },
  accessible: (w): Accessible => (w.get('indeterminate') ? { busy: true, value: undefined } : {}),
  changed: { value: (w) => w.emit('stateChanged') },
  measure: (w) =>
    w.methods.oriented((w.get('orientation') === 'vertical' ? 32 : 48) * w.theme.metrics.unit, w.methods.thickness()),
  minimum: (w) => w.methods.oriented(8 * w.theme.metrics.unit, w.methods.thickness()),
  paint(w, p) {
    const { colors, metrics } = p.theme
    const { content, enabled } = w
    const vertical = w.get('orientation') === 'vertical'
    const [length, room] = w.methods.oriented(content.width, content.height)
    const sized = chosenValue(w, 'size') ?? chosenValue(w, 'preferredSize')
    const track = align(
      w.methods.oriented(length, sized ? room : Math.min(room, w.methods.thickness())),
      content,
      'center',
      'center',
    )
    const moving = w.get('indeterminate')
    const share = w.methods.share(w.get('value'))
    const [from, to] = moving ? sweptSpan(w.state) : [0, share]
    const span = (start: number, end: number): Rect =>
      vertical
        ? rect(track.x, track.y + (1 - end) * length, track.width, (end - start) * length)
        : rect(track.x + start * length, track.y, (end - start) * length, track.height)
    const { radius } = metrics
    const fill = fillColorOf(w)
    p.box(track, { fill: colors.track, radius })
    p.clipped(span(from, to), () => p.box(moving ? span(from, to) : track, { fill, radius }))
    if (moving && enabled) requestNextFrame(w, w.state)
    if (!w.get('paintString')) return
    const text = w.get('text') || (moving ? '' : `${Math.floor(share * 100 + 1e-9)}%`)
    const write = (area: Rect, color: string): void =>
      p.clipped(area, () => p.textIn(text, track, w.font, color, 'center'))
    const onTrack = enabled && chosenValue(w, 'foreground') ? colors.text : w.textColor
    const isLight = contrast(colors.textOnLight, fill) > contrast(colors.textOnDark, fill)
    write(span(0, from), onTrack)
    write(span(from, to), isLight ? colors.textOnLight : colors.textOnDark)
    write(span(to, 1), onTrack)
  },
})
