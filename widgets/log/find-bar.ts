import { type Insets, NO_INSETS, type Painter, type Rect, rect, requestFocus, shrink, word } from '../../runtime/kit'
import { type InlineField, inlineField, setFieldText } from '../data/inline-field'
import { selectRow } from '../data/rows/row-keys'
import { selectAll } from '../text/commands'
import { firstMatchArea, patternOf } from './line-painting'
import { type Log, selectedRows } from './log-state'

/** The rows that have a match. Only lines that are new since the last call are searched. */
function matchingRows(w: Log): readonly number[] {
  const [pattern, { lines, found }] = [patternOf(w), w.state]
  if (!pattern) return []
  const { first, count } = lines.range
  // The last line may have grown since.
  const from = found?.source === pattern.source ? Math.max(first, found.end - 1) : first
  const numbers = found?.numbers.filter((number) => number >= first && number < from) ?? []
  for (let number = from; number < first + count; number++) {
    if (lines.at(number - first).text.search(pattern) >= 0) numbers.push(number)
  }
  w.state.found = { source: pattern.source, end: first + count, numbers }
  return numbers.map((number) => number - first)
}

/** Selects the next line that has a match, going round at the ends. With `0`, the current line will do. */
export function findNext(w: Log, direction: 1 | 0 | -1): boolean {
  const rows = matchingRows(w)
  const { lead } = selectedRows(w)
  const from = lead >= 0 ? lead + direction : w.state.grid.nearestRow(0, w.state.offset[1])
  const row =
    direction < 0 ? (rows.findLast((at) => at <= from) ?? rows.at(-1)) : (rows.find((at) => at >= from) ?? rows[0])
  if (row === undefined) return w.get('find') !== null
  selectRow(w, row)
  w.methods.scrollToShow(firstMatchArea(w, row))
  return true
}

export function openFindBar(w: Log): void {
  if (w.get('find') === null) w.set('find', '')
  requestFocus(fieldOf(w))
  selectAll(fieldOf(w))
}

export function closeFindBar(w: Log): boolean {
  if (w.get('find') === null) return false
  if (w.state.findField?.focused) requestFocus(w)
  w.set('find', null)
  return true
}

function fieldOf(w: Log): InlineField {
  if (w.state.findField) return w.state.findField
  const name = word('findInLog')
  const field = w.addPart(() => inlineField({ frameless: false, placeholder: name, accessibleName: name }))
  field.state.edited = (text) => {
    w.set('find', text)
    findNext(w, 0)
  }
  w.state.findField = field
  return field
}

/** The room that the bar takes above the lines. */
export function barInsets(w: Log): Insets {
  const { controlHeight, unit } = w.theme.metrics
  return w.get('find') === null
    ? NO_INSETS
    : { ...NO_INSETS, top: Math.max(controlHeight, w.font.lineHeight + 2 * unit) + unit }
}

/** Where the bar's field and its count of lines lie. */
function areasOf(w: Log): readonly [field: Rect, count: Rect] {
  const { unit } = w.theme.metrics
  const { x, y, width } = shrink(w.content, unit)
  const height = barInsets(w).top - unit
  const counter = Math.min(width / 2, Math.ceil(w.font.width(word('lineOfLines', { number: 9999, count: 9999 }))))
  return [rect(x, y, width - counter, height), rect(x + width - counter, y, counter, height)]
}

export function arrangeFindBar(w: Log): void {
  const sought = w.get('find')
  if (w.state.findField) w.state.findField.shown = sought !== null
  if (sought !== null) fieldOf(w).place(areasOf(w)[0])
}

/** Makes the field say what the option does. */
export function showSought(w: Log, sought: string | null): void {
  if (sought !== null) setFieldText(fieldOf(w), sought)
}

export function paintFindBar(w: Log, p: Painter): void {
  if (!w.get('find')) return
  const { mutedText, danger } = p.theme.colors
  const rows = matchingRows(w)
  const text = word('lineOfLines', { number: rows.indexOf(selectedRows(w).lead) + 1, count: rows.length })
  p.textIn(text, areasOf(w)[1], w.font, rows.length > 0 ? mutedText : danger, 'center')
}
