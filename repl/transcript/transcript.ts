import { readdirSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { directoryFor } from '../../runtime/storage/locations'
import { isRunning } from '../../runtime/storage/lock'
import { Log, type LogRecord } from '../../runtime/storage/log'
import { namesIn } from '../prompt/evaluate/tokens'
import type { LoadedScript } from '../scripts/loaded'

/** An entry that succeeded, as standard TypeScript and with the file it was replayed from, or a script that was loaded. */
export type Step = { readonly entry: string; readonly file?: string | undefined } | { readonly load: string }

/** What a run that is over left behind. */
export interface PastTranscript {
  readonly steps: readonly Step[]
  readonly directory: string
  readonly time: Date
  /** The session exited normally, rather than being killed. */
  readonly closed: boolean
  /** Somebody typed it, so it may exist nowhere else. */
  readonly typed: boolean
}

const FORMAT = { format: 'teeter-transcript', version: 1 }
const KEPT = 50
/** The names, besides its exports, through which entries can reach what a script made. */
const REACHES_SCRIPTS = new Set(['select', 'selectAll', 'groupById', 'allFrames', 'state', 'resource'])
const FILE_NAME = /^[\dT-]+Z-(\d+)\.jsonl$/

function folder(): string {
  return join(directoryFor('state'), 'transcripts')
}

/** The steps that are still in effect after `records`, by their numbers. */
function standingAfter(records: readonly LogRecord[]): Array<[number, Step]> {
  const steps = new Map<number, Step>()
  const withdrawn = new Set<unknown>()
  for (const { step, entry, file, load, withdraw, restore } of records) {
    if (typeof entry === 'string') steps.set(Number(step), typeof file === 'string' ? { entry, file } : { entry })
    if (typeof load === 'string') steps.set(Number(step), { load })
    if (Array.isArray(withdraw)) for (const number of withdraw) withdrawn.add(number)
    if (Array.isArray(restore)) for (const number of restore) withdrawn.delete(number)
  }
  return [...steps].filter(([number, step]) => !withdrawn.has(number) && !('entry' in step && step.entry === ''))
}

/** Newest first. A folder that cannot be read has none. */
function storedFiles(): Array<{ path: string; pid: number; time: Date }> {
  try {
    const files = readdirSync(folder()).flatMap((name) => {
      const path = join(folder(), name)
      const pid = FILE_NAME.exec(name)?.[1]
      const time = pid && statSync(path, { throwIfNoEntry: false })?.mtime
      return time ? [{ path, pid: Number(pid), time }] : []
    })
    return files.sort((a, b) => b.time.getTime() - a.time.getTime())
  } catch {
    return []
  }
}

/** What has been done at the prompt, written to disk as it happens. */
export class Transcript {
  private readonly path = join(folder(), `${new Date().toISOString().replace(/[:.]/g, '-')}-${process.pid}.jsonl`)
  private readonly log = new Log(this.path, FORMAT)
  private readonly records: LogRecord[] = []
  /** How many of the records are on disk. */
  private written = 0

  /** The names that each script has exported, which it takes with it when it is unloaded. */
  readonly exported: Map<string, ReadonlySet<string>> = new Map()
  /** The scripts that are loaded now, each with the number of its step. */
  private readonly loads = new Map<string, number>()

  constructor(private readonly typed: boolean) {}

  get steps(): Step[] {
    return this.numberedSteps.map(([, step]) => step)
  }

  get numberedSteps(): Array<[number, Step]> {
    return standingAfter(this.records)
  }

  /** Gives the step's number. */
  add(step: Step): number {
    const number = this.records.length
    this.record({ step: number, ...step })
    return number
  }

  /** Gives a step another text, in its old place. An empty entry is no step. */
  revise(number: number, step: Step): void {
    this.record({ step: number, ...step })
  }

  withdraw(numbers: readonly number[]): void {
    this.record({ withdraw: numbers })
  }

  restore(numbers: readonly number[]): void {
    this.record({ restore: numbers })
  }

  /** Brings the `load` steps into line with the scripts that are loaded now. One that entries have used stays a step. */
  follow(loaded: readonly LoadedScript[]): void {
    for (const [path, number] of this.loads) {
      if (loaded.some((script) => script.path === path)) continue
      this.loads.delete(path)
      if (!this.isUsedAfter(number, this.exported.get(path)!)) this.withdraw([number])
    }
    for (const { path, exports } of loaded) {
      this.exported.set(path, new Set([...(this.exported.get(path) ?? []), ...Object.keys(exports)]))
      if (!this.loads.has(path)) this.loads.set(path, this.add({ load: path }))
    }
  }

  close(): void {
    if (this.written > 0 && !this.records.at(-1)?.closed) this.record({ closed: true })
  }

  /** The latest session in this folder that is worth recovering. Piped input that ran to its end is not. */
  lastHere(): PastTranscript | undefined {
    for (const past of this.past()) if (past.directory === process.cwd() && (past.typed || !past.closed)) return past
    return undefined
  }

  /** The transcripts of runs that are over, newest first. */
  *past(): Generator<PastTranscript> {
    for (const { path, pid, time } of storedFiles()) {
      if (path === this.path) continue
      const records = new Log(path, FORMAT).read()
      const closed = records.at(-1)?.closed === true
      // In a container, every run may have the same process id.
      if (!closed && pid !== process.pid && isRunning(pid)) continue
      const steps = standingAfter(records).map(([, step]) => step)
      const [{ directory, typed } = {}] = records
      if (steps.length > 0) yield { steps, directory: String(directory), time, closed, typed: typed === true }
    }
  }

  private isUsedAfter(load: number, exported: ReadonlySet<string>): boolean {
    const uses = (entry: string): boolean =>
      [...namesIn(entry)].some((name) => exported.has(name) || REACHES_SCRIPTS.has(name))
    return standingAfter(this.records).some(([number, step]) => number > load && 'entry' in step && uses(step.entry))
  }

  private record(record: LogRecord): void {
    this.records.push(record)
    // A run without entries leaves no file, so that starting Teeter again does not bury the one that crashed.
    if (this.written === 0 && !('entry' in record)) return
    if (this.written === 0) this.begin()
    for (const unwritten of this.records.slice(this.written)) this.log.append(unwritten)
    this.written = this.records.length
  }

  private begin(): void {
    this.log.append({ directory: process.cwd(), typed: this.typed })
    for (const { path, pid } of storedFiles().slice(KEPT)) {
      try {
        if (!isRunning(pid)) rmSync(path)
      } catch {
        // A later session will delete it.
      }
    }
  }
}
