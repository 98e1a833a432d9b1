import { parseArgument } from '../options/option-type'
import { t } from '../options/types'

export interface Progress {
  /** Says how much is done, and with `note`, what is being done. */
  set(done: number, note?: string): void
  readonly cancelled: boolean
  /** Aborted when the work is cancelled, for `fetch` and the like. */
  readonly signal: AbortSignal
}

export function progressOf(signal: AbortSignal, show: (done: number, note: string | undefined) => unknown): Progress {
  return {
    signal,
    get cancelled() {
      return signal.aborted
    },
    set(done, note) {
      const amount = parseArgument(t.number(), done, 'progress.set', 'the amount done')
      show(amount, note === undefined ? undefined : parseArgument(t.text, note, 'progress.set', 'the note'))
    },
  }
}
