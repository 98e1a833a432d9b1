import { types } from 'node:util'
import { type Atom, atom, type ReadableAtom, unowned, type Widget } from '../../runtime/kit'
import { fieldsOf, isModel, propertyAtom, untracked } from '../../runtime/kit/internal'
import {
  ABSENT,
  attempt,
  isObject,
  memberOf,
  type Parts,
  Placeholder,
  partsOf,
  type Step,
  stepInto,
} from './reflection'

/** Atoms may hold atoms, and one may hold itself. */
const MOST_WRAPPERS = 8

const outcomes = new WeakMap<object, Atom<unknown>>()

function outcomeOf(promise: Promise<unknown>): ReadableAtom<unknown> {
  const known = outcomes.get(promise)
  if (known) return known
  return unowned(() => {
    const outcome = atom<unknown>(new Placeholder('pending'))
    outcomes.set(promise, outcome)
    Promise.prototype.then.call(
      promise,
      (value) => void outcome.set(value),
      (error) => void outcome.set(new Placeholder('threw', error)),
    )
    return outcome
  })
}

/** `isAtom` would call a getter named `get`. */
function looksLikeAtom(value: object): value is ReadableAtom<unknown> {
  return (
    !types.isProxy(value) &&
    typeof memberOf(value, 'subscribe') === 'function' &&
    typeof memberOf(value, 'get') === 'function'
  )
}

/** An atom of Teeter's own that all viewers read. As its subscribers, closed ones would never be collected. */
export class Shared<T> {
  readonly atom: Atom<T>
  private readonly followers = new Set<WeakRef<Live>>()

  constructor(initial: T) {
    this.atom = unowned(() => atom(initial))
    unowned(() => this.atom.subscribe(() => [...this.followers].map((follower) => follower.deref()?.tell())))
  }

  readBy(live: Live): T {
    const { followers } = this
    if (!followers.has(live.weakly)) for (const other of followers) if (!other.deref()) followers.delete(other)
    followers.add(live.weakly)
    return untracked(() => this.atom.get())
  }
}

/** Reads through atoms, models and promises for a viewer, and says when one that it has read changes. */
export class Live {
  readonly weakly: WeakRef<Live> = new WeakRef(this)
  private readonly followed = new Map<object, () => void>()

  constructor(
    private readonly viewer: Widget,
    private readonly changed: () => void,
  ) {}

  follow<T>(source: ReadableAtom<T>): T {
    const { viewer, followed } = this
    if (!followed.has(source))
      followed.set(
        source,
        viewer.owner.run(() => source.subscribe(() => this.tell())),
      )
    return untracked(() => source.get())
  }

  /** Says that something which the viewer has read has changed. */
  tell(): void {
    const { viewer } = this
    if (viewer.disposed) this.clear()
    else if (viewer.owner.alive) viewer.owner.run(this.changed)
  }

  clear(): void {
    for (const stop of this.followed.values()) attempt(stop)
    this.followed.clear()
  }

  /** What an atom or a promise holds now. Any other value is itself. */
  present(given: unknown): unknown {
    let value = given
    for (let depth = 0; depth < MOST_WRAPPERS && isObject(value); depth++) {
      const wrapper = value
      if (types.isPromise(wrapper)) value = attempt(() => this.follow(outcomeOf(wrapper)))
      else if (looksLikeAtom(wrapper)) value = attempt(() => this.follow(wrapper))
      else if (isModel(wrapper))
        return Object.fromEntries(fieldsOf(wrapper).map((key) => [key, propertyAtom(wrapper, key)]))
      else break
    }
    return value
  }

  partsOf(value: unknown): Parts {
    const parts = partsOf(value)
    const at: Parts['at'] = (index) => {
      const part = parts.at(index)
      return isObject(part.value) ? { ...part, value: this.present(part.value) } : part
    }
    return { ...parts, at }
  }

  /** Goes along a path as far as it leads. A path asks for the getters on it, unless `callsGetters` is false. */
  along(
    root: unknown,
    path: readonly Step[],
    callsGetters: boolean = true,
  ): { readonly value: unknown; readonly depth: number } {
    let value = this.present(root)
    for (const [depth, step] of path.entries()) {
      const next = stepInto(value, step)
      const isGetter = Placeholder.is(next) && next.reason === 'getter'
      if (next === ABSENT || (isGetter && !callsGetters)) return { value, depth }
      value = this.present(isGetter ? (next.detail as () => unknown)() : next)
    }
    return { value, depth: path.length }
  }
}
