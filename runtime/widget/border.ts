import { addInsets, type HorizontalAlignment, type Insets, insets, NO_INSETS, type Rect, shrink } from '../geometry'
import { alwaysParse, type OptionType, refuse, sameValue } from '../options/option-type'
import { t } from '../options/types'
import type { Font } from '../paint/font'
import type { Painter } from '../paint/painter'
import type { Widget } from './widget'

/** Room around a widget's content, and what is painted there. */
export class Border {
  /** The call that made it, for writing it back as source. */
  call: readonly [name: string, ...args: unknown[]] | undefined

  constructor(
    readonly insets: (w: Widget) => Insets,
    readonly paint: (w: Widget, p: Painter, area: Rect) => void = () => {},
    /** What the user gave, where that was not a border value. */
    readonly given?: BorderInput,
    /** How wide it needs to be whatever is in it, as for a title. */
    readonly width: (w: Widget) => number = () => 0,
  ) {}
}

/** A number is padding and a string a title. In a list, the first is the innermost. */
export type BorderInput = number | string | Border | readonly BorderInput[]

function padding(size: number): Border {
  const room = insets(size)
  return new Border(() => room, undefined, size)
}

interface TitleStyle {
  readonly color?: string
  readonly halign?: HorizontalAlignment
}

/** A heading above a rounded outline. */
export function titled(title: string, style?: TitleStyle): Border {
  const fontOf = (w: Widget): Font => w.font.with({ weight: 600 })
  const headingHeight = (w: Widget): number => w.font.lineHeight + w.theme.metrics.unit
  return new Border(
    (w) => {
      const { gap } = w.theme.metrics
      return { ...insets(gap), top: headingHeight(w) + gap }
    },
    (w, p, area) => {
      const { colors, metrics } = p.theme
      const top = headingHeight(w)
      const heading = shrink({ ...area, height: w.font.lineHeight }, insets(0, metrics.unit / 2))
      p.textIn(title, heading, fontOf(w), style?.color ?? w.textColor, style?.halign)
      p.box(shrink(area, { ...NO_INSETS, top }), { stroke: colors.divider, radius: metrics.radius })
    },
    style ? undefined : title,
    (w) => fontOf(w).width(title) + w.theme.metrics.unit,
  )
}

export function nested(innermostFirst: readonly Border[], given?: BorderInput): Border {
  return new Border(
    (w) => innermostFirst.reduce((sum, border) => addInsets(sum, border.insets(w)), NO_INSETS),
    (w, p, area) =>
      innermostFirst.reduceRight((inside, border) => {
        border.paint(w, p, inside)
        return shrink(inside, border.insets(w))
      }, area),
    given,
    (w) =>
      innermostFirst.reduce((inside, border) => {
        const { left, right } = border.insets(w)
        return Math.max(border.width(w), left + inside + right)
      }, 0),
  )
}

function parseBorder(input: unknown, depth: number): Border {
  if (input instanceof Border) return input
  if (typeof input === 'string') return titled(input)
  if (!Array.isArray(input)) return padding(t.pixels.parse(input))
  if (depth > 8) refuse('Its lists are nested too deeply.')
  return nested(
    input.map((item) => parseBorder(item, depth + 1)),
    [...input],
  )
}

export const borderType: OptionType<Border, BorderInput, BorderInput> = {
  name: 'padding | title | border | list',
  holds: alwaysParse,
  parse: (input) => parseBorder(input, 0),
  publish: (border) => border.given ?? border,
  equal: (a, b) => a.given !== undefined && sameValue(a.given, b.given),
}
