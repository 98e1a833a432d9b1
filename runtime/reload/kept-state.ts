import { guard } from '../errors/guard'
import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'
import { currentScope, programScope, type Scope } from '../journal/scope'
import { type Atom, AtomCell } from '../state/atom'
import { alike } from './alike'
import type { Receipt } from './receipt'

interface Kept {
  readonly atom: AtomCell<unknown>
  /** A copy, since the script may change the original in place. */
  readonly initial: unknown
}

function copyOf(value: unknown): unknown {
  try {
    return structuredClone(value)
  } catch {
    return value
  }
}

/** The `state()` atoms of one run. Each run has its own, so a run that fails leaves the last one's untouched. */
export class States {
  readonly byKey: Map<string, Kept> = new Map()
  /** Those of earlier runs that this one has not asked for yet. */
  private inherited: Map<string, Kept>
  private readonly renewed = new Set<string>()
  private pending = true

  constructor(
    previous: States | undefined,
    private readonly forget: boolean = false,
  ) {
    this.inherited = new Map([...(previous?.inherited ?? []), ...(previous?.byKey ?? [])])
  }

  obtain(key: string, initial: unknown): AtomCell<unknown> {
    const known = this.byKey.get(key)
    if (known) return known.atom
    const earlier = this.inherited.get(key)
    const copy = copyOf(initial)
    const keeps = earlier && !this.forget && alike(earlier.initial, copy)
    const atom = new AtomCell(keeps ? earlier.atom.get() : initial)
    this.byKey.set(key, { atom, initial: copy })
    if (keeps) atom.carried = true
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
      const touched = !alike(earlier.atom.get(), earlier.initial)
      if (touched) receipt[this.renewed.has(key) ? 'reset' : 'kept'].add(`state ${brief(key)}`)
      this.succeed(key, earlier.atom, atom)
    }
  }

  /** Undoes `takeOver`, for a run that was on screen and then failed. */
  handBack(previous: States): void {
    for (const [key, { atom }] of this.byKey) {
      const earlier = previous.byKey.get(key) ?? previous.inherited.get(key)
      if (earlier) passSubscribers(atom, earlier.atom)
    }
  }

  private succeed(key: string, old: AtomCell<unknown>, next: AtomCell<unknown>): void {
    const latest = old.get()
    // The old window was still in use while an asynchronous run started.
    if (!this.renewed.has(key) && next.layers.length === 0) programScope.run(() => next.set(latest))
    passSubscribers(old, next)
    this.inherited.delete(key)
  }
}

/** Moves others' subscriptions over, and tells them if the value is another now. */
function passSubscribers(old: AtomCell<unknown>, next: AtomCell<unknown>): void {
  const before = old.get()
  const guests = old.subscribers.filter(({ scope }) => scope !== old.owner)
  old.subscribers = old.subscribers.filter(({ scope }) => scope === old.owner)
  old.identity.current = next
  next.identity = old.identity
  next.subscribers = [...next.subscribers, ...guests]
  if (!Object.is(before, next.get())) for (const guest of guests) guard(guest, () => guest.listener(next.get(), before))
}

/** By the scope of each run that has not ended. */
export const statesByRun: Map<Scope, States> = new Map()
const outsideScripts = new States(undefined)

/**
 * An atom that outlives reloads. Keys are a script's own, and the prompt can reach them too.
 * If the script's `initial` changes, the atom starts from that.
 */
export function state<T>(key: string, initial: T): Atom<T> {
  if (typeof key !== 'string')
    throw new TeeterError(`state takes a key and an initial value, as in state('count', 0); not ${brief(key)}.`)
  const own = statesByRun.get(currentScope())
  if (own) return own.obtain(key, initial) as Atom<T>
  const holder = [...statesByRun].find(([scope, { byKey }]) => scope.status === 'active' && byKey.has(key))?.[1]
  return programScope.run(() => (holder ?? outsideScripts).obtain(key, initial)) as Atom<T>
}
