import { createHook, executionAsyncResource } from 'node:async_hooks'
import { clearImmediate, clearTimeout, setImmediate, setTimeout } from 'node:timers'

// Stopping code also discards Node's own frames without running their `finally` blocks. This file does their clean-up,
// and is the only one that knows Node's internals. The tests of endless loops cover each case.

interface Link {
  _idlePrev: Link | null
  _idleNext: Link | null
}

interface Immediate extends Link {
  _destroyed: boolean
  _onImmediate: () => void
}

interface Timeout extends Link, NodeJS.Timeout {
  _repeat: number | null
}

/** What this Node lacks that stopping code needs, if anything. Any release may drop a private part. */
export function watchdogObstacle(): string | undefined {
  if (!process.features.inspector) return `Node ${process.version} was built without the inspector`
  const [immediate, timeout] = [setImmediate(() => {}), setTimeout(() => {}, 1)]
  const needs: Array<[owner: string, object, names: string[]]> = [
    ['process', process, ['_fatalException']],
    ['Immediate', immediate, ['_idlePrev', '_idleNext', '_destroyed', '_onImmediate']],
    ['Timeout', timeout, ['_idleNext', '_repeat', '_onTimeout']],
  ]
  const lacking = needs.flatMap(([owner, object, names]) =>
    names.filter((name) => Reflect.get(object, name) === undefined).map((name) => `${owner}.${name}`),
  )
  clearImmediate(immediate)
  clearTimeout(timeout)
  return lacking.length > 0 ? `Node ${process.version} has no ${lacking.join(', ')}` : undefined
}

/**
 * Node aborts if a callback leaves the stack of async contexts unbalanced. It unwinds that stack only for an uncaught
 * exception, so this raises a silent one. Returns the resources whose callbacks were running.
 */
function unwindAsyncContexts(): Set<object> {
  const resources = new Set<object>()
  const hook = createHook({ after: () => void resources.add(executionAsyncResource()) }).enable()
  const captured = process.hasUncaughtExceptionCaptureCallback()
  if (!captured) process.setUncaughtExceptionCaptureCallback(() => {})
  ;(process as unknown as { _fatalException(error: Error): void })._fatalException(new Error('Stopped by the watchdog'))
  if (!captured) process.setUncaughtExceptionCaptureCallback(null)
  hook.disable()
  return resources
}

function join(before: Link, after: Link | null): void {
  before._idleNext = after
  if (after) after._idlePrev = before
}

/** Node counts an immediate off each time it starts, and stalls at zero. So this adds one that is never reached. */
function countOneMore(): void {
  const skipper = setImmediate(() => join(skipper, skipped._idleNext)) as unknown as Link
  const skipped = setImmediate(() => {}).unref() as unknown as Link
}

/** The immediates queued behind a stopped one would never run, and the loop would spin waiting for them. */
function finishImmediate(stopped: Immediate): void {
  const waiting: Link = { _idlePrev: null, _idleNext: null }
  join(waiting, stopped._idleNext)
  // Node may take up its queue again at this one.
  Object.assign(stopped, { _idleNext: null, _destroyed: false, _onImmediate: countOneMore })
  const carrier = setImmediate(() => {
    let last = waiting
    while (last._idleNext) last = last._idleNext
    join(last, carrier._idleNext)
    join(carrier, waiting._idleNext)
  }) as unknown as Link
}

/** A stopped timer would be neither scheduled again nor counted as done. */
function finishTimeout(stopped: Timeout, keepRepeating: boolean): void {
  if (stopped._repeat && keepRepeating) stopped.refresh()
  else if (!stopped._idleNext) clearTimeout(stopped)
}

/**
 * Call just before the running code is terminated. `keepRepeating` says whether an interval
 * that is on the stack should go on, as one that only delivers input must.
 */
export function abandonRunningCallbacks(keepRepeating: boolean): void {
  for (const resource of unwindAsyncContexts()) {
    if ('_onImmediate' in resource) finishImmediate(resource as Immediate)
    else if ('_onTimeout' in resource) finishTimeout(resource as unknown as Timeout, keepRepeating)
  }
}
