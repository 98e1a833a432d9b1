import { brief } from '../../runtime/errors/printable'
import type { Size } from '../../runtime/geometry'
import { bounds } from '../../runtime/verbs/presence'
import { chosenValue } from '../../runtime/widget/options/resolve'
import { ancestry } from '../../runtime/widget/position'
import { publicChildren, publicParent } from '../../runtime/widget/traverse'
import type { Widget } from '../../runtime/widget/widget'
import { sourcesOf } from './provenance'

const words = ([width, height]: Size): string => `${width}×${height}`

function borderRule({ constraint }: Widget): string {
  if (constraint === 'north' || constraint === 'south')
    return `gives its ${constraint} the whole width, and the height that it asks for`
  if (constraint === 'center') return 'gives its center all that the four edges leave'
  return `gives its ${constraint} the width that it asks for, and the height between north and south`
}

function boxRule(along: string, across: string): () => string {
  return () =>
    `gives each child the ${along} that it asks for, shares what is left among those that can grow, and stretches those that can to its ${across}`
}

const splitRule = (): string => 'shares its room between two children, at its dividerLocation'
const absoluteRule = (): string => 'puts each child at its own location, at the size that it asks for'
const wholeRule = (): string => 'gives all its room to the child that shows'

/** What each family of containers does with a child, completing "Its container ...". */
const RULES: Readonly<Record<string, (child: Widget) => string>> = {
  borderPanel: borderRule,
  verticalPanel: boxRule('height', 'width'),
  horizontalPanel: boxRule('width', 'height'),
  flowPanel: () => 'gives each child the size that it asks for, and starts a new row when one is full',
  gridPanel: () => 'divides its room into equal cells, whatever the children ask for',
  formPanel: ({ constraint }) =>
    `gives it the cell ${brief(constraint, 120)}: weights share out spare room, and fill stretches it to the cell`,
  migPanel: ({ constraint }) =>
    `places it by ${brief(constraint, 120)}: a column or row with grow takes spare room, and fill or grow stretches the child`,
  cardPanel: wholeRule,
  tabbedPanel: wholeRule,
  leftRightSplit: splitRule,
  topBottomSplit: splitRule,
  xyzPanel: absoluteRule,
  canvas: absoluteRule,
  scrollable: () => 'lets its content be as large as it asks, at least as large as the view, and scrolls the rest',
  topLevel: ({ constraint }) =>
    constraint === 'menubar' ? 'gives its menu bar the whole width' : 'gives all of its inside to its content',
}

function setBy(w: Widget, name: string): string {
  return `${name} ${words(chosenValue(w, name) as Size)}, from ${sourcesOf(w, name)[0]!.words}`
}

function explainWish(w: Widget): string[] {
  if (chosenValue(w, 'size')) return [`It asks to be fixed at its ${setBy(w, 'size')}.`]
  const limits = ['minimumSize', 'maximumSize']
    .filter((name) => chosenValue(w, name))
    .map((name) => `It has a ${setBy(w, name)}.`)
  if (chosenValue(w, 'preferredSize')) return [`It asks for its ${setBy(w, 'preferredSize')}.`, ...limits]
  const count = publicChildren(w).length
  const hasText = w.kind.optionsByName.get('text')?.affects === 'layout' && w.kind.role !== 'textbox'
  const needs =
    count > 0
      ? `its ${count === 1 ? 'child needs' : `${count} children need`}`
      : hasText
        ? 'its text needs'
        : `a ${w.kind.name} like it needs`
  const { top, left, bottom, right } = w.insets
  const border = top + left + bottom + right > 0 ? `, with ${words([left + right, top + bottom])} for its border` : ''
  return [`It asks for ${words(w.preferredSize)}: what ${needs}${border}.`, ...limits]
}

function explainOutcome(w: Widget): string {
  const [width, height] = [w.preferredSize[0], w.heightFor(w.width)]
  const compare = (got: number, asked: number, side: string): string =>
    got === asked
      ? `the ${side} that it asked for`
      : `${Math.abs(got - asked)} ${got > asked ? 'more' : 'less'} in ${side}`
  if (w.width === width && w.height === w.preferredSize[1]) return 'So it got what it asked for.'
  const wraps =
    height === w.preferredSize[1] ? '' : ` At this width its content wraps, and needs a height of ${height}.`
  return `So it got ${compare(w.width, width, 'width')} and ${compare(w.height, height, 'height')}.${wraps}`
}

/** Why a widget has the size and place that it has, in sentences. */
export function explainLayout(w: Widget): string[] {
  const { x, y, width, height } = bounds(w)
  const heading = `${w} is ${words([width, height])} at ${x},${y}.`
  if (w.isWindow) {
    if (chosenValue(w, 'size')) return [heading, `It has its ${setBy(w, 'size')}.`]
    return [
      heading,
      `It has no size set, so it grows to hold its content, which asks for ${words(w.preferredSize)}. pack! shrinks it to that.`,
    ]
  }
  const hidden = ancestry(w).find((other) => !other.shown && !other.isWindow)
  const unseen = hidden
    ? [`${hidden === w ? 'It' : `Its container ${hidden}`} is hidden, so it takes no room, and this is its last size.`]
    : []
  const parent = publicParent(w)
  if (!parent) return [heading, ...explainWish(w), 'It is in no container, so it has the size that it asks for.']
  const rule =
    parent.kind.lineage.map((name) => RULES[name]).find(Boolean)?.(w) ?? 'lays out its children in a way of its own'
  const container = `Its container ${parent}, which is ${words([parent.width, parent.height])}, ${rule}.`
  return [heading, ...unseen, ...explainWish(w), container, explainOutcome(w)]
}
