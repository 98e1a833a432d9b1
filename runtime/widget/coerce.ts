import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'
import { currentScope } from '../journal/scope'
import { warnLate } from '../journal/warnings'
import { type OptionType, refuse } from '../options/option-type'
import { EmittedEvent, type WidgetEvent } from './events/events'
import { Widget } from './widget'

/** A widget, or an event that stands for its target. */
export type Target<W = Widget> = W | WidgetEvent<W>
/** Where a widget is to be shown, a string will do: it becomes a label. */
export type Content = Widget | WidgetEvent | string | number

let makeLabel: ((text: string) => Widget) | undefined

/** The runtime knows no concrete kind, so it is told what a string becomes. */
export function showStringsAs(make: (text: string) => Widget): void {
  makeLabel = make
}

/** Whether a value is a widget. */
export function isWidget(value: unknown): value is Widget {
  return value instanceof Widget
}

const proxies = new WeakMap<object, Widget>()

/** Lets verbs take `proxy` for the widget, as they take a dialog's promise for the dialog. */
export function setProxy(proxy: object, w: Widget): void {
  proxies.set(proxy, w)
}

/** The widget that a value stands for after reloads, if any. It may be disposed. */
export function findWidget(value: unknown): Widget | undefined {
  if (value instanceof Widget) return value.current
  return value instanceof EmittedEvent ? value.target.current : proxies.get(value as object)?.current
}

function hintFor(given: unknown): string {
  if (Array.isArray(given)) return " For a selector that gives a list, take one item: select('button')[0]."
  if (typeof given === 'string' && /^[\w-]+$/.test(given)) {
    return ` A variable goes without quotes, and an id is found with select(${brief(`#${given}`)}).`
  }
  if (typeof given === 'string') return ` To find one, write select(${brief(given)}).`
  if (typeof given === 'function' && 'definition' in given) return ` Call the kind to make one: ${given.name}().`
  return given instanceof Promise ? ' Is an await missing?' : ''
}

/** For verbs that only look, which a disposed widget allows. */
export function toAnyWidget(verb: string, given: unknown): Widget {
  const w = findWidget(given)
  if (!w) throw new TeeterError(`${verb} takes a widget, not ${brief(given)}.${hintFor(given)}`)
  return w
}

/** Does not throw in code that has outlived its run, since its next line may be a write that still counts. */
function isUsable(w: Widget): boolean {
  if (!w.disposed) return true
  return !w.disposedOf && !currentScope().alive
}

/** The widget that a target stands for, or else an error that names `verb`. */
export function toWidget(verb: string, given: unknown): Widget {
  const w = toAnyWidget(verb, given)
  if (w.disposed && isUsable(w)) warnLate('a write')
  if (isUsable(w)) return w
  const why = w.disposedOf ? 'dispose! was called on it' : 'its script was unloaded, or no longer makes it'
  throw new TeeterError(`${verb}: ${w} can no longer be used: ${why}.`)
}

export function toWidgets(verb: string, given: unknown): Widget[] {
  return (Array.isArray(given) ? given : [given]).map((item) => toWidget(verb, item))
}

/** Makes something that can go in a container, or refuses. */
export function toContent(given: unknown): Widget {
  if (makeLabel && (typeof given === 'string' || typeof given === 'number')) return makeLabel(String(given))
  const w = findWidget(given) ?? refuse(typeof given === 'function' || given instanceof Promise ? hintFor(given) : '')
  if (!isUsable(w)) refuse('A disposed widget cannot be shown again.')
  if (w.kind.standIn) return w.kind.standIn(w)
  if (w.isWindow) refuse('A window cannot go inside another widget; call show! on it.')
  return w.isA('widget') ? w : refuse(`A ${w.kind.name} is not something that can be shown.`)
}

export const contentType: OptionType<Widget, Content> = { name: 'widget | string', holds: isWidget, parse: toContent }
