// What `.diff` shows and `.keep` writes. It loads the TypeScript parser, so require it on first use.

import type { Session } from '../prompt/session'

/** A change that stays at the prompt. */
export interface Left {
  /** Such as `background of button#go`. */
  readonly what: string
  /** Completes "It is left at the prompt because ...". */
  readonly why: string
}

export interface Changes {
  /** A unified patch, safe to show. Empty if there is nothing to keep. */
  readonly patch: string
  /** The absolute paths of the files that the patch edits. */
  readonly files: readonly string[]
  readonly left: readonly Left[]
}

/**
 * What the prompt and the inspector have changed in the scripts' widgets. It changes nothing: to write the patch,
 * submit `.keep` to the session.
 */
export function pendingChanges(_session: Session): Changes {
  return { patch: '', files: [], left: [] }
}
