import {
  type Graphics,
  type Input,
  type Insets,
  isPlainObject,
  NO_INSETS,
  ownArea,
  parseArgument,
  rect,
  TeeterError,
  optionTypes as t,
  type Widget,
} from '../../runtime/kit'
import type { BorderInput } from '../../runtime/kit/internal'
import { Border, borderType, nested, titled } from '../../runtime/kit/internal'

type BorderPainter = (w: Widget, g: Graphics, x: number, y: number, width: number, height: number) => unknown

const sides = { thickness: t.insets, top: t.pixels, left: t.pixels, bottom: t.pixels, right: t.pixels }
const emptyType = t.fields(sides)
const lineType = t.fields({ ...sides, color: t.color, radius: t.pixels })
const titleType = t.fields({ color: t.color, halign: t.halign })
const customType = t.fields({
  insets: t.insets,
  paint: t.callback<BorderPainter>('(widget, g, x, y, width, height) => void'),
})

function madeBy(call: Border['call'], border: Border): Border {
  border.call = call
  return border
}

/** Naming a side leaves out those that are not named, unless there is a `thickness` for them. */
function thicknessOf({ thickness, top, left, bottom, right }: Partial<Insets> & { thickness?: Insets }): Insets {
  const unnamed = (top ?? left ?? bottom ?? right) === undefined ? 1 : 0
  const side = (name: keyof Insets, own: number | undefined): number => own ?? thickness?.[name] ?? unnamed
  return {
    top: side('top', top),
    left: side('left', left),
    bottom: side('bottom', bottom),
    right: side('right', right),
  }
}

/** Padding: `emptyBorder(8)`, `emptyBorder([4, 12])` or `emptyBorder({ left: 16 })`. */
export function emptyBorder(options: Input<typeof emptyType> | Input<typeof t.insets> = {}): Border {
  const given = isPlainObject(options) ? options : { thickness: options }
  const room = thicknessOf(parseArgument(emptyType, given, 'emptyBorder', 'its options'))
  return madeBy(['emptyBorder', options], new Border(() => room))
}

/** A line around a widget, or along some of its sides: `lineBorder({ color: 'tomato', bottom: 2 })`. */
export function lineBorder(options: Input<typeof lineType> = {}): Border {
  const { color, radius, ...rest } = parseArgument(lineType, options, 'lineBorder', 'its options')
  const room = thicknessOf(rest)
  const { top, left, bottom, right } = room
  const even = new Set([top, left, bottom, right]).size === 1
  if (radius && !even) throw new TeeterError('lineBorder: a radius needs the same thickness on all sides.')
  const border = new Border(
    () => room,
    (_, p, area) => {
      const stroke = color ?? p.theme.colors.outline
      if (even) return p.box(area, { stroke, strokeWidth: top, radius })
      const { x, y, width, height } = area
      p.fill(rect(x, y, width, top), stroke)
      p.fill(rect(x, y + height - bottom, width, bottom), stroke)
      p.fill(rect(x, y + top, left, height - top - bottom), stroke)
      p.fill(rect(x + width - right, y + top, right, height - top - bottom), stroke)
    },
  )
  return madeBy(['lineBorder', options], border)
}

/** A heading above an outline. A string alone, as a `border`, does the same. */
export function titledBorder(title: string, options: Input<typeof titleType> = {}): Border {
  const words = parseArgument(t.text, title, 'titledBorder', 'the title')
  return madeBy(
    ['titledBorder', title, options],
    titled(words, parseArgument(titleType, options, 'titledBorder', 'its options')),
  )
}

/** Borders around one another, the innermost first. A list, as a `border`, does the same. */
export function compoundBorder(...borders: BorderInput[]): Border {
  const parsed = borders.map((border) => parseArgument(borderType, border, 'compoundBorder', 'a border'))
  return madeBy(['compoundBorder', ...borders], nested(parsed))
}

/** A border that takes up `insets`, and that `paint` draws around the rectangle that it is given. */
export function customBorder(options: Input<typeof customType>): Border {
  const { insets = NO_INSETS, paint } = parseArgument(customType, options, 'customBorder', 'its options')
  const border = new Border(
    () => insets,
    (w, p, { x, y, width, height }) => {
      if (!paint) return
      p.canvas(ownArea(w), (g) => {
        Object.assign(g, { font: w.font.css, fillStyle: w.textColor, strokeStyle: w.textColor })
        w.attempt('border', () => paint(w, g, x, y, width, height))
      })
    },
  )
  return madeBy(['customBorder', options], border)
}
