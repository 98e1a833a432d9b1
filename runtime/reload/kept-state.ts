import { brief } from '../errors/printable'
import { guard } from '../journal/guard'
import type { Receipt } from '../journal/receipt'
import { programScope } from '../journal/scope'
import { AtomCell } from '../state/atom'
import { Snapshot, typeNameOf } from './alike'
import { ClassUpgrade } from './classes'

interface State {
  readonly atom: AtomCell<unknown>
  /** The script may change the original in place. */
  readonly initial: Snapshot
}

const named = (key: string): string => `state ${brief(key)}`

/** The `state()` atoms of one run. Each run has its own, so a run that fails leaves the last one's untouched. */
export class States {
  readonly classes: ClassUpgrade
  private readonly byKey = new Map<string, State>()
  /** Atoms of earlier runs that this run has not asked for yet. */
  private readonly inherited: Map<string, State>
  private readonly renewed = new Set<string>()
  private pending = true

  constructor(
    script: string,
    previous: States | undefined,
    private readonly forget: boolean = false,
  ) {
    this.inherited = new Map([...(previous?.inherited ?? []), ...(previous?.byKey ?? [])])
    this.classes = new ClassUpgrade(script, previous?.classes)
  }

  has(key: string): boolean {
    return this.byKey.has(key)
  }

  /** The atoms that this run has asked for, by their keys. */
  get atoms(): Array<[key: string, atom: AtomCell<unknown>]> {
    return Array.from(this.byKey, ([key, { atom }]) => [key, atom])
  }

  get values(): unknown[] {
    return [...this.byKey.values(), ...this.inherited.values()].map(({ atom }) => atom.peek())
  }

  obtain(key: string, initial: unknown): AtomCell<unknown> {
    const known = this.byKey.get(key)
    if (known) return known.atom
    const earlier = this.inherited.get(key)
    const keeps = earlier !== undefined && !this.forget && earlier.initial.matches(initial)
    const atom = new AtomCell(keeps ? earlier.atom.peek() : initial)
    atom.carried = keeps
    atom.kept = keeps ? earlier.atom.kept : { changedIn: -1 }
    this.byKey.set(key, { atom, initial: keeps ? earlier.initial : new Snapshot(initial) })
    if (keeps) this.classes.take(named(key), atom.peek())
    else this.renewed.add(key)
    if (earlier && !this.pending) this.succeed(key, earlier.atom, atom)
    return atom
  }

  /** Makes its atoms stand for those of the runs before it. */
  takeOver(receipt: Receipt): void {
    this.pending = false
    for (const [key, { atom }] of this.byKey) {
      const earlier = this.inherited.get(key)
      if (!earlier) continue
      const touched = !earlier.initial.matches(earlier.atom.peek())
      if (touched) receipt[this.renewed.has(key) ? 'reset' : 'kept'].add(named(key))
      this.succeed(key, earlier.atom, atom)
    }
    if (this.forget) this.inherited.clear()
  }

  /** Undoes `takeOver`, for a run that was on screen and then failed. */
  handBack(previous: States): void {
    for (const [key, { atom }] of this.byKey) {
      const earlier = previous.byKey.get(key) ?? previous.inherited.get(key)
      if (!earlier) continue
      if (atom.kept === earlier.atom.kept) previous.adoptLateWrites(key, earlier.atom)
      passSubscribers(atom, earlier.atom)
    }
  }

  /** For a run that has failed with `error`: a sentence on the kept values that may be the cause, or nothing. */
  suspects(error: unknown): string | undefined {
    const changed = [...this.byKey].filter(([, { atom, initial }]) => atom.carried && !initial.matches(atom.initial))
    const retyped = changed.filter(
      ([, { atom, initial }]) => !['null', 'undefined', typeNameOf(atom.initial)].includes(initial.type),
    )
    const suspects = retyped.length > 0 || !(error instanceof TypeError) ? retyped : changed
    if (suspects.length === 0) return undefined
    const values = suspects.slice(0, 3).map(([key, { atom }]) => `${named(key)} holds ${brief(atom.initial, 40)}`)
    return `From before this save, ${values.join(', and ')}. If that is the cause, .reset forgets it.`
  }

  private adoptLateWrites(key: string, { kept }: AtomCell<unknown>): void {
    kept!.adopt = (value) => this.classes.take(named(key), value)
  }

  private succeed(key: string, old: AtomCell<unknown>, next: AtomCell<unknown>): void {
    const latest = old.peek()
    // The old window was still in use while an asynchronous run started.
    if (!this.renewed.has(key) && next.layers.length === 0 && !Object.is(latest, next.initial)) {
      this.classes.take(named(key), latest)
      programScope.run(() => next.write(latest))
    }
    this.adoptLateWrites(key, next)
    passSubscribers(old, next)
    this.inherited.delete(key)
  }
}

/** Moves other scopes' subscriptions to the new atom, and notifies them if the value differs. */
function passSubscribers(old: AtomCell<unknown>, next: AtomCell<unknown>): void {
  const before = old.peek()
  const guests = old.subscribers.filter(({ scope }) => scope !== old.owner)
  old.subscribers = old.subscribers.filter(({ scope }) => scope === old.owner)
  old.identity.current = next
  next.identity = old.identity
  next.subscribers = [...next.subscribers, ...guests]
  if (!Object.is(before, next.peek()))
    for (const guest of guests) guard(guest, () => guest.listener(next.peek(), before))
}
