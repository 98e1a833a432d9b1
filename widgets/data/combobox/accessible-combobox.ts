import type { Rect } from '../../../runtime/kit'
import {
  type Accessible,
  type AccessibleItem,
  type AccessibleItems,
  ownArea,
  ownPoint,
  rect,
  windowArea,
} from '../../../runtime/kit'
import { accessibleText } from '../../text/accessible'
import { rowItems, wordsOf } from '../rows/accessible-rows'
import { selectRow } from '../rows/row-keys'
import { rowArea } from '../rows/rows'
import { choose, openList, toggle } from './choosing'
import { type Combo, choiceAt, currentChoice, renderChoice } from './combo-state'

/** Where a choice shows: in the open list, or else on the face if it is the present one. */
function areaOf(w: Combo, index: number): Rect {
  const list = openList(w)
  if (!list) return index === currentChoice(w).index ? ownArea(w) : rect(0, 0, 0, 0)
  const { x, y, width, height } = windowArea(list, rowArea(list, index))
  return rect(...ownPoint(w, w.mirrored ? x + width : x, y), width, height)
}

function choiceItem(w: Combo, index: number): AccessibleItem {
  const list = openList(w)
  return {
    role: 'option',
    ...wordsOf(renderChoice(w, choiceAt(w, index))),
    area: areaOf(w, index),
    selected: index === (list ? list.methods.marks().lead : currentChoice(w).index),
    select: (selected) => selected && choose(w, index),
    focus: list && (() => selectRow(list, index)),
    actions: { click: () => choose(w, index) },
  }
}

function choices(w: Combo): AccessibleItems {
  const list = openList(w)
  const rows = list && rowItems(list)
  const index = rows?.active ?? currentChoice(w).index
  return {
    count: w.get('model').count,
    at: (at) => choiceItem(w, at),
    active: rows?.active,
    inView: rows?.inView ?? [Math.max(0, index), index + 1],
    selection: { count: index < 0 ? 0 : 1, indices: () => (index < 0 ? [] : [index]) },
  }
}

/** It stands for its field and its list too, so its choices can be read and made without opening it. */
export function accessibleCombobox(w: Combo): Accessible {
  const { field } = w.state
  return {
    hasPopup: true,
    expanded: openList(w) !== undefined,
    actions: { press: () => toggle(w) },
    text: field ? accessibleText(field, w) : { content: wordsOf(renderChoice(w, currentChoice(w))).name ?? '' },
    items: choices(w),
  }
}
