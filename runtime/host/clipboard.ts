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

/** The text last selected in any program, which a middle click pastes. Desktops that lack it keep nothing. */
export const primarySelection = {
  /** Whether this desktop has one. */
  get exists(): boolean {
    return host().readPrimary !== undefined
  },
  /** Its text, or an empty one. */
  read(): string {
    return host().readPrimary?.() ?? ''
  },
  write(text: string): void {
    host().writePrimary?.(text)
  },
}

/** `job` is going to write to the clipboard. A read finishes it first, and a later copy cancels it. */
export function reserveClipboard(job: Job | undefined): void {
  copying?.cancel()
  copying = job
}
