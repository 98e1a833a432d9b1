import type { Option } from '../options/option'
import type { Icon, IconInput } from '../paint/icon'
import type { WidgetOptions, WidgetTraits } from '../widget/base-traits'
import type { EventGroup, NoDetail, WidgetEvents } from '../widget/events/events'
import type { Instance } from '../widget/traits'

export type CloseAction = 'hide' | 'dispose' | 'exit' | 'nothing'

export interface WindowOptions extends WidgetOptions {
  readonly title: Option<string, string | number>
  readonly icons: Option<readonly Icon[], readonly IconInput[], IconInput[]>
  readonly resizable: Option<boolean>
  readonly undecorated: Option<boolean>
  readonly fullScreen: Option<boolean>
  readonly alwaysOnTop: Option<boolean>
  readonly onClose: Option<CloseAction>
  readonly width: Option<number | null, number | null, number>
  readonly height: Option<number | null, number | null, number>
}

type WindowEventSuffix = 'Activated' | 'Closed' | 'Closing' | 'Deactivated' | 'Deiconified' | 'Iconified' | 'Opened'

export type WindowEvents = WidgetEvents & {
  readonly window: EventGroup<Record<`window${WindowEventSuffix}`, NoDetail>>
}

export interface WindowTraits extends WidgetTraits {
  readonly options: WindowOptions
  readonly events: WindowEvents
}

export type WindowWidget = Instance<WindowTraits>
