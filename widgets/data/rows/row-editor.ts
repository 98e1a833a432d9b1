import { intersect, type Rect } from '../../../runtime/geometry'
import type { Painter } from '../../../runtime/paint/painter'
import { boundsOf } from '../../../runtime/widget/whereabouts'
import type { Widget } from '../../../runtime/widget/widget'
import { type InlineField, inlineField, setFieldText } from '../inline-field'
import type { RowView } from './row-base'

// What editing a table's cell and a tree's node share.

/** Makes a field over the rows. `left` is called when the focus goes elsewhere. */
export function addTextEditor(w: RowView, text: string, left: () => void): InlineField {
  const { colors, metrics } = w.theme
  const field = w.addPart(() => inlineField({ background: colors.field, margin: [0, metrics.gap] }))
  setFieldText(field, text)
  field.state.edited = () => field.set('error', null)
  field.state.left = left
  return field
}

/** Cut to the viewport rather than hidden outside it, which would end the edit. */
export function placeEditor(w: RowView, editor: Widget, area: Rect): void {
  editor.place(intersect(area, w.state.viewport))
}

export function focusEditor(w: RowView, editor: Widget): void {
  w.rearrange()
  w.surface?.focus.moveTo(editor, 'program')
}

export function removeEditor(w: RowView, editor: Widget): void {
  if (editor.contains(w.surface?.focus.owner ?? null)) w.surface?.focus.moveTo(w, 'program')
  w.removePart(editor)
  w.repaint()
}

export function paintEditorRing(p: Painter, editor: Widget): void {
  const { colors, metrics } = p.theme
  if (!editor.isA('inlineField')) return
  const stroke = (editor as InlineField).get('error') ? colors.danger : colors.focus
  p.box(boundsOf(editor), { stroke, strokeWidth: metrics.focusWidth })
}
