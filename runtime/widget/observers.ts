import type { WidgetEvent } from '../events/events'
import type { Widget } from './widget'

/**
 * Follows all widgets, for stylesheets and the inspector. Except for `emitted`, it is called in the middle of a change,
 * so it may take note but must not change widgets or run user code.
 */
export interface WidgetObserver {
  optionChanged?(w: Widget, name: string): void
  /** Its hover or focus. */
  stateChanged?(w: Widget): void
  /** It was added, removed or reordered. `from` is the parent that it had. */
  moved?(w: Widget, from: Widget | null): void
  emitted?(event: WidgetEvent): void
}

export const observers: Set<WidgetObserver> = new Set()
