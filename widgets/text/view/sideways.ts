// Left and Right move the caret that way on screen, whichever way the text runs.
import { graphemeStep, type Range, wordAt, wordStep } from '../editing/boundaries'
import { caretIn, type Place, placeOf, type TextLayout } from './text-layout'

/** -1 is to the left, and 1 to the right. */
export type Side = 1 | -1

/** The way through the text that leads to a side, in the line of a place. */
export function orderToward(textLayout: TextLayout, place: Place, side: Side): 1 | -1 {
  return textLayout.rowOf(place).layout.rtl ? (-side as Side) : side
}

/** One step in a line of mixed directions. `crossed` is the index of the grapheme passed, unless it went to another row. */
function step(textLayout: TextLayout, place: Place, side: Side): { place: Place; crossed?: number } {
  const row = textLayout.rowOf(place)
  const next = row.layout.shaped(row.row).step(caretIn(row, place), side)
  if (next) return { place: placeOf(row, next.caret), crossed: row.lineStart + next.crossed.from }
  const order = orderToward(textLayout, place, side)
  const other = textLayout.rowBeside(row, order)
  if (!other) return { place }
  const shaped = other.layout.shaped(other.row)
  return { place: placeOf(other, shaped.edge(shaped.rtl === order > 0 ? 1 : -1)) }
}

/** A step through the text. One that reaches the start of a line stays at that edge, even before text that runs the other way. */
function reached(textLayout: TextLayout, position: number): Place {
  return { position, upstream: textLayout.rowOf({ position, upstream: false }).lineStart === position }
}

export function graphemeToward(textLayout: TextLayout, place: Place, side: Side): Place {
  if (textLayout.rowOf(place).layout.isMixed) return step(textLayout, place, side).place
  return reached(textLayout, graphemeStep(textLayout.doc, place.position, orderToward(textLayout, place, side)))
}

/** Past any spaces, to the far side of the next word. */
export function wordToward(textLayout: TextLayout, start: Place, side: Side): Place {
  const { doc } = textLayout
  if (!textLayout.rowOf(start).layout.isMixed)
    return reached(textLayout, wordStep(doc, start.position, orderToward(textLayout, start, side)))
  let word: Range | undefined
  for (let place = start; ; ) {
    const { place: next, crossed } = step(textLayout, place, side)
    if (crossed === undefined) return place === start ? next : place
    if (word && (crossed < word[0] || crossed >= word[1])) return place
    if (next.position === place.position && next.upstream === place.upstream) return place
    if (!word && /\S/.test(doc.slice(crossed, crossed + 1))) word = wordAt(doc, crossed)
    place = next
  }
}

/** The end of a selection that lies to one side. Across rows, that is its start or its end by the line's direction. */
export function endToward(textLayout: TextLayout, [start, end]: Range, side: Side): Place {
  const [first, last] = [
    { position: start, upstream: false },
    { position: end, upstream: true },
  ]
  const [a, b] = [textLayout.caretAt(first), textLayout.caretAt(last)]
  const order = a.y === b.y && a.x !== b.x ? Math.sign(b.x - a.x) * side : orderToward(textLayout, first, side)
  return order < 0 ? first : { position: end, upstream: textLayout.rowOf(last).layout.isMixed }
}
