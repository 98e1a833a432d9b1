import { statSync } from 'node:fs'
import path from 'node:path'
import { clearInterval, clearTimeout, setInterval, setTimeout } from 'node:timers'
import type { FSWatcher } from 'chokidar'
import { programScope } from '../../runtime/journal/scope'
import { type Contents, readContents, type SourceFiles, sameContents } from './source-files'

/** One save is several events, a few milliseconds apart. */
const QUIET_MS = 10
/** An editor may truncate or delete a file well before it writes it again. */
const GRACE_MS = 400
/** Network drives and containers' mounts give no events, and neither does renaming a folder further up. */
const SWEEP_MS = 1000
const BLOCK_BYTES = 4096

export interface WatchListener {
  /** Some file's bytes differ from those that the last run read. */
  changed(contents: ReadonlyMap<string, Contents>): void
  /** The script itself has been gone for a while. */
  gone(): void
}

function stampOf(file: string): string {
  try {
    const stats = statSync(file, { throwIfNoEntry: false })
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : ''
  } catch {
    return ''
  }
}

/** Files are written in whole blocks, so one that ends at a block's edge, or is empty, most likely has more to come. */
function isHalfSaved(contents: Contents): boolean {
  return contents === null || (contents instanceof Buffer && contents.length % BLOCK_BYTES === 0)
}

/**
 * Watches the files of one script. Events differ by editor and system, so they only say when to look:
 * what counts is whether the bytes differ from those last run.
 */
export class ScriptWatcher {
  private files: SourceFiles | undefined
  private watcher: FSWatcher | undefined
  private watched = ''
  /** The files' sizes and times when the last look was scheduled. */
  private stamps = ''
  private timer: NodeJS.Timeout | undefined
  private halfSavedSince: number | undefined
  private toldGone = false
  private readonly sweeper: NodeJS.Timeout

  constructor(
    private readonly script: string,
    private readonly listener: WatchListener,
  ) {
    this.sweeper = programScope.run(() => setInterval(() => this.sweep(), SWEEP_MS).unref())
  }

  /** From now on these are the files, and their bytes are those to compare with. */
  follow(files: SourceFiles): void {
    if (this.files) this.files.onGrowth = undefined
    this.files = files
    // A look that is already scheduled will notice the new files and schedule another.
    files.onGrowth = () => void (this.timer ?? this.lookIn(QUIET_MS))
    this.lookIn(QUIET_MS)
  }

  close(): void {
    clearInterval(this.sweeper)
    clearTimeout(this.timer)
    this.files = undefined
    void this.watcher?.close()
  }

  private get paths(): string[] {
    return [...(this.files?.seen.keys() ?? [])]
  }

  private stampsNow(): string {
    return this.paths.map(stampOf).join()
  }

  private lookIn(delay: number): void {
    clearTimeout(this.timer)
    this.stamps = this.stampsNow()
    if (this.files) this.timer = programScope.run(() => setTimeout(() => this.look(), delay).unref())
  }

  private look(): void {
    this.timer = undefined
    if (this.paths.join('\0') !== this.watched) this.subscribe()
    const changed = new Map<string, Contents>()
    for (const [file, before] of this.files!.seen) {
      const now = readContents(file)
      if (!sameContents(before, now)) changed.set(file, now)
    }
    // A write is under way whose event has not come yet.
    if (this.stampsNow() !== this.stamps) return void this.lookIn(QUIET_MS)
    if ([...changed.values()].some(isHalfSaved)) {
      this.halfSavedSince ??= performance.now()
      const wait = this.halfSavedSince + GRACE_MS - performance.now()
      if (wait > 0) return void this.lookIn(Math.min(wait, GRACE_MS / 8))
    }
    this.halfSavedSince = undefined
    const gone = changed.get(this.script) === null
    if (gone && !this.toldGone) this.listener.gone()
    this.toldGone = gone
    if (!gone && changed.size > 0) this.listener.changed(changed)
  }

  private sweep(): void {
    if (this.timer || this.stampsNow() === this.stamps) return
    // No event came, so the subscriptions may be to a folder that has been replaced.
    this.watched = ''
    this.lookIn(QUIET_MS)
  }

  private subscribe(): void {
    const { watch }: typeof import('chokidar') = require('chokidar')
    const { paths } = this
    const names = new Set(paths.map((file) => path.basename(file)))
    const lookSoon = (): void => this.lookIn(QUIET_MS)
    this.watched = paths.join('\0')
    void this.watcher?.close()
    // `atomic` would hold events back, and a finite `depth` keeps macOS and Windows from watching whole trees.
    this.watcher = watch(paths, { ignoreInitial: true, atomic: false, depth: 0, persistent: false })
      // Raw events come sooner than chokidar's normalised ones, which are also throttled.
      .on('raw', (_event, name) => names.has(path.basename(name ?? '')) && lookSoon())
      .on('all', lookSoon)
      .on('ready', lookSoon)
      // Out of watch handles, for instance. The sweep still finds each save.
      .on('error', lookSoon)
  }
}
