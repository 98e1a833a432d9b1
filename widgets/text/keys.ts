import { isMac, type KeyAction, updateLayout } from '../../runtime/kit'
import { copy, cut, edit, insert, isSecret, moveCaret, paste, selectAll, submit, undoOrRedo } from './commands'
import { graphemeStep, wordStep } from './editing/boundaries'
import { selectedRange } from './editing/edit-state'
import { editStateOf, type TextWidget } from './text-state'
import { caretPlace, layoutOf, revealCaret } from './text-view'
import { type Place, placeIn } from './view/text-layout'

type Direction = 1 | -1
type Motion = (w: TextWidget, direction: Direction) => Place
type Keys = Record<string, KeyAction<TextWidget>>

const at = (position: number): Place => ({ position, upstream: false })

const toEdge: Motion = (w, direction) => at(direction > 0 ? w.methods.shownText().length : 0)

const byGrapheme: Motion = (w, direction) => {
  const { doc, head } = editStateOf(w)
  return at(graphemeStep(doc, head, direction))
}

/** A secret counts as one word, so as not to reveal where its spaces are. */
const byWord: Motion = (w, direction) => {
  const { doc, head } = editStateOf(w)
  return isSecret(w) ? toEdge(w, direction) : at(wordStep(doc, head, direction))
}

const toRowEdge: Motion = (w, direction) => {
  const { layout, row, lineStart } = layoutOf(w).rowOf(caretPlace(w))
  return { position: lineStart + (direction > 0 ? layout.endOf(row) : layout.starts[row]!), upstream: direction > 0 }
}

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

function move(w: TextWidget, motion: Motion, direction: Direction, extending: boolean): boolean {
  const vertical = motion === byRow || motion === byPage
  // A spinner, a drop-down or a table around a single line has a use for these keys.
  if (vertical && !w.methods.lines()) return false
  if (vertical && !extending && !w.methods.isEditable()) {
    // At its end it leaves the key to whatever scrolls around it.
    return scrollBy(w, direction * (motion === byRow ? w.font.lineHeight : pageHeight(w)))
  }
  const editState = editStateOf(w)
  const goalX = vertical ? goalOf(w) : null
  if (extending) moveCaret(w, motion(w, direction), editState.anchor)
  else if (motion === byGrapheme && editState.anchor !== editState.head) {
    moveCaret(w, at(selectedRange(editState)[direction > 0 ? 1 : 0]))
  } else moveCaret(w, motion(w, direction))
  w.state.goalX = goalX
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
    const editState = editStateOf(w)
    if (editState.anchor !== editState.head) return insert(w, '')
    const range = selectedRange({ ...editState, anchor: motion(w, direction).position })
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
  ...moves('left', 'right', byGrapheme),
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
  'mod+a': selectAll,
  'mod+c': (w) => void copy(w),
  'mod+x': cut,
  'mod+v': paste,
  'mod+z': (w) => undoOrRedo(w, 'undo'),
  'mod+shift+z': (w) => undoOrRedo(w, 'redo'),
}

const onMac: Keys = {
  ...moves('alt+left', 'alt+right', byWord),
  ...moves('meta+left', 'meta+right', toRowEdge),
  ...moves('ctrl+a', 'ctrl+e', toRowEdge),
  ...moves('meta+up', 'meta+down', toEdge),
  'alt+backspace': erase(byWord, -1),
  'alt+delete': erase(byWord, 1),
  'meta+backspace': erase(toRowEdge, -1),
  'ctrl+k': erase(toRowEdge, 1),
}

const elsewhere: Keys = {
  ...moves('ctrl+left', 'ctrl+right', byWord),
  ...moves('ctrl+home', 'ctrl+end', toEdge),
  'ctrl+backspace': erase(byWord, -1),
  'ctrl+delete': erase(byWord, 1),
  'ctrl+y': (w) => undoOrRedo(w, 'redo'),
  'ctrl+insert': (w) => void copy(w),
  'shift+delete': cut,
  'shift+insert': paste,
}

export const editingKeys: Keys = { ...everywhere, ...(isMac ? onMac : elsewhere) }
