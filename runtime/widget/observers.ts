import { setAppearanceListener } from '../theme/appearance'
import type { WidgetEvent } from './events/events'
import type { Widget } from './widget'

/**
 * Follows the whole program, as stylesheets and the inspector do. Except for `emitted`, it is called in the middle of
 * a change, so it may take note but must not change widgets or run user code.
 */
export interface Observer {
  optionChanged?(w: Widget, name: string): void
  /** Its hover or focus. */
  stateChanged?(w: Widget): void
  /** It was added, removed or reordered. `from` is the parent that it had. */
  moved?(w: Widget, from: Widget | null): void
  emitted?(event: WidgetEvent): void
  /** The theme or the zoom. */
  appearanceChanged?(): void
  /** A window was made, opened, activated, closed or disposed of. */
  windowsChanged?(): void
  /** The time for work that was put off, such as matching style rules. */
  beforeLayout?(): void
  /** Some widget's bounds may have changed. */
  laidOut?(): void
}

const observers = new Set<Observer>()

setAppearanceListener(() => tellObservers('appearanceChanged'))

/** Returns the remover. */
export function observe(observer: Observer): () => void {
  observers.add(observer)
  return () => unobserve(observer)
}

export function unobserve(observer: Observer): void {
  observers.delete(observer)
}

export function isObserved(hook: keyof Observer): boolean {
  for (const observer of observers) if (observer[hook]) return true
  return false
}

export function tellObservers<Hook extends keyof Observer>(
  hook: Hook,
  ...args: Parameters<Required<Observer>[Hook]>
): void {
  for (const observer of observers) (observer[hook] as ((...given: typeof args) => void) | undefined)?.(...args)
}
