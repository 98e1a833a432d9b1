import { clearTimeout, setTimeout } from 'node:timers'
import { FAILED, type Progress, optionTypes as t, unowned } from '../../runtime/kit'
import { currentCall, Job, mayFinish, openSurfaces, type Steps } from '../../runtime/kit/internal'
import { progressMonitor } from '../dialogs'

/** Work that ends sooner shows no dialog. */
const PATIENCE_MS = 500

export interface WorkOptions {
  /** Stops the work, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal
  /** Takes the share that is done, from 0 to 100, in place of a dialog. A task's `progress` will do, and can cancel. */
  readonly progress?: Pick<Progress, 'set'> & Partial<Progress>
}

export const workFields = {
  signal: t.checked<AbortSignal>('AbortSignal', (input) => input instanceof AbortSignal),
  progress: t.checked<Progress>('{ set }', (input) => typeof (input as Partial<Progress> | null)?.set === 'function'),
}

function cancellation(message: string): Error {
  return new DOMException(message, 'AbortError')
}

/**
 * Runs `steps` in slices. If they take long, a dialog shows `message` and a Cancel button. They also stop when the entry
 * or the run that asked for them is over.
 */
export function runLongWork<T>(message: string, steps: Steps<T>, { signal, progress }: WorkOptions): Promise<T> {
  const call = currentCall()
  const signals = [signal, progress?.signal]
  let shown: Progress | undefined
  const work = new Promise<T>((resolve, reject) => {
    const job: Job<T> = new Job(steps, {
      attempt(code) {
        try {
          for (const each of signals) each?.throwIfAborted()
          if (shown?.cancelled || !(call.scope.alive || mayFinish(call))) throw cancellation(`Cancelled: ${message}`)
          code()
          return call.run(() => (progress ?? shown)?.set(job.progress * 100))
        } catch (error) {
          reject(error)
          return FAILED
        }
      },
      paused() {},
      ended: (result) => (result === FAILED ? reject(cancellation(`Stopped: ${message}`)) : resolve(result)),
    })
    job.start()
  })
  // A plain Node program that shows nothing gets no window of ours.
  if (progress || (call.scope.kind === 'program' && openSurfaces.size === 0)) return work
  const showDialog = (): void =>
    void progressMonitor(message, (given) => {
      shown = given
      return work.catch(() => {})
    })
  // The dialog is nobody's, so that a save does not close it on a listener that may finish.
  const timer = unowned(() => setTimeout(showDialog, PATIENCE_MS))
  return work.finally(() => clearTimeout(timer))
}
