import { inspect } from 'node:util'
import { captureCallSite } from '../errors/call-site'
import { DynamicSet } from '../errors/interrupts'
import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'
import { afterStep } from '../journal/batch'
import { whenSettled } from '../journal/change-limit'
import { guard } from '../journal/guard'
import { redefined } from '../journal/redefinitions'
import { anyScopePending, currentScope, type Effect } from '../journal/scope'
import { LIMITS } from '../limits'
import { type Atom, type ReadableAtom, requireFunction, swapIn } from './atom'
import { atomRevision, noteRead, type Source, untracked, withReader } from './tracking'

// Values are pulled, never pushed: a read first checks whether each input still has the same value. So a read never
// sees half of a change, and inputs hold no reference to a computed value until it has a subscriber.

/** A throw, kept as a result. */
class Failure {
  constructor(readonly error: unknown) {}
}

function outcomeOf(code: () => unknown): unknown {
  try {
    return code()
  } catch (error) {
    return new Failure(error)
  }
}

function sameOutcome(a: unknown, b: unknown): boolean {
  return a instanceof Failure && b instanceof Failure ? a.error === b.error : Object.is(a, b)
}

const evaluating = new DynamicSet<Formula>()
/** Counts outermost reads. Within one, no input is asked twice. */
let round = 0

/** The remembered result of a function, and the inputs that it came from. */
class Formula implements Source {
  readonly same = sameOutcome
  volatile = false
  private inputs: Map<Source, unknown> | undefined
  private outcome: unknown
  private checkedAt = -1
  private checkedIn = -1
  private cycle: Failure | undefined

  constructor(private readonly compute: () => unknown) {}

  read(): unknown {
    if (evaluating.has(this)) {
      this.cycle ??= new Failure(new TeeterError('A computed value depends on itself.'))
      return this.cycle
    }
    if (evaluating.size >= LIMITS.computedDepth)
      return new Failure(new TeeterError(`Computed values depend on one another over ${LIMITS.computedDepth} deep.`))
    if (evaluating.size === 0) round++
    // A pending run sees different values from other scopes, so cached results cannot be shared while there is one.
    const shared = !anyScopePending()
    const revision = atomRevision()
    if (this.checkedIn === round || (shared && !this.volatile && this.checkedAt === revision)) return this.outcome
    evaluating.add(this)
    try {
      if (!untracked(() => this.isFresh())) this.recompute()
    } finally {
      evaluating.delete(this)
    }
    this.volatile = [...this.inputs!.keys()].some(({ volatile }) => volatile)
    this.checkedAt = shared ? revision : -1
    this.checkedIn = round
    return this.outcome
  }

  /** Subscribes to the atoms and widgets that it depends on, which may differ after each change. */
  follow(notify: () => void): () => void {
    const scope = currentScope()
    const removers = new Map<Source, () => void>()
    let following = true
    const refollow = (): void => {
      this.read()
      const leaves = this.leaves()
      for (const [leaf, remove] of removers) {
        if (leaves.has(leaf)) continue
        remove()
        removers.delete(leaf)
      }
      for (const leaf of leaves) {
        if (!removers.has(leaf))
          removers.set(
            leaf,
            leaf.follow(() => whenSettled(check)),
          )
      }
    }
    const check = (): void => {
      if (!following || !scope.alive) return
      guard({ scope, describe: () => 'a computed value' }, refollow)
      notify()
    }
    const drop = (): void => {
      for (const remove of removers.values()) remove()
      removers.clear()
    }
    const catchUp = (): void => afterStep(check)
    const effect: Effect = { publish: catchUp, undo: drop, redo: catchUp }
    untracked(refollow)
    scope.own(effect)
    return () => {
      following = false
      drop()
      scope.forget(effect)
    }
  }

  /** In the order they were read, so that an input behind a condition that no longer holds is not asked. */
  private isFresh(): boolean {
    if (!this.inputs) return false
    for (const [source, seen] of this.inputs) if (!source.same(source.read(), seen)) return false
    return true
  }

  private recompute(): void {
    const inputs = new Map<Source, unknown>()
    const note = (source: Source, value: unknown): unknown => inputs.has(source) || inputs.set(source, value)
    this.outcome = withReader(note, () => outcomeOf(redefined(this.compute)))
    this.inputs = inputs
  }

  private leaves(): Set<Source> {
    const leaves = new Set<Source>()
    const formulas = new Set<Formula>([this])
    for (const { inputs } of formulas) {
      for (const source of inputs?.keys() ?? []) {
        if (source instanceof Formula) formulas.add(source)
        else leaves.add(source)
      }
    }
    return leaves
  }
}

export class Computed<T> implements ReadableAtom<T> {
  readonly #formula: Formula

  constructor(compute: () => T) {
    this.#formula = new Formula(compute)
  }

  get(): T {
    const outcome = this.#formula.read()
    noteRead(this.#formula, outcome)
    if (outcome instanceof Failure) throw outcome.error
    return outcome as T
  }

  subscribe(listener: (value: T, previous: T) => unknown): () => void {
    requireFunction('subscribe', listener)
    const site = captureCallSite(this.subscribe)
    const activity = { scope: currentScope(), site, describe: () => 'a computed value or its subscriber' }
    let last = this.#formula.read()
    let previous = (last instanceof Failure ? undefined : last) as T
    return this.#formula.follow(() =>
      guard(activity, () => {
        const [before, now] = [last, this.#formula.read()]
        last = now
        if (sameOutcome(before, now)) return undefined
        if (now instanceof Failure) throw now.error
        const replaced = previous
        previous = now as T
        return untracked(() => redefined(listener)(now as T, replaced))
      }),
    )
  }

  [inspect.custom](): string {
    const outcome = this.#formula.read()
    return outcome instanceof Failure
      ? `computed(throws ${brief(String(outcome.error))})`
      : `computed(${brief(outcome)})`
  }
}

/** An atom that keeps its value elsewhere. */
class View<T> extends Computed<T> implements Atom<T> {
  readonly #write: (value: T) => void

  constructor(read: () => T, write: (value: T) => void) {
    super(read)
    this.#write = write
  }

  set(value: T): T {
    untracked(() => this.#write(value))
    return value
  }

  swap<Args extends unknown[]>(update: (value: T, ...args: Args) => T, ...args: Args): T {
    return swapIn(this, update, args)
  }

  override [inspect.custom](): string {
    return super[inspect.custom]().replace('computed', 'atom')
  }
}

export function viewAtom<T>(read: () => T, write: (value: T) => void): Atom<T> {
  return new View(read, write)
}

/**
 * A value that follows the atoms, models and widgets that `compute` reads. It is worked out when it is wanted,
 * and again only if one of those has changed.
 */
export function computed<T>(compute: () => T): ReadableAtom<T> {
  requireFunction('computed', compute)
  return new Computed(compute)
}
