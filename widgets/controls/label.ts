import {
  alignedOffset,
  defineWidget,
  option,
  ownArea,
  rect,
  optionTypes as t,
  type Widget,
  type WidgetOf,
} from '../../runtime/kit'
import { showStringsAs } from '../../runtime/kit/internal'
import {
  type Caption,
  captionBaseline,
  captionOptions,
  captionSize,
  mnemonicOption,
  paintCaption,
  textPositionOptions,
} from './caption'
import { coverOf, followLabelFor, labelForOption } from './label-for'
import { disabledIconOption, iconsOf } from './state-icons'
import { textSide } from './text-side'

/** In font sizes: a paragraph asks for no longer a line than reads well. */
const READABLE_WIDTH = 32

function captionOf(widget: Widget): Caption {
  const w = widget as WidgetOf<typeof label>
  const plain = { text: w.get('text'), font: w.font, wraps: w.get('wrapLines'), mnemonic: w.get('mnemonic') }
  if (!w.get('icon') && !w.get('disabledIcon')) return plain
  const positions = { hTextPosition: w.get('hTextPosition'), vTextPosition: w.get('vTextPosition') }
  return { ...plain, ...positions, ...iconsOf(w, false, false) }
}

export const label = defineWidget({
  name: 'label',
  doc: 'Shows text, a picture or both.',
  role: 'label',
  shorthand: 'text',
  options: {
    ...captionOptions,
    ...textPositionOptions,
    disabledIcon: disabledIconOption,
    wrapLines: option(t.boolean, {
      default: false,
      doc: 'Whether a line that is too long goes on below, rather than ending in an ellipsis.',
      examples: [true],
      affects: 'layout',
    }),
    mnemonic: mnemonicOption(
      'The letter that, with Alt, moves the focus to its labelFor, or else to the control after it.',
    ),
    labelFor: labelForOption,
  },
  value: 'text',
  changed: { labelFor: followLabelFor },
  layout: (w) => coverOf(w)?.place(ownArea(w)),
  grows: (w) => (w.get('wrapLines') ? 'horizontal' : 'none'),
  alignX: (w) => alignedOffset(w.get('halign'), 2) / 2,
  measure(w) {
    const caption = captionOf(w)
    return captionSize(caption, READABLE_WIDTH * caption.font.size)
  },
  heightFor: (w, width) => captionSize(captionOf(w), width)[1],
  // A minimum is never above the preferred size, so the text need not be measured again.
  minimum: (w) => [(w.get('icon')?.size[0] ?? 0) + 3 * w.font.size, Infinity],
  baseline(w, height) {
    const caption = captionOf(w)
    return captionBaseline(caption, rect(0, 0, READABLE_WIDTH * caption.font.size, height), w.get('valign'))
  },
  paint(w, p) {
    const halign = textSide(w, w.get('halign'))
    const style = { color: w.textColor, enabled: w.enabled, halign, valign: w.get('valign') }
    paintCaption(p, captionOf(w), w.content, style)
  },
  /** Text that was cut short can be read in a tip, unless it has one. */
  tipAt(w): string | null {
    const { width, height } = w.content
    const needed = captionSize(captionOf(w), width)
    const cut = needed[0] > width || needed[1] > height
    return cut && w.get('tip') === null ? w.get('text') : null
  },
})

showStringsAs(label)
