import { brief } from '../../runtime/errors/printable'
import { currentScope } from '../../runtime/journal/scope'
import { toWidget } from '../../runtime/widget/coerce'
import { nameOf } from '../../runtime/widget/describe'
import type { WidgetEvent } from '../../runtime/widget/events/events'
import { findEvents, unknownEvent } from '../../runtime/widget/events/listeners'
import type { Observer } from '../../runtime/widget/observers'
import { observe } from '../../runtime/widget/observers'
import { publicWidget } from '../../runtime/widget/position'
import type { Widget } from '../../runtime/widget/widget'

const holdsSecret = (w: Widget | null | undefined): boolean => w?.kind.optionsByName.get('text')?.secret === true

/** An event's fields besides its type and target. A password field's keys and text are left out. */
export function detailsOf(event: WidgetEvent): string {
  const { type, target, ...details } = event
  const secret = type.startsWith('key')
    ? holdsSecret(target.surface?.focus.owner)
    : holdsSecret(target) && !type.startsWith('mouse')
  if (secret) return ''
  const telling = Object.entries<unknown>(details).filter(
    ([name, value]) =>
      name.endsWith('Value') || (value !== false && value !== null && !(name === 'clickCount' && value === 0)),
  )
  return telling.map(([name, value]) => `${name}: ${brief(value, 40)}`).join(', ')
}

/** Listens to the events of a widget and its public descendants. Returns the remover. */
export function followEvents(root: () => Widget | null, hear: (event: WidgetEvent) => void): () => void {
  const observer: Observer = {
    emitted(event) {
      const { target } = event
      if (publicWidget(target) === target && root()?.contains(target)) hear(event)
    },
  }
  return observe(observer)
}

/** Logs a widget's events as they fire. Without `names`, all but mouse moves. Returns a function that stops it. */
export function traceEvents(
  target: unknown,
  names: string | readonly string[] | undefined,
  print: (line: string) => void,
): () => void {
  const w = toWidget('traceEvents', target)
  const wanted = [names ?? []].flat().flatMap((name) => {
    const types = findEvents(w, name)
    if (!types) throw unknownEvent(w, name)
    return types
  })
  const log = (event: WidgetEvent): void => {
    if (names === undefined ? event.type === 'mouseMoved' : !wanted.includes(event.type)) return
    print(`${event.type} on ${nameOf(event.target)}  ${detailsOf(event)}`.trimEnd())
  }
  const scope = currentScope()
  let stopFollowing = followEvents(() => w.current, log)
  const effect = {
    undo: () => stopFollowing(),
    redo(): void {
      stopFollowing = followEvents(() => w.current, log)
    },
  }
  scope.own(effect)
  const stopTracing = (): void => {
    stopFollowing()
    scope.forget(effect)
  }
  return stopTracing
}
