import type { Rect } from '../../runtime/geometry'
import type { Widget } from '../../runtime/widget/widget'

export type DropAction = 'move' | 'copy'

/** What is being dragged. */
export interface Transfer {
  /** A list's items, a table's records, a tree's nodes, a text, or whatever `export.start` gave. */
  readonly data: unknown
  readonly text: string | null
  /** Paths of files from the desktop. */
  readonly files: readonly string[]
  /** `null` for the desktop. */
  readonly source: Widget | null
  readonly action: DropAction
}

/** What a kind's `dragOffer(x, y)` method gives for a press that could start a drag. */
export interface DragOffer {
  readonly data: unknown
  readonly text: string
  /** What the drag image says, where `text` will not do. */
  readonly caption?: string
  /** Takes it out, once it has been moved to another widget. Without this it can only be copied. */
  remove?(): void
}

/** Where in a widget something would land. Each kind fills in what it has. */
export interface DropLocation {
  /** Of a list or table, in the model; of a tree, among the children of `path`; of a text, the offset. */
  readonly index?: number
  readonly path?: readonly unknown[]
  /** Between rows, rather than on one. */
  readonly insert?: boolean
}

/** What a kind's `dropSite(x, y, transfer)` method gives for a point. */
export interface DropSite {
  readonly location: DropLocation
  /** In the widget's coordinates. One with no width or no height is drawn as a line. */
  readonly indicator: Rect
  /**
   * What the kind does with this transfer when it has no `transferHandler`; absent if it has no use for it.
   * For a move within one widget it does the whole job, and the offer's `remove` is not called.
   */
  accept?(): void
}
