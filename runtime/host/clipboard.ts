import type { Job } from '../journal/job'
import { host } from './choose'

let copying: Job | undefined

/** The text on the system's clipboard. */
export const clipboard = {
  /** Its text, or an empty one. */
  read(): string {
    copying?.finish()
    return host().readClipboard()
  },
  /** Replaces what it holds. */
  write(text: string): void {
    reserveClipboard(undefined)
    host().writeClipboard(text)
  },
}

/** `job` is going to write to the clipboard. A read finishes it first, and a later copy cancels it. */
export function reserveClipboard(job: Job | undefined): void {
  copying?.cancel()
  copying = job
}
