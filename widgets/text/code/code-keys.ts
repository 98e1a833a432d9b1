import type { KeyAction } from '../../../runtime/kit'
import { dropComposition } from '../input-method'
import { editingKeys } from '../keys'
import { editStateOf } from '../text-state'
import { barKeys, closeBar, enterInBar } from './bars'
import type { CodeEditor } from './code-state'
import { breakLine, eraseIndent, indent, moveToIndent, outdent, toggleComment } from './line-commands'
import { goToMark } from './navigation'

type Action = KeyAction<CodeEditor>

/** A text that cannot be edited passes the key on. */
function editing(command: (w: CodeEditor) => void): Action {
  return (w) => {
    if (!w.methods.isEditable()) return false
    dropComposition(w)
    return command(w)
  }
}

/** Straight after Escape, Tab is left to move the focus. */
function unlessLeaving(action: Action): Action {
  return (w, key) => {
    const [{ escaped }, { doc, anchor, head }] = [w.state, editStateOf(w)]
    return !(escaped?.doc === doc && escaped.anchor === anchor && escaped.head === head) && action(w, key)
  }
}

/** Where `special` does not apply, the key does what it does in any text. */
function before(stroke: string, special: (w: CodeEditor) => boolean): Record<string, Action> {
  return { [stroke]: (w, key) => (!w.state.composition && special(w)) || editingKeys[stroke]!(w, key) }
}

const inText: Record<string, Action> = {
  ...editingKeys,
  ...before('backspace', eraseIndent),
  ...before('home', (w) => moveToIndent(w, false)),
  ...before('shift+home', (w) => moveToIndent(w, true)),
  tab: unlessLeaving(editing(indent)),
  'shift+tab': unlessLeaving(editing(outdent)),
  'mod+/': editing(toggleComment),
}

function enter(direction: 1 | -1): Action {
  return (w, key) => (w.focused ? editing(breakLine)(w, key) : enterInBar(w, direction))
}

/** A key that a field of its bars has no use for comes here next, and must not edit the text. */
const onlyInText = Object.entries(inText).map(([stroke, action]): [string, Action] => [
  stroke,
  (w, key) => w.focused && action(w, key),
])

export const codeKeys: Record<string, Action> = {
  ...Object.fromEntries(onlyInText),
  ...barKeys,
  enter: enter(1),
  'shift+enter': enter(-1),
  f8: (w) => goToMark(w, 1),
  'shift+f8': (w) => goToMark(w, -1),
  escape(w) {
    if (closeBar(w)) return true
    w.state.escaped = editStateOf(w)
    return false
  },
}
