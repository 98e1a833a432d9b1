// The tree that a screen reader sees. Nodes are made when they are asked for, and read their widgets afresh.

import { contains, intersect, isEmpty, type Rect, rect } from '../geometry'
import type { AccessibleItem, AccessibleItems } from '../widget/accessible'
import { ancestry, isShowing, publicWidget, visibleArea, windowArea } from '../widget/position'
import type { Widget } from '../widget/widget'
import { openSurfaces, surfaces } from '../window/desktop'
import { hitTest } from '../window/input/hit-test'
import { type Description, describeWidget, holdsSecret, masked } from './describe'

/** The most items that are ever listed at once. */
export const MOST_LISTED = 1000

let revision = 0

/** Call it when anything may have changed. Until then, nodes give what they last read. */
export function invalidateNodes(): void {
  revision++
}

function cached<T>(read: () => T): () => T {
  let last: { readonly revision: number; readonly value: T } | undefined
  return () => {
    if (last?.revision !== revision) last = { value: read(), revision }
    return last.value
  }
}

export abstract class AccessibleNode {
  /** For an item, the widget that paints it. The application has none. */
  abstract readonly widget: Widget | null
  abstract readonly parent: AccessibleNode | null
  abstract readonly description: Description<Partial<AccessibleItem> & Description>
  /** It is in a window, though it may be hidden. */
  abstract readonly exists: boolean
  /** In its window's coordinates. */
  abstract readonly area: Rect
  /** The children that are widgets. They come after the items. */
  abstract readonly widgets: readonly WidgetNode[]

  get items(): AccessibleItems | undefined {
    return this.description.items
  }

  /** Nothing hides it, though it may be scrolled out of view. */
  get visible(): boolean {
    return this.exists && (!this.widget || isShowing(this.widget))
  }

  get inView(): boolean {
    return this.visible && (!this.widget || !isEmpty(intersect(this.area, visibleArea(this.widget))))
  }

  get childCount(): number {
    return (this.items?.count ?? 0) + this.widgets.length
  }

  get indexInParent(): number {
    const { parent } = this
    const index = parent?.widgets.indexOf(this as AccessibleNode as WidgetNode) ?? -1
    return index < 0 ? -1 : (parent!.items?.count ?? 0) + index
  }

  childAt(index: number): AccessibleNode | undefined {
    return this.widgets[index]
  }

  /** All its children, or where it has very many items, those in view. */
  listChildren(): AccessibleNode[] {
    const { count = 0, inView } = this.items ?? {}
    return [...this.itemsBetween(...((count > MOST_LISTED && inView) || ([0, count] as const))), ...this.widgets]
  }

  /** The topmost child at a point of the window. */
  childAtPoint(x: number, y: number): AccessibleNode | undefined {
    const { count = 0, inView = [0, count] as const, columns = 0 } = this.items ?? {}
    const candidates = [...this.itemsBetween(...inView), ...this.itemsBetween(0, columns)]
    const hit = this.widget && hitTest(this.widget.surface!, x, y)
    return (
      this.widgets.find(({ widget }) => widget.contains(hit)) ??
      candidates.findLast((item) => contains(item.area, x, y))
    )
  }

  private itemsBetween(start: number, end: number): AccessibleNode[] {
    return Array.from({ length: Math.min(end - start, MOST_LISTED) }, (_, i) => this.childAt(start + i)!)
  }
}

class ApplicationNode extends AccessibleNode {
  readonly widget = null
  readonly parent = null
  readonly description = { role: 'application', name: 'Teeter', description: '' }
  readonly exists = true
  readonly area = rect(0, 0, 0, 0)

  get widgets(): WidgetNode[] {
    return [...surfaces].filter((surface) => openSurfaces.has(surface)).map(({ root }) => nodeOf(root))
  }
}

export const application: AccessibleNode = new ApplicationNode()

/** Where a part is in its container. A reload makes new parts, and this is how a node finds its own among them. */
interface Slot {
  readonly container: WidgetNode
  readonly key: string
  /** The container's widget when the part was last found. */
  foundIn: Widget
}

function slotKey(part: Widget): string {
  const alike = part.parent!.children.filter(({ kind, isPart }) => kind === part.kind && isPart === part.isPart)
  return `${part.kind.name} ${alike.indexOf(part)}`
}

function exposedIn(w: Widget): WidgetNode[] {
  return w.children
    .filter((child) => child.shown && (!child.floating || w.surface?.overlays.has(child)))
    .map(nodeOf)
    .flatMap((node) => (node.exposed ? node : node.widgets))
}

/** A widget, and after a reload its successor. */
export class WidgetNode extends AccessibleNode {
  readonly parts: Map<string, WidgetNode> = new Map()
  /** Those that a reader holds, by index. */
  readonly itemNodes: Map<number, ItemNode> = new Map()
  private readonly readDescription = cached(() => describeWidget(this.widget))
  private readonly readWidgets = cached(() => exposedIn(this.widget))

  constructor(
    private identity: Widget['identity'],
    private readonly slot?: Slot,
  ) {
    super()
  }

  get widget(): Widget {
    const { slot } = this
    if (slot && slot.container.widget !== slot.foundIn) {
      slot.foundIn = slot.container.widget
      const heir = slot.foundIn.children.find((child) => publicWidget(child) !== child && slotKey(child) === slot.key)
      this.identity = heir?.identity ?? this.identity
    }
    return this.identity.current
  }

  get description(): Description {
    return this.readDescription()
  }

  get widgets(): readonly WidgetNode[] {
    return this.readWidgets()
  }

  /** A scroll bar that says nothing of itself is left out: a reader scrolls by asking for a node to be shown. */
  get exposed(): boolean {
    const { role, value } = this.description
    return role !== 'none' && role !== 'presentation' && (role !== 'scrollbar' || value !== undefined)
  }

  get exists(): boolean {
    const { surface, disposed } = this.widget
    return !disposed && surface?.isOpen === true
  }

  get parent(): AccessibleNode | null {
    const { widget } = this
    return widget.isWindow ? application : (exposedAround(widget.parent) ?? null)
  }

  get area(): Rect {
    return windowArea(this.widget)
  }

  override childAt(index: number): AccessibleNode | undefined {
    const count = this.items?.count ?? 0
    if (index < 0 || index >= count) return this.widgets[index - count]
    return this.itemNodes.get(index) ?? new ItemNode(this, index)
  }
}

const GONE: Description<AccessibleItem> = { role: 'none', name: '', description: '' }

/** One of the items of a widget, such as a row. */
export class ItemNode extends AccessibleNode {
  readonly widgets = []
  private readonly readDescription = cached(() => (this.exists ? this.describe() : GONE))

  constructor(
    readonly parent: WidgetNode,
    /** -1 once the item has gone. */
    public index: number,
  ) {
    super()
  }

  get widget(): Widget {
    return this.parent.widget
  }

  get description(): Description<AccessibleItem> {
    return this.readDescription()
  }

  get exists(): boolean {
    return this.index >= 0 && this.parent.exists && this.index < (this.parent.items?.count ?? 0)
  }

  get area(): Rect {
    return windowArea(this.widget, this.description.area)
  }

  override get indexInParent(): number {
    return this.exists ? this.index : -1
  }

  private describe(): Description<AccessibleItem> {
    const item = this.parent.items!.at(this.index)
    const { name = '', description = '', text } = item
    const secret = text && (text.secret || holdsSecret(this.widget))
    return { ...item, name, description, text: secret ? masked(text) : text }
  }
}

const nodes = new WeakMap<Widget['identity'], WidgetNode>()

function nodeOfPart(part: Widget): WidgetNode {
  const [container, key] = [nodeOf(part.parent!), slotKey(part)]
  const earlier = container.parts.get(key)
  const node =
    earlier?.widget === part ? earlier : new WidgetNode(part.identity, { container, key, foundIn: container.widget })
  container.parts.set(key, node)
  return node
}

export function nodeOf(w: Widget): WidgetNode {
  let node = nodes.get(w.identity)
  if (!node) {
    node = publicWidget(w) === w ? new WidgetNode(w.identity) : nodeOfPart(w)
    nodes.set(w.identity, node)
  }
  return node
}

/** The node of a widget, or of its nearest container that a reader sees. */
export function exposedAround(w: Widget | null): WidgetNode | undefined {
  const exposed = ancestry(w).find((around) => nodeOf(around).exposed)
  return exposed && nodeOf(exposed)
}
