import { programScope } from '../journal/scope'
import { sameFor } from '../options/option-type'
import { Search } from '../selectors/compile'
import type { Observer } from '../widget/observers'
import { requireOption } from '../widget/options/access'
import { announceChange, invalidateFor } from '../widget/options/option-cell'
import { unstyledValue } from '../widget/options/resolve'
import { publicWidget } from '../widget/position'
import type { Widget } from '../widget/widget'
import { surfaces } from '../window/desktop'
import { Cascade, NO_WINNERS, valueFrom, type Winners } from './cascade'
import { type Cause, withDescendants } from './reach'

interface Matched {
  readonly winners: Winners
  readonly at: number
}

/**
 * Keeps each widget's match of the rules. A change is only noted; before the next layout, the widgets that it can
 * reach are matched again. A widget that is read in between is matched on the spot.
 */
export class Styler implements Observer {
  cascade: Cascade = new Cascade([])
  private readonly matched = new WeakMap<Widget, Matched>()
  private causes = new Map<Cause, Set<Widget>>()
  private arrivals = new Set<Widget>()
  /** Widgets whose winning rules changed, each with the rules that it was last laid out and painted with. */
  private restyled = new Map<Widget, Winners>()
  /** Counts changes. A match is valid if it is newer than the last unprocessed change. */
  private time = 0
  private goodSince = 0
  private rulesSince = 0
  private search: Search | undefined
  private booked = false

  use(cascade: Cascade): void {
    this.cascade = cascade
    for (const { root } of surfaces) this.arrive(root)
    this.touch(undefined)
    this.rulesSince = this.time
  }

  winnersOf(w: Widget): Winners {
    const known = this.matched.get(w)
    return known && known.at >= this.goodSince ? known.winners : this.rematch(w)
  }

  optionChanged(w: Widget, name: string): void {
    this.note(name === 'id' || name === 'class' ? 'name' : 'option', w)
    if (name === 'enabled') this.note('enabled', w)
    if (w.kind.optionsByName.get(name)?.inherited) this.note('inherited', w)
  }

  stateChanged(w: Widget): void {
    this.note('state', w)
  }

  moved(w: Widget, from: Widget | null): void {
    this.arrive(w)
    for (const parent of [from, w.parent]) if (parent) this.note('children', publicWidget(parent))
  }

  /** Brings all widgets up to date. */
  flush(): void {
    if (this.goodSince === this.rulesSince && this.causes.size + this.arrivals.size + this.restyled.size === 0) return
    programScope.run(() => {
      for (const w of this.takeReached()) this.winnersOf(w)
      this.goodSince = this.rulesSince
      const { restyled } = this
      this.restyled = new Map()
      for (const [w, before] of restyled) apply(w, before, this.winnersOf(w))
    })
  }

  private takeReached(): Set<Widget> {
    const reached = new Set(withDescendants(this.arrivals))
    for (const [cause, widgets] of this.causes) {
      for (const spread of this.cascade.spreads.get(cause) ?? []) for (const w of spread(widgets)) reached.add(w)
    }
    this.causes = new Map()
    this.arrivals = new Set()
    this.search = undefined
    return reached
  }

  private rematch(w: Widget): Winners {
    const before = this.matched.get(w)?.winners ?? NO_WINNERS
    this.search ??= new Search(null)
    const winners = this.cascade.match(w, this.search)
    this.matched.set(w, { winners, at: this.time })
    if (winners !== before && !this.restyled.has(w)) this.restyled.set(w, before)
    this.book()
    return winners
  }

  private note(cause: Cause, w: Widget): void {
    if (!this.cascade.spreads.has(cause) || !w.isA('widget')) return
    this.causes.set(cause, (this.causes.get(cause) ?? new Set()).add(w))
    this.touch(w)
  }

  private arrive(w: Widget): void {
    this.arrivals.add(w)
    this.touch(w)
  }

  private touch(w: Widget | undefined): void {
    this.goodSince = ++this.time
    this.search = undefined
    w?.surface?.schedule()
    this.book()
  }

  /** Widgets in no window get no frame, and must not be held until one comes. */
  private book(): void {
    if (this.booked) return
    this.booked = true
    queueMicrotask(() => {
      this.booked = false
      this.flush()
      this.search = undefined
    })
  }
}

function apply(w: Widget, before: Winners, after: Winners): void {
  for (const name of new Set([...before.keys(), ...after.keys()])) {
    if ((w.cells.get(name)?.live?.value ?? null) !== null) continue
    const option = requireOption(w.kind, name)
    const [old, next] = [before, after].map((winners) => valueFrom(winners, w, name))
    if (old === next || (old !== undefined && next !== undefined && sameFor(option.type, old, next))) continue
    invalidateFor(w, name, option)
    const plain = unstyledValue(w, name, option, w.cells.get(name)?.live)
    announceChange(w, name, option, old ?? plain, next ?? plain)
  }
}
