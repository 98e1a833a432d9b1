import type { Modifiers, MouseButton } from '../../host/host'
import type { Widget } from '../widget'

/** What every event has. */
export interface WidgetEvent<Target = Widget, Type extends string = string> {
  readonly type: Type
  readonly target: Target
  readonly consumed: boolean
  /** Keeps a key, a turn of the wheel or an announced change from having its usual effect. */
  consume(): void
}

export interface MouseDetail extends Modifiers {
  /** Within the target. */
  readonly x: number
  readonly y: number
  /** `null` when no button is involved. */
  readonly button: MouseButton | null
  readonly clickCount: number
}

export interface WheelDetail extends MouseDetail {
  /** In wheel steps. Positive is towards the right and the bottom. */
  readonly dx: number
  readonly dy: number
}

export interface KeyDetail extends Modifiers {
  /** `'a'`, `'enter'`, `'left'`, `'f5'`. */
  readonly key: string
  readonly repeat: boolean
}

export interface TypedDetail {
  readonly char: string
}

export interface FocusDetail {
  readonly cause: FocusCause
}

export type FocusCause = 'keyboard' | 'pointer' | 'program' | 'reload'

export interface PropertyDetail {
  readonly property: string
  readonly oldValue: unknown
  readonly newValue: unknown
}

export type NoDetail = Record<never, never>

/** Events that one name listens to. `Details` maps each event's name to its extra fields. */
export interface EventGroup<Details = unknown> {
  readonly doc: string
  readonly events: readonly string[]
  /** For the type checker only. */
  readonly details?: Details
}

export type EventTable = Readonly<Record<string, EventGroup>>

/** `eventGroup<{ rated: { stars: number } }>('A star was picked.', 'rated')` */
export function eventGroup<Details>(doc: string, ...events: Array<keyof Details & string>): EventGroup<Details> {
  return { doc, events }
}

type All<Names extends string, Detail> = { [Name in Names]: Detail }

export type ObjectEvents = { readonly propertyChange: EventGroup<All<'propertyChange', PropertyDetail>> }

export const objectEvents: ObjectEvents = { propertyChange: eventGroup('An option changed.', 'propertyChange') }

export type WidgetEvents = ObjectEvents & {
  readonly component: EventGroup<All<`component${'Hidden' | 'Moved' | 'Resized' | 'Shown'}`, NoDetail>>
  readonly focus: EventGroup<All<'focusGained' | 'focusLost', FocusDetail>>
  readonly key: EventGroup<All<'keyPressed' | 'keyReleased', KeyDetail> & All<'keyTyped', TypedDetail>>
  readonly mouse: EventGroup<All<`mouse${'Clicked' | 'Entered' | 'Exited' | 'Pressed' | 'Released'}`, MouseDetail>>
  readonly mouseMotion: EventGroup<All<'mouseDragged' | 'mouseMoved', MouseDetail>>
  readonly mouseWheel: EventGroup<All<'mouseWheelMoved', WheelDetail>>
}

export const widgetEvents: WidgetEvents = {
  ...objectEvents,
  component: eventGroup(
    'It was hidden, moved, resized or shown.',
    ...(['componentHidden', 'componentMoved', 'componentResized', 'componentShown'] as const),
  ),
  focus: eventGroup('It got or lost the keyboard.', 'focusGained', 'focusLost'),
  key: eventGroup('A key, while it or something in it has the focus.', 'keyPressed', 'keyReleased', 'keyTyped'),
  mouse: eventGroup(
    'A mouse button, or the pointer crossing its edge.',
    ...(['mouseClicked', 'mouseEntered', 'mouseExited', 'mousePressed', 'mouseReleased'] as const),
  ),
  mouseMotion: eventGroup('The pointer moved over it, or dragged from it.', 'mouseDragged', 'mouseMoved'),
  mouseWheel: eventGroup('The wheel turned over it.', 'mouseWheelMoved'),
}

export type ActionEvents = EventGroup<All<'actionPerformed', NoDetail>>
export type ChangeEvents = EventGroup<All<'stateChanged', NoDetail>>
export type ItemEvents = EventGroup<All<'itemStateChanged', NoDetail>>

/** The event group of `actionPerformed`. */
export const actionEvents = (doc: string): ActionEvents => eventGroup(doc, 'actionPerformed')
/** The event group of `stateChanged`. */
export const changeEvents = (doc: string): ChangeEvents => eventGroup(doc, 'stateChanged')
/** The event group of `itemStateChanged`. */
export const itemEvents = (doc: string): ItemEvents => eventGroup(doc, 'itemStateChanged')

export class EmittedEvent implements WidgetEvent {
  #consumed = false

  constructor(
    readonly type: string,
    readonly target: Widget,
    detail: object | undefined,
  ) {
    Object.assign(this, detail)
  }

  get consumed(): boolean {
    return this.#consumed
  }

  consume(): void {
    this.#consumed = true
  }
}
