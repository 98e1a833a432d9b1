import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { directoryFor } from '../../runtime/storage/locations'

// What tests fetch or build is kept in the user's cache.

const CACHE = join(directoryFor('cache', { platform: 'linux', env: { ...process.env, TEETER_HOME: '' } }), 'tests')

export function run(folder: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 26 })
}

/** The folder that `make` has filled, now or in an earlier run. */
export async function cached(name: string, make: (folder: string) => unknown): Promise<string> {
  const folder = join(CACHE, name)
  if (existsSync(folder)) return folder
  const unfinished = `${folder}.unfinished`
  rmSync(unfinished, { recursive: true, force: true })
  mkdirSync(unfinished, { recursive: true })
  await make(unfinished)
  renameSync(unfinished, folder)
  return folder
}

/** `--force` allows a package that is for another platform. */
export function installPackage(folder: string, name: string): void {
  run(folder, 'npm', 'install', '--prefix', folder, '--force', '--ignore-scripts', name)
}
