import { clearTimeout, setTimeout } from 'node:timers'
import { printableLines } from '../../runtime/journal/problems'
import { describeReceipt, type Receipt } from '../../runtime/journal/receipt'
import { programScope, Scope } from '../../runtime/journal/scope'
import { beginRun, type Run } from '../../runtime/reload/run'
import { collectGarbage } from '../collect-garbage'
import { warmUpCompiler } from '../compile/module-code'
import { clearProblems, postProblem } from '../report/board'
import { print, shortPath, styled } from '../report/output'
import { TypeWarnings } from '../types/warnings'
import type { Interrupted } from '../watchdog/interrupted'
import type { LocalModule } from './local-module'
import { ModuleGraph } from './modules'
import { SourceFiles } from './source-files'
import { ScriptWatcher } from './watcher'

/** `superseded` is a run that a later save, or unloading, overtook. */
export type Outcome = 'ok' | 'failed' | 'superseded'

/** One run of the script's text as it was at one save. */
interface Version {
  readonly graph: ModuleGraph
  readonly module: LocalModule
  readonly run: Run
  readonly forget: boolean
  readonly startedAt: number
  readonly settle: (outcome: Outcome) => void
  /** On screen though its top level has not finished. */
  previewed: boolean
  timer?: NodeJS.Timeout
}

/** The version of a script that is on screen. */
export interface Showing {
  readonly graph: ModuleGraph
  readonly scope: Scope
}

let exposed = false

/** Has scripts compiled from now on so that a prompt can reach their variables. Without one, they are spared the cost. */
export function exposeVariables(): void {
  exposed = true
}

/** How long a top level may await before what it has made so far is shown. */
const PREVIEW_MS = 200
/** How long it may await with nothing to show before the user is told so. */
const NOTICE_MS = 1000

/** By then the new version is on screen, and background work will not delay it. */
const AFTER_PAINT_MS = 500
/** Each reload leaves a whole widget tree behind, and a collection holds the window up for a moment. */
const RUNS_PER_COLLECTION = 25

/** A loaded script. Each run of it is a transaction, and the last good one stays until another succeeds. */
export class Script {
  private runs = 0
  private good: Version | undefined
  private starting: Version | undefined
  private committing: Version | undefined
  /** The module graph of the newest save, which may not have compiled. */
  private latest: ModuleGraph | undefined
  /** Owns the error of a failed save, which outlasts the run that was rolled back. */
  private readonly failure: Scope
  private readonly watcher: ScriptWatcher | undefined
  private readonly warnings: TypeWarnings | undefined

  /** A `live` script is watched, gets receipts and has its types checked. `onChange` hears of new exports. */
  constructor(
    readonly path: string,
    private readonly live: boolean,
    private readonly onChange: () => void,
  ) {
    this.failure = new Scope('script', path)
    if (!live) return
    programScope.run(() => setTimeout(warmUpCompiler, AFTER_PAINT_MS).unref())
    this.warnings = new TypeWarnings(path)
    this.watcher = new ScriptWatcher(path, {
      changed: (contents) => void this.run(false, new SourceFiles(contents)),
      gone: () => this.say('is gone. It is still watched, and its last good version keeps running'),
    })
  }

  get exports(): Record<string, unknown> {
    return Object(this.onScreen?.module.exports)
  }

  get showing(): Showing | undefined {
    return this.onScreen && { graph: this.onScreen.graph, scope: this.onScreen.run.scope }
  }

  /** Runs the script as it is on disk now. Without a top-level `await` all is done on return. */
  run(forget: boolean, files: SourceFiles = new SourceFiles()): Promise<Outcome> {
    return new Promise((settle) => programScope.run(() => this.start(forget, files, settle)))
  }

  unload(): void {
    this.watcher?.close()
    this.warnings?.cancel()
    const { starting, good } = this
    this.good = undefined
    if (starting) this.abandon(starting, 'superseded')
    good?.run.end()
    clearProblems((scope) => scope.kind === 'script' && scope.label === this.path)
  }

  /** Called when the watchdog has stopped some code. Returns true if it was this script's top level. */
  noteStop(error: Interrupted, scope: Scope): boolean {
    // A commit is synchronous, so one that is still in progress was interrupted.
    if (this.committing) {
      this.committing.settle('failed')
      this.committing = undefined
      // Its version is on screen all the same, with its exports.
      this.onChange()
    }
    if (this.starting?.run.scope !== scope) return false
    this.fail(this.starting, error)
    return true
  }

  private get onScreen(): Version | undefined {
    return this.starting?.previewed ? this.starting : this.good
  }

  private start(forget: boolean, files: SourceFiles, settle: (outcome: Outcome) => void): void {
    const startedAt = performance.now()
    const graph = new ModuleGraph(files, exposed)
    this.latest = graph
    this.warnings?.cancel()
    this.watcher?.follow(graph.files)
    let module: LocalModule
    try {
      module = graph.compileScript(this.path)
    } catch (error) {
      this.report(error)
      return void settle('failed')
    }
    // The user may have worked in a run that is on screen, so the new one carries on from it.
    if (this.starting && (this.starting.previewed || !this.good)) this.overtake(this.starting)
    else if (this.starting) this.abandon(this.starting, 'superseded')

    const run = beginRun(this.path, this.good?.run ?? null, { forget })
    const version: Version = { graph, module, run, forget, startedAt, settle, previewed: false }
    this.starting = version
    let pending: Promise<void> | undefined
    try {
      pending = run.scope.run(() => graph.evaluate(module))
    } catch (error) {
      return void this.fail(version, error)
    }
    if (!pending) return void this.succeed(version)
    this.previewLater(version, false)
    pending.then(
      () => this.succeed(version),
      (error: unknown) => this.fail(version, error),
    )
  }

  private previewLater(version: Version, told: boolean): void {
    version.timer = setTimeout(() => {
      version.previewed = version.run.preview()
      if (version.previewed) {
        this.say('is on screen; its top level is still awaiting', version.run.receipt)
        this.arrive(version)
        return
      }
      const overdue = performance.now() - version.startedAt >= NOTICE_MS
      if (overdue && !told) this.say('is still awaiting at its top level, and has shown nothing yet')
      this.previewLater(version, overdue)
    }, PREVIEW_MS).unref()
  }

  private succeed(version: Version): void {
    if (this.starting !== version) return
    const verb = this.good ? (version.forget ? 'reset' : 'reloaded') : 'loaded'
    this.commit(version, 'ok')
    const time = `${Math.round(performance.now() - version.startedAt)} ms`
    this.say(`${verb} in ${time}`, version.run.receipt)
    this.arrive(version)
    if (++this.runs % RUNS_PER_COLLECTION === 0) setTimeout(collectGarbage, AFTER_PAINT_MS).unref()
  }

  /** What it kept was reported when it came on screen. What ends with the previous run is known only now. */
  private overtake(version: Version): void {
    const { receipt } = version.run
    if (version.previewed) for (const told of Object.values(receipt)) told.clear()
    this.commit(version, 'superseded')
    receipt.kept.clear()
    if (describeReceipt(receipt)) this.say('was overtaken at its top level', receipt)
  }

  private commit(version: Version, outcome: Outcome): void {
    clearTimeout(version.timer)
    this.starting = undefined
    this.good = this.committing = version
    version.run.commit(outcome === 'ok')
    this.committing = undefined
    version.settle(outcome)
  }

  /** The version has reached the screen. Errors that it caused itself stay, as do those of other scripts. */
  private arrive({ graph, run }: Version): void {
    if (graph === this.latest) {
      clearProblems((scope) => scope !== run.scope && (scope.kind !== 'script' || scope.label === this.path))
      this.warnings?.check(graph.sources)
    }
    this.onChange()
  }

  private abandon(version: Version, outcome: Outcome): void {
    clearTimeout(version.timer)
    this.starting = undefined
    version.settle(outcome)
    version.run.rollback()
    this.onChange()
  }

  private fail(version: Version, error: unknown): void {
    if (this.starting === version) {
      this.report(error, version.run.states.suspects(error))
      this.abandon(version, 'failed')
    } else if (this.good === version) {
      // It was overtaken while on screen, and the save that overtook it has failed.
      postProblem({ error, activity: { scope: version.run.scope, describe: () => shortPath(this.path) } })
    }
  }

  private report(error: unknown, hint?: string): void {
    clearProblems((scope) => scope === this.failure)
    const aftermath = this.good ? ' (the last good version keeps running)' : this.live ? ' (save it to try again)' : ''
    postProblem({ error, hint, activity: { scope: this.failure, describe: () => shortPath(this.path) + aftermath } })
  }

  private say(event: string, receipt?: Receipt): void {
    const details = receipt ? describeReceipt(receipt) : ''
    const text = event + (/^\w/.test(details) ? ': ' : '') + details
    if (this.live) print(styled('dim', printableLines(`${shortPath(this.path)} ${text}`)), 'stderr')
  }
}
