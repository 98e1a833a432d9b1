import { guard } from '../errors/guard'
import { currentScope, type Scope } from '../journal/scope'
import type { Widget } from '../widget/widget'

/** Hears of each change to a widget or to anything in it. `what` is an option's name, or `children`. */
export interface Watcher {
  readonly scope: Scope
  /** What it is there for, if that is worth listing. */
  readonly purpose?: object
  changed(source: Widget, what: string): void
}

/** Returns the remover. The watcher belongs to the running scope, and follows the widget to its successors. */
export function watch(w: Widget, changed: (source: Widget, what: string) => void, purpose?: object): () => void {
  const scope = currentScope()
  const { identity } = w
  const activity = { scope, describe: () => `a binding of ${identity.current}` }
  // A pending run hears only its own widgets: on others, the run that it will replace is still listening.
  const hears = (): boolean =>
    scope.status === 'active' || (scope.status === 'pending' && scope === identity.current.owner)
  const watcher: Watcher = {
    scope,
    purpose,
    changed: (source, what) => hears() && guard(activity, () => changed(source, what)),
  }
  const effect = {
    undo(): void {
      identity.current.watchers = identity.current.watchers.filter((other) => other !== watcher)
    },
    redo(): void {
      identity.current.watchers = [...identity.current.watchers, watcher]
    },
  }
  effect.redo()
  if (scope !== w.owner) scope.own(effect)
  return () => {
    effect.undo()
    scope.forget(effect)
  }
}
