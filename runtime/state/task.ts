import { inspect } from 'node:util'
import { type CallSite, captureCallSite } from '../errors/call-site'
import { RunEnded } from '../errors/teeter-error'
import { afterStep } from '../journal/batch'
import { inspectThrown } from '../journal/problems'
import { noteStopped } from '../journal/receipt'
import { Call, currentCall, currentScope, type Effect, programScope, type Scope } from '../journal/scope'
import { atSite, warn, warnLate } from '../journal/warnings'
import { AtomCell, type ReadableAtom, requireFunction } from './atom'
import { Computed } from './computed'
import { type Progress, progressOf } from './progress'
import { untracked } from './tracking'

export interface Task<Args extends unknown[] = [], Result = unknown> {
  /** Cancels the last run and starts another. The promise gives its result, or `null` if it fails or is cancelled. */
  run(...args: Args): Promise<Result | null>
  cancel(): void
  readonly running: ReadableAtom<boolean>
  /** That of the last run that succeeded. At first `null`. */
  readonly result: ReadableAtom<Result | null>
  /** What the latest run threw, or `null`. */
  readonly error: ReadableAtom<Error | null>
  /** The amount that the latest run last gave to `progress.set`. At first 0. */
  readonly progress: ReadableAtom<number>
  /** The note that it last gave with an amount. */
  readonly note: ReadableAtom<string>
}

interface Status {
  readonly running: boolean
  readonly result: unknown
  readonly error: Error | null
  readonly progress: number
  readonly note: string
}

/** A task as the inspector sees it. Reading its `status` does not count as reading its error. */
export interface TaskRecord {
  readonly owner: Scope
  readonly site: CallSite
  readonly status: ReadableAtom<Status>
}

// A record lasts as long as its task's status does, so that listing tasks keeps none alive.
const recordsByStatus = new WeakMap<object, TaskRecord>()
const records = new Set<WeakRef<TaskRecord>>()
const collected = new FinalizationRegistry<WeakRef<TaskRecord>>((ref) => records.delete(ref))

function register(record: TaskRecord): void {
  const ref = new WeakRef(record)
  recordsByStatus.set(record.status, record)
  records.add(ref)
  collected.register(record, ref)
}

/** The tasks of the runs and entries that are in force, oldest first. */
export function liveTasks(): TaskRecord[] {
  return [...records].flatMap((ref) => ref.deref() ?? []).filter(({ owner }) => owner.status === 'active')
}

function toError(thrown: unknown): Error {
  return thrown instanceof Error
    ? thrown
    : new Error(typeof thrown === 'string' ? thrown : inspectThrown(thrown), { cause: thrown })
}

/**
 * Work that takes time, with atoms that say how it is going. `work` gets a `Progress`, then the arguments of `run`.
 * A new run cancels the last, and so does a save.
 */
export function task<Args extends unknown[], Result>(
  work: (progress: Progress, ...args: Args) => Result | Promise<Result>,
): Task<Args, Result> {
  requireFunction('task', work)
  const owner = currentScope()
  const site = captureCallSite(task)
  const status = new AtomCell<Status>({ running: false, result: null, error: null, progress: 0, note: '' })
  register({ owner, site, status })
  let cancelLatest: (() => void) | undefined
  let errorIsRead = false

  // A task's status is not undone with the entry that started it.
  const update = (changes: Partial<Status>): void =>
    programScope.run(() => status.write({ ...status.peek(), ...changes }))
  const part = <Name extends keyof Status>(name: Name): ReadableAtom<Status[Name]> =>
    new Computed(() => status.get()[name])

  function fail(thrown: unknown): void {
    const error = toError(thrown)
    update({ running: false, error })
    if (!errorIsRead)
      warn(`The task${atSite(site)} failed, and nothing reads its error: ${error}${atSite(error)}`, owner)
  }

  function start(args: Args, resolve: (result: Result | null) => void): void {
    const caller = currentCall()
    const controller = new AbortController()
    const owners = new Set<Scope>([owner, caller.scope.kind === 'prompt' ? caller.scope : owner])
    let over = false
    const finish = (result: Result | null, tell: () => void): void => {
      if (over) return
      over = true
      cancelLatest = undefined
      for (const scope of owners) scope.forget(effect)
      resolve(result)
      tell()
    }
    const cancel = (): void => finish(null, () => controller.abort())
    const effect: Effect = {
      undo() {
        noteStopped(owner, `the task${atSite(site)}`)
        afterStep(() => over || self.cancel())
      },
    }
    cancelLatest = cancel
    for (const scope of owners) scope.own(effect)
    const progress = progressOf(
      controller.signal,
      (done, note = status.peek().note) => over || update({ progress: done, note }),
    )
    update({ running: true, error: null, progress: 0, note: '' })
    if (over) return
    const call = caller.scope === owner ? caller : new Call(owner, 'callback')
    call
      .run(async () => untracked(() => work(progress, ...args)))
      .then(
        (result) => finish(result, () => update({ running: false, result })),
        (thrown: unknown) =>
          finish(null, () => (thrown instanceof RunEnded ? update({ running: false }) : fail(thrown))),
      )
  }

  const self: Task<Args, Result> = {
    run: (...args) =>
      new Promise((resolve) => {
        if (owner.alive) {
          cancelLatest?.()
          start(args, resolve)
        } else {
          warnLate('the run of a task')
          resolve(null)
        }
      }),
    cancel() {
      if (!cancelLatest) return
      cancelLatest()
      if (!cancelLatest) update({ running: false })
    },
    running: part('running'),
    result: part('result') as ReadableAtom<Result | null>,
    error: new Computed(() => {
      errorIsRead = true
      return status.get().error
    }),
    progress: part('progress'),
    note: part('note'),
  }
  return Object.defineProperty(self, inspect.custom, {
    value: () => `task (${status.peek().running ? 'running' : 'idle'})`,
  })
}
