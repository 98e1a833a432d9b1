import { captureCallSite } from '../errors/call-site'
import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'
import { afterStep } from '../journal/batch'
import { guard } from '../journal/guard'
import { currentScope, programScope, type Scope } from '../journal/scope'
import { commitEdits } from '../window/input/pending-edits'

const withCleanUp = new WeakSet<Scope>()

export function hasCleanUp(scope: Scope): boolean {
  return withCleanUp.has(scope)
}

/** Calls `cleanUp` once, when this run of the script is replaced, unloaded or rolled back, or this entry is undone. */
export function onDispose(cleanUp: () => unknown): void {
  if (typeof cleanUp !== 'function') throw new TeeterError(`onDispose takes a function, not ${brief(cleanUp)}.`)
  const scope = currentScope()
  const activity = { scope: programScope, site: captureCallSite(onDispose), describe: () => 'an onDispose function' }
  const call = (): void => afterStep(() => guard(activity, cleanUp))
  withCleanUp.add(scope)
  if (scope.status === 'ended') call()
  // A script's run that is undone but not ended may be redone, and a closed socket could not be reopened for it.
  else if (scope.kind === 'script') scope.own({ undo() {}, redo() {}, end: call })
  else {
    scope.own({
      undo() {
        afterStep(commitEdits)
        call()
      },
    })
  }
}
