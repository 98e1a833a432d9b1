import { existsSync, lstatSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { directoryFor } from '../../storage/locations'

export const SDL_PACKAGE = '@kmamal/sdl'
export const SDL_PACKAGE_VERSION = '0.11.13'
export const ADDON_FILE = 'sdl.node'

/** The drivers that SDL silently falls back on when it reaches no display. */
export const SCREENLESS_DRIVERS = ['offscreen', 'dummy', 'evdev']

/** Why no window can be shown, or `null` if there may be a display. */
export function missingDisplay({ platform, env }: Pick<NodeJS.Process, 'platform' | 'env'> = process): string | null {
  if (platform === 'darwin' || platform === 'win32' || env.DISPLAY || env.WAYLAND_DISPLAY) return null
  return 'neither DISPLAY nor WAYLAND_DISPLAY is set'
}

export function headlessRequested(): boolean {
  return !['', '0', 'false'].includes(process.env.TEETER_HEADLESS ?? '')
}

/** Where the package's own install step puts the binary that it downloads. */
export function prebuiltAddon(): string | undefined {
  try {
    const main = require.resolve(SDL_PACKAGE)
    const path = join(dirname(main), '..', '..', 'dist', ADDON_FILE)
    return existsSync(path) ? path : undefined
  } catch {
    // It is optional, and npm removes it when its download fails.
    return undefined
  }
}

/**
 * The folders in which this user's copy may be, best first. The addon belongs to the machine, so one in the usual cache
 * serves every TEETER_HOME. The last is for a home that cannot be written.
 */
export function addonFolders(): string[] {
  const { platform, arch, env } = process
  const caches = new Set([directoryFor('cache'), directoryFor('cache', { platform, env: { ...env, TEETER_HOME: '' } })])
  const name = `sdl-${SDL_PACKAGE_VERSION}-${platform}-${arch}`
  const temporary = join(tmpdir(), `teeter-${process.getuid?.() ?? 'user'}-${name}`)
  return [...[...caches].map((cache) => join(cache, name)), temporary]
}

/** Native code is not loaded from a folder that another user could have filled. */
export function isOwnFolder(folder: string): boolean {
  try {
    const { uid, mode } = lstatSync(folder)
    return !process.getuid || (uid === process.getuid() && (mode & 0o022) === 0)
  } catch {
    return false
  }
}

let onlyAddon: (() => string) | undefined

/** A packed program brings its own addon. `prepare` loads what that needs, and gives its path. */
export function useOnlyAddon(prepare: () => string): void {
  onlyAddon = prepare
}

/** Every copy of the addon, in the order to try them. What set-up chose comes before what npm left. */
export function findAddons(): string[] {
  if (onlyAddon) return [onlyAddon()]
  const cached = addonFolders()
    .filter(isOwnFolder)
    .map((folder) => join(folder, ADDON_FILE))
    .filter((path) => existsSync(path))
  const prebuilt = prebuiltAddon()
  return prebuilt ? [...cached, prebuilt] : cached
}
