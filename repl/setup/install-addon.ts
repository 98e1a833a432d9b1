import { accessSync, constants, cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { printable } from '../../runtime/errors/printable'
import { ADDON_FILE, addonFolders, findAddons, isOwnFolder, prebuiltAddon } from '../../runtime/host/sdl/addon'
import { compileAddon } from './compile-addon'
import { downloadAddon, downloadAddress } from './download-addon'
import { prebuiltAdvice } from './package-manager'
import { probe } from './probe'
import { SetupError, say } from './progress'

/** Why the addon at `path` does not load, or `null` if it does. A bad one can crash, so it is tried in a child. */
export function loadFault(path: string): string | null {
  return probe(`typeof require(${JSON.stringify(path)})`).fault ?? null
}

/**
 * Leaves a working addon in the user's cache and returns its path. It takes the first to be had of the one that the
 * package's install step left, a download of the same, and a build.
 */
export async function installAddon(prebuilt: string | undefined = prebuiltAddon()): Promise<string> {
  const cached = findAddons().find((path) => path !== prebuilt && loadFault(path) === null)
  if (cached) return cached
  // The copy serves this user's other projects, in which the install step may have been skipped.
  if (prebuilt && prebuiltLoads(dirname(prebuilt))) return keep(dirname(prebuilt))
  const work = mkdtempSync(join(tmpdir(), 'teeter-sdl-'))
  try {
    return keep((await download(work)) ?? (await build(work)))
  } finally {
    rmSync(work, { recursive: true, force: true })
  }
}

function prebuiltLoads(folder: string): boolean {
  const fault = loadFault(join(folder, ADDON_FILE))
  if (fault !== null) say(`the prebuilt SDL addon does not load here: ${printable(fault)}`)
  return fault === null
}

async function download(work: string): Promise<string | undefined> {
  const address = downloadAddress()
  if (!address) return undefined
  const result = await downloadAddon(address, work)
  if (typeof result === 'string') return prebuiltLoads(result) ? result : undefined
  say(`the prebuilt SDL addon could not be downloaded: ${printable(result.message)}`)
  return undefined
}

async function build(work: string): Promise<string> {
  if (process.platform === 'win32') throw new SetupError(`The SDL addon is missing. ${prebuiltAdvice()}`)
  const built = await compileAddon(work)
  const fault = loadFault(join(built, ADDON_FILE))
  if (fault !== null) throw new SetupError(`The SDL addon was built but does not load: ${fault}`)
  return built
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
