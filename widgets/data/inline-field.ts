import type { Accessible } from '../../runtime/kit'
import { defineWidget, unowned, type WidgetOf } from '../../runtime/kit'
import { describeText } from '../text/accessible'
import { text } from '../text/text'

/** The text of an editable combobox, and the editor of a cell or a node. Its owner sets the callbacks. */
export const inlineField = defineWidget({
  name: 'inlineField',
  doc: 'A line of text inside another widget.',
  extends: text,
  state: () => ({ known: '', edited: (_text: string): void => {}, left: (): void => {} }),
  defaults: { frameless: true },
  // A combobox speaks for its field.
  accessible: (w): Accessible => (w.parent?.kind.role === 'combobox' ? { role: 'none' } : describeText(w)),
  changed: {
    text({ state }, { string }) {
      if (string === state.known) return
      state.known = string
      state.edited(string)
    },
  },
  on: { focusLost: ({ state }) => state.left() },
})

export type InlineField = WidgetOf<typeof inlineField>

/** It only mirrors its owner's value, so the write is nobody's to undo. */
export function setFieldText(field: InlineField, string: string): void {
  if (string === field.state.known) return
  field.state.known = string
  unowned(() => text(field, string))
}
