import { afterStep, currentStep } from '../journal/batch'
import { guard } from '../journal/guard'
import { currentScope, programScope } from '../journal/scope'
import { isPlainObject } from '../options/option-type'
import { isTracking, noteRead, type Source, untracked } from '../state/tracking'
import { observe } from '../widget/observers'
import { watch } from '../widget/watch'
import type { Widget } from '../widget/widget'

/** Calls `notify` once a change to any widget, window or theme is complete, for as long as the running scope lasts. */
function followDesktop(notify: () => void): () => void {
  const scope = currentScope()
  let bookedIn: WeakKey | 'soon' | undefined
  const tell = (): void => {
    bookedIn = undefined
    if (scope.status === 'active') guard({ scope, describe: () => 'a computed value' }, notify)
  }
  const note = (urgent: boolean): void => {
    const step = (urgent && currentStep()) || 'soon'
    if (bookedIn === step) return
    bookedIn = step
    if (step === 'soon') programScope.run(() => queueMicrotask(tell))
    else afterStep(tell)
  }
  // Notifying for each widget of a tree that is being built would take quadratic time.
  return scope.hold(() =>
    observe({
      optionChanged: (w) => note(!w.constructing),
      moved: (w) => note(!w.parent?.constructing),
      appearanceChanged: () => note(true),
      windowsChanged: () => note(true),
      stateChanged: () => note(false),
      laidOut: () => note(false),
    }),
  )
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

/** For a verb that reads: returns the result of `read`, and makes the running computed value or paint depend on it. */
export function followed<T>(read: () => T): T {
  return readAs(read, followDesktop)
}

/** Like `followed`, for a result that depends on one widget only. */
export function followedIn<W extends Widget, T>(widget: W, read: (w: W) => T): T {
  const { identity } = widget
  return readAs(
    () => read(identity.current as W),
    (notify) => watch(identity.current, notify),
  )
}
