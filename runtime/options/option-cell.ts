import { guard } from '../errors/guard'
import { hasListener } from '../events/listeners'
import { Cell, type Layer } from '../journal/cell'
import { currentScope, type Scope } from '../journal/scope'
import { forgivePainting } from '../paint/paint-tree'
import { observers } from '../widget/observers'
import type { Widget } from '../widget/widget'
import { withinChangeLimit } from './change-limit'
import type { AnyOption } from './option'
import { published, sameFor } from './option-type'
import { valueGiven } from './resolve'

/** Marks what must be redone now that an option has another value, from whatever source. */
export function invalidateFor(w: Widget, name: string, option: AnyOption): void {
  if (name === 'visible') w.visibilityChanged()
  else if (option.affects === 'layout' && option.inherited) w.relayoutAll()
  else if (option.affects === 'layout') w.relayout()
  else if (option.affects === 'paint') w.repaint()
  if (w.isWindow) w.surface?.schedule()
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

  protected applied(previous: Layer<unknown> | undefined): void {
    const { widget, name, option, live } = this
    if (live && previous && sameFor(option.type, live.value, previous.value)) return
    if (typeof previous?.value === 'function') forgivePainting(widget)
    if (name === 'id') widget.surface?.ids.rename(widget)
    for (const observer of observers) observer.optionChanged?.(widget, name)
    invalidateFor(widget, name, option)
  }

  protected announce(previous: Layer<unknown> | undefined): void {
    const { widget, name, option } = this
    const hooks = widget.kind.changed.get(name)
    const heard = !widget.constructing && (observers.size > 0 || hasListener(widget, 'propertyChange'))
    if (!hooks && !heard && !widget.isWatched) return
    const before = valueGiven(widget, name, option, previous)
    const after = valueGiven(widget, name, option, this.live)
    if (sameFor(option.type, before, after)) return
    withinChangeLimit(`${name} of ${widget.kind.name}`, () => {
      const activity = { scope: currentScope(), describe: () => `${widget}, on a change of ${name}` }
      for (const hook of hooks ?? []) guard(activity, () => hook(widget, after, before))
      widget.notify(name)
      if (!heard) return
      const shown = (value: unknown): unknown => (option.secret ? undefined : published(option.type, value))
      widget.emit('propertyChange', { property: name, oldValue: shown(before), newValue: shown(after) })
    })
  }
}
