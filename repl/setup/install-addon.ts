import { spawnSync } from 'node:child_process'
import { accessSync, constants, cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { ADDON_FILE, addonFolders, findAddons, isOwnFolder, prebuiltAddon } from '../../runtime/host/sdl/addon'
import { compileAddon, prebuiltAdvice } from './compile-addon'
import { SetupError, say } from './progress'

/** Why the addon at `path` does not load, or `null` if it does. A bad one can crash, so it is tried in a child. */
export function loadFault(path: string): string | null {
  const script = 'try { require(process.argv[1]) } catch (error) { console.log(error.message); process.exitCode = 1 }'
  const { status, signal, stdout } = spawnSync(process.execPath, ['-e', script, path], { encoding: 'utf8' })
  return status === 0 ? null : stdout.trim().split('\n')[0] || `it crashed (${signal ?? status})`
}

/** Leaves a working addon in the user's cache, the prebuilt one if npm got it, and returns its path. */
export async function installAddon(prebuilt: string | undefined = prebuiltAddon()): Promise<string> {
  const cached = findAddons().find((path) => path !== prebuilt && loadFault(path) === null)
  if (cached) return cached
  if (prebuilt) {
    const fault = loadFault(prebuilt)
    // The copy serves this user's other projects, in which npm may have skipped the download.
    if (fault === null) return keep(dirname(prebuilt))
    say(`the prebuilt SDL addon does not load here: ${fault}`)
  }
  if (process.platform === 'win32') throw new SetupError(`The SDL addon is missing. ${prebuiltAdvice()}`)
  const work = mkdtempSync(join(tmpdir(), 'teeter-sdl-'))
  try {
    const built = await compileAddon(work)
    const fault = loadFault(join(built, ADDON_FILE))
    if (fault !== null) throw new SetupError(`The SDL addon was built but does not load: ${fault}`)
    return keep(built)
  } finally {
    rmSync(work, { recursive: true, force: true })
  }
}

/** Copies `source` to the first cache that can be written. It appears there whole, so two set-ups can run at once. */
function keep(source: string): string {
  const folders = addonFolders()
  const folder = folders.find(canReplace)
  if (!folder)
    throw new SetupError(`None of these can be written: ${folders.join(', ')}. Set TEETER_HOME to a folder that can.`)
  const addon = join(folder, ADDON_FILE)
  const staged = mkdtempSync(`${folder}-`)
  cpSync(source, staged, { recursive: true, verbatimSymlinks: true })
  if (existsSync(folder) && loadFault(addon) !== null) rmSync(folder, { recursive: true, force: true })
  try {
    renameSync(staged, folder)
  } catch (error) {
    rmSync(staged, { recursive: true, force: true })
    if (!existsSync(addon)) throw error
  }
  return addon
}

function canReplace(folder: string): boolean {
  try {
    mkdirSync(dirname(folder), { recursive: true, mode: 0o700 })
    accessSync(dirname(folder), constants.W_OK)
    return !existsSync(folder) || isOwnFolder(folder)
  } catch {
    return false
  }
}
