import { isWidget } from '../widget/coerce'
import type { Widget } from '../widget/widget'
import { NO_PARENT, type Outline, type Parent } from './outline'

/** The options that tell one widget from the next, to a reader. */
const NAMING_OPTIONS = ['title', 'text', 'placeholder', 'accessibleName', 'name']

/** Something that may single a widget out. An empty one says nothing. */
type Clue = (w: Widget, side: Side) => string

class Side {
  private readonly wordings = new Map<Widget, string>()
  private readonly before = new Map<Widget, Widget>()

  constructor(readonly outline: Outline) {
    for (const parent of [...outline.anchors, ...outline.widgets]) {
      const siblings = outline.childrenOf(parent)
      for (let i = 1; i < siblings.length; i++) this.before.set(siblings[i]!, siblings[i - 1]!)
    }
  }

  idOf(w: Widget): string {
    return String(w.cells.get('id')?.layerOf(this.outline.scope)?.value ?? '')
  }

  nameOf(w: Widget): string {
    const words = NAMING_OPTIONS.map((name) =>
      w.kind.optionsByName.get(name)?.userState ? '' : this.outline.declared(w, name),
    )
    return words.filter((word) => typeof word === 'string' && word !== '').join('\n')
  }

  /** The words of the label just before it. */
  captionOf(w: Widget): string {
    const before = this.before.get(w)
    return before?.kind.role === 'label' && w.kind.role !== 'label' ? this.nameOf(before) : ''
  }

  /** All the words and ids in it. */
  wordingOf(w: Widget): string {
    let wording = this.wordings.get(w)
    if (wording === undefined) {
      const inner = this.outline.childrenOf(w).map((child) => this.wordingOf(child))
      wording = [this.idOf(w), this.nameOf(w), ...inner].filter(Boolean).join('\n').slice(0, 400)
      this.wordings.set(w, wording)
    }
    return wording
  }

  /** The run's widgets that an option holds, such as a group or a pop-up menu. They are in no tree. */
  heldIn(w: Widget, name: string): Widget[] {
    const value = this.outline.declared(w, name)
    const held = Array.isArray(value) && isWidget(value[0]) ? value : [value]
    return held.filter((one): one is Widget => isWidget(one) && one.owner === this.outline.scope)
  }

  slotOf(w: Widget): string {
    const constraint = this.outline.placementOf(w)?.constraint
    return typeof constraint === 'string' ? constraint : ''
  }
}

const isWindow = (w: Widget): boolean => w.isWindow
const byId: Clue = (w, side) => side.idOf(w)
const byWording: Clue = (w, side) => side.wordingOf(w) && `${side.captionOf(w)}\n${side.wordingOf(w)}`
const byCaption: Clue = (w, side) => side.captionOf(w)
/** From the most telling to the least. */
const SIBLING_CLUES: readonly Clue[] = [
  byId,
  byWording,
  (w, side) => side.wordingOf(w),
  byCaption,
  (w, side) => side.wordingOf(w).split('\n')[0]!,
  (w, side) => side.slotOf(w),
]

function groupBy(widgets: readonly Widget[], keyOf: (w: Widget) => string): Map<string, Widget[]> {
  const groups = new Map<string, Widget[]>()
  for (const w of widgets) {
    const key = keyOf(w)
    if (key === '') continue
    if (!groups.get(key)?.push(w)) groups.set(key, [w])
  }
  return groups
}

class Matcher {
  readonly successors = new Map<Widget, Widget>()
  private readonly predecessors = new Map<Widget, Widget>()
  /** Pairs whose children are still to be compared. */
  private readonly agenda: Array<readonly [Parent, Parent]> = []

  constructor(
    private readonly old: Side,
    private readonly next: Side,
  ) {}

  run(): void {
    const [olds, nexts] = [this.old.outline.widgets, this.next.outline.widgets]
    this.pairUnique(olds, nexts, byId)
    this.compare(olds.filter(isWindow), nexts.filter(isWindow))
    for (const anchor of this.old.outline.anchors) if (anchor !== NO_PARENT) this.agenda.push([anchor, anchor])
    this.work()
    this.agenda.push([NO_PARENT, NO_PARENT])
    this.work()
    // What was wrapped, unwrapped or moved to another container is known by its words.
    for (const clue of [byWording, byCaption]) {
      this.pairUnique(olds, nexts, clue)
      this.work()
    }
  }

  private work(): void {
    for (let pair = this.agenda.pop(); pair; pair = this.agenda.pop()) {
      const [old, next] = pair
      this.compare(this.old.outline.childrenOf(old), this.next.outline.childrenOf(next))
      if (old === NO_PARENT || next === NO_PARENT) continue
      for (const name of old.cells.keys()) this.compare(this.old.heldIn(old, name), this.next.heldIn(next, name))
    }
  }

  private compare(olds: readonly Widget[], nexts: readonly Widget[]): void {
    if (olds.length === 0 || nexts.length === 0) return
    for (const clue of SIBLING_CLUES) this.pairUnique(olds, nexts, clue)
    this.pairByPlace(olds, nexts)
  }

  private isFree(w: Widget): boolean {
    return !this.successors.has(w) && !this.predecessors.has(w)
  }

  private pair(old: Widget, next: Widget): void {
    const ids = [this.old.idOf(old), this.next.idOf(next)]
    if (!this.isFree(old) || !this.isFree(next) || (ids[0] && ids[1] && ids[0] !== ids[1])) return
    this.successors.set(old, next)
    this.predecessors.set(next, old)
    this.agenda.push([old, next])
  }

  /** Pairs those that a clue singles out on both sides. */
  private pairUnique(olds: readonly Widget[], nexts: readonly Widget[], clue: Clue): void {
    const group = (widgets: readonly Widget[], side: Side): Map<string, Widget[]> =>
      groupBy(widgets, (w) => (this.isFree(w) && clue(w, side) ? `${w.kind.name}\n${clue(w, side)}` : ''))
    const candidates = group(nexts, this.next)
    for (const [key, [old, ...others]] of group(olds, this.old)) {
      const found = candidates.get(key)
      if (others.length === 0 && found?.length === 1) this.pair(old!, found[0]!)
    }
  }

  /** Between the same known neighbours, as many of a kind before as after are taken to be the same ones. */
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
    // A neighbour that moved past the only one of its kind leaves no doubt either.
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
      if (after?.length === before.length) for (const [i, old] of before.entries()) this.pair(old, after[i]!)
    }
  }

  /** A container that became another kind, or gained or lost a wrapper, still holds the same widgets. */
  private lookThrough(olds: readonly Widget[], nexts: readonly Widget[]): void {
    if (olds.length !== 1 || nexts.length !== 1) return
    const [old, next] = [olds[0]!, nexts[0]!]
    const [inOld, inNext] = [this.old.outline.childrenOf(old), this.next.outline.childrenOf(next)]
    const soleOfKind = (widgets: readonly Widget[], like: Widget): Widget | undefined => {
      const same = widgets.filter((w) => w.kind.name === like.kind.name)
      return same.length === 1 ? same[0] : undefined
    }
    const [wrapped, unwrapped] = [soleOfKind(inNext, old), soleOfKind(inOld, next)]
    if (wrapped) this.pair(old, wrapped)
    else if (unwrapped) this.pair(unwrapped, next)
    else this.agenda.push([old, next])
  }
}

/**
 * Finds each old widget's successor: the new one of the same kind and id, or else of the same kind and place
 * among its neighbours. When in doubt there is none, since text in the wrong field is worse than text to retype.
 */
export function matchWidgets(old: Outline, next: Outline): Map<Widget, Widget> {
  const matcher = new Matcher(new Side(old), new Side(next))
  matcher.run()
  return matcher.successors
}
