import type { CallSite } from '../errors/call-site'
import { afterStep } from '../journal/batch'
import { guard } from '../journal/guard'
import type { Activity } from '../journal/problems'
import { currentScope, type Effect, type Scope } from '../journal/scope'
import { untracked } from '../state/tracking'
import { watch } from '../widget/watch'
import type { Widget } from '../widget/widget'
import { deliver, flowFrom, samePlace } from './flow'
import type { Port } from './ports'

export type Sink = (value: unknown) => void

/** Sets up something that a binding needs while it is active, and returns the teardown function. */
type Connection = () => () => void

const UNSEEN: unique symbol = Symbol('unseen')

let live = 0

export function liveBindingCount(): number {
  return live
}

/** The bindings in force that read or write a widget. */
export function bindingsOf(w: Widget): Binding[] {
  return w.current.watchers.flatMap(({ purpose }) => (purpose instanceof Binding && purpose.inForce ? [purpose] : []))
}

/** Passes each new value of a port on, once. */
export class Follower {
  last: unknown = UNSEEN

  constructor(
    private readonly binding: Binding,
    readonly port: Port,
    private readonly pass: Sink,
  ) {}

  readonly check = (): void =>
    this.binding.attempt(() => {
      const { port, last } = this
      const value = port.read()
      if (last !== UNSEEN && port.same(last, value)) return
      this.last = value
      flowFrom(port, value, () => this.pass(value))
    })

  /** Passes the present value on, new or not. */
  repeat(): void {
    this.last = UNSEEN
    this.check()
  }

  /** Takes the present value as known, so that only changes are passed on. */
  skip(): void {
    this.binding.attempt(() => {
      this.last = this.port.read()
    })
  }
}

/** What one call of `bind` or one atom given as an option set up. It belongs to the running scope. */
export class Binding implements Activity, Effect {
  readonly scope: Scope = currentScope()
  /** The option that it feeds, if it came from an atom given as that option's value. */
  option: string | undefined
  /** It follows a value that is older than its script, as that of a kept `state` is. */
  carried = false
  /** The places in widgets that it gives values to. */
  targets: readonly Port[] = []
  /** Chains that were used as links of this one. Stopping it stops them. */
  readonly nested: Binding[] = []
  private readonly connections: Connection[] = []
  private readonly followers: Follower[] = []
  private readonly widgets = new Set<Widget['identity']>()
  /** Defined while it is connected. */
  private removers: Array<() => void> | undefined
  /** Effects of other scopes that keep it disabled until they are undone. */
  private readonly holds = new Set<Effect>()
  private stopped = false

  constructor(
    readonly site: CallSite | undefined,
    /** For people: `text of text#name → an atom`. */
    readonly summary: () => string,
  ) {
    this.connect()
    this.scope.own(this)
  }

  get inForce(): boolean {
    return this.removers !== undefined
  }

  describe(): string {
    return `the binding ${this.summary()}`
  }

  /** Runs a part of the binding. A throw is reported and drops only the current value. */
  attempt(code: () => unknown): void {
    if (this.inForce) guard(this, () => untracked(code))
  }

  keep(connection: Connection): void {
    this.connections.push(connection)
    this.removers?.push(this.scope.run(connection))
  }

  /** Has `bindingsOf` list it for a widget. */
  involve(w: Widget | undefined): void {
    if (!w || this.widgets.has(w.identity)) return
    const { identity } = w
    this.widgets.add(identity)
    this.keep(() => watch(identity.current, () => {}, this))
  }

  follow(port: Port, pass: Sink): Follower {
    const follower = new Follower(this, port, pass)
    this.followers.push(follower)
    this.carried ||= port.carried?.() ?? false
    this.involve(port.widget?.())
    this.keep(() => port.follow(follower.check))
    return follower
  }

  addTarget(port: Port): void {
    if (port.widget && !this.targets.some((known) => samePlace(known, port))) this.targets = [...this.targets, port]
  }

  /** `echo` follows the same port, and must not treat this write as a change. */
  write(port: Port, value: unknown, echo?: Follower): void {
    this.addTarget(port)
    deliver(port, value, { site: this.site, bothWays: echo !== undefined }, (held) => {
      if (echo) echo.last = held
    })
    // A listener may have restored the old value, which the port would not see as a change.
    if (echo) afterStep(echo.check)
  }

  /** Stops it permanently. If a prompt entry or an uncommitted reload asks, the stop can be undone. */
  stop(): void {
    const asker = currentScope()
    const revocable = asker.status === 'pending' || (asker.kind === 'prompt' && asker.starting && asker.reversible)
    if (revocable && asker !== this.scope) this.suspend({ forGood: true })
    else this.end()
    for (const inner of this.nested) inner.stop()
  }

  /** Disables it until the running scope is undone or ends. */
  suspend({ forGood = false } = {}): void {
    const asker = currentScope()
    const take = (): void => {
      this.holds.add(hold)
      this.undo()
    }
    const release = (): void => {
      this.holds.delete(hold)
      if (this.scope.alive) this.redo()
    }
    const finish = (): void => (this.holds.has(hold) ? this.end() : undefined)
    const hold: Effect = { publish: take, undo: release, redo: take, end: forGood ? finish : release, settle: finish }
    if (asker.status !== 'pending') take()
    if (asker.reversible) asker.own(hold)
    else finish()
  }

  /** While its scope was pending, it missed changes to what other scopes own. */
  publish(): void {
    afterStep(() => {
      for (const follower of this.followers) follower.check()
    })
  }

  undo(): void {
    if (!this.removers) return
    for (const remove of this.removers) remove()
    this.removers = undefined
    live--
  }

  redo(): void {
    if (this.removers || this.stopped || this.holds.size > 0) return
    this.connect()
    this.publish()
  }

  end(): void {
    this.stopped = true
    this.undo()
    this.scope.forget(this)
  }

  private connect(): void {
    this.removers = this.connections.map((connection) => this.scope.run(connection))
    live++
  }
}
