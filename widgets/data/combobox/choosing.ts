import {
  beside,
  clamp,
  type KeyAction,
  type KeyDetail,
  type MouseDetail,
  ownPoint,
  rect,
  windowArea,
} from '../../../runtime/kit'
import { performAction } from '../../controls/action-option'
import { cellSize } from '../listbox'
import { NO_RECORDS } from '../records/model-selection'
import { moveByKey, typeAhead } from '../rows/row-keys'
import { only } from '../rows/row-selection'
import { showRow } from '../rows/rows'
import { type Combo, choiceAt, currentChoice, textAt } from './combo-state'
import { dropDown, highlightAt } from './drop-down'

type List = NonNullable<Combo['state']['list']>

/** The list, while it is open. */
export function openList({ state: { list }, surface }: Combo): List | undefined {
  return list && surface?.overlays.has(list) ? list : undefined
}

export function close(w: Combo): void {
  if (w.state.list) w.surface?.overlays.close(w.state.list)
}

function choose(w: Combo, index: number): void {
  close(w)
  w.state.choosing = true
  w.set('selectedItem', choiceAt(w, index))
  w.state.choosing = false
  w.state.field?.methods.selectAll()
  performAction(w)
}

/** With `keepsHighlight`, the highlight stays with the item that the user has moved it to. */
export function fillList(w: Combo, list: List, keepsHighlight: boolean = false): void {
  const [records, { index }] = [w.get('model'), currentChoice(w)]
  list.setAll({
    model: records,
    renderer: w.get('renderer'),
    font: w.get('font'),
    rowKey: w.get('rowKey'),
    ...(!keepsHighlight && { selectedIndices: index < 0 ? NO_RECORDS : { ...only(index), records } }),
  })
}

export function open(w: Combo): void {
  if (!w.surface || w.get('model').count === 0) return
  w.state.list ??= w.addPart(() => dropDown(), { floating: true })
  const { list } = w.state
  list.state.choose = (index) => choose(w, index)
  fillList(w, list)
  w.surface.overlays.show(list, {
    place(_, window) {
      const { unit, focusWidth } = w.theme.metrics
      const rows = clamp(w.get('model').count, 1, w.get('visibleRowCount'))
      const field = windowArea(w, w.content)
      const anchor = { ...field, y: field.y - focusWidth, height: field.height + 2 * focusWidth }
      const [width, height] = cellSize(list)
      return beside(
        anchor,
        'below',
        [Math.max(field.width, width + 2 * unit), rows * height + 2 * unit],
        window,
        w.mirrored,
      )
    },
    transient: true,
    shadow: true,
    opener: w,
    closed: () => w.repaint(),
  })
  w.repaint()
  showRow(list, Math.max(0, currentChoice(w).index))
}

export function toggle(w: Combo): void {
  if (openList(w)) close(w)
  else open(w)
}

/** One press can open the list, slide down it and choose. */
export function slide(w: Combo, { x, y }: MouseDetail, released: boolean): void {
  const list = openList(w)
  if (!list) return
  const at = windowArea(w, rect(x, y, 0, 0))
  const row = highlightAt(list, ...ownPoint(list, at.x, at.y))
  if (released && row >= 0) choose(w, row)
}

function move(w: Combo, key: KeyDetail): boolean {
  const list = openList(w)
  if (list) return moveByKey(list, key)
  const [{ index }, { count }, page] = [currentChoice(w), w.get('model'), w.get('visibleRowCount')]
  const steps: Record<string, number> = { up: -1, down: 1, pageUp: -page, pageDown: page, home: -count, end: count }
  const next = clamp(index + steps[key.key]!, 0, count - 1)
  if (count > 0 && next !== index) choose(w, next)
  return true
}

/** Returns whether the list was open. */
function accept(w: Combo): boolean {
  const row = openList(w)?.methods.marks().lead
  if (row === undefined) return false
  if (row >= 0) choose(w, row)
  else close(w)
  return true
}

export function findByTyping(w: Combo, char: string): void {
  const list = openList(w)
  const { typeAhead: finder } = w.state
  if (list) typeAhead(list, char)
  else if (char !== ' ' || finder.active) {
    const { index } = currentChoice(w)
    const found = finder.find(char, index, w.get('model').count, (row) => textAt(w, row))
    if (found >= 0 && found !== index) choose(w, found)
  }
}

export const comboKeys: Readonly<Record<string, KeyAction<Combo>>> = {
  ...Object.fromEntries(['up', 'down', 'pageUp', 'pageDown', 'home', 'end'].map((key) => [key, move])),
  'alt+down': toggle,
  'alt+up': toggle,
  f4: toggle,
  space(w) {
    if (w.get('editable') || (openList(w) ?? w).state.typeAhead.active) return false
    return accept(w) || open(w)
  },
  enter(w) {
    if (accept(w)) return true
    if (!w.get('editable') || !(w.get('action') || w.hasListener('actionPerformed'))) return false
    return performAction(w)
  },
  tab(w) {
    if (openList(w)?.methods.marks().lead !== currentChoice(w).index) accept(w)
    return false
  },
}
