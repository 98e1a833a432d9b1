import { clearTimeout, setImmediate, setTimeout } from 'node:timers'
import { Dynamic } from '../errors/interrupts'
import { FAILED, guard } from '../journal/guard'
import { programScope } from '../journal/scope'
import { observe } from '../widget/observers'
import type { Widget } from '../widget/widget'
import { openSurfaces } from '../window/desktop'
import { drawFrames } from '../window/scheduler'
import { type AccessibilityEvent, changesBetween, type Snapshot, snapshotOf } from './changes'
import { activeWindow, focusedNode, focusedWidget } from './focus'
import { type AccessibleNode, application, ItemNode, invalidateNodes, nodeOf, type WidgetNode } from './nodes'

/** A reader that goes through a long list leaves only so many items behind. */
const MOST_ITEMS_HELD = 4000
/** The nodes that a reader holds are looked over in slices this long, with this much rest before each. */
const [SLICE_MS, REST_MS] = [4, 25]

/** Reading a widget may lay it out, which is no change. */
const comparing = new Dynamic(false)

interface Held {
  readonly id: number
  snapshot: Snapshot | undefined
}

/**
 * What a platform's bridge works with. It numbers the nodes that a reader is given, and reports what changes in those.
 * It finds changes by comparing, so kinds announce nothing, and no work is done until one of these is made.
 */
export class AccessibilityTree {
  private readonly held = new Map<AccessibleNode, Held>()
  private readonly byId = new Map<number, AccessibleNode>()
  /** The least recently used first. */
  private readonly heldItems = new Set<ItemNode>()
  private nextId = 0
  private windows: readonly WidgetNode[] = []
  private active: WidgetNode | undefined
  private focus: AccessibleNode | undefined
  private focusMark: unknown
  private readonly changedAlerts = new Set<Widget>()
  private readonly alerted = new WeakMap<AccessibleNode, string>()
  private readonly failed = new WeakSet<AccessibleNode>()
  private due = false
  private sweep: Iterator<AccessibleNode> | undefined
  private sweepAgain = false
  private sweepTimer: NodeJS.Timeout | undefined
  private unobserve: (() => void) | undefined

  constructor(private readonly report: (event: AccessibilityEvent) => void) {
    const touch = (): void => this.touch()
    const touchWidget = (w: Widget): void => {
      if (w.kind.role === 'alert') this.changedAlerts.add(w)
      this.touch()
    }
    // Every frame starts with `beforeLayout`, so this also sees what a kind only repaints.
    this.unobserve = observe({
      optionChanged: touchWidget,
      moved: touchWidget,
      stateChanged: touch,
      windowsChanged: touch,
      beforeLayout: touch,
    })
    this.touch()
    this.idOf(application)
  }

  /** The number that a reader knows a node by. From now on its changes are reported. The application's is 0. */
  idOf(node: AccessibleNode): number {
    const known = node instanceof ItemNode && !this.held.has(node) ? node.parent.itemNodes.get(node.index) : node
    const id = known && this.held.get(known)?.id
    if (id === undefined) return this.hold(node)
    this.markUsed(known!)
    return id
  }

  nodeWithId(id: number): AccessibleNode | undefined {
    const node = this.byId.get(id)
    if (node) this.markUsed(node)
    return node
  }

  holds(node: AccessibleNode): boolean {
    return this.held.has(node)
  }

  /** Something may have changed. */
  touch(): void {
    if (comparing.value) return
    invalidateNodes()
    if (this.due) return
    this.due = true
    programScope.run(() => setImmediate(() => this.flush()))
  }

  /** Reports at once what has happened to the windows and around the focus. The rest follows in slices. */
  flush(): void {
    if (!this.due || !this.unobserve) return
    drawFrames()
    this.due = false
    invalidateNodes()
    this.compareSafely(() => {
      this.followFocusedItem()
      this.compare(application)
      this.compareWindows()
      this.compareFocus()
      this.raiseAlerts()
    })
    this.sweepAgain = true
    this.sweepSoon()
  }

  close(): void {
    this.unobserve?.()
    this.unobserve = undefined
    clearTimeout(this.sweepTimer)
    for (const item of this.heldItems) item.parent.itemNodes.clear()
  }

  private compareSafely(compare: () => void): void {
    comparing.with(true, () => guard({ scope: programScope, describe: () => 'telling a screen reader' }, compare))
  }

  /** A node whose kind fails to describe it is reported once, and then left alone. */
  private snapshot(node: AccessibleNode): Snapshot | undefined {
    const culprit = node instanceof ItemNode ? node.parent : node
    if (this.failed.has(culprit) || !node.exists) return undefined
    const snapshot = guard({ scope: programScope, describe: () => `describing ${node.widget}` }, () => snapshotOf(node))
    if (snapshot !== FAILED) return snapshot
    this.failed.add(culprit)
    return undefined
  }

  private hold(node: AccessibleNode): number {
    const id = this.nextId++
    this.held.set(node, { id, snapshot: this.snapshot(node) })
    this.byId.set(id, node)
    if (!(node instanceof ItemNode)) return id
    this.idOf(node.parent)
    node.parent.itemNodes.set(node.index, node)
    const [oldest, second] = this.heldItems.add(node)
    if (this.heldItems.size > MOST_ITEMS_HELD) this.release(oldest === this.focus ? second! : oldest!)
    return id
  }

  private markUsed(node: AccessibleNode): void {
    if (node instanceof ItemNode && this.heldItems.delete(node)) this.heldItems.add(node)
  }

  private release(node: AccessibleNode): void {
    const held = this.held.get(node)
    if (!held) return
    this.report({ type: 'gone', node })
    this.held.delete(node)
    this.byId.delete(held.id)
    if (!(node instanceof ItemNode)) return
    this.heldItems.delete(node)
    if (node.parent.itemNodes.get(node.index) === node) node.parent.itemNodes.delete(node.index)
  }

  private compare(node: AccessibleNode | undefined): void {
    const held = node && this.held.get(node)
    if (!held || !node.exists) return
    const before = held.snapshot
    held.snapshot = this.snapshot(node)
    if (before && held.snapshot) for (const event of changesBetween(node, before, held.snapshot)) this.report(event)
  }

  private compareWindows(): void {
    const [before, wasActive] = [this.windows, this.active]
    this.windows = application.widgets
    this.active = activeWindow()
    for (const window of this.windows) this.idOf(window)
    if (wasActive && wasActive !== this.active) this.report({ type: 'windowDeactivated', node: wasActive })
    for (const node of before) if (!this.windows.includes(node)) this.report({ type: 'windowClosed', node })
    for (const node of this.windows) if (!before.includes(node)) this.report({ type: 'windowOpened', node })
    if (this.active && wasActive !== this.active) this.report({ type: 'windowActivated', node: this.active })
  }

  /** Other items are known by their places. The focused one stays the same node when a sort or a new row moves it. */
  private followFocusedItem(): void {
    const { focus } = this
    if (!(focus instanceof ItemNode) || !focus.parent.exists || this.focusMark === undefined) return
    const index = focus.parent.items?.find?.(this.focusMark) ?? focus.index
    if (index === focus.index) return
    const { itemNodes } = focus.parent
    const displaced = itemNodes.get(index)
    if (displaced) this.release(displaced)
    itemNodes.delete(focus.index)
    focus.index = index
    if (index >= 0) itemNodes.set(index, focus)
  }

  private compareFocus(): void {
    const [previous, node] = [this.focus, focusedNode()]
    this.focus = node
    if (node) this.idOf(node)
    this.focusMark = node instanceof ItemNode ? node.parent.items?.mark?.(node.index) : undefined
    // What a reader has kept of a node is put right before it is told to speak of it.
    if (node !== previous) for (const near of new Set([focusedWidget(), node])) this.compare(near)
    if (node && node !== previous) this.report({ type: 'focus', node, previous })
    else if (previous && !node) this.report({ type: 'state', node: previous, state: 'focused', on: false })
    for (const near of new Set([focusedWidget(), previous])) this.compare(near)
  }

  private raiseAlerts(): void {
    const floating = [...openSurfaces].flatMap(({ overlays }) => [...overlays.open.keys()])
    const alerts = [...this.changedAlerts, ...floating.filter(({ kind }) => kind.role === 'alert')]
    this.changedAlerts.clear()
    for (const node of alerts.map(nodeOf)) {
      const words = node.visible ? node.description.name : ''
      if (words === (this.alerted.get(node) ?? '')) continue
      this.alerted.set(node, words)
      this.compare(node)
      // A form's message is also the description of its field, which a reader says by itself.
      if (words && words !== this.focus?.description.description) this.report({ type: 'alert', node })
    }
  }

  private sweepSoon(): void {
    this.sweepTimer ??= programScope.run(() => setTimeout(() => this.sweepSlice(), REST_MS).unref())
  }

  private sweepSlice(): void {
    this.flush()
    this.sweepTimer = undefined
    if (!this.sweep) [this.sweep, this.sweepAgain] = [[...this.held.keys()].values(), false]
    const end = performance.now() + SLICE_MS
    this.compareSafely(() => {
      while (this.sweep && performance.now() < end) {
        const { value: node } = this.sweep.next()
        if (!node) this.sweep = undefined
        else if (!node.exists) this.release(node)
        else if (isWatched(node)) this.compare(node)
      }
    })
    if (this.sweep || this.sweepAgain) this.sweepSoon()
  }
}

/** Rows out of view are not made again just to be compared. */
function isWatched(node: AccessibleNode): boolean {
  if (!(node instanceof ItemNode)) return true
  const { inView = [0, Infinity], columns = 0 } = node.parent.items ?? {}
  return node.index < columns || (node.index >= inView[0] && node.index < inView[1])
}
