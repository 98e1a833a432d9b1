import { afterStep, atomically, currentStep, ifStepFails } from './batch'
import { currentOrigin, isConsequence, type Origin } from './origin'
import { currentTurn } from './replay'
import { anyScopePending, currentCall, currentScope, type Effect, type Scope } from './scope'
import { warnLate } from './warnings'

let clock = 0

/** A write by an owner's top level. */
export interface Declared<T> {
  readonly value: T
  readonly origin: Origin | undefined
  /** It only followed from another write, as a radio button is cleared when its neighbour is selected. */
  readonly derived: boolean
}

/** One owner's latest write to one cell: the journal's entry for a value. */
export class Layer<T> implements Effect {
  /** Orders the layers of a cell, so that a redone write goes back under later ones. */
  time: number = ++clock
  readonly turn: number = currentTurn()
  readonly origin: Origin | undefined = currentOrigin()

  constructor(
    public cell: Cell<T>,
    readonly owner: Scope,
    public value: T,
    /** The owner's initial value, whatever its callbacks wrote later. */
    readonly declared: Declared<T> | undefined,
  ) {}

  publish(): void {
    this.cell.current.publish(this)
  }

  undo(): void {
    this.cell.current.replace(this, undefined)
  }

  redo(): void {
    if (this.cell.current === this.cell) this.cell.replace(undefined, this)
    else this.moveTo(this.cell.current)
  }

  end(): void {
    this.cell.current.release(this)
  }

  settle(): void {
    const cell = this.cell.current
    cell.layers = cell.layers.filter((layer) => layer.time >= this.time || layer.owner.reversible)
  }

  /** Moves this write to the top of a successor's cell. Its owner can still undo it. */
  moveTo(cell: Cell<T>): void {
    this.cell = cell
    this.time = ++clock
    cell.replace(undefined, this)
  }
}

/**
 * Every write goes through a cell. It keeps the latest write of each owner, and its value is the newest of them.
 * Undoing an owner's writes uncovers the previous value, in whatever order owners come and go. A value that is written
 * a million times still has one layer.
 */
export abstract class Cell<T> {
  /** Oldest first. */
  layers: readonly Layer<T>[] = []
  /** Writes of pending scopes. */
  private staged: readonly Layer<T>[] | undefined
  private announcedIn: WeakKey | null = null

  /** Whether the write affects something that `owner` did not make. Other writes end with their target, unrecorded. */
  protected abstract isForeign(owner: Scope, value: T): boolean

  /** Whether a value survives when the run that wrote it is replaced. Data does, and appearance does not. */
  protected abstract get durable(): boolean

  /** Brings derived structures up to date, at once. It runs no user code. */
  protected abstract applied(previous: Layer<T> | undefined): void

  /** Tells listeners, after the step. `previous` was on top before it. */
  protected abstract announce(previous: Layer<T> | undefined): void

  /** Whether a write sets an initial value. */
  protected declares(owner: Scope): boolean {
    return owner.starting
  }

  /** The cell that stands for this one after reloads. */
  get current(): Cell<T> {
    return this
  }

  /** The layer that everyone but a pending scope sees. */
  get live(): Layer<T> | undefined {
    // An index of -1 would send V8 down its slowest path.
    return this.layers.length > 0 ? this.layers[this.layers.length - 1] : undefined
  }

  /** The layer that the running code sees. */
  get top(): Layer<T> | undefined {
    if (!anyScopePending()) return this.live
    const viewer = currentScope()
    // A new run starts from the world as it would be without the run that it replaces.
    return this.stagedBy(viewer) ?? this.layers.findLast((layer) => this.durable || layer.owner !== viewer.replaces)
  }

  layerOf(owner: Scope): Layer<T> | undefined {
    return this.stagedBy(owner) ?? this.layers.find((layer) => layer.owner === owner)
  }

  write(value: T): void {
    const { scope: owner, kind } = currentCall()
    const foreign = this.isForeign(owner, value)
    if (foreign && !owner.alive) return void warnLate('a write')
    const former = this.layerOf(owner)
    const derived = (kind === 'callback' || isConsequence()) && (former?.declared?.derived ?? true)
    const declared = this.declares(owner) ? { value, origin: currentOrigin(), derived } : former?.declared
    const layer = new Layer(this, owner, value, declared)
    const staged = foreign && owner.status === 'pending'
    atomically(() => {
      if (owner.reversible) record(owner, former, foreign ? layer : undefined)
      if (staged || this.staged) this.restage(former, staged ? layer : undefined)
      this.replace(former, staged ? undefined : layer)
    })
  }

  publish(layer: Layer<T>): void {
    this.restage(layer, undefined)
    this.replace(undefined, layer)
  }

  /** Called when the layer's owner has ended. */
  release(layer: Layer<T>): void {
    if (this.staged?.includes(layer)) this.restage(layer, undefined)
    else if (!this.durable || this.live !== layer) this.replace(layer, undefined)
    // The layer is now permanent, so those under it can be dropped.
    else this.layers = [layer]
  }

  replace(old: Layer<T> | undefined, added: Layer<T> | undefined): void {
    const before = this.layers
    const previous = this.live
    const layers = before.filter((layer) => layer !== old && layer !== added)
    if (added) layers.splice(layers.findLastIndex((layer) => layer.time < added.time) + 1, 0, added)
    this.layers = layers
    const next = this.live
    ifStepFails(() => {
      this.layers = before
      this.announcedIn = null
      if (next !== previous) this.applied(next)
    })
    if (next === previous) return
    this.applied(previous)
    const step = currentStep()
    if (step && this.announcedIn === step) return
    this.announcedIn = step
    afterStep(() => {
      this.announcedIn = null
      this.announce(previous)
    })
  }

  private stagedBy(owner: Scope): Layer<T> | undefined {
    return this.staged?.find((layer) => layer.owner === owner)
  }

  private restage(old: Layer<T> | undefined, added: Layer<T> | undefined): void {
    const before = this.staged
    const staged = (before ?? []).filter((layer) => layer !== old).concat(added ?? [])
    this.staged = staged.length > 0 ? staged : undefined
    ifStepFails(() => {
      this.staged = before
    })
  }
}

function record({ effects }: Scope, old: Effect | undefined, added: Effect | undefined): void {
  const dropped = old && effects.delete(old)
  if (added) effects.add(added)
  if (!dropped && !added) return
  ifStepFails(() => {
    if (added) effects.delete(added)
    if (dropped) effects.add(old)
  })
}
