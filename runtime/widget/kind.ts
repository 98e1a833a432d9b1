import type { Rect, Size } from '../geometry'
import type { Composition, Cursor } from '../host/host'
import type { AnyOption, OptionTable } from '../options/option'
import type { AnyType } from '../options/option-type'
import type { Painter } from '../paint/painter'
import type { Theme } from '../theme/themes'
import type { PopupContent } from './base-traits'
import type { DragOffer, DropSite, Transfer } from './drag-and-drop'
import type { EventTable, KeyDetail, WidgetEvent } from './events/events'
import type { Widget } from './widget'

export type Growth = 'both' | 'horizontal' | 'vertical' | 'none'

/** What a kind does with the widgets that are added to it. */
export interface Container<W = Widget> {
  /** What may follow a child in `[child, constraint]`. */
  readonly constraint?: AnyType
  /** The constraint of a child that is added without one. */
  readonly defaultConstraint?: unknown
  /** One child for each constraint: a new child replaces the one that has its constraint. */
  readonly exclusive?: boolean
  /** The most children that it can hold. */
  readonly capacity?: number
  /** The widget that really holds the children, where that is another. It may make one. */
  into?(w: W): Widget
  /** Turns an entry into a widget its own way. `undefined` leaves it to the usual rules. */
  adopt?(entry: unknown): Widget | undefined
}

/** Hooks that a kind inherits, or replaces whole. Sizes are those of the content, inside the border. */
export interface Hooks<W = Widget> {
  /** What assistive tools would call it. */
  readonly role?: string
  /** The option that a lone argument sets, as in `label('Hi')`. */
  readonly shorthand?: string
  /** Makes it a container, and says how it takes children. */
  readonly children?: Container<W>
  /** Told at once that a child came, went or moved. */
  childrenChanged?(w: W): void

  /** The size that it would like. */
  measure?(w: W): Size
  /** For content that wraps: the height that it needs at this width. */
  heightFor?(w: W, width: number): number
  /** By default, the size that it would like. */
  minimum?(w: W): Size
  /** By default, what `grows` implies. */
  maximum?(w: W): Size
  /** The ways in which it can use more room than it asks for. By default, both. */
  readonly grows?: Growth | ((w: W) => Growth)
  /** Where it sits across a vertical panel, from 0 for left to 1 for right. By default, in the middle. */
  readonly alignX?: number | ((w: W) => number)
  /** From the top of its content to its first line's baseline, at this height. */
  baseline?(w: W, height: number): number
  /** `false` keeps its coordinates running from the left under `direction: 'rtl'`, as a picture's do. */
  readonly mirrors?: boolean
  /** Places its children and parts, within `w.content`. */
  layout?(w: W): void
  /** Its children and parts from the bottom up, where that is not the order that they were added in. */
  stacking?(w: W): readonly Widget[]
  /** Scrolls, if it can, to show this part of its child. */
  reveal?(w: W, area: { x: number; y: number; width: number; height: number }, child: Widget): void

  /** Paints it, over its background and border and under its children. */
  paint?(w: W, p: Painter): void
  /** Paints over its children. */
  paintOver?(w: W, p: Painter): void
  /** It paints `background` in a shape of its own, so the plain fill is left out. */
  readonly paintsBackground?: boolean
  /** It looks different under the pointer. */
  readonly showsHover?: boolean

  /** The pointer's shape at a point, where the `cursor` option is not set. */
  cursor?(w: W, x: number, y: number): Cursor | null
  /** Whether the pointer hits it at a point that no child covers. By default it does. */
  hits?(w: W, x: number, y: number): boolean
  /** Whether the pointer passes through a child, where none of that child's own children is. */
  letsThrough?(w: W, child: Widget): boolean
  /** Whether Tab stops here, for a focusable widget. By default it does. */
  tabStop?(w: W): boolean
  /** The part that takes the focus in its place. */
  focusPart?(w: W): Widget | null

  /** Accepts what is being typed in it, before an action runs or its window closes. What it cannot read stays. */
  commitEdit?(w: W): void
  /** Shows the text that an input method is composing, or with `null` takes it away. Finished text comes as `keyTyped`. */
  compose?(w: W, composition: Composition | null): void
  /** Where its caret is. While it has the focus, an input method shows its candidates there. */
  caretArea?(w: W): Rect | null

  /** The tip for a point, as a table has one for each cell. Without one, the `tip` option decides. */
  tipAt?(w: W, x: number, y: number): string | null
  /** The items of the menu that a right click opens, where the `popup` option gives none. */
  defaultPopup?(w: W): PopupContent
  /** What a press at a point would drag, or `null` if it is on nothing that can be dragged. */
  dragOffer?(w: W, x: number, y: number): DragOffer | null
  /** Where something dropped at a point would land, or `null` if it cannot land there. */
  dropSite?(w: W, x: number, y: number, transfer: Transfer): DropSite | null
  /** For a row or a column: 0 if it runs across and 1 if down, for the separators and spacers in it. */
  axis?(w: W): 0 | 1

  /** For a kind that cannot be shown, such as an action: what is added in its place. */
  standIn?(w: W): Widget
  /** What follows its name when it is printed. By default, its text in quotes. */
  summary?(w: W): string
  /** Carries over what its user-state options do not, such as an undo history, after a reload. */
  succeed?(w: W, old: W): void
}

/** A reading of a widget, such as its value, and the way to write it. */
export interface Facet<W, Value> {
  get(w: W): Value
  set(w: W, value: unknown): void
}

/** The selection, as a list. `set` gets an empty one for "nothing". */
export interface SelectionFacet<W, Item> {
  get(w: W): readonly Item[]
  /** The first alone, where the list may be huge. */
  first?(w: W): Item | undefined
  set(w: W, items: readonly unknown[]): void
}

type Many<F> = ReadonlyMap<string, readonly F[]>

/** A kind's declaration, merged with those that it extends. */
export interface Definition extends Hooks {
  readonly name: string
  readonly doc: string
  readonly abstract: boolean
  /** Its own name, then those of the kinds that it extends. */
  readonly lineage: readonly string[]
  /** The same, but for a name that a user's kind shares with a built-in one, which it must not pass for. */
  readonly families: ReadonlySet<string>
  readonly options: OptionTable
  readonly optionsByName: ReadonlyMap<string, AnyOption>
  readonly events: EventTable
  /** Groups and single events, each with the events that it stands for. */
  readonly eventsByName: ReadonlyMap<string, readonly string[]>
  readonly states: readonly (() => object)[]
  readonly inits: readonly ((w: Widget) => void)[]
  readonly checks: readonly ((w: Widget, written: readonly string[]) => void)[]
  readonly read: ReadonlyMap<string, (w: Widget) => unknown>
  readonly write: ReadonlyMap<string, (w: Widget, value: unknown) => void>
  readonly changed: Many<(w: Widget, value: unknown, previous: unknown) => void>
  readonly on: Many<(w: Widget, event: WidgetEvent) => void>
  readonly keys: ReadonlyMap<string, KeyAction<Widget>>
  readonly methods: ReadonlyMap<string, (w: Widget, ...args: unknown[]) => unknown>
  /** Makes `w.methods`. */
  readonly bindMethods: (w: Widget) => object
  /** The option that holds its natural value, or a way to reach it. */
  readonly value: string | Facet<Widget, unknown> | undefined
  readonly selection: SelectionFacet<Widget, unknown> | undefined
}

/** Returning `false` lets the key go on to the containers. */
export type KeyAction<W> = (w: W, key: KeyDetail) => unknown

export type Themed<T> = (theme: Theme) => T
