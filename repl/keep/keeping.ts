import { TeeterError } from '../../runtime/errors/teeter-error'
import { programScope, type Scope } from '../../runtime/journal/scope'
import { adopt, type Release } from '../../runtime/reload/adopt'
import { runStores } from '../../runtime/reload/keep'
import { RunTree } from '../../runtime/reload/run-tree'
import type { Session } from '../prompt/session'
import type { Revision } from '../prompt/timeline'
import { reloadScripts } from '../scripts/loaded'
import { type FileChange, isStale, nameOfFile, reversed, writeAll } from './files'
import type { Plan } from './plan'
import { promptLayersOf } from './script-run'
import { reviseTranscript } from './transcript'
import { expectUnchanged } from './verify'

function runOf(path: string): Scope | undefined {
  return [...runStores.keys()].find(({ label, status }) => label === path && status === 'active')
}

/** A `.keep`: files, and the work of entries, change hands together. */
export class Keeping implements Revision {
  readonly source = '.keep'
  private readonly scripts: ReadonlyArray<{ readonly path: string; readonly adoption: Plan['adoption'] }>
  private releases: Release[] = []
  private restoreTranscript: (() => void) | undefined

  constructor(
    plans: readonly Plan[],
    private readonly files: readonly FileChange[],
    private readonly session: Session,
    private readonly patience: { patience?: number },
  ) {
    this.scripts = plans.map(({ run, adoption }) => ({ path: run.scope.label, adoption }))
  }

  obstacle(way: 'undo' | 'redo'): string | undefined {
    const stale = (way === 'undo' ? this.files.map(reversed) : this.files).find(isStale)
    const unloaded = this.scripts.find(({ path }) => !runOf(path))
    if (stale) return `${nameOfFile(stale.path)} has changed since`
    return unloaded && `${nameOfFile(unloaded.path)} is no longer loaded`
  }

  async redo(): Promise<void> {
    const adoptions = this.scripts.map(({ adoption }) => adoption)
    const checks = adoptions.map((adoption) => expectUnchanged(adoption))
    const revise = reviseTranscript(this.session, adoptions)
    const runs = this.scripts.map(({ path }) => runOf(path)!)
    this.forward()
    const ran = await this.reload()
    // A top level that is still awaiting has not finished its widgets.
    const differs = checks.map((check, i) => runs[i]!.status === 'ended' && check()).find(Boolean)
    if (ran && !differs) {
      this.restoreTranscript = revise()
      return
    }
    if (!this.obstacle('undo')) {
      this.back()
      await this.reload()
    }
    throw new TeeterError(
      `Nothing was kept, since the edited script ${ran ? `gave another result for ${differs}` : 'failed'}.`,
    )
  }

  async undo(): Promise<void> {
    this.back()
    this.restoreTranscript?.()
    await this.reload()
  }

  private forward(): void {
    writeAll(this.files)
    this.releases = this.scripts.map(({ path, adoption }) => adopt(runOf(path)!, adoption))
  }

  private back(): void {
    writeAll(this.files.map(reversed))
    for (const [i, { path }] of this.scripts.entries()) this.releases[i]!(runOf(path)!)
  }

  private async reload(): Promise<boolean> {
    let ok = true
    for (const { path } of this.scripts) {
      // A save puts a script's widgets back on `stage` wherever the prompt had moved them, which this must not.
      const tree = new RunTree(runOf(path)!)
      const placed = tree.anchors.flatMap((parent) => tree.childrenOf(parent))
      const moves = placed.flatMap(({ placement }) => promptLayersOf(placement))
      ok = (await reloadScripts(path, this.patience)) && ok
      for (const layer of moves) if (layer.cell.current !== layer.cell) programScope.run(() => layer.redo())
    }
    return ok
  }
}
