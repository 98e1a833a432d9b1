import {
  type Accessible,
  defineWidget,
  NO_INSETS,
  parseArgument,
  type Size,
  optionTypes as t,
  type Widget,
  word,
} from '../../../runtime/kit'
import { editCommands } from '../../controls/action-option'
import { menuItem } from '../../menus/menu-item'
import { describeText } from '../accessible'
import { editMenu } from '../edit-menu'
import { textComponent } from '../text-component'
import { editStateOf } from '../text-state'
import { sizeFor } from '../text-view'
import { arrangeBars, askForLine, barsHeight, fillBars, findBar, openFindBar, REPLACE_KEY } from './bars'
import { CLOSERS } from './brackets'
import { codeKeys } from './code-keys'
import { isError, messagesOf, PlacedMarks, positionOf } from './code-marks'
import { type CodeEditor, codeOptions, initialState, marksOf, syntaxOf } from './code-state'
import { parseInView, stylingOf, wholeStylingOf } from './colouring'
import { gutterWidth, messagesAt, paintDecorations, updateDecorations } from './decorations'
import { alignCloser, toggleComment } from './line-commands'
import { jumpTo } from './navigation'

const placeType = t.integer({ min: 1 })

function menuOf(w: CodeEditor): Array<Widget | string> {
  const find = menuItem({ text: word('findInLog'), key: 'mod+f', action: () => openFindBar(w, false) })
  const replace = () => menuItem({ text: word('replace'), key: REPLACE_KEY, action: () => openFindBar(w, true) })
  const goTo = menuItem({ text: word('goToLine'), key: 'mod+g', action: () => askForLine(w, true) })
  const items = w.methods.isEditable() ? [find, replace(), goTo] : [find, goTo]
  for (const item of items) editCommands.add(item)
  return [...editMenu(w), 'separator', ...items]
}

/** A reader is told of the marks on the caret's line. */
function describeCode(w: CodeEditor): Accessible {
  const [text, marks] = [describeText(w), marksOf(w).onLineAt(editStateOf(w).head)]
  return { ...text, invalid: text.invalid || marks.some(isError), description: messagesOf(marks) || text.description }
}

const relayout = (w: Widget): void => w.requestLayout()

export const codeEditor = defineWidget({
  name: 'codeEditor',
  doc: 'Source code in colour, with line numbers, indenting, find and replace, and marks for errors.',
  extends: textComponent,
  options: codeOptions,
  state: initialState,
  methods: {
    /** Puts the caret at a line and a column, both counted from 1, and scrolls there. */
    goToLine(w, line: number, column: number = 1): void {
      const editor = w.current as CodeEditor
      const wanted = parseArgument(placeType, line, 'goToLine', 'the line')
      jumpTo(editor, positionOf(editor.get('text'), wanted, parseArgument(placeType, column, 'goToLine', 'the column')))
    },
    /** Comments the selected lines out, or back in. */
    toggleComment: (w): void => toggleComment(w.current as CodeEditor),
  },
  accessible: describeCode,
  mirrors: false,
  defaults: { font: 'monospace', rows: 12, columns: 60, tabSize: 2 },
  check(w, written) {
    // Marks that are given again count from the text as it is now, even if they are equal.
    if (written.includes('marks')) {
      w.state.marks = new PlacedMarks(w.get('marks'), w.get('text'))
      w.requestLayout()
    }
  },
  changed: {
    // Each edit is followed at once, while it is known. Later, whole texts would have to be compared.
    text(w) {
      if (w.width > 0) syntaxOf(w)
      marksOf(w)
    },
    find: fillBars,
    replaceWith: fillBars,
    matchCase: fillBars,
    editable: relayout,
    background: relayout,
    foreground: relayout,
  },
  overrides: {
    lines: (w) => ({ rows: w.get('rows'), wrapLines: w.get('wrapLines'), tabSize: w.get('tabSize') }),
    styling: stylingOf,
    wholeStyling: wholeStylingOf,
    gutters: (w) => ({ ...NO_INSETS, top: barsHeight(w), left: gutterWidth(w) }),
    arrange(w) {
      textComponent.methods.arrange(w)
      arrangeBars(w)
      updateDecorations(w)
    },
  },
  measure(w): Size {
    const [width, height] = sizeFor(w, w.get('columns'), w.get('rows'))
    return [width + gutterWidth(w, 1), height]
  },
  layout(w) {
    parseInView(w)
    textComponent.hooks.layout?.(w)
  },
  paint(w, p) {
    textComponent.hooks.paint?.(w, p)
    paintDecorations(w, p)
    findBar.paint(w, p)
  },
  cursor: (w, x, y) => (x < w.state.viewport.x || y < w.state.viewport.y ? null : textComponent.hooks.cursor!(w, x, y)),
  tipAt: (w, x, y) => messagesAt(w, x, y) || textComponent.hooks.tipAt!(w, x, y),
  defaultPopup: menuOf,
  succeed(w, old) {
    textComponent.hooks.succeed?.(w, old)
    // The tree is kept, so that a save does not take the colours away for a moment.
    old.state.parsing?.job.cancel()
    w.state.parsing?.job.cancel()
    Object.assign(w.state, { syntax: old.state.syntax, parsing: undefined })
    Object.assign(old.state, initialState())
  },
  on: {
    keyTyped(w, { char }) {
      if (CLOSERS.includes(char)) alignCloser(w)
    },
    focusLost(w) {
      w.state.escaped = undefined
    },
  },
  keys: codeKeys,
})
