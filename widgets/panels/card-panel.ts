import {
  brief,
  calledBy,
  constraintOf,
  defineWidget,
  didYouMean,
  findWidget,
  insets,
  itemsOption,
  option,
  publicChildren,
  readItems,
  type Size,
  shrink,
  type Target,
  TeeterError,
  optionTypes as t,
  toWidget,
  type Widget,
  type WidgetOf,
  writeItems,
} from '../../runtime/kit'
import { gapOption, growthOfItems, panel } from './panel'
import { largest } from './spans'

/** A card goes by its constraint, or else its id, or else its index. */
function nameOf(card: Widget, index: number): string {
  return (constraintOf(card) as string | undefined) ?? card.get('id') ?? String(index)
}

function namesIn(w: Widget): string[] {
  return publicChildren(w).map(nameOf)
}

function shownCard(w: Widget, name: string | null): Widget | undefined {
  const cards = publicChildren(w)
  const named = cards[namesIn(w).indexOf(name!)]
  return named?.get('visible') ? named : cards.find((card) => card.get('visible'))
}

function sizeOf(w: Widget, hgap: number, vgap: number, of: (card: Widget) => Size): Size {
  const cards = w.visibleItems
  return [largest(cards, (card) => of(card)[0]) + 2 * hgap, largest(cards, (card) => of(card)[1]) + 2 * vgap]
}

export const cardPanel = defineWidget({
  name: 'cardPanel',
  doc: 'Shows one of its children at a time. showCard! picks which.',
  extends: panel,
  options: {
    items: itemsOption('Its cards, each with its name.', [
      [
        ['One', 'first'],
        ['Two', 'second'],
      ],
    ]),
    card: option(t.nullable(t.text), {
      default: null,
      doc: 'The name of the card that shows. By default, the first.',
      examples: [null],
      affects: 'layout',
      userState: true,
    }),
    hgap: gapOption('The room at its sides.'),
    vgap: gapOption('The room at its top and bottom.'),
  },
  children: { constraint: t.text },
  read: {
    items: readItems,
    card(w) {
      const card = shownCard(w, w.get('card'))
      return card ? nameOf(card, publicChildren(w).indexOf(card)) : null
    },
  },
  write: { items: writeItems },
  check(w, written) {
    const name = w.get('card')
    if (!written.includes('card') || name === null) return
    const names = namesIn(w)
    if (names.includes(name)) return
    throw new TeeterError(
      `cardPanel has no card ${brief(name)}.${didYouMean(name, names)} Its cards are ${brief(names, 200)}.`,
    )
  },
  grows: growthOfItems,
  measure: (w) => sizeOf(w, w.get('hgap'), w.get('vgap'), (card) => card.preferredSize),
  minimum: (w) => sizeOf(w, w.get('hgap'), w.get('vgap'), (card) => card.minimumSize),
  heightFor: (w, width) =>
    largest(w.visibleItems, (card) => card.heightFor(width - 2 * w.get('hgap'))) + 2 * w.get('vgap'),
  layout(w) {
    const shown = shownCard(w, w.get('card'))
    const area = shrink(w.content, insets(w.get('vgap'), w.get('hgap')))
    for (const card of w.items) {
      card.shown = card === shown
      card.place(area)
    }
  },
})

/** Shows a card of a `cardPanel`, given by its name or as the widget itself. Returns the panel. */
export function showCard<W extends Widget>(target: Target<W>, card: string | number | Widget): W {
  const w = toWidget('showCard', target)
  if (!w.isA('cardPanel')) throw new TeeterError(`showCard takes a cardPanel, not ${w}.`)
  const given = findWidget(card)
  const name = given ? namesIn(w)[publicChildren(w).indexOf(given)] : card
  if (typeof name !== 'string' && typeof name !== 'number')
    throw new TeeterError(`showCard: ${brief(card)} is not a card of ${w}, or the name of one.`)
  calledBy(showCard, () => (w as WidgetOf<typeof cardPanel>).set('card', String(name)))
  return w as W
}
