import { alignedOffset, rect } from '../../runtime/geometry'
import { option } from '../../runtime/options/option'
import { t } from '../../runtime/options/types'
import { linesOf } from '../../runtime/paint/text-fit'
import { showStringsAs } from '../../runtime/widget/coerce'
import { defineWidget } from '../../runtime/widget/define'

export const label = defineWidget({
  name: 'label',
  doc: 'Shows text.',
  role: 'label',
  shorthand: 'text',
  options: {
    text: option(t.text, { default: '', doc: 'What it says.', examples: ['Hello'], affects: 'layout' }),
    halign: option(t.halign, {
      default: 'left',
      doc: 'Where its text sits, across.',
      examples: ['center'],
      affects: 'paint',
    }),
    valign: option(t.valign, {
      default: 'center',
      doc: 'Where its text sits, down.',
      examples: ['top'],
      affects: 'paint',
    }),
  },
  value: 'text',
  grows: 'horizontal',
  alignX: 0,
  measure(w) {
    const { font } = w
    const lines = linesOf(w.get('text'))
    return [Math.max(...lines.map(font.width)), lines.length * font.lineHeight]
  },
  paint(w, p) {
    const { font, content, textColor } = w
    const lines = linesOf(w.get('text'))
    const top = content.y + alignedOffset(w.get('valign'), content.height - lines.length * font.lineHeight)
    lines.forEach((line, i) => {
      p.textIn(
        line,
        rect(content.x, top + i * font.lineHeight, content.width, font.lineHeight),
        font,
        textColor,
        w.get('halign'),
      )
    })
  },
})

showStringsAs(label)
