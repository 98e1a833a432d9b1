import { align, chosenValue, defineWidget, insets, shrink, type Widget } from '../../runtime/kit'
import { abstractButton } from '../controls/abstract-button'
import { asButton, captionOf, padded } from '../controls/button-parts'
import { type Caption, captionSize, iconSizeOf, paintCaption, paintIcon } from '../controls/caption'
import { CHECK_MARK } from '../controls/indicator'
import { strokeLabel } from '../keys/key-option'
import { chevronGlyph } from '../panels/glyphs'
import { activeRow, isOpen, isRow } from './open-menus'

/** A row's pieces: a gutter for its mark or small icon, its caption, and its shortcut or arrow. A title has no gutter. */
interface Columns {
  readonly caption: Caption
  /** The caption whose icon goes in the gutter. */
  readonly inGutter: Caption | undefined
  readonly shortcut: string
  readonly before: number
  readonly after: number
}

function columnsOf(widget: Widget): Columns {
  const w = asButton(widget)
  const { indicator, gap } = w.theme.metrics
  const caption = captionOf(w)
  const [key, row] = [w.get('key'), isRow(w)]
  const marked = w.isA('checkboxMenuItem') || w.isA('radioMenuItem') || (w.get('selected') && !w.isA('menu'))
  const inGutter = row && !marked && iconSizeOf(caption)?.every((side) => side <= indicator) ? caption : undefined
  const shortcut = row && key && !w.isA('menu') ? strokeLabel(key) : ''
  const trailing = shortcut ? Math.ceil(w.font.width(shortcut)) : row && w.isA('menu') ? indicator : 0
  return {
    caption: inGutter ? { ...caption, icon: null, iconSize: undefined } : caption,
    inGutter,
    shortcut,
    before: row || marked ? indicator + gap : 0,
    after: trailing > 0 ? 3 * gap + trailing : 0,
  }
}

/** Under the pointer or the arrow keys. */
function isHighlighted(w: Widget): boolean {
  const list = isRow(w) ? w.parent! : undefined
  const floats = list?.floating || list?.parent?.floating
  return w.enabled && (isOpen(w) || (floats ? activeRow(list!) === w : w.hovered))
}

export const menuItem = defineWidget({
  name: 'menuItem',
  doc: 'A command in a menu.',
  extends: abstractButton,
  role: 'menuitem',
  methods: {
    /** The path that shows it is selected. */
    mark: (_w): string | null => CHECK_MARK,
  },
  defaults: { focusable: false },
  themed: { margin: ({ metrics }) => insets(metrics.unit, metrics.gap) },
  overrides: { choose: (w) => void w.surface?.overlays.dismiss() },
  measure(w) {
    const { caption, before, after } = columnsOf(w)
    const [width, height] = captionSize(caption)
    return padded([before + width + after, height], w.get('margin'))
  },
  paint(w, p) {
    const { colors, metrics } = p.theme
    const { indicator, unit, focusWidth } = metrics
    const { content, enabled, font } = w
    const { caption, inGutter, shortcut, before, after } = columnsOf(w)
    const radius = Math.min(metrics.radius, unit)
    const lit = isHighlighted(w)
    const accented = lit && isRow(w)
    if (lit) p.box(content, { fill: accented ? colors.accent : isOpen(w) ? colors.pressed : colors.hover, radius })
    if (w.focusVisible) p.box(content, { stroke: colors.focus, strokeWidth: focusWidth, radius })
    const color = accented ? colors.onAccent : w.textColor
    const inside = shrink(content, w.get('margin'))
    const gutter = align([indicator, indicator], inside, 'left', 'center')
    const mark = w.get('selected') && w.methods.mark()
    if (mark) p.glyph(mark, gutter, mark === CHECK_MARK ? { stroke: color } : { fill: color })
    if (inGutter) paintIcon(p, inGutter, gutter, color, enabled)
    // In a narrow window the shortcut is dropped before the text is cut.
    const cramped = shortcut !== '' && content.width < w.preferredSize[0]
    const middle = shrink(inside, { top: 0, left: before, bottom: 0, right: cramped ? 0 : after })
    paintCaption(p, caption, middle, { color, enabled, halign: w.get('halign'), valign: w.get('valign') })
    const quiet = accented || !enabled || chosenValue(w, 'background') ? color : colors.mutedText
    if (!cramped) p.textIn(shortcut, inside, font, quiet, 'right')
    if (w.isA('menu') && isRow(w))
      p.glyph(chevronGlyph(p), align([indicator, indicator], inside, 'right', 'center'), { stroke: quiet })
  },
})
