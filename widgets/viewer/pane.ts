import { TeeterError, type Widget } from '../../runtime/kit'
import { type Cells, type Steps, storeOptions } from '../../runtime/kit/internal'
import type { Live } from './live'
import type { Step } from './reflection'

/** What a viewer lends to the pane that it shows. */
export interface PaneHost {
  readonly viewer: Widget
  readonly live: Live
  /** Drills down, from the value that is shown. */
  open(path: readonly Step[]): void
  selectionChanged(): void
  statusChanged(): void
}

/** Puts a later pane of the same view where an earlier one was: its selection, sort and scroll position. */
export type Place = Readonly<Record<string, unknown>>

/** One view of one value, on screen. */
export interface Pane {
  readonly widget: Widget
  /** What takes the keys. */
  readonly focus?: Widget
  /** Shows a later state of the value. Without it, or if it gives `false`, the pane is made anew. */
  update?(value: unknown): boolean
  filter?(text: string): void
  status?(): string
  /** The paths of the selected parts, from the value that is shown. */
  selected?(): Array<readonly Step[]>
  /** Selects parts of the value by their positions. */
  select?(indexes: readonly number[]): void
  /** What an export writes. */
  cells?(): Steps<Cells>
  place?(): Place
  restore?(place: Place): void
}

export interface View {
  readonly name: string
  title(): string
  accepts(value: unknown, live: Live): boolean
  make(value: unknown, host: PaneHost): Pane
}

/** Writes each value that still fits. A sort by a column that has gone does not. */
export function restoreOptions(w: Widget, values: Place): void {
  for (const entry of Object.entries(values)) {
    try {
      storeOptions(w, [entry])
    } catch (error) {
      if (!(error instanceof TeeterError)) throw error
    }
  }
}

/** The options that the user has changed, but for those that hold what is shown. */
export function userStateOf(w: Widget): Place {
  const changed = [...w.cells.values()].filter(
    ({ name, option, live }) => option.userState && live && !['model', 'text', 'data'].includes(name),
  )
  return Object.fromEntries(changed.map(({ name }) => [name, w.valueOfOption(name)]))
}

/** A pane that is one widget, whose place is that widget's user state. */
export function paneOf(widget: Widget): Pane {
  return { widget, focus: widget, place: () => userStateOf(widget), restore: (place) => restoreOptions(widget, place) }
}
