import { captureCallSite } from '../errors/call-site'
import { guard } from '../errors/guard'
import { currentScope, type Scope } from '../journal/scope'
import type { Widget } from '../widget/widget'

/** Hears of each change to a widget or to anything in it. `what` is an option's name, or `children`. */
export interface Watcher {
  readonly scope: Scope
  changed(source: Widget, what: string): void
}

/** Returns the remover. The watcher belongs to the running scope, and follows the widget to its successors. */
export function watch(w: Widget, changed: (source: Widget, what: string) => void): () => void {
  const scope = currentScope()
  const { identity } = w
  const activity = { scope, site: captureCallSite(watch), describe: () => `a binding of ${identity.current}` }
  const watcher: Watcher = {
    scope,
    changed: (source, what) => scope.alive && guard(activity, () => changed(source, what)),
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
