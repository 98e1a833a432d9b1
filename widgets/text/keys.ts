import { isMac, type KeyAction, updateLayout } from '../../runtime/kit'
import {
  copy,
  cut,
  edit,
  insert,
  isSecret,
  moveCaret,
  paste,
  selectAllAndShare,
  shareSelection,
  submit,
  undoOrRedo,
} from './commands'
import { graphemeStep, wordStep } from './editing/boundaries'
import { selectedRange } from './editing/edit-state'
import { dropComposition } from './input-method'
import { editStateOf, type TextWidget } from './text-state'
import { caretPlace, layoutOf, revealCaret } from './text-view'
import { endToward, graphemeToward, orderToward, type Side, wordToward } from './view/sideways'
import { type Place, placeIn } from './view/text-layout'

type Direction = 1 | -1
type Motion = (w: TextWidget, direction: Direction) => Place
type Keys = Record<string, KeyAction<TextWidget>>

const at = (position: number): Place => ({ position, upstream: false })

const toEdge: Motion = (w, direction) =>
  direction > 0 ? at(w.methods.shownText().length) : { position: 0, upstream: true }

const byGrapheme: Motion = (w, direction) => {
  const { doc, head } = editStateOf(w)
  return at(graphemeStep(doc, head, direction))
}

/** A secret counts as one word, so as not to reveal where its spaces are. */
const byWord: Motion = (w, direction) => {
  const { doc, head } = editStateOf(w)
  return isSecret(w) ? toEdge(w, direction) : at(wordStep(doc, head, direction))
}

/** At the very start and end of a line, the caret looks outwards, so that it is at the edge in mixed text too. */
const toRowEdge: Motion = (w, direction) => {
  const { layout, row, lineStart } = layoutOf(w).rowOf(caretPlace(w))
  const offset = direction > 0 ? layout.endOf(row) : layout.starts[row]!
  return { position: lineStart + offset, upstream: direction > 0 ? offset < layout.length : offset === 0 }
}

/** A mirrored widget gets Left for Right. Its text has directions of its own, so that is undone. */
const sideOf = (w: TextWidget, direction: Direction): Side => (w.mirrored ? (-direction as Side) : direction)

const orderOf = (w: TextWidget, direction: Direction): Direction =>
  orderToward(layoutOf(w), caretPlace(w), sideOf(w, direction))

const sideways: Motion = (w, direction) => graphemeToward(layoutOf(w), caretPlace(w), sideOf(w, direction))

const sidewaysByWord: Motion = (w, direction) =>
  isSecret(w) ? toEdge(w, orderOf(w, direction)) : wordToward(layoutOf(w), caretPlace(w), sideOf(w, direction))

const toRowSide: Motion = (w, direction) => toRowEdge(w, orderOf(w, direction))

function goalOf(w: TextWidget): number {
  return w.state.goalX ?? layoutOf(w).caretAt(caretPlace(w)).x
}

const byRow: Motion = (w, direction) => {
  const textLayout = layoutOf(w)
  const row = textLayout.rowBeside(textLayout.rowOf(caretPlace(w)), direction)
  return row ? placeIn(row, goalOf(w)) : toEdge(w, direction)
}

function pageHeight({ state, font: { lineHeight } }: TextWidget): number {
  return Math.max(1, Math.floor(state.viewport.height / lineHeight) - 1) * lineHeight
}

function scrollBy(w: TextWidget, distance: number): boolean {
  updateLayout(w)
  const [x, y] = w.state.offset
  return w.methods.scrollTo([x, y + distance])
}

/** The text scrolls along, so that the caret stays where it is on screen. */
const byPage: Motion = (w, direction) => {
  revealCaret(w)
  const textLayout = layoutOf(w)
  const distance = direction * pageHeight(w)
  scrollBy(w, distance)
  const { top } = textLayout.rowOf(caretPlace(w))
  textLayout.rowsBetween(top, top + distance)
  const y = top + distance
  return y < 0 || y >= textLayout.size[1] ? toEdge(w, direction) : placeIn(textLayout.rowAt(y), goalOf(w))
}

/** Where a motion leads. One that ends inside an icon goes on to its far side. */
function reach(w: TextWidget, motion: Motion, direction: Direction): Place {
  const place = motion(w, direction)
  const icon = w.methods.iconAround(place.position)
  return icon ? at(icon[place.position > editStateOf(w).head ? 1 : 0]) : place
}

function move(w: TextWidget, motion: Motion, direction: Direction, extending: boolean): boolean {
  const vertical = motion === byRow || motion === byPage
  // A spinner, a drop-down or a table around a single line has a use for these keys.
  if (vertical && !w.methods.lines()) return false
  if (vertical && !extending && !w.methods.isEditable()) {
    // At its end it leaves the key to whatever scrolls around it.
    return scrollBy(w, direction * (motion === byRow ? w.font.lineHeight : pageHeight(w)))
  }
  dropComposition(w)
  const editState = editStateOf(w)
  const goalX = vertical ? goalOf(w) : null
  if (extending) moveCaret(w, reach(w, motion, direction), editState.anchor)
  else if (motion === sideways && editState.anchor !== editState.head) {
    moveCaret(w, endToward(layoutOf(w), selectedRange(editState), sideOf(w, direction)))
  } else moveCaret(w, reach(w, motion, direction))
  w.state.goalX = goalX
  if (extending) shareSelection(w)
  return true
}

/** Binds a pair of keys to a motion. With Shift they extend the selection. */
function moves(back: string, forth: string, motion: Motion): Keys {
  return {
    [back]: (w) => move(w, motion, -1, false),
    [forth]: (w) => move(w, motion, 1, false),
    [`shift+${back}`]: (w) => move(w, motion, -1, true),
    [`shift+${forth}`]: (w) => move(w, motion, 1, true),
  }
}

function erase(motion: Motion, direction: Direction): KeyAction<TextWidget> {
  return (w) => {
    dropComposition(w)
    const editState = editStateOf(w)
    if (editState.anchor !== editState.head) return insert(w, '')
    const range = selectedRange({ ...editState, anchor: reach(w, motion, direction).position })
    edit(w, range, '', motion === byGrapheme ? 'deleting' : 'other')
  }
}

export function enter(w: TextWidget): boolean {
  if (!w.methods.lines()) return submit(w)
  insert(w, '\n')
  return w.methods.isEditable()
}

export function typeTab(w: TextWidget): boolean {
  const takesTabs = w.methods.lines() !== null && w.methods.isEditable()
  if (takesTabs) insert(w, '\t', 'typing')
  return takesTabs
}

const everywhere: Keys = {
  ...moves('left', 'right', sideways),
  ...moves('up', 'down', byRow),
  ...moves('pageUp', 'pageDown', byPage),
  ...moves('home', 'end', toRowEdge),
  backspace: erase(byGrapheme, -1),
  'shift+backspace': erase(byGrapheme, -1),
  delete: erase(byGrapheme, 1),
  enter,
  'shift+enter': enter,
  'mod+enter': submit,
  tab: typeTab,
  'mod+a': selectAllAndShare,
  'mod+c': (w) => void copy(w),
  'mod+x': cut,
  'mod+v': paste,
  'mod+z': (w) => undoOrRedo(w, 'undo'),
  'mod+shift+z': (w) => undoOrRedo(w, 'redo'),
}

const onMac: Keys = {
  ...moves('alt+left', 'alt+right', sidewaysByWord),
  ...moves('meta+left', 'meta+right', toRowSide),
  ...moves('ctrl+a', 'ctrl+e', toRowEdge),
  ...moves('meta+up', 'meta+down', toEdge),
  'alt+backspace': erase(byWord, -1),
  'alt+delete': erase(byWord, 1),
  'meta+backspace': erase(toRowEdge, -1),
  'ctrl+k': erase(toRowEdge, 1),
}

const elsewhere: Keys = {
  ...moves('ctrl+left', 'ctrl+right', sidewaysByWord),
  ...moves('ctrl+home', 'ctrl+end', toEdge),
  'ctrl+backspace': erase(byWord, -1),
  'ctrl+delete': erase(byWord, 1),
  'ctrl+y': (w) => undoOrRedo(w, 'redo'),
  'ctrl+insert': (w) => void copy(w),
  'shift+delete': cut,
  'shift+insert': paste,
}

export const editingKeys: Keys = { ...everywhere, ...(isMac ? onMac : elsewhere) }
