import {
  ancestry,
  asUser,
  brief,
  commitEdits,
  FAILED,
  findWidget,
  focusTarget,
  listen,
  sameValue,
  TeeterError,
  tabStops,
  unowned,
  value,
  type Widget,
  type WidgetOf,
} from '../../../runtime/kit'
import { watch } from '../../../runtime/kit/internal'
import type { textComponent } from '../../text/text-component'
import { itemText } from '../rows/item-text'
import { contextOf, sourceOption, type TableRow, valueIn } from './cells'
import type { Column, EditorControls, WidgetEditor } from './columns'
import type { Table } from './table-options'

// A cell's editor may be any widget. Its value goes in and comes out through `value`.

type Field = WidgetOf<typeof textComponent>

/** Returns whether the editor took it. */
export function offerValue(editor: Widget, offered: unknown): boolean {
  try {
    asUser(() => value(editor, offered))
    return true
  } catch (error) {
    if (error instanceof TeeterError) return false
    throw error
  }
}

function load(editor: Widget, held: unknown): void {
  if (editor.kind.value === 'text') asUser(() => value(editor, itemText(held)))
  // An editor that cannot be empty, such as a slider, keeps the value that it has.
  else if (held === null || held === undefined) offerValue(editor, null)
  // As with a list of choices, a value that is not among them shows as none.
  else if (editor.isA('combobox')) offerValue(editor, held) || offerValue(editor, null)
  else asUser(() => value(editor, held))
}

/** The editor of a cell, holding its value. `undefined` if the column's function gives none, or fails. */
export function makeEditor(w: Table, row: TableRow, column: Column, controls: EditorControls): Widget | undefined {
  const [given, held] = [column.editor as WidgetEditor, valueIn(row, column)]
  const editor = w.attempt(sourceOption(w), () => {
    const made = typeof given === 'function' ? given(held, { ...contextOf(row, column), ...controls }) : given
    if (made === null || made === undefined) return undefined
    const found = findWidget(made)
    if (!found?.isA('widget') || found.root !== found || found.isWindow || found.disposed) {
      throw new TeeterError(
        `The editor of ${brief(column.key)} must be a widget that is in no container, not ${brief(made)}.`,
      )
    }
    load(found, held)
    return found
  })
  return editor === FAILED ? undefined : editor
}

/** What takes the keyboard for an editor, if anything in it can. */
export function focusOf(editor: Widget): Widget | null {
  return focusTarget(editor) ?? tabStops(editor)[0] ?? null
}

function asField(w: Widget | null | undefined): Field | undefined {
  return w?.isA('textComponent') ? (w as Field) : undefined
}

/** The text that keys go to, if it is typed in. */
export function fieldOf(editor: Widget): Field | undefined {
  return asField(focusOf(editor))
}

interface Held {
  readonly kind: string
  readonly value: unknown
  /** What is typed in it, which it may not have read yet. */
  readonly typed: string | undefined
}

/** What an editor holds, for a reload to put back. */
export function heldBy(editor: Widget, focus: Widget | null | undefined): Held {
  const field = asField(focus)
  return { kind: editor.kind.name, value: value(editor), typed: field?.get('text').string }
}

export function restore(editor: Widget, held: Held): void {
  if (editor.kind.name !== held.kind) return
  offerValue(editor, held.value)
  const field = fieldOf(editor)
  const { typed } = held
  if (!field || typed === undefined) return
  field.methods.selectAll()
  asUser(() => field.methods.replaceSelection(typed))
}

/** Has the editor read what is being typed in it. Returns whether it could: it says why not in its own way. */
export function acceptTyping(editor: Widget): boolean {
  commitEdits((inner) => editor.contains(inner))
  const owner = editor.surface?.focus.owner ?? null
  const around = editor.contains(owner) ? ancestry(owner).filter((inner) => editor.contains(inner)) : [editor]
  return !around.some((inner) => inner.kind.accessible?.(inner).invalid)
}

/** Whether Tab has another stop inside the editor. */
export function tabsWithin(editor: Widget, direction: 1 | -1): boolean {
  const stops = tabStops(editor)
  const at = stops.findIndex((stop) => stop.focused)
  return at >= 0 && stops[at + direction] !== undefined
}

function focusablesIn(w: Widget): Widget[] {
  return [...(w.get('focusable') ? [w] : []), ...w.children.flatMap(focusablesIn)]
}

/** A field passes Enter on to the table, unless something listens to it. */
function endsByAction(editor: Widget): boolean {
  if (!editor.kind.eventsByName.has('actionPerformed')) return false
  const field = asField(editor)
  return (
    !field || field.methods.lines() !== null || field.hasListener('actionPerformed') || field.get('action') !== null
  )
}

export interface EditEnds {
  /** The editor says that it is done. */
  finish(): void
  /** The focus went elsewhere. */
  leave(): void
  cancel(): void
}

/** Follows an editor for what ends its edit. Returns the function that stops that. */
export function followEditor(editor: Widget, { finish, leave, cancel }: EditEnds): () => void {
  const loaded = value(editor)
  const stops = unowned(() => [
    listen(
      focusablesIn(editor),
      'focusLost',
      () => editor.contains(editor.surface?.focus.owner ?? null) || asUser(leave),
    ),
    // Before the editor's own use for the key, so that one Escape is enough.
    listen(editor, 'keyPressed', (e) => {
      if (e.key !== 'escape' || editor.surface?.overlays.topmost(({ takesKeys }) => takesKeys)) return
      e.consume()
      asUser(cancel)
    }),
    // A button's click may only open a dialog, so it is done once it has another value.
    editor.isA('abstractButton')
      ? watch(editor, (_, what) => what === 'commit' || sameValue(value(editor), loaded) || asUser(finish))
      : listen(endsByAction(editor) ? [editor] : [], 'actionPerformed' as never, () => asUser(finish)),
  ])
  return () => {
    for (const stop of stops) unowned(stop)
  }
}
