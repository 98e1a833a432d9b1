import { type EventGroup, eventGroup, type NoDetail } from './events'

export interface AdjustingDetail {
  /** The mouse is still making the change. `adjustmentFinished` follows when it lets go. */
  readonly adjusting: boolean
}

export type AdjustmentEvents = EventGroup<{ adjustmentFinished: NoDetail }>

/** The event group of `adjustmentFinished`. Kinds list it as `adjustment`, so that listeners to changes do not hear it. */
export const adjustmentEvents = (doc: string): AdjustmentEvents => eventGroup(doc, 'adjustmentFinished')
