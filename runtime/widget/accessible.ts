import type { Rect } from '../geometry'
import type { Widget } from './widget'

/** What a screen reader is told of a widget, or of an item that a widget paints. A field that does not apply is left out. */
export interface Accessible {
  /** As ARIA names it. By default, the kind's `role`. With `'none'` a reader sees only its children. */
  readonly role?: string | undefined
  /** A widget's `accessibleName` goes before this, and its text after it. */
  readonly name?: string | undefined
  /** By default, its tip. */
  readonly description?: string | undefined
  /** The key that presses it, such as `Ctrl+S`. */
  readonly shortcut?: string | undefined

  readonly checked?: boolean | undefined
  readonly pressed?: boolean | undefined
  readonly selected?: boolean | undefined
  readonly expanded?: boolean | undefined
  readonly disabled?: boolean | undefined
  readonly invalid?: boolean | undefined
  readonly busy?: boolean | undefined
  readonly modal?: boolean | undefined
  readonly hasPopup?: boolean | undefined
  /** Enter presses it from anywhere in its window. */
  readonly isDefault?: boolean | undefined
  readonly orientation?: 'horizontal' | 'vertical' | undefined

  /** What the user can do with it, by names such as `click` or `expand`. The first is the usual one. */
  readonly actions?: Readonly<Record<string, (() => unknown) | undefined>> | undefined
  readonly value?: AccessibleValue | undefined
  readonly text?: AccessibleText | undefined
  /** Children that are no widgets, such as rows. */
  readonly items?: AccessibleItems | undefined
  /** The widget in it that keys act on while it has the keyboard, such as the highlighted row of a menu. */
  readonly active?: Widget | null | undefined
}

export interface AccessibleValue {
  readonly now: number
  readonly min?: number | undefined
  readonly max?: number | undefined
  readonly step?: number | undefined
  /** What to say in place of the number. */
  readonly text?: string | undefined
  readonly set?: ((value: number) => void) | undefined
}

/** Positions are indexes into `content`. */
export interface AccessibleText {
  readonly content: string
  /** A reader gets a dot for each character, and is not told which keys are typed. */
  readonly secret?: boolean | undefined
  readonly multiLine?: boolean | undefined
  readonly selection?: readonly [anchor: number, caret: number] | undefined
  readonly select?: ((anchor: number, caret: number) => void) | undefined
  /** Without it, the text is read-only. */
  readonly replace?: ((start: number, end: number, text: string) => void) | undefined
  /** Where its characters are. Without it, a line is read up to its line end. */
  readonly geometry?:
    | {
        /** In the widget. At the end of a line it has no width. */
        characterArea(position: number): Rect
        characterUnder(x: number, y: number): number | undefined
        /** The row on screen that holds a position, without its line end. */
        rowRange(position: number): readonly [start: number, end: number]
      }
    | undefined
}

/** Items are described one at a time, when a reader asks, so there may be millions. */
export interface AccessibleItems {
  readonly count: number
  at(index: number): AccessibleItem
  /** The one that keys act on, or -1. */
  readonly active?: number | undefined
  /** Those that are scrolled into view. By default, all. */
  readonly inView?: readonly [start: number, end: number] | undefined
  /** Makes them a table, row after row. The first row holds the headings. */
  readonly columns?: number | undefined
  readonly selection?: AccessibleSelection | undefined
  /** Marks an item, for `find`. With these two, the active item is not announced again when it only moves. */
  mark?(index: number): unknown
  /** Where a marked item is now, or -1. The mark may be from before a reload. */
  find?(mark: unknown): number
}

export interface AccessibleSelection {
  readonly count: number
  /** In order. A reader takes only the first few. */
  indices(): Iterable<number>
  readonly multiple?: boolean | undefined
  readonly selectAll?: (() => void) | undefined
  readonly clear?: (() => void) | undefined
}

export interface AccessibleItem extends Omit<Accessible, 'items' | 'active'> {
  readonly role: string
  /** In the widget's coordinates. */
  readonly area?: Rect | undefined
  /** In a tree: its depth from 1, the index of the item that it is under, and its place from 1 among its siblings. */
  readonly branch?:
    | { readonly level: number; readonly parent: number; readonly position: number; readonly siblings: number }
    | undefined
  /** For the heading of a column. */
  readonly sorted?: 'ascending' | 'descending' | undefined
  readonly select?: ((selected: boolean) => void) | undefined
  /** Scrolls its widget to it. */
  readonly reveal?: (() => void) | undefined
  /** Makes it the active item, and scrolls to it. */
  readonly focus?: (() => void) | undefined
}
