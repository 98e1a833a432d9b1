import {
  brief,
  calledBy,
  defineWidget,
  didYouMean,
  option,
  parseArgument,
  type Target,
  TeeterError,
  toWidget,
  type Widget,
  type WidgetOf,
} from '../../runtime/kit'
import { MarkList } from './editing/mark-list'
import { type Link, richText } from './rich-text'
import { indexType, rangesType, spanStyleOf, stylesType, type TextStyles } from './styles'
import type { Styling } from './view/paragraph'

function stylingOf(marks: MarkList, styles: TextStyles): Styling {
  return ({ from, text }) => ({
    spans: marks.within(from, from + text.length).map((mark) => ({
      from: Math.max(0, mark.start - from),
      to: Math.min(text.length, mark.start + mark.length - from),
      style: spanStyleOf(mark.styles, styles),
    })),
  })
}

function linksOf(marks: MarkList, styles: TextStyles): Link[] {
  const links: Link[] = []
  if (!Object.values(styles).some(({ href }) => href !== undefined)) return links
  for (const { start, length, styles: names } of marks.all()) {
    const { href } = spanStyleOf(names, styles)
    if (href === undefined) continue
    const last = links.at(-1)
    links.push({
      start: last?.end === start && last.href === href ? links.pop()!.start : start,
      end: start + length,
      href,
    })
  }
  return links
}

export const styledText = defineWidget({
  name: 'styledText',
  doc: 'Lines of text, to parts of which styleText! gives named styles.',
  extends: richText,
  options: {
    styles: option(stylesType, {
      default: {},
      doc: 'The styles that styleText can apply, by name.',
      examples: [{ loud: { bold: true, color: 'crimson' } }],
      affects: 'layout',
    }),
    styleRanges: option(rangesType, {
      default: MarkList.empty,
      doc: 'Which styles are where. They move with the text as it is edited.',
      examples: [[['loud', 0, 5]]],
      userState: true,
    }),
  },
  state: () => ({ carried: undefined as MarkList | undefined }),
  overrides: {
    styling: (w) => stylingOf(w.get('styleRanges'), w.get('styles')),
    links: (w) => linksOf(w.get('styleRanges'), w.get('styles')),
    replacing(w, previous, written) {
      const marks = w.get('styleRanges')
      if (marks === MarkList.empty || written.includes('styleRanges')) return
      w.state.carried = marks.mapped(w.get('text').changeFrom(previous), w.state.editing)
      w.set('styleRanges', w.state.carried)
    },
  },
  changed: {
    styleRanges(w, marks) {
      w.requestLayout()
      // Styles that only moved with the text are part of that change.
      if (marks !== w.state.carried) w.emit('changedUpdate', { offset: 0, removed: 0, inserted: 0 })
    },
  },
})

/**
 * Adds one of a `styledText`'s styles to `length` characters from `start`, by default to all that follow.
 * `null` takes all styles off them.
 */
export function styleText<W extends Widget>(target: Target<W>, style: string | null, start?: number, length?: number): W
export function styleText(target: unknown, style: string | null, start: number = 0, length?: number): Widget {
  const given = toWidget('styleText', target)
  if (!given.isA('styledText')) throw new TeeterError(`styleText takes a styledText, not ${given}.`)
  const w = given as WidgetOf<typeof styledText>
  const names = Object.keys(w.get('styles'))
  if (style !== null && !names.includes(style)) {
    const known = names.length > 0 ? `Its styles are ${brief(names, 200)}.` : 'Declare it in the styles option.'
    throw new TeeterError(`styleText: ${w} has no style ${brief(style)}.${didYouMean(String(style), names)} ${known}`)
  }
  const from = parseArgument(indexType, start, 'styleText', 'the start')
  const count = length === undefined ? Infinity : parseArgument(indexType, length, 'styleText', 'the length')
  const end = Math.min(from + count, w.get('text').length)
  calledBy(styleText, () => w.set('styleRanges', w.get('styleRanges').styled(style, from, end)))
  return w
}
