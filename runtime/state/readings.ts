import { guard } from '../errors/guard'
import { afterStep, currentStep } from '../journal/batch'
import { currentScope, type Effect, programScope } from '../journal/scope'
import { isPlainObject } from '../options/option-type'
import { onAppearanceChange } from '../theme/appearance'
import { observers, type WidgetObserver } from '../widget/observers'
import type { Widget } from '../widget/widget'
import { isTracking, noteRead, type Source, untracked } from './tracking'
import { watch } from './watch'

/** Those who read something that a change to any widget may alter, such as what a selector matches. */
const followers = new Set<() => void>()
let bookedIn: WeakKey | 'soon' | undefined

function tell(): void {
  bookedIn = undefined
  for (const follow of [...followers]) if (followers.has(follow)) follow()
}

/** Notes that a widget, a window, the focus or the layout has changed. Followers hear once that is complete. */
export function noteDesktopChange({ urgent = true } = {}): void {
  const step = (urgent && currentStep()) || 'soon'
  if (followers.size === 0 || bookedIn === step) return
  bookedIn = step
  if (step === 'soon') programScope.run(() => queueMicrotask(tell))
  else afterStep(tell)
}

// Telling of each widget of a tree that is being built would take quadratic time.
const observer: WidgetObserver = {
  optionChanged: (w) => noteDesktopChange({ urgent: !w.constructing }),
  moved: (w) => noteDesktopChange({ urgent: !w.parent?.constructing }),
  stateChanged: () => noteDesktopChange({ urgent: false }),
}

onAppearanceChange(noteDesktopChange)

export function followDesktop(poke: () => void): () => void {
  const scope = currentScope()
  const follow = (): unknown => scope.status === 'active' && guard({ scope, describe: () => 'a computed value' }, poke)
  const effect = {
    undo(): void {
      followers.delete(follow)
      if (followers.size === 0) observers.delete(observer)
    },
    redo(): void {
      followers.add(follow)
      observers.add(observer)
    },
  } satisfies Effect
  effect.redo()
  scope.own(effect)
  return () => {
    effect.undo()
    scope.forget(effect)
  }
}

/** A throw, such as that of `select` for an id that is not there yet. */
class Thrown {
  constructor(readonly error: unknown) {}
}

/** Verbs hand out fresh lists and objects on every read. */
export function sameResult(a: unknown, b: unknown, depth: number = 2): boolean {
  if (Object.is(a, b)) return true
  if (a instanceof Thrown && b instanceof Thrown) return String(a.error) === String(b.error)
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime()
  const comparable = Array.isArray(a) ? Array.isArray(b) : isPlainObject(a) && isPlainObject(b)
  if (!comparable || depth === 0) return false
  const [left, right] = [Object.entries(a as object), Object.entries(b as object)]
  return (
    left.length === right.length &&
    left.every(([key, value], i) => key === right[i]![0] && sameResult(value, right[i]![1], depth - 1))
  )
}

function readAs<T>(read: () => T, follow: Source['follow']): T {
  if (!isTracking()) return read()
  const attempt = (): unknown => {
    try {
      return untracked(read)
    } catch (error) {
      return new Thrown(error)
    }
  }
  const outcome = attempt()
  noteRead({ read: attempt, same: sameResult, follow, volatile: true }, outcome)
  if (outcome instanceof Thrown) throw outcome.error
  return outcome as T
}

/** For a verb that reads: gives what `read` does, and has the computed value or the painting under way follow it. */
export function followed<T>(read: () => T): T {
  return readAs(read, followDesktop)
}

/** The same for what only a change within one widget can alter. */
export function followedIn<W extends Widget, T>({ identity }: W, read: (w: W) => T): T {
  return readAs(
    () => read(identity.current as W),
    (poke) => watch(identity.current, poke),
  )
}
