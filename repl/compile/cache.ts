import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import path from 'node:path'
import { setImmediate } from 'node:timers'
import { lazy } from '../../runtime/lazy'
import { cacheDirectory } from '../../runtime/storage/locations'
import { writeAtomically } from '../../runtime/storage/private-files'
import { installation } from '../installation'
import { compileModule, type ModuleCode } from './module-code'

interface Entry {
  readonly compiler: string
  /** The file, marked if it was compiled for the prompt. */
  readonly key: string
  readonly source: string
  readonly compiled: ModuleCode
}

const MAX_ENTRIES = 500

/** One entry for each key, here and on disk, so that a thousand saves take no more room than one. */
const inMemory = new Map<string, Entry>()
const buildId = lazy(() => `${installation().version} ${statSync(__filename).mtimeMs} ${statSync(__filename).size}`)
let pruned = false

/** FNV-1a. An entry holds its whole source, so a collision costs only a compile, and node:crypto need not load. */
function entryPath(key: string): string {
  let hash = 0x811c9dc5
  for (let index = 0; index < key.length; index++) hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193)
  return path.join(cacheDirectory(), 'compiled', `${(hash >>> 0).toString(16)}.json`)
}

function readEntry(key: string): Entry | undefined {
  try {
    return JSON.parse(readFileSync(entryPath(key), 'utf8'))
  } catch {
    return undefined
  }
}

function prune(directory: string): void {
  pruned = true
  const names = readdirSync(directory)
  if (names.length <= MAX_ENTRIES) return
  const newestFirst = names
    .map((name) => path.join(directory, name))
    .map((entry) => ({ entry, time: statSync(entry).mtimeMs }))
    .sort((a, b) => b.time - a.time)
  for (const { entry } of newestFirst.slice(MAX_ENTRIES / 2)) rmSync(entry, { force: true })
}

function writeEntry(entry: Entry): void {
  const destination = entryPath(entry.key)
  try {
    writeAtomically(destination, JSON.stringify(entry))
    if (!pruned) prune(path.dirname(destination))
  } catch {
    // A read-only home or a full disk only costs the next start a compile.
  }
}

/** Compiles a file, unless this build of Teeter has the same text in its cache. */
export function compileCached(source: string, file: string, exposed: boolean): ModuleCode {
  const key = exposed ? `exposed:${file}` : file
  const compiler = buildId()
  let entry = inMemory.get(key) ?? readEntry(key)
  if (entry?.compiler !== compiler || entry.key !== key || entry.source !== source) {
    const fresh = { compiler, key, source, compiled: compileModule(source, file, exposed) }
    entry = fresh
    // Two turns later, the frame that shows the new version has been drawn.
    setImmediate(() => setImmediate(writeEntry, fresh))
  }
  inMemory.set(key, entry)
  return entry.compiled
}
