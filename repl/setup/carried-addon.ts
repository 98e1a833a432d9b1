import { existsSync, readdirSync } from 'node:fs'
import { constants } from 'node:os'
import { join } from 'node:path'
import { NoWindowError } from '../../runtime/errors/teeter-error'
import { ADDON_FILE, useOnlyAddon } from '../../runtime/host/sdl/addon'

/** Linux's flag that keeps a library loaded when it is closed. Node has no name for it. */
const RTLD_NODELETE = 0x1000

/** Loads a plain shared library for good, so that whatever needs one of its name gets it. Gives why that failed. */
function preload(file: string): string | undefined {
  try {
    process.dlopen({ exports: {} }, file, constants.dlopen.RTLD_LAZY | RTLD_NODELETE)
    return undefined
  } catch (error) {
    // Node loads the library first, and only then finds that it is no addon.
    const { message } = error as Error
    return message.includes('did not self-register') ? undefined : message
  }
}

/**
 * Loads one of the libraries in `folder`. What that one needs is the system's wherever the system has it, since those
 * match its display server and drivers.
 */
function loadCarried(name: string, folder: string, unused: Set<string>): void {
  unused.delete(name)
  for (let fault = preload(join(folder, name)); fault; fault = preload(join(folder, name))) {
    const lacking = [...unused].find((other) => fault?.includes(`${other}: `))
    if (!lacking) throw new NoWindowError(`No window can open: SDL does not load on this system (${fault}).`)
    loadCarried(lacking, folder, unused)
  }
}

/** Makes windows open through the addon that a packed program brought, with the SDL that it was built for. */
export function useCarriedAddon(addonFolder: string, libraryFolder: string): void {
  useOnlyAddon(() => {
    const libraries = existsSync(libraryFolder) ? readdirSync(libraryFolder) : []
    const sdl = libraries.find((name) => /^libSDL2.*\.so[.\d]*$/.test(name))
    if (sdl) loadCarried(sdl, libraryFolder, new Set(libraries))
    return join(addonFolder, ADDON_FILE)
  })
}
