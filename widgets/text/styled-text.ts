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
import { graphemeAt, snapToGrapheme } from './editing/boundaries'
import { MarkList } from './editing/mark-list'
import { type Link, richText } from './rich-text'
import { afterTyping, iconAround, stylingOf } from './styled-parts'
import { indexType, rangesType, spanStyleOf, stylesType, type TextStyles } from './styles'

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
    marks: (w) => w.get('styleRanges'),
    iconAround: (w, position) => iconAround(w.get('styleRanges'), w.get('styles'), w.get('text'), position),
    links: (w) => linksOf(w.get('styleRanges'), w.get('styles')),
    replacing(w, previous, written) {
      const { state } = w
      const { restored, editing } = state
      const marks = w.get('styleRanges')
      // A listener that answers an undo makes a change of its own.
      state.restored = undefined
      if ((marks === MarkList.empty && !restored?.length) || written.includes('styleRanges')) return
      const change = w.get('text').changeFrom(previous)
      const moved = editing ? afterTyping(marks, w.get('styles'), previous, change) : marks.mapped(change, false)
      state.carried = restored ? moved.replaced(change.from, change.from + change.inserted, restored) : moved
      w.set('styleRanges', state.carried)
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

/** Each mark with an icon shows that icon once, so a new icon is one mark, and no style cuts one in two. */
function withStyle(w: WidgetOf<typeof styledText>, style: string | null, from: number, to: number): MarkList {
  const [marks, doc] = [w.get('styleRanges'), w.get('text')]
  if (to <= from) return marks
  const [start, end] = [w.methods.iconAround(from)?.[0] ?? from, w.methods.iconAround(to)?.[1] ?? to]
  if (style === null || !w.get('styles')[style]?.icon) return marks.styled(style, start, end)
  const others = marks.within(start, start + 1)[0]?.styles.filter((name) => name !== style) ?? []
  return marks.restyled([...others, style], snapToGrapheme(doc, start), graphemeAt(doc, end - 1)[1])
}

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
  calledBy(styleText, () => w.set('styleRanges', withStyle(w, style, from, end)))
  return w
}
