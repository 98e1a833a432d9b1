import { Cell, type Layer } from '../../journal/cell'
import { withinChangeLimit } from '../../journal/change-limit'
import { guard } from '../../journal/guard'
import { currentScope, type Scope } from '../../journal/scope'
import type { AnyOption } from '../../options/option'
import { published, sameFor } from '../../options/option-type'
import { hasListener } from '../events/listeners'
import { isObserved, tellObservers } from '../observers'
import type { Widget } from '../widget'
import { valueGiven } from './resolve'

/** Marks what must be redone now that an option has another value, from whatever source. */
export function invalidateFor(w: Widget, name: string, option: AnyOption): void {
  if (name === 'visible') w.visibilityChanged()
  else if (option.affects === 'layout' && option.inherited) w.relayoutAll()
  else if (option.affects === 'layout') w.relayout()
  else if (option.affects === 'paint') w.repaint()
  // A frame also takes the focus from a widget that can no longer have it.
  if (w.isWindow || name === 'focusable') w.surface?.schedule()
}

function emitsChanges(w: Widget): boolean {
  return !w.constructing && (isObserved('emitted') || hasListener(w, 'propertyChange'))
}

/** Tells the kind, bindings and listeners that an option has another value, from a write or from a style rule. */
export function announceChange(w: Widget, name: string, option: AnyOption, before: unknown, after: unknown): void {
  if (sameFor(option.type, before, after)) return
  withinChangeLimit(`${name} of ${w.kind.name}`, () => {
    const activity = { scope: currentScope(), describe: () => `${w}, on a change of ${name}` }
    for (const hook of w.kind.changed.get(name) ?? []) guard(activity, () => hook(w, after, before))
    w.notify(name)
    if (!emitsChanges(w)) return
    const shown = (value: unknown): unknown => (option.secret ? undefined : published(option.type, value))
    w.emit('propertyChange', { property: name, oldValue: shown(before), newValue: shown(after) })
  })
}

/** One option of one widget. */
export class OptionCell extends Cell<unknown> {
  constructor(
    readonly widget: Widget,
    readonly name: string,
    readonly option: AnyOption,
  ) {
    super()
  }

  override get current(): Cell<unknown> {
    const successor = this.widget.current
    return successor.kind.optionsByName.has(this.name) ? successor.cell(this.name) : this
  }

  protected get durable(): boolean {
    return this.option.userState === true
  }

  protected isForeign(owner: Scope): boolean {
    return owner !== this.widget.owner
  }

  protected override declares(owner: Scope): boolean {
    return owner.starting || this.widget.constructing
  }

  protected applied(previous: Layer<unknown> | undefined): void {
    const { widget, name, option, live } = this
    if (live && previous && sameFor(option.type, live.value, previous.value)) return
    if (typeof previous?.value === 'function') widget.paintStopped = false
    if (name === 'id') widget.surface?.ids.rename(widget)
    tellObservers('optionChanged', widget, name)
    invalidateFor(widget, name, option)
  }

  protected announce(previous: Layer<unknown> | undefined): void {
    const { widget, name, option } = this
    if (!widget.kind.changed.has(name) && !emitsChanges(widget) && !widget.isWatched) return
    const before = valueGiven(widget, name, option, previous)
    announceChange(widget, name, option, before, valueGiven(widget, name, option, this.live))
  }
}
