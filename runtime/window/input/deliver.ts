import { guard } from '../../journal/guard'
import { currentScope } from '../../journal/scope'
import { EmittedEvent } from '../../widget/events/events'
import { hasListener } from '../../widget/events/listeners'
import type { Widget } from '../../widget/widget'

/** Lets a widget's kind respond to input. Returns whether it consumed the event. */
export function respond(w: Widget, type: string, detail?: object): boolean {
  const handlers = w.kind.on.get(type)
  if (!handlers) return false
  const event = new EmittedEvent(type, w, detail)
  const activity = { scope: currentScope(), describe: () => `${w}, on ${type}` }
  for (const handler of handlers) guard(activity, () => handler(w, event))
  return event.consumed
}

export function handlesAny(w: Widget, types: readonly string[]): boolean {
  return types.some((type) => w.kind.on.has(type) || hasListener(w, type))
}
