import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { errorCode, makePrivateDirectory, PRIVATE_FILE, readIfPresent } from './private-files'

/** A lock is held for about a millisecond, so one this old was left behind. */
const ABANDONED_AFTER_MS = 2000

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return errorCode(error) === 'EPERM'
  }
}

/** Removes what `writeAtomically` left in a folder when its process was killed. */
export function removeAbandonedDrafts(folder: string): void {
  for (const name of readdirSync(folder)) {
    const writer = /\.(\d+)-\d+\.tmp$/.exec(name)?.[1]
    if (writer && !isRunning(Number(writer))) rmSync(join(folder, name), { force: true })
  }
}

/** Runs `change` while no other Teeter changes `path`. Readers need no lock. */
export function withLock<T>(path: string, change: () => T): T {
  const lock = `${path}.lock`
  makePrivateDirectory(dirname(path))
  while (!take(lock)) {
    if (isAbandoned(lock)) rmSync(lock, { force: true })
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2)
  }
  try {
    return change()
  } finally {
    rmSync(lock, { force: true })
  }
}

function take(lock: string): boolean {
  try {
    writeFileSync(lock, String(process.pid), { flag: 'wx', mode: PRIVATE_FILE })
    return true
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false
    throw error
  }
}

function isAbandoned(lock: string): boolean {
  const holder = readIfPresent(lock)
  // Reading again shows that the holder did not simply finish, exit and make way for another.
  if (Number(holder) > 0 && !isRunning(Number(holder))) return readIfPresent(lock) === holder
  const taken = statSync(lock, { throwIfNoEntry: false })?.mtimeMs
  return taken !== undefined && Math.abs(Date.now() - taken) > ABANDONED_AFTER_MS
}
