import type { Rect } from '../geometry'
import type { Icon } from '../paint/icon'
import type { Widget } from './widget'

export type DropAction = 'move' | 'copy'

/** What is being dragged. */
export interface Transfer {
  /** A list's items, a table's records, a tree's nodes, a text, or whatever `export.start` gave. */
  readonly data: unknown
  readonly text: string | null
  /** Paths of files from the desktop. */
  readonly files: readonly string[]
  /** The picture that a widget gives. */
  readonly image?: Icon | null
  /** `null` for the desktop. */
  readonly source: Widget | null
  readonly action: DropAction
}

/** What a kind's `dragOffer` hook gives for a press that could start a drag. */
export interface DragOffer {
  readonly data: unknown
  readonly text: string
  /** A picture that it carries, which also follows the pointer. */
  readonly image?: Icon | null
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

/** What a kind's `dropSite` hook gives for a point. */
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

/** What an `import` function is told. `data` is in the form that the function is named for. */
export interface Drop<Data = unknown> extends Transfer, DropLocation {
  readonly data: Data
  /** A dragged picture, or that of one image file from the desktop. */
  readonly image: Icon | null
  /** Dragged `URL`s, the lines of a text that is all URIs, or files as `file:` URIs. */
  readonly uris: readonly string[]
  readonly target: Widget
  /** Within the target. */
  readonly x: number
  readonly y: number
}

export interface DragResult {
  readonly data: unknown
  readonly source: Widget
  /** `null`, with the action `'none'`, if it was cancelled or refused. */
  readonly target: Widget | null
  readonly action: DropAction | 'none'
}

/** Each returns `false` to refuse. The first that suits what is dropped is called, in this order. */
export interface Importers {
  image?(drop: Drop<Icon>): unknown
  files?(drop: Drop<readonly string[]>): unknown
  uris?(drop: Drop<readonly string[]>): unknown
  data?(drop: Drop): unknown
  text?(drop: Drop<string>): unknown
}

export interface Exporter {
  /** By default `'copy'` where `start` is given, and otherwise whatever suits the kind. */
  readonly actions?: DropAction | 'copyOrMove'
  /** What is dragged: any value, an image, or one or more `URL`s. `null` means that nothing is. */
  start?(source: Widget): unknown
  finish?(result: DragResult): unknown
}

export interface TransferHandler {
  /** A function alone takes anything. */
  readonly import?: Importers | ((drop: Drop) => unknown)
  /** Asked as the pointer moves, so that only places that will do are marked. */
  canImport?(drop: Drop): unknown
  readonly export?: Exporter
}
