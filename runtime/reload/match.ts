import type { Widget } from '../widget/widget'
import { groupBy, MatchFeatures } from './match-features'
import { pairByWords, rowsDiffer, valuesMoved } from './rows'
import { NO_PARENT, type Parent, type RunTree } from './run-tree'

/** A key that may identify a widget. An empty key matches nothing. */
type MatchKey = (w: Widget, side: MatchFeatures) => string

const isWindow = (w: Widget): boolean => w.isWindow
const byId: MatchKey = (w, side) => side.idOf(w)
const byKey: MatchKey = (w, side) => side.keyOf(w)
const byNames: MatchKey = (w, side) => side.namesIn(w).join('\n')
const byCaption: MatchKey = (w, side) => side.captionsOf(w).join('\n')
const byWording: MatchKey = (w, side) => byNames(w, side) && `${byCaption(w, side)}\n${byNames(w, side)}`
const bySlot: MatchKey = (w, side) => side.slotOf(w)
/** From the most reliable to the least. */
const SIBLING_KEYS: readonly MatchKey[] = [byKey, byId, byWording, byNames, byCaption]

class Matcher {
  readonly successors = new Map<Widget, Widget>()
  private readonly predecessors = new Map<Widget, Widget>()
  /** Pairs whose children are still to be compared. */
  private readonly worklist: Array<readonly [Parent, Parent]> = []
  private readonly compared = new Set<Widget>()
  /** The contents of unmatched rows. Two of these that look the same may belong to different records. */
  private readonly doubtful = new Set<Widget>()

  constructor(
    private readonly old: MatchFeatures,
    private readonly next: MatchFeatures,
  ) {}

  run(): void {
    const [olds, nexts] = [this.old.tree.widgets, this.next.tree.widgets]
    this.pairUnique(olds, nexts, byId)
    this.compare(olds.filter(isWindow), nexts.filter(isWindow))
    for (const anchor of this.old.tree.anchors) if (anchor !== NO_PARENT) this.worklist.push([anchor, anchor])
    this.work()
    this.worklist.push([NO_PARENT, NO_PARENT])
    this.work()
    // Widgets that were wrapped, unwrapped or moved to another container are matched by their texts.
    if (olds.length === this.successors.size || nexts.length === this.successors.size) return
    this.noteDoubts()
    for (const matchKey of [byKey, byWording, byCaption]) {
      this.pairUnique(olds, nexts, matchKey, this.doubtful)
      this.work()
    }
  }

  private noteDoubts(): void {
    for (const side of [this.old, this.next]) {
      const mark = (w: Widget): void => {
        this.doubtful.add(w)
        side.tree.childrenOf(w).forEach(mark)
      }
      for (const w of side.tree.widgets) {
        const inner = side.tree.childrenOf(w)
        if (this.isFree(w) && !this.doubtful.has(w) && this.compared.has(w) && side.mayBeRow(w)) inner.forEach(mark)
      }
    }
  }

  private work(): void {
    for (let pair = this.worklist.pop(); pair; pair = this.worklist.pop()) {
      const [old, next] = pair
      this.compare(this.old.tree.childrenOf(old), this.next.tree.childrenOf(next))
      if (old === NO_PARENT || next === NO_PARENT) continue
      for (const name of old.cells.keys()) this.compare(this.old.heldIn(old, name), this.next.heldIn(next, name))
    }
  }

  private compare(olds: readonly Widget[], nexts: readonly Widget[]): void {
    if (olds.length === 0 || nexts.length === 0) return
    for (const matchKey of SIBLING_KEYS) this.pairUnique(olds, nexts, matchKey)
    const [freeOlds, freeNexts] = [olds.filter((w) => this.isFree(w)), nexts.filter((w) => this.isFree(w))]
    if (freeOlds.length === 0 || freeNexts.length === 0) return
    for (const w of [...freeOlds, ...freeNexts]) this.compared.add(w)
    const kinds = new Set(freeOlds.map((w) => w.kind.name))
    const ofThoseKinds = (widgets: readonly Widget[]): Widget[] => widgets.filter((w) => kinds.has(w.kind.name))
    for (const [old, next] of pairByWords(this.old, ofThoseKinds(olds), this.next, ofThoseKinds(nexts)))
      this.pair(old, next)
    this.pairUnique(olds, nexts, bySlot)
    this.pairByPlace(olds, nexts)
  }

  private isFree(w: Widget): boolean {
    return !this.successors.has(w) && !this.predecessors.has(w)
  }

  private pair(old: Widget, next: Widget): void {
    const differ = (a: string, b: string): boolean => a !== '' && b !== '' && a !== b
    if (!this.isFree(old) || !this.isFree(next)) return
    if (differ(this.old.idOf(old), this.next.idOf(next)) || differ(this.old.rowKeyOf(old), this.next.rowKeyOf(next)))
      return
    this.successors.set(old, next)
    this.predecessors.set(next, old)
    this.worklist.push([old, next])
  }

  /** Pairs widgets whose key is unique on both sides, unless both are in `avoid`. */
  private pairUnique(
    olds: readonly Widget[],
    nexts: readonly Widget[],
    matchKey: MatchKey,
    avoid?: ReadonlySet<Widget>,
  ): void {
    const group = (widgets: readonly Widget[], side: MatchFeatures): Map<string, Widget[]> =>
      groupBy(widgets, (w) => {
        const key = this.isFree(w) && matchKey(w, side)
        return key ? `${w.kind.name}\n${key}` : ''
      })
    const candidates = group(nexts, this.next)
    if (candidates.size === 0) return
    for (const [key, [old, ...others]] of group(olds, this.old)) {
      const found = candidates.get(key)
      if (others.length > 0 || found?.length !== 1) continue
      const next = found[0]!
      const isSure = matchKey === byId || matchKey === byKey || !rowsDiffer(this.old, old!, this.next, next)
      if (isSure && !(avoid?.has(old!) && avoid.has(next))) this.pair(old!, next)
    }
  }

  /** Between two matched neighbours, widgets of a kind are paired in order if their number has not changed. */
  private pairByPlace(olds: readonly Widget[], nexts: readonly Widget[]): void {
    const indexOf = new Map(nexts.map((w, i) => [w, i]))
    const stayed = new Set(olds.map((w) => this.successors.get(w)))
    const gaps = (widgets: readonly Widget[], landmark: (w: Widget) => number | undefined): Map<string, Widget[]> => {
      let last = -1
      return groupBy(widgets, (w) => {
        last = landmark(w) ?? last
        return this.isFree(w) ? String(last) : ''
      })
    }
    const nextGaps = gaps(nexts, (w) => (stayed.has(w) ? indexOf.get(w) : undefined))
    for (const [gap, before] of gaps(olds, (w) => indexOf.get(this.successors.get(w)!))) {
      this.pairInOrder(before, nextGaps.get(gap) ?? [])
    }
    // The only widget of its kind is also a safe match, even if a neighbour has moved past it.
    const only = (widgets: readonly Widget[]): Widget[] =>
      [...groupBy(widgets, (w) => w.kind.name).values()].flatMap((same) => (same.length === 1 ? same : []))
    this.pairInOrder(only(olds), only(nexts))
    this.lookThrough(
      olds.filter((w) => this.isFree(w)),
      nexts.filter((w) => this.isFree(w)),
    )
  }

  private pairInOrder(olds: readonly Widget[], nexts: readonly Widget[]): void {
    const candidates = groupBy(nexts, (w) => w.kind.name)
    for (const [kind, before] of groupBy(olds, (w) => w.kind.name)) {
      const after = candidates.get(kind)
      if (after?.length !== before.length || valuesMoved(this.old, before, this.next, after)) continue
      for (const [i, old] of before.entries())
        if (!rowsDiffer(this.old, old, this.next, after[i]!)) this.pair(old, after[i]!)
    }
  }

  /** A container that became another kind, or gained or lost a wrapper, still holds the same widgets. */
  private lookThrough(olds: readonly Widget[], nexts: readonly Widget[]): void {
    if (olds.length !== 1 || nexts.length !== 1) return
    const [old, next] = [olds[0]!, nexts[0]!]
    if (rowsDiffer(this.old, old, this.next, next)) return
    const [inOld, inNext] = [this.old.tree.childrenOf(old), this.next.tree.childrenOf(next)]
    const soleOfKind = (widgets: readonly Widget[], like: Widget): Widget | undefined => {
      const same = widgets.filter((w) => w.kind.name === like.kind.name)
      return same.length === 1 ? same[0] : undefined
    }
    const [wrapped, unwrapped] = [soleOfKind(inNext, old), soleOfKind(inOld, next)]
    if (wrapped) this.pair(old, wrapped)
    else if (unwrapped) this.pair(unwrapped, next)
    else this.worklist.push([old, next])
  }
}

/**
 * Finds each old widget's successor: the new one of the same kind and id, or else of the same kind and place
 * among its neighbours. When in doubt there is none, since text in the wrong field is worse than text to retype.
 */
export function matchWidgets(old: RunTree, next: RunTree): Map<Widget, Widget> {
  const matcher = new Matcher(new MatchFeatures(old), new MatchFeatures(next))
  matcher.run()
  return matcher.successors
}
