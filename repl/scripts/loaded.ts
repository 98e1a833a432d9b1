import { realpathSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import path from 'node:path'
import { setImmediate, setTimeout } from 'node:timers'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { beginExit } from '../../runtime/journal/warnings'
import { disposeOfAllResources } from '../../runtime/reload/keep'
import { resourcesClosed } from '../../runtime/reload/resource'
import { shortPath } from '../report/output'
import { onStopped } from '../watchdog/watchdog'
import type { LocalModule } from './local-module'
import { isSourceFile, suggestFile } from './resolve'
import { type Outcome, Script, type Showing } from './script'

export interface LoadOptions {
  /** How many milliseconds to wait for a top level that awaits. It runs on afterwards. By default, to its end. */
  readonly patience?: number | undefined
}

export interface LoadedScript {
  readonly path: string
  /** The live exports of the running version. */
  readonly exports: Record<string, unknown>
}

/** A script, or a file that it imports, in the script's run that is on screen. */
export interface RunningModule extends Showing {
  readonly script: string
  readonly module: LocalModule
}

const CLOSING_MS = 5000

const scripts = new Set<Script>()
const listeners = new Set<() => void>()

onStopped((error, scope) => [...scripts].filter((script) => script.noteStop(error, scope)).length > 0)

function announce(): void {
  for (const listener of listeners) listener()
}

function kindAt(file: string): 'file' | 'folder' | undefined {
  try {
    return statSync(file).isDirectory() ? 'folder' : 'file'
  } catch {
    return undefined
  }
}

function candidatesFor(given: string): string[] {
  // No shell has expanded what is typed at the prompt.
  const file = path.resolve(given.replace(/^~(?=[\\/])/, () => homedir()))
  return isSourceFile(file) ? [file] : [file, ...['.ts', '.mts', '.cts', '.js'].map((extension) => file + extension)]
}

/** The absolute path of the script that `given` names, with or without its extension. */
export function findScript(given: string): string {
  const candidates = candidatesFor(given)
  const file = candidates.find((candidate) => kindAt(candidate) === 'file')
  if (!file) {
    const wanted = candidates[0]!
    throw new TeeterError(
      kindAt(wanted) ? `${given} is a folder, not a script.` : `There is no file ${given}.${suggestFile(wanted)}`,
    )
  }
  // A file with no extension at all may be an executable script.
  if (!/^(\.[cm]?[jt]s)?$/i.test(path.extname(file))) {
    throw new TeeterError(`${given} is not a script: its name should end in .ts, .mts, .cts or .js.`)
  }
  return file
}

function identityOf(file: string): string {
  try {
    return realpathSync.native(file)
  } catch {
    return file
  }
}

/** Two spellings of one file, by a link or by letter case, are one script. */
function loadedAs(files: readonly string[]): Script | undefined {
  return [...scripts].find((script) => files.some((file) => identityOf(file) === identityOf(script.path)))
}

function chosen(given: string | undefined): Script[] {
  if (given === undefined) return [...scripts]
  const script = loadedAs(candidatesFor(given))
  if (script) return [script]
  const names = [...scripts].map((other) => shortPath(other.path)).join(', ')
  throw new TeeterError(`${given} is not loaded. ${names ? `These are: ${names}.` : 'No script is.'}`)
}

function runScript(script: Script, forget: boolean, patience: number | undefined): Promise<Outcome | 'running'> {
  return new Promise((resolve) => {
    // Runs on a fresh stack, because stopping an endless loop also ends its callers.
    setImmediate(() => {
      if (!scripts.has(script)) return resolve('superseded')
      if (patience !== undefined) setTimeout(() => setImmediate(resolve, 'running'), patience).unref()
      void script.run(forget).then(resolve)
    })
  })
}

/**
 * Runs a script and, unless `watch` is false, runs it again at each save, even if it fails now.
 * It prints its own receipts and errors.
 */
export async function loadScript(
  given: string,
  { patience, watch = true }: LoadOptions & { watch?: boolean } = {},
): Promise<Outcome | 'running'> {
  const file = findScript(given)
  const script = loadedAs([file]) ?? new Script(file, watch, announce)
  scripts.add(script)
  return runScript(script, false, patience)
}

/** Runs one script again, or all. With `forget`, kept state is dropped. Gives false if any failed. */
export async function reloadScripts(
  given?: string,
  { forget = false, patience }: LoadOptions & { forget?: boolean } = {},
): Promise<boolean> {
  let ok = true
  for (const script of chosen(given)) ok = (await runScript(script, forget, patience)) !== 'failed' && ok
  return ok
}

/** Disposes of all that one script made, or all scripts, and stops watching. Gives their paths. */
export function unloadScript(given?: string): string[] {
  const leaving = chosen(given)
  for (const script of leaving.toReversed()) {
    scripts.delete(script)
    script.unload()
  }
  announce()
  return leaving.map((script) => script.path)
}

/** Unloads all scripts because the program is ending. Gives their resources a few seconds to close. */
export async function unloadForExit(): Promise<void> {
  beginExit()
  unloadScript()
  disposeOfAllResources()
  await Promise.race([resourcesClosed(), new Promise((done) => setTimeout(done, CLOSING_MS))])
}

export function loadedScripts(): LoadedScript[] {
  return [...scripts].map(({ path, exports }) => ({ path, exports }))
}

/** Two scripts that import one file have a copy each. */
export function runningModules(): RunningModule[] {
  return [...scripts].flatMap(({ path: script, showing }) =>
    showing ? showing.graph.linked.map((module) => ({ ...showing, script, module })) : [],
  )
}

/** The running copy of a file: the one loaded as a script, else the one that `preferred` imports, else the first. */
export function findRunningModule(given: string, preferred?: string): RunningModule {
  const wanted = candidatesFor(given).map(identityOf)
  const own = loadedAs(wanted)
  const copies = runningModules().filter(({ module }) => wanted.includes(identityOf(module.file)))
  const found = copies.find(({ script }) => script === (own?.path ?? preferred)) ?? copies[0]
  if (found) return found
  throw new TeeterError(
    own
      ? `${given} has not run yet, so it has no variables.`
      : `${given} is not loaded, and no loaded script imports it. To load it, enter: .load ${given}`,
  )
}

/** Calls `listener` when a script's exports have been replaced or it was unloaded. Returns the remover. */
export function onScriptsChanged(listener: () => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}
