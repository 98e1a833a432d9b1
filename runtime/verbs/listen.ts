import { captureCallSite } from '../errors/call-site'
import { refuseExtra } from '../errors/extra-arguments'
import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'
import { isPlainObject } from '../options/option-type'
import { type Target, toWidgets } from '../widget/coerce'
import { addListener, findEvents, type Handler, unknownEvent } from '../widget/events/listeners'
import type { EventName, EventOf, Handlers } from '../widget/traits'
import type { Widget } from '../widget/widget'

type Targets<W> = Target<W> | readonly W[]

function parseHandlers(what: unknown, handler: unknown): Array<readonly [name: string, handler: Handler]> {
  const pairs = isPlainObject(what) ? Object.entries(what) : [what].flat().map((name) => [name, handler] as const)
  return pairs.map(([name, given]) => {
    if (typeof name === 'string' && typeof given === 'function') return [name, given as Handler]
    const wrong = typeof name === 'string' ? given : name
    throw new TeeterError(
      `listen takes an event's name and a function, as in listen(w, 'action', () => ...); not ${brief(wrong)}.`,
    )
  })
}

/**
 * Calls `handler` on an event, or on any event of a group. Returns the function that stops it.
 * Over a list, kinds that lack an event are skipped.
 */
export function listen<W extends Widget, const Name extends EventName<W>>(
  target: Targets<W>,
  names: Name | readonly Name[],
  handler: (event: EventOf<NoInfer<W>, NoInfer<Name>>) => unknown,
): () => void
export function listen<W extends Widget>(target: Targets<W>, handlers: NoInfer<Handlers<W>>): () => void
export function listen(target: unknown, what: unknown, handler?: unknown, ...more: unknown[]): () => void {
  if (more.length > 0) {
    throw new TeeterError(
      `listen takes one function, and cannot take ${brief(more[0])} after it. For several, write listen(w, { action: f, mouseEntered: g }).`,
    )
  }
  if (isPlainObject(what)) refuseExtra('listen', 'a widget and one object of listeners', [handler])
  const widgets = toWidgets('listen', target)
  const handlers = parseHandlers(what, handler)
  for (const [name] of handlers) {
    if (widgets.length > 0 && !widgets.some((w) => findEvents(w, name))) throw unknownEvent(widgets[0]!, name)
  }
  const site = captureCallSite(listen)
  const removers = widgets.flatMap((w) => {
    // Two names for one event, such as `action` and `actionPerformed`, call a handler once.
    const taken = new Map<Handler, readonly string[]>()
    return handlers.flatMap(([name, handler]) => {
      const before = taken.get(handler) ?? []
      const types = (findEvents(w, name) ?? []).filter((type) => !before.includes(type))
      taken.set(handler, [...before, ...types])
      return types.length > 0 ? [addListener(w, { name, types, handler, site })] : []
    })
  })
  const unlisten = (): void => {
    for (const remove of removers) remove()
  }
  return unlisten
}
