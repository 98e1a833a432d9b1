import {
  brief,
  clamp,
  defineWidget,
  followModel,
  type HorizontalAlignment,
  insets,
  NO_INSETS,
  parseArgument,
  quoted,
  sameValue,
  TeeterError,
  optionTypes as t,
  type Widget,
} from '../../runtime/kit'
import { ifStepFails, type Steps } from '../../runtime/kit/internal'
import { followAction } from '../controls/action-option'
import { scroller } from '../scrolling/scroller'
import { describeText } from './accessible'
import { restartBlink } from './caret'
import { copy, cut, insert, isSecret, paste, selectAll, selectAllAndShare, setSelection, undoOrRedo } from './commands'
import { composedOf, toComposed } from './composition'
import { dragOffer, dropSite } from './dragging'
import { editMenu } from './edit-menu'
import type { Range } from './editing/boundaries'
import type { Doc } from './editing/doc'
import { selectedRange } from './editing/edit-state'
import { MarkList } from './editing/mark-list'
import { caretArea, compose, dropComposition, endCommit, typeCharacter } from './input-method'
import { keepPlace } from './keep-place'
import { editingKeys } from './keys'
import { continueSelecting, endSelecting, finishClick, startSelecting } from './mouse'
import { textEvents, textOptions } from './text-options'
import { editStateOf, initialState, type Lines, type TextWidget } from './text-state'
import {
  areaAround,
  correctedScroll,
  extentOf,
  layoutOf,
  paddingOf,
  paintOutline,
  paintText,
  sizeFor,
  updateScene,
} from './text-view'
import type { Styling } from './view/paragraph'
import { TextLayout } from './view/text-layout'

const FEWEST_COLUMNS = 3
const CONTROL_CHARACTER = /\p{Cc}/u

/** In `methods` and `selection`, the type of `w` does not yet have the kind's own methods. */
const asText = (w: Widget): TextWidget => w as TextWidget

function* stylingAtOnce(w: TextWidget): Steps<Styling | undefined> {
  const styling = w.methods.styling()
  yield 0
  return styling
}

function selectRange(w: TextWidget, range: unknown): void {
  const { doc, head } = editStateOf(w)
  const [start, end, ...extra] = range === undefined ? [head, head] : Array.isArray(range) ? range : []
  if (![start, end].every((index) => Number.isInteger(index) && index >= 0) || extra.length > 0) {
    throw new TeeterError(`${w.kind.name}: a selection is [start, end] or null, not ${brief(range)}.`)
  }
  setSelection(w, Math.min(start, doc.length), Math.min(end, doc.length))
}

export function selectionChanged(w: TextWidget): void {
  const { state } = w
  const { doc, anchor, head } = editStateOf(w)
  state.shown = doc
  w.requestLayout()
  if (sameValue([anchor, head], state.announced)) return
  Object.assign(state, { announced: [anchor, head], goalX: null, upstreamAt: null })
  w.notify('selection')
  w.emit('caretUpdate', { position: head, anchor })
}

function textChanged(w: TextWidget, doc: Doc, previous: Doc): void {
  const { state } = w
  const { from, removed, inserted } = doc.changeFrom(previous)
  state.checked = w.get('text')
  // Update the layout now, while the change is known. Later it would have to compare whole texts.
  if (w.width > 0) layoutOf(w)
  restartBlink(w)
  const type = removed === 0 ? 'insertUpdate' : inserted === 0 ? 'removeUpdate' : 'changedUpdate'
  w.requestLayout()
  w.emit(type, { offset: from, removed, inserted })
  selectionChanged(w)
}

/** Editing, written once: the caret, the selection, keys, the mouse, the clipboard and undo. */
export const textComponent = defineWidget({
  name: 'textComponent',
  doc: 'Anything that shows a text to select or edit.',
  extends: scroller,
  abstract: true,
  options: textOptions,
  events: textEvents,
  state: initialState,
  // Annotated arrow functions, so that TypeScript infers them before it checks the hooks that call them.
  methods: {
    shownText: (w: Widget): Doc => asText(w).get('text'),
    styling: (_w: Widget): Styling | undefined => undefined,
    wholeStyling: (w: Widget): Steps<Styling | undefined> => stylingAtOnce(asText(w)),
    marks: (_w: Widget): MarkList => MarkList.empty,
    iconAround: (_w: Widget, _position: number): Range | undefined => undefined,
    lines: (_w: Widget): Lines | null => null,
    alignment: (_w: Widget): HorizontalAlignment => 'leading',
    echo: (_w: Widget): string | null => null,
    isEditable: (w: Widget): boolean => asText(w).get('editable'),
    isInvalid: (w: Widget): boolean => Boolean(asText(w).get('error')),
    replacing: (_w: Widget, _previous: Doc, _written: readonly string[]): void => {},
    commit: (_w: Widget): boolean => true,
    cut: (w: Widget): void => cut(asText(w)),
    copy: (w: Widget): void => void copy(asText(w)),
    paste: (w: Widget): void => paste(asText(w)),
    undo: (w: Widget): void => undoOrRedo(asText(w), 'undo'),
    redo: (w: Widget): void => undoOrRedo(asText(w), 'redo'),
    selectAll: (w: Widget): void => selectAllAndShare(asText(w)),
    /** Adds to the end, at a cost that does not grow with what is there. */
    append: (w: Widget, text: string): void => {
      const doc = asText(w).get('text')
      asText(w).set('text', doc.replace(doc.length, doc.length, parseArgument(t.text, text, 'append', 'the text')))
    },
    /** As if the user had pasted it. */
    replaceSelection: (w: Widget, text: string): void =>
      insert(asText(w), parseArgument(t.text, text, 'replaceSelection', 'the text')),
  },
  value: 'text',
  selection: {
    get(w): Array<[start: number, end: number]> {
      const [start, end] = selectedRange(editStateOf(asText(w)))
      return start === end ? [] : [[start, end]]
    },
    set: (w, [range]) => selectRange(asText(w), range),
  },
  role: 'textbox',
  accessible: describeText,
  shorthand: 'text',
  defaults: { focusable: true },
  themed: { background: ({ colors }) => colors.field },
  check(w, written) {
    const { state } = w
    followAction(w, written)
    if (written.includes('caretPosition')) {
      if (!written.includes('selectionAnchor') && w.get('selectionAnchor') !== null) w.set('selectionAnchor', null)
      state.scrollsTo = 'caret'
      state.selectionHidden = false
      w.requestLayout()
    }
    if (written.includes('scrollPosition')) state.scrollsTo = null
    // This refuses a write after which the text cannot be shown.
    const showing = w.methods.shownText()
    if (!written.includes('text')) return
    const { checked, shown } = state
    Object.assign(state, { checked: w.get('text'), shown: showing })
    ifStepFails(() => Object.assign(state, { checked, shown }))
    if (checked.equals(state.checked)) return
    w.methods.replacing(checked, written)
    if (!written.includes('caretPosition')) keepPlace(w, shown, written)
  },
  read: {
    caretPosition: (w) => editStateOf(w).head,
    selectionAnchor(w) {
      const { anchor, head } = editStateOf(w)
      return anchor === head ? null : anchor
    },
  },
  changed: {
    text: textChanged,
    caretPosition: selectionChanged,
    selectionAnchor: selectionChanged,
    model: followModel,
  },
  overrides: {
    frame: (w) => (w.get('frameless') ? NO_INSETS : insets(w.theme.metrics.hairline)),
    extent: extentOf,
    barsAsNeeded: (w) => w.methods.lines() !== null,
    arrange: updateScene,
    scrollTo: (w, wanted) => scroller.methods.scrollTo(w, correctedScroll(w, wanted)),
    locate(w, { line, position }) {
      const doc = w.methods.shownText()
      const index = line === undefined ? position : doc.line(clamp(line, 0, doc.lineCount - 1)).from
      if (index === undefined) return undefined
      return areaAround(w, { position: toComposed(composedOf(w), clamp(index, 0, doc.length)), upstream: false })
    },
  },
  measure: (w) => sizeFor(w, w.get('columns'), w.methods.lines()?.rows ?? 1),
  minimum: (w) => sizeFor(w, FEWEST_COLUMNS, 1),
  grows: (w) => (w.methods.lines() ? 'both' : 'horizontal'),
  alignX: 0,
  baseline(w, height) {
    const { top, bottom } = paddingOf(w)
    const spare = w.methods.lines() ? 0 : height - top - bottom - w.font.lineHeight
    return top + Math.floor(spare / 2) + w.font.baseline
  },
  paintsBackground: true,
  showsHover: true,
  paint: paintText,
  paintOver: paintOutline,
  cursor: (w) => (w.state.bars.some((bar) => bar.hovered) ? null : 'text'),
  summary: (w) => (isSecret(w) ? '' : quoted(w.methods.shownText().slice(0, 80))),
  succeed(w, { state: old }) {
    const { history, textLayout, selectionHidden, composition, upstreamAt } = old
    w.requestLayout()
    // The layout is kept because the scroll position depends on the line heights that it has measured.
    Object.assign(w.state, { history, textLayout, selectionHidden, composition, upstreamAt, scrollsTo: null })
    old.textLayout = new TextLayout()
  },
  compose,
  caretArea,
  on: {
    keyPressed: endCommit,
    keyTyped(w, e) {
      if (CONTROL_CHARACTER.test(e.char) || !w.methods.isEditable()) return
      typeCharacter(w, e.char)
      e.consume()
    },
    mousePressed: startSelecting,
    mouseDragged: continueSelecting,
    mouseReleased: endSelecting,
    mouseClicked: finishClick,
    focusGained(w, { cause }) {
      w.state.selectionHidden = false
      w.requestLayout()
      if (!w.methods.lines()) {
        if (cause === 'keyboard') selectAll(w)
        // A line without the focus is scrolled only if code has asked for that.
        else if (cause === 'program' && w.get('scrollPosition')[0] === 0) w.state.scrollsTo = 'caret'
      }
      restartBlink(w)
    },
    focusLost(w) {
      dropComposition(w)
      w.state.history.endRun()
      if (!w.methods.lines() && w.get('scrollPosition')[0] > 0) w.set('scrollPosition', [0, 0])
      w.state.selectionHidden = !w.methods.lines()
      w.requestLayout()
      restartBlink(w)
    },
  },
  keys: editingKeys,
  dragOffer,
  dropSite,
  defaultPopup: (w): Array<Widget | string> => editMenu(w),
  tipAt: (w): string | null => w.get('error') || null,
})
