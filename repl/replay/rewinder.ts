import type { Entry } from '../prompt/evaluate/evaluator'
import type { Session } from '../prompt/session'
import { loadedScripts, unloadScript } from '../scripts/loaded'

/** A moment of a session. */
export interface Mark {
  readonly entries: number
  readonly scripts: readonly string[]
}

/** Takes a session back to an earlier moment, whoever made the entries since. */
export class Rewinder {
  private readonly entries: Entry[] = []

  constructor(private readonly session: Session) {
    // Its value could be large, and is of no use here.
    session.on('entry', (entry) => entry.ok && this.entries.push({ ...entry, value: undefined }))
  }

  mark(): Mark {
    return { entries: this.entries.length, scripts: loadedScripts().map(({ path }) => path) }
  }

  /** The prompt can undo only so many entries. */
  reaches(mark: Mark): boolean {
    return this.entries.slice(mark.entries).every(({ scope }) => scope.reversible)
  }

  /** Undoes the entries since `mark`, and unloads the scripts that were loaded since, but for `spared`. */
  rewind(mark: Mark, spared?: string): void {
    const { timeline } = this.session
    for (const entry of this.entries.splice(mark.entries).reverse()) timeline.undo(entry)
    // Otherwise `.redo` could move forward without the owner of the marks knowing.
    timeline.forgetUndone()
    for (const { path } of loadedScripts()) if (path !== spared && !mark.scripts.includes(path)) unloadScript(path)
  }
}
