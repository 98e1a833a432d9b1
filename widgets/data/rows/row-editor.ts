import { intersect, type Rect, type Widget } from '../../../runtime/kit'
import { type InlineField, inlineField, setFieldText } from '../inline-field'
import type { RowView } from './rows'

// What editing a table's cell and a tree's node share.

/** Makes a field over the rows. `left` is called when the focus goes elsewhere. */
export function addTextEditor(w: RowView, text: string, left: () => void): InlineField {
  const field = w.addPart(() => inlineField({ margin: [0, w.theme.metrics.gap] }))
  setFieldText(field, text)
  field.state.edited = () => field.set('error', null)
  field.state.left = left
  return field
}

/** Cut to the viewport rather than hidden outside it, which would end the edit. */
export function placeEditor(w: RowView, editor: Widget, area: Rect): void {
  editor.place(intersect(area, w.state.viewport))
}

export function focusEditor(w: RowView, editor: Widget, leave: () => void, focus: Widget | null = editor): void {
  w.state.editor = { part: editor, focus, leave }
  w.rearrange()
  w.surface?.focus.moveTo(focus ?? w, 'program')
}

export function removeEditor(w: RowView, editor: Widget): void {
  w.state.editor = null
  if (editor.contains(w.surface?.focus.owner ?? null)) w.surface?.focus.moveTo(w, 'program')
  w.removePart(editor)
  w.repaint()
}
