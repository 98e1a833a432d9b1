import { diffArrays } from 'diff'
import type ts from 'typescript'
import { accepts } from '../../runtime/options/option-type'
import { alike } from '../../runtime/reload/alike'
import { NO_PARENT } from '../../runtime/reload/run-tree'
import { readOption, requireOption } from '../../runtime/widget/options/access'
import type { Placement } from '../../runtime/widget/placement'
import { publicChildren, publicParent } from '../../runtime/widget/traverse'
import { entriesOf } from '../../runtime/widget/tree'
import type { Widget } from '../../runtime/widget/widget'
import { enclose } from '../../widgets/printing/literal'
import { childOptions } from '../../widgets/printing/to-source'
import { carry, finishRemoval, takeOut } from './departures'
import { type ChildList, listOptionOf, type Mention, type Mentions } from './mentions'
import type { Change, Rewrite } from './rewrite'
import { isByPrompt, requireUnbound, type ScriptRun } from './script-run'
import type { Fragment } from './source/editor'
import { leave, Unkeepable } from './unkeepable'
import { codeFor } from './values'

/** A place between two elements of a list. */
interface Spot {
  readonly list: ChildList
  readonly index: number
}

const isMoved = (w: Widget): boolean => isByPrompt(w.placement.live)
const placeNow = (w: Widget): Placement | null => w.placement.settled

/** The script's widgets that stand directly in an entry's widget, or in the entries' widgets inside that. */
function passengersOf(w: Widget): Widget[] {
  return w.owner.kind === 'prompt' ? publicChildren(w).flatMap(passengersOf) : [w]
}

/** The widgets that entries have added to a script's containers, or have moved or removed. */
export function placeChangesOf(run: ScriptRun): Map<Widget, Change> {
  const isGuest = (w: Widget): boolean => w.owner !== run.scope && isMoved(w)
  const guests = run.widgets
    .filter(({ kind }) => kind.children)
    .flatMap((parent) => {
      const isHost = parent.owner === run.scope || (!parent.isWindow && run.tree.childrenOf(parent).length > 0)
      return isHost
        ? publicChildren(parent).filter((w) => isGuest(w) && (parent.owner === run.scope || w.owner.kind === 'prompt'))
        : []
    })
  const carriers = new Map(guests.flatMap((guest) => passengersOf(guest).map((w) => [w, guest] as const)))
  return new Map(
    [...run.tree.widgets.filter(isMoved), ...guests].map((w) => {
      const verb = !w.parent ? 'removing' : w.owner === run.scope ? 'moving' : 'adding'
      const links = [w, carriers.get(w), w.placement.live!.origin].filter(Boolean)
      return [w, { what: `${verb} ${w}`, links, cells: [w.placement] }]
    }),
  )
}

/** Writes where the children of a script's containers now are. */
export class StructureWriter {
  private readonly changes: Map<Widget, Change>
  /** Where the widgets that leave their places were. */
  private readonly left = new Map<Widget, Mention>()
  private readonly placed = new Set<Widget>()

  constructor(
    all: ReadonlyMap<Widget, Change>,
    private readonly rewrite: Rewrite,
    private readonly mentions: Mentions,
  ) {
    this.changes = new Map([...all].filter(([, change]) => !rewrite.refused.has(change)))
  }

  write(): void {
    const { rewrite, changes } = this
    const { run } = rewrite
    const hosts = new Set(run.widgets)
    const parents = new Set([...changes.keys()].flatMap((w) => publicParent(w) ?? []).filter((w) => hosts.has(w)))
    const staying = new Set([...parents].flatMap((parent) => this.stayingIn(parent)))
    this.each([...changes.keys()], (w) => {
      if (staying.has(w)) return
      if (w.parent || run.tree.placementOf(w)) run.requireByHand(w.placement.live!)
      if (run.tree.parentOf(w) !== NO_PARENT) this.left.set(w, takeOut(w, rewrite, this.mentions))
    })
    for (const parent of parents) this.fill(parent, staying)
    this.each([...changes.keys()], (w) => {
      const mention = this.left.get(w)
      if (w.parent && !staying.has(w) && !this.placed.has(w))
        leave(`it is now in ${publicParent(w)}, which the script does not make`)
      if (!w.parent && mention) rewrite.later(() => finishRemoval(w, mention, rewrite, (other) => !changes.has(other)))
    })
  }

  private each(widgets: readonly Widget[], work: (w: Widget) => void): void {
    for (const w of widgets) this.rewrite.attempt(this.changes.get(w)!, () => work(w))
  }

  private placeOf(w: Widget): Placement {
    return this.changes.has(w) ? placeNow(w)! : this.rewrite.run.tree.placementOf(w)!
  }

  /** The children that the new text gives a container, in order. */
  private childrenOf(parent: Widget): Widget[] {
    const { changes } = this
    const unchanged = this.rewrite.run.tree.childrenOf(parent).filter((w) => !changes.has(w))
    const children = [...unchanged, ...publicChildren(parent).filter((w) => changes.has(w))]
    return children.sort((a, b) => this.placeOf(a).order - this.placeOf(b).order)
  }

  /** The children whose text can stay where it is, though the prompt may have put them there again. */
  private stayingIn(parent: Widget): Widget[] {
    const { tree } = this.rewrite.run
    const [before, after] = [tree.childrenOf(parent), this.childrenOf(parent)]
    const isAsBefore = (w: Widget): boolean =>
      tree.parentOf(w) === parent && alike(tree.placementOf(w)!.constraint, this.placeOf(w).constraint)
    const ranksIn = (children: readonly Widget[]): Map<Widget, number> => {
      let unchanged = 0
      return new Map(children.map((w) => [w, this.changes.has(w) ? unchanged : unchanged++]))
    }
    const [rankBefore, rankAfter] = [ranksIn(before), ranksIn(after)]
    const mayStay = (w: Widget): boolean =>
      this.changes.has(w) && rankBefore.get(w) === rankAfter.get(w) && isAsBefore(w)
    const common = diffArrays(before.filter(mayStay), after.filter(mayStay)).flatMap(({ added, removed, value }) =>
      added || removed ? [] : value,
    )
    const slots = slotsOf(parent)
    const inOwnSlot = after.filter((w) => this.changes.has(w) && isAsBefore(w) && slots.has(w))
    return [...after.filter((w) => !this.changes.has(w)), ...common, ...inOwnSlot]
  }

  private fill(parent: Widget, staying: ReadonlySet<Widget>): void {
    const children = this.childrenOf(parent)
    const slots = slotsOf(parent)
    const firstEntries: Fragment[] = []
    let spot: Spot | undefined
    for (const [i, child] of children.entries()) {
      if (staying.has(child)) spot = undefined
      else
        this.each([child], () => {
          if (child.owner.kind === 'script' && child.owner !== this.rewrite.run.scope) leave('another script makes it')
          requireUnbound(parent, listOptionOf(parent) ?? 'content')
          const slot = slots.get(child)
          const isListed = (): boolean => this.rewrite.run.tree.childrenOf(parent).some((w) => this.spotOf(w))
          if (slot && !isListed()) return this.putInSlot(child, parent, slot)
          spot ??= this.spotFor(
            child,
            parent,
            children.slice(0, i).findLast((w) => staying.has(w)),
            children.slice(i).find((w) => staying.has(w)),
          )
          if (spot) this.putInList(child, parent, spot)
          else this.putInNewList(child, parent, firstEntries)
        })
    }
  }

  private spotOf(w: Widget | undefined, after: boolean = false): Spot | undefined {
    try {
      const mention = w && this.mentions.of(w)
      if (!mention || !('list' in mention)) return undefined
      return { list: mention.list, index: mention.list.edit.elements.indexOf(mention.entry) + Number(after) }
    } catch (error) {
      if (error instanceof Unkeepable) return undefined
      throw error
    }
  }

  /** Where a child goes between two neighbours. `undefined` if the container's call has no list yet. */
  private spotFor(
    child: Widget,
    parent: Widget,
    previous: Widget | undefined,
    next: Widget | undefined,
  ): Spot | undefined {
    const { mentions, rewrite } = this
    const { tree } = rewrite.run
    const former = tree.childrenOf(parent)
    const between = former.slice(former.indexOf(previous!) + 1, next && former.indexOf(next))
    const replaced = between.find((w) => tree.placementOf(w)!.order === placeNow(child)!.order)
    const lone = previous || next ? undefined : former[0]
    const spot = this.spotOf(replaced ?? lone) ?? this.spotOf(previous, true) ?? this.spotOf(next)
    if (spot) return spot
    if (previous && next) mentions.of(previous)
    const neighbour = previous ?? next ?? lone
    const name = listOptionOf(parent) ?? leave(`${parent} has no list of items in the script`)
    const maker = neighbour ? undefined : rewrite.makerOf(parent)
    if (maker && !maker.given(name) && !maker.mayOverride(name)) return undefined
    const list = mentions.listAt(neighbour ? mentions.originOf(neighbour) : parent.origin, parent)
    return { list, index: next ? list.start : list.edit.elements.length }
  }

  /** Takes the code of the script's widgets that arrive with `child` to `target`. */
  private bring(child: Widget, target: ts.Node): void {
    for (const w of passengersOf(child)) {
      const change = this.changes.get(w)
      if (!change || this.rewrite.refused.has(change)) leave(`${w} cannot be moved`)
      const mention = this.left.get(w)
      if (mention) this.rewrite.moved.set(w, carry(w, mention, target, this.rewrite, this.mentions))
      this.placed.add(w)
    }
    this.placed.add(child)
  }

  private putInSlot(child: Widget, parent: Widget, slot: string): void {
    const { rewrite } = this
    const { tree } = rewrite.run
    const holder = tree.childrenOf(parent).find((w) => tree.placementOf(w)!.constraint === slot)
    const mention = holder && (this.left.get(holder) ?? leave(`${holder} has that place in the script`))
    const call = mention && 'call' in mention ? mention.call : rewrite.makerOf(parent)
    requireUnbound(parent, slot)
    if (!accepts(requireOption(parent.kind, slot).type, child)) leave(`the option ${slot} does not take it`)
    this.bring(child, call.place)
    call.set(slot, codeFor(child, call.place, rewrite))
  }

  private putInList(child: Widget, parent: Widget, { list, index }: Spot): void {
    const { draft, run } = this.rewrite
    const mention = this.left.get(child)
    const staysInList = mention && 'list' in mention && mention.list.edit === list.edit
    if (staysInList && alike(run.tree.placementOf(child)!.constraint, placeNow(child)!.constraint)) {
      draft.cuts.delete(mention.entry)
      this.placed.add(child)
      list.edit.insert(mention.entry, index)
    } else list.edit.insert(this.entryFor(child, parent, list.holdsTabs, list.edit.node), index)
  }

  private putInNewList(child: Widget, parent: Widget, entries: Fragment[]): void {
    const [call, name] = [this.rewrite.makerOf(parent), listOptionOf(parent)!]
    entries.push(this.entryFor(child, parent, name === 'tabs', call.place))
    if (entries.length === 1)
      call.set(name, () =>
        enclose(
          '[]',
          entries.map((entry) => entry()),
        ),
      )
  }

  private entryFor(child: Widget, parent: Widget, asTab: boolean, target: ts.Node): Fragment {
    this.bring(child, target)
    return codeFor(entryOf(child, parent, asTab), target, this.rewrite)
  }
}

/** For each child that an option such as `north` stands for, that option's name. */
function slotsOf(parent: Widget): Map<unknown, string> {
  return new Map(childOptions(parent).map(([name, value]) => [value, name]))
}

/** A child as a list of its container's takes it. */
function entryOf(child: Widget, parent: Widget, asTab: boolean): unknown {
  const entry = asTab
    ? (readOption(parent, 'tabs') as Array<{ content: Widget }>).find(({ content }) => content === child)
    : entriesOf(parent).find((one) => [one].flat()[0] === child)
  return entry ?? leave('it is the title of a tab')
}
