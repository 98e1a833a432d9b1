import { inspect } from 'node:util'
import { brief } from '../errors/printable'
import { didYouMean } from '../errors/suggest'
import { TeeterError } from '../errors/teeter-error'
import { type Insets, NO_INSETS, type Rect, rect, type Size, shrink } from '../geometry'
import { type FAILED, guard } from '../journal/guard'
import { currentOrigin, type Origin } from '../journal/origin'
import { currentScope, type Scope } from '../journal/scope'
import { type Font, resolveFont } from '../paint/font'
import { currentTheme } from '../theme/appearance'
import type { Theme } from '../theme/themes'
import type { Surface } from '../window/surface'
import { describe } from './describe'
import { directionOf } from './direction'
import { emit, hasListener, type Listener } from './events/listeners'
import type { Definition } from './kind'
import { invalidate, invalidateTree, markForLayout, place } from './layout/invalidate'
import { Measures } from './layout/measures'
import { requireOption, storeOptions, toHeld } from './options/access'
import { OptionCell } from './options/option-cell'
import { valueGiven } from './options/resolve'
import { nextOrder, PlacementCell } from './placement'
import { visibleArea } from './position'
import { presentName } from './registry'
import { textColorOf } from './text-color'
import type {
  EventDetail,
  EventType,
  HeldBy,
  MethodArguments,
  MethodName,
  MethodResult,
  OptionName,
  OptionOf,
  Settable,
} from './traits'
import type { Watcher } from './watch'

const NONE: readonly never[] = []

/**
 * A node of the tree. Programs use the verbs on it (`config`, `listen`, `add`); its members are for
 * the hooks of a kind.
 */
export class Widget {
  readonly state: object = {}

  /** @internal */ readonly kind: Definition
  /** @internal It changes only when a script adopts the widget. */ owner: Scope = currentScope()
  /** @internal The call in which it was made. */ origin: Origin | undefined = currentOrigin()
  /** @internal Shared with its successors, so that an old widget stands for the newest and keeps no other alive. */
  identity: { current: Widget } = { current: this }
  /** @internal */ readonly cells: Map<string, OptionCell> = new Map()
  /** @internal */ readonly measures: Measures = new Measures(this)
  /** @internal Items and parts, from the bottom up. */ readonly children: Widget[] = []
  /** @internal Of the window that it is in. */ surface: Surface | null = null
  /** @internal */ listeners: readonly Listener[] = NONE
  /** @internal */ watchers: readonly Watcher[] = NONE
  /** @internal */ constructing = true
  /** @internal */ needsLayout = true
  /** @internal Children that need layout, or hold something that does. */ dirtyChildren: Set<Widget> | undefined
  /** @internal A part that shows only as an overlay, at window coordinates. */ floating = false
  /** @internal */ disposedOf = false
  /** @internal The time limit stopped its kind's painting, which would only freeze the window again. */ paintStopped = false
  // Options have these names too, so assigning to them has to be refused.
  #x = 0
  #y = 0
  #width = 0
  #height = 0
  #parent: Widget | null = null
  readonly #placement: PlacementCell = new PlacementCell(this)
  #methods: object | undefined
  private cachedItems: readonly Widget[] | undefined
  private shownByParent = true

  /** @internal */
  constructor(kind: Definition) {
    this.kind = kind
    for (const make of kind.states) Object.assign(this.state, make())
  }

  /** In the parent's own coordinates, as of the last layout. */
  get x(): number {
    return this.#x
  }

  get y(): number {
    return this.#y
  }

  get width(): number {
    return this.#width
  }

  get height(): number {
    return this.#height
  }

  /** The widget that it is in, which may be a part of another. */
  get parent(): Widget | null {
    return this.#parent
  }

  /** @internal */
  get placement(): PlacementCell {
    return this.#placement
  }

  get<W extends Widget, Name extends OptionName<W>>(this: W, name: Name): HeldBy<OptionOf<W, Name>> {
    return this.valueOfOption(name) as HeldBy<OptionOf<W, Name>>
  }

  /** Writes a value as `config!` takes it, or as `get` gives it. */
  set<W extends Widget, Name extends OptionName<W>>(this: W, name: Name, value: Settable<OptionOf<W, Name>>): void {
    this.setAll({ [name]: value } as never)
  }

  /** Writes several values in one step, so that the kind's `check` sees them together. */
  setAll<W extends Widget>(this: W, values: { readonly [Name in OptionName<W>]?: Settable<OptionOf<W, Name>> }): void {
    const { kind } = this
    storeOptions(
      this,
      Object.entries(values).map(([name, value]) => [name, toHeld(kind.name, name, requireOption(kind, name), value)]),
    )
  }

  hasListener<W extends Widget>(this: W, type: EventType<W>): boolean {
    return hasListener(this, type)
  }

  /** Tells listeners. Returns whether one consumed the event. */
  emit<W extends Widget, Type extends EventType<W>>(this: W, type: Type, detail?: EventDetail<W, Type>): boolean {
    return emit(this, type, detail as object | undefined)
  }

  /** The kind's `methods`, as in `w.methods.scrollTo([0, 0])`. */
  get methods(): object {
    this.#methods ??= this.kind.bindMethods(this)
    return this.#methods
  }

  /** Calls one of the kind's `methods` by its name. */
  invoke<W extends Widget, Name extends MethodName<W>>(
    this: W,
    name: Name,
    ...args: MethodArguments<W, Name>
  ): MethodResult<W, Name> {
    const method = this.kind.methods.get(name)
    if (!method)
      throw new TeeterError(
        `${this.kind.name} has no method ${brief(name)}.${didYouMean(String(name), this.kind.methods.keys())}`,
      )
    return method(this, ...args) as MethodResult<W, Name>
  }

  /** Runs user code that came from an option, such as a renderer: guarded, and as whoever set the option. */
  attempt<T>(optionName: string, code: () => T): T | typeof FAILED {
    const layer = this.cells.get(optionName)?.top
    const scope = layer?.owner.alive ? layer.owner : this.owner
    return guard({ scope, site: layer?.origin?.site, describe: () => `the ${optionName} function of ${this}` }, code)
  }

  isA(kindName: string): boolean {
    const { families } = this.kind
    return families.has(kindName) || families.has(presentName(kindName) ?? '')
  }

  /** Whether `other` is this widget or inside it. */
  contains(other: Widget | null): boolean {
    let w = other
    while (w && w !== this) w = w.parent
    return w === this
  }

  /** The children that users added, in order. */
  get items(): readonly Widget[] {
    this.cachedItems ??= this.children.filter((child) => !child.isPart)
    return this.cachedItems
  }

  get visibleItems(): Widget[] {
    return this.items.filter((item) => item.get('visible'))
  }

  /** What it was added with. */
  get constraint(): unknown {
    return this.placement.settled?.constraint
  }

  /**
   * Adds a widget of the kind's own, which users cannot select. One that `holds` users' widgets does not hide them.
   * A `floating` one shows only while it is open as an overlay.
   */
  addPart<Part extends Widget>(make: () => Part, { holds = false, floating = false } = {}): Part {
    const part = this.owner.run(make)
    const role = holds ? 'holder' : 'part'
    part.floating = floating
    part.owner.run(() => part.placement.write({ parent: this, constraint: undefined, order: nextOrder(), role }))
    return part
  }

  removePart(part: Widget): void {
    part.owner.run(() => part.placement.write(null))
  }

  get theme(): Theme {
    return currentTheme()
  }

  get font(): Font {
    return resolveFont(this.get('font'))
  }

  /** `foreground`, dimmed when disabled, or else whatever reads well on its background. */
  get textColor(): string {
    return textColorOf(this)
  }

  /** Neither it nor a container is disabled. */
  get enabled(): boolean {
    return this.get('enabled') && (this.parent?.enabled ?? true)
  }

  /**
   * It runs from right to left. Its kind need not know: its own coordinates start at its right edge, for its children,
   * its painter and its input.
   */
  get mirrored(): boolean {
    return directionOf(this) === 'rtl' && this.kind.mirrors !== false
  }

  get hovered(): boolean {
    return this.surface?.pointer.isOver(this) ?? false
  }

  get focused(): boolean {
    return this.surface?.focus.owner === this
  }

  /** Focused, and not by a click: a focus ring should show. */
  get focusVisible(): boolean {
    return this.focused && this.surface!.focus.visible
  }

  /** A container may keep a child off screen, as a card panel does, without touching its `visible` option. */
  get shown(): boolean {
    return this.shownByParent && this.get('visible')
  }

  set shown(shown: boolean) {
    if (shown === this.shownByParent) return
    this.repaint()
    this.shownByParent = shown
    this.repaint()
    const type = shown ? 'componentShown' : 'componentHidden'
    if (this.get('visible') && hasListener(this, type)) this.surface?.afterLayout(() => emit(this, type))
  }

  get insets(): Insets {
    return this.get('border')?.insets(this) ?? NO_INSETS
  }

  /** Its own area inside the border. */
  get content(): Rect {
    return shrink(rect(0, 0, this.width, this.height), this.insets)
  }

  get preferredSize(): Size {
    return this.measures.preferred
  }

  get minimumSize(): Size {
    return this.measures.minimum
  }

  get maximumSize(): Size {
    return this.measures.maximum
  }

  /** The height that it would like at a given width. */
  heightFor(width: number): number {
    return this.measures.heightFor(width)
  }

  /** For a container's `layout`: puts this child in its place. */
  place(area: Rect): void {
    place(this, area)
  }

  /** Its size or layout may have changed, and its looks. */
  relayout(): void {
    invalidate(this)
    this.repaint()
  }

  /** Its children need placing again, but the size that it asks for is the same. */
  rearrange(): void {
    markForLayout(this)
    this.repaint()
  }

  /** Has its `layout` run before the next frame, and paints nothing: that `layout` says what needs painting. */
  requestLayout(): void {
    markForLayout(this)
  }

  repaint(area?: Rect): void {
    if (this.surface?.isOpen) this.surface.damage(visibleArea(this, area))
  }

  /** Tells bindings that its value or selection may have changed. A change of an option does this by itself. */
  notify(what: string): void {
    for (let w: Widget | null = this; w; w = w.parent) for (const watcher of w.watchers) watcher.changed(this, what)
  }

  toString(): string {
    return describe(this)
  }

  toJSON(): string {
    return describe(this.current)
  }

  [inspect.custom](): string {
    return describe(this.current)
  }

  /** @internal Tells it from the instances of a program's classes, which `model` takes. */
  get [Symbol.toStringTag](): string {
    return 'Widget'
  }

  /** @internal The widget that stands for this one after reloads. */
  get current(): Widget {
    return this.identity.current
  }

  /** @internal */
  get root(): Widget {
    return this.parent?.root ?? this
  }

  /** @internal */
  get isWindow(): boolean {
    return this.surface !== null && this.parent === null
  }

  /** @internal */
  get isPart(): boolean {
    return (this.placement.settled?.role ?? 'item') !== 'item'
  }

  /** @internal */
  get isWatched(): boolean {
    return this.watchers.length > 0 || (this.parent?.isWatched ?? false)
  }

  /** @internal */
  get disposed(): boolean {
    return this.disposedOf || (this.owner.kind === 'script' && this.owner.status === 'ended')
  }

  /** @internal */
  valueOfOption(name: string): unknown {
    const cell = this.cells.get(name)
    return valueGiven(this, name, cell?.option ?? requireOption(this.kind, name), cell?.top)
  }

  /** @internal */
  cell(name: string): OptionCell {
    let cell = this.cells.get(name)
    if (!cell) {
      cell = new OptionCell(this, name, requireOption(this.kind, name))
      this.cells.set(name, cell)
    }
    return cell
  }

  /** @internal Something that its contents inherit has changed. */
  relayoutAll(): void {
    invalidateTree(this)
    this.repaint()
  }

  /** @internal */
  visibilityChanged(): void {
    this.parent?.relayout()
  }

  /** @internal */
  childrenChanged(): void {
    this.cachedItems = undefined
    invalidate(this)
    this.kind.childrenChanged?.(this)
  }

  /** @internal */
  setBounds(x: number, y: number, width: number, height: number): void {
    this.#x = x
    this.#y = y
    this.#width = width
    this.#height = height
  }

  /** @internal */
  setParent(parent: Widget | null): void {
    this.#parent = parent
  }

  /** @internal */
  reparented(): void {
    const surface = this.parent?.surface ?? null
    if (surface !== this.surface) this.moveToSurface(surface)
    this.shownByParent = true
    this.relayoutAll()
  }

  /** @internal */
  moveToSurface(surface: Surface | null): void {
    this.surface?.ids.remove(this)
    this.surface = surface
    surface?.ids.add(this)
    for (const child of this.children) child.moveToSurface(surface)
  }
}
