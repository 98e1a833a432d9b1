import { type Accessible, align, defineWidget, type Painter, shrink, type WordName, word } from '../../runtime/kit'

export interface CalendarButtonState {
  name: WordName
  /** Without one, it shows its name. */
  glyph: ((p: Painter) => string) | undefined
  isAvailable(): boolean
  act(): void
}

export const calendarButton = defineWidget({
  name: 'calendarButton',
  doc: 'A flat button of a date picker, which leaves the focus in the field.',
  role: 'button',
  state: (): CalendarButtonState => ({ name: 'today', glyph: undefined, isAvailable: () => true, act() {} }),
  methods: { activate: ({ state }): void => void (state.isAvailable() && state.act()) },
  accessible: ({ state }): Accessible => ({ name: word(state.name), disabled: !state.isAvailable() }),
  showsHover: true,
  cursor: () => 'default',
  paint(w, p) {
    const { colors, metrics } = p.theme
    const { name, glyph, isAvailable } = w.state
    const available = w.enabled && isAvailable()
    if (available && w.hovered)
      p.box(shrink(w.content, metrics.focusWidth), { fill: colors.hover, radius: metrics.unit })
    if (glyph) {
      const box = align([metrics.indicator, metrics.indicator], w.content, 'center', 'center')
      p.glyph(glyph(p), box, { stroke: available ? w.textColor : colors.outline, strokeWidth: 1.25 })
    } else p.textIn(word(name), w.content, w.font, available ? colors.link : colors.disabledText, 'center')
  },
  on: { mousePressed: (w, e) => e.button === 'left' && w.methods.activate() },
})
