import { guard } from '../journal/guard'
import { currentScope, type Scope } from '../journal/scope'
import type { Widget } from './widget'

/** Hears of each change to a widget or to anything in it. `what` is an option's name, `children`, or `commit` when an edit is to be accepted. */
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
  const watcher: Watcher = {
    scope,
    purpose,
    changed: (source, what) => scope.hears(identity.current.owner) && guard(activity, () => changed(source, what)),
  }
  const attach = (): (() => void) => {
    identity.current.watchers = [...identity.current.watchers, watcher]
    return () => {
      identity.current.watchers = identity.current.watchers.filter((other) => other !== watcher)
    }
  }
  // A watcher on the scope's own widget ends with that widget.
  return scope === w.owner ? attach() : scope.hold(attach)
}
