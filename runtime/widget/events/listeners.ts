import type { CallSite } from '../../errors/call-site'
import { brief } from '../../errors/printable'
import { didYouMean, type Synonyms, translate } from '../../errors/suggest'
import { TeeterError } from '../../errors/teeter-error'
import { guard } from '../../journal/guard'
import { redefined } from '../../journal/redefinitions'
import { currentScope, type Effect, type Scope } from '../../journal/scope'
import { isObserved, tellObservers } from '../observers'
import type { Widget } from '../widget'
import { EmittedEvent, type WidgetEvent } from './events'

export type Handler = (event: WidgetEvent) => unknown

export interface Listener {
  /** As the user wrote it: an event or a group. */
  readonly name: string
  readonly types: readonly string[]
  readonly handler: Handler
  readonly scope: Scope
  readonly site: CallSite | undefined
}

/** The events that `name` stands for on this widget, if it has them. */
export function findEvents(w: Widget, name: string): readonly string[] | undefined {
  return w.kind.eventsByName.get(name)
}

const SYNONYMS: Synonyms = {
  click: ['action', 'mouseClicked'],
  dblclick: ['mouseClicked'],
  mousedown: ['mousePressed'],
  mouseup: ['mouseReleased'],
  hover: ['mouseEntered'],
  keydown: ['keyPressed'],
  keyup: ['keyReleased'],
  blur: ['focusLost'],
  change: ['change', 'document', 'selection'],
  input: ['document', 'change'],
  close: ['windowClosing'],
  resize: ['componentResized'],
}

export function unknownEvent(w: Widget, name: unknown): TeeterError {
  const { kind } = w
  const names = [...kind.eventsByName.keys()]
  const word = String(name)
    .replace(/^on(?=[A-Z])/, '')
    .toLowerCase()
  const hint = didYouMean(translate(word, SYNONYMS, names), names)
  const groups = Object.keys(kind.events).sort().join(', ')
  return new TeeterError(
    `${kind.name} has no event ${brief(name)}.${hint} Its groups are ${groups}; showEvents(${kind.name}) lists their events.`,
  )
}

/** Widgets with no listeners share one empty list. Any other may be edited in place, since `emit` works on a copy. */
function editableListeners({ current }: Widget): Listener[] {
  if (current.listeners.length === 0) current.listeners = []
  return current.listeners as Listener[]
}

/** Returns the remover. The listener belongs to the running scope, and follows the widget to its successors. */
export function addListener(w: Widget, given: Omit<Listener, 'scope'>): () => void {
  const listener: Listener = { ...given, scope: currentScope() }
  const detach = (): void => {
    const at = w.current.listeners.indexOf(listener)
    if (at >= 0) editableListeners(w).splice(at, 1)
  }
  const attach = (): void => {
    if (!w.current.listeners.includes(listener)) editableListeners(w).push(listener)
  }
  const effect: Effect = { undo: detach, redo: attach }
  attach()
  if (listener.scope !== w.owner) listener.scope.own(effect)
  return () => {
    const remover = currentScope()
    const attached = w.current.listeners.includes(listener)
    detach()
    // An entry that removes a listener can be undone too.
    if (attached && remover.kind === 'prompt' && remover.starting && remover !== listener.scope) {
      remover.own({ undo: attach, redo: detach, end() {} })
    } else listener.scope.forget(effect)
  }
}

/** Those given in the `listen` option. They belong to whoever set it. */
function declaredListeners(w: Widget): Listener[] {
  const layer = w.cells.get('listen')?.live
  if (!layer) return []
  return Object.entries(layer.value as Record<string, Handler>).map(([name, handler]) => {
    return { name, handler, types: findEvents(w, name) ?? [], scope: layer.owner, site: layer.origin?.site }
  })
}

export function activeListeners(w: Widget): Listener[] {
  return [...declaredListeners(w), ...w.listeners].filter((listener) => listener.scope.hears(w.owner))
}

export function hasListener(w: Widget, type: string): boolean {
  if (w.listeners.length === 0 && !w.cells.has('listen')) return false
  return activeListeners(w).some(({ types }) => types.includes(type))
}

/**
 * Calls users' listeners, each guarded; with `group`, only those that asked for it by that name.
 * Returns whether one consumed the event.
 */
export function emit(w: Widget, type: string, detail?: object, group?: string): boolean {
  if (w.constructing || (!isObserved('emitted') && !hasListener(w, type))) return false
  const event = new EmittedEvent(type, w, detail)
  tellObservers('emitted', event)
  for (const listener of activeListeners(w)) {
    const { name, types, handler, scope, site } = listener
    if (!types.includes(type) || !scope.hears(w.owner) || (group && name !== group)) continue
    guard({ scope, site, describe: () => `the ${name} listener of ${w}` }, () => redefined(handler)(event))
  }
  return event.consumed
}
