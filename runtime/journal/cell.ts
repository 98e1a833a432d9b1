import { afterStep, atomically, ifStepFails } from './batch'
import { currentOrigin, type Origin } from './origin'
import { currentScope, type Effect, type Scope } from './scope'

let clock = 0

/** One owner's latest write to one cell: the journal's entry for a value. */
export class Layer<T> implements Effect {
  /** Orders the layers of a cell, so that a redone write goes back under later ones. */
  readonly time: number = ++clock
  readonly origin: Origin | undefined = currentOrigin()

  constructor(
    readonly cell: Cell<T>,
    readonly owner: Scope,
    readonly value: T,
    /** What the owner's top-level code gave, whatever its callbacks wrote later. */
    readonly declared: { readonly value: T } | undefined,
  ) {}

  publish(): void {
    this.cell.publish(this)
  }

  undo(): void {
    this.cell.replace(this, null)
  }

  redo(): void {
    this.cell.replace(null, this)
  }

  end(): void {
    this.cell.release(this)
  }
}

/**
 * The one write path. A cell keeps the latest write of each owner, and its value is the newest of them.
 * Taking an owner's writes back uncovers what was there before, in whatever order owners come and go,
 * and a value written a million times still has one layer.
 */
export abstract class Cell<T> {
  /** Oldest first. */
  layers: readonly Layer<T>[] = []
  /** Writes of pending scopes. */
  private staged: readonly Layer<T>[] | undefined

  /** The scope that made the thing this cell is part of. Its writes need no record: they go with the thing. */
  protected abstract get home(): Scope

  /** Whether a value stays when the run that wrote it is replaced, as data should and looks should not. */
  protected abstract get durable(): boolean

  /** Brings derived structures up to date, at once. It runs no user code. */
  protected abstract applied(previous: Layer<T> | undefined): void

  /** Tells listeners, after the step. `previous` was on top before it. */
  protected abstract announce(previous: Layer<T> | undefined): void

  private unannounced = false

  /** The layer that everyone but a pending scope sees. */
  get live(): Layer<T> | undefined {
    return this.layers[this.layers.length - 1]
  }

  /** The layer that the running code sees. */
  get top(): Layer<T> | undefined {
    return (this.staged && this.stagedBy(currentScope())) ?? this.live
  }

  layerOf(owner: Scope): Layer<T> | undefined {
    return this.stagedBy(owner) ?? this.layers.find((layer) => layer.owner === owner)
  }

  write(value: T): void {
    const owner = currentScope()
    const foreign = owner !== this.home
    if (foreign && !owner.alive) return
    const former = this.layerOf(owner)
    const layer = new Layer(this, owner, value, owner.starting ? { value } : former?.declared)
    atomically(() => {
      if (foreign && owner.reversible) this.record(former, layer)
      if (foreign && owner.status === 'pending') this.restage(former, layer)
      else this.replace(former ?? null, layer)
    })
  }

  /** Takes back the running owner's write. */
  erase(): void {
    const layer = this.layerOf(currentScope())
    if (!layer) return
    atomically(() => {
      this.record(layer, undefined)
      if (this.staged?.includes(layer)) this.restage(layer, undefined)
      else this.replace(layer, null)
    })
  }

  publish(layer: Layer<T>): void {
    this.restage(layer, undefined)
    this.replace(null, layer)
  }

  release(layer: Layer<T>): void {
    if (this.staged?.includes(layer)) this.restage(layer, undefined)
    else if (!this.durable || this.live !== layer) this.replace(layer, null)
    // Only the newest survivor can ever show again, so those under it go.
    else this.layers = this.layers.filter((other) => other === layer || other.owner.status !== 'ended' || other.owner === this.home)
  }

  replace(old: Layer<T> | null, added: Layer<T> | null): void {
    const layers = this.layers.filter((layer) => layer !== old && layer !== added)
    if (added) layers.splice(layers.findLastIndex((layer) => layer.time < added.time) + 1, 0, added)
    const before = this.layers
    const previous = this.live
    this.layers = layers
    const next = this.live
    ifStepFails(() => {
      this.layers = before
      if (next !== previous) this.applied(next)
    })
    if (next === previous) return
    this.applied(previous)
    this.announceOnce(previous)
  }

  private announceOnce(previous: Layer<T> | undefined): void {
    if (this.unannounced) return
    this.unannounced = true
    ifStepFails(() => {
      this.unannounced = false
    })
    afterStep(() => {
      this.unannounced = false
      this.announce(previous)
    })
  }

  private stagedBy(owner: Scope): Layer<T> | undefined {
    return this.staged?.find((layer) => layer.owner === owner)
  }

  private restage(old: Layer<T> | undefined, added: Layer<T> | undefined): void {
    const before = this.staged
    const staged = [...(before ?? []).filter((layer) => layer !== old), ...(added ? [added] : [])]
    this.staged = staged.length > 0 ? staged : undefined
    ifStepFails(() => {
      this.staged = before
    })
  }

  private record(old: Layer<T> | undefined, added: Layer<T> | undefined): void {
    const { effects } = currentScope()
    const recorded = old !== undefined && effects.delete(old)
    if (added) effects.add(added)
    ifStepFails(() => {
      if (added) effects.delete(added)
      if (recorded) effects.add(old)
    })
  }
}
