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
  readonly file: string
  readonly source: string
  readonly compiled: ModuleCode
}

const MAX_ENTRIES = 500

/** One entry for each file, here and on disk, so that a thousand saves take no more room than one. */
const inMemory = new Map<string, Entry>()
const buildId = lazy(() => `${installation().version} ${statSync(__filename).mtimeMs} ${statSync(__filename).size}`)
let pruned = false

/** FNV-1a. An entry holds its whole source, so a collision costs only a compile, and node:crypto need not load. */
function entryPath(file: string): string {
  let hash = 0x811c9dc5
  for (let index = 0; index < file.length; index++) hash = Math.imul(hash ^ file.charCodeAt(index), 0x01000193)
  return path.join(cacheDirectory(), 'compiled', `${(hash >>> 0).toString(16)}.json`)
}

function readEntry(file: string): Entry | undefined {
  try {
    return JSON.parse(readFileSync(entryPath(file), 'utf8'))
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
  const destination = entryPath(entry.file)
  try {
    writeAtomically(destination, JSON.stringify(entry))
    if (!pruned) prune(path.dirname(destination))
  } catch {
    // A read-only home or a full disk only costs the next start a compile.
  }
}

/** Compiles a file, unless this build of Teeter has the same text in its cache. */
export function compileCached(source: string, file: string): ModuleCode {
  const compiler = buildId()
  let entry = inMemory.get(file) ?? readEntry(file)
  if (entry?.compiler !== compiler || entry.file !== file || entry.source !== source) {
    const fresh = { compiler, file, source, compiled: compileModule(source, file) }
    entry = fresh
    // Two turns later, the frame that shows the new version has been drawn.
    setImmediate(() => setImmediate(writeEntry, fresh))
  }
  inMemory.set(file, entry)
  return entry.compiled
}
