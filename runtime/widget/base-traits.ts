import type { Point, Rect, Size } from '../geometry'
import type { Cursor } from '../host/host'
import type { Option } from '../options/option'
import type { ChosenFont, FontInput } from '../paint/font-spec'
import type { Icon, IconInput } from '../paint/icon'
import type { Graphics } from '../paint/skia'
import type { Border, BorderInput } from './border'
import type { Direction } from './direction'
import type { TransferHandler } from './drag-and-drop'
import type { MouseDetail, NoDetail, ObjectEvents, WidgetEvent, WidgetEvents } from './events/events'
import type { Handler } from './events/listeners'
import type { Skipped } from './tree'
import type { Widget } from './widget'

export type PaintFunction = (widget: Widget, g: Graphics) => unknown

/** A function alone paints over the widget and under its children. */
export type Paint = PaintFunction | { readonly before?: PaintFunction; readonly after?: PaintFunction }

/** A function gives the tip for the point under the pointer, or nothing. */
export type Tip = string | ((event: WidgetEvent & MouseDetail) => string | null | undefined)

/** A `popup`, or the items for one. */
export type PopupContent = Widget | readonly (Widget | string | Skipped)[]
export type PopupFunction = (event: WidgetEvent & MouseDetail) => PopupContent | null | undefined

type Nullable<T, In = T, Out = T> = Option<T | null, In | null, Out | null>

export interface ObjectOptions {
  readonly id: Nullable<string>
  readonly class: Option<readonly string[], string | readonly string[], string[]>
  readonly userData: Option<unknown>
  readonly listen: Option<Readonly<Record<string, Handler>>>
}

/** Options that all widgets have. */
export interface WidgetOptions extends ObjectOptions {
  readonly text: Option<string, string | number>
  readonly icon: Nullable<Icon, IconInput, IconInput>
  readonly accessibleName: Nullable<string>
  readonly visible: Option<boolean>
  readonly enabled: Option<boolean>
  readonly focusable: Option<boolean>
  readonly background: Nullable<string>
  readonly foreground: Nullable<string>
  readonly opaque: Option<boolean>
  readonly direction: Nullable<Direction>
  readonly font: Nullable<ChosenFont, FontInput, FontInput>
  readonly border: Nullable<Border, BorderInput, BorderInput>
  readonly cursor: Nullable<Cursor>
  readonly paint: Nullable<Paint>
  readonly tip: Nullable<Tip>
  readonly popup: Nullable<PopupContent | PopupFunction>
  readonly dragEnabled: Option<boolean>
  readonly transferHandler: Nullable<TransferHandler>
  readonly size: Option<Size | null, Size | null, Size>
  readonly preferredSize: Option<Size | null, Size | null, Size>
  readonly minimumSize: Option<Size | null, Size | null, Size>
  readonly maximumSize: Option<Size | null, Size | null, Size>
  readonly location: Option<Point | null, Point | null, Point>
  readonly locationOnScreen: Option<Point | null, Point | null, Point>
  readonly bounds: Option<Rect | null, Rect | readonly [number, number, number, number] | null, Rect>
}

export interface ObjectTraits {
  readonly options: ObjectOptions
  readonly events: ObjectEvents
  readonly state: NoDetail
  readonly methods: NoDetail
  readonly value: unknown
  readonly selection: unknown
}

export interface WidgetTraits extends ObjectTraits {
  readonly options: WidgetOptions
  readonly events: WidgetEvents
}
