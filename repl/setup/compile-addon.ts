import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ADDON_FILE, SDL_PACKAGE, SDL_PACKAGE_VERSION } from '../../runtime/host/sdl/addon'
import { npm } from './bootstrap/npm'
import { prebuiltAdvice } from './package-manager'
import { runStep, SetupError } from './progress'
import { COMPILER, ensureParts, SDL_HEADERS, type SystemPart } from './system-packages'

export const BUILD_TOOLS: readonly SystemPart[] = [COMPILER, SDL_HEADERS]

/** The source is fetched afresh because npm removes the package when its own install step fails. */
const SOURCES = [`${SDL_PACKAGE}@${SDL_PACKAGE_VERSION}`, 'node-addon-api@8.9.2', 'node-api-headers@1.9.0']
const NATIVE = `node_modules/${SDL_PACKAGE}/src/native`

/** The addon names three things that are newer than the SDL of stable distributions. */
const PRELUDE = `#include <SDL.h>
#if !SDL_VERSION_ATLEAST(2, 28, 0)
#define SDL_DISPLAYEVENT_MOVED 4
#endif
#if !SDL_VERSION_ATLEAST(2, 30, 0)
#define SDL_CONTROLLERSTEAMHANDLEUPDATED 0x65B
#define SDL_GameControllerGetSteamHandle(controller) ((void) (controller), (Uint64) 0)
#endif
`

const FLAGS = [
  ...['-std=c++17', '-O1', '-fPIC', '-fvisibility=hidden'],
  ...['-DNAPI_VERSION=8', '-DNAPI_CPP_EXCEPTIONS', '-DNODE_ADDON_API_DISABLE_DEPRECATED', '-DNODE_GYP_MODULE_NAME=sdl'],
  ...['-Inode_modules/node-addon-api', '-Inode_modules/node-api-headers/include'],
]

function nativeFiles(work: string, ending: string): string[] {
  return readdirSync(join(work, NATIVE)).flatMap((name) => (name.endsWith(ending) ? `${NATIVE}/${name}` : []))
}

/** Fetches the source into the empty folder `work`. Returns the compiler's arguments that all platforms share. */
export async function prepareAddonSource(work: string): Promise<string[]> {
  writeFileSync(join(work, 'package.json'), '{}')
  // npm's own cache may be in a home that cannot be written, and offline it would keep trying for minutes.
  const fetching = ['--cache', join(work, 'npm-cache'), '--fetch-retries=0', '--fetch-timeout=60000']
  const install = npm('install', ...SOURCES, '--prefix', work, '--global=false', '--ignore-scripts', ...fetching)
  await runStep("fetching the SDL addon's source", install, work)
  const includes = nativeFiles(work, '.cpp').map((file) => `#include "${file}"\n`)
  writeFileSync(join(work, 'all.cpp'), PRELUDE + includes.join(''))
  return [...FLAGS, 'all.cpp']
}

/**
 * Builds the addon against the system's SDL2, in the empty folder `work`, and returns the folder that holds the result.
 * One call of the compiler on all the files together takes a quarter of node-gyp's time, and needs neither Python, make
 * nor a download of Node's headers.
 */
export async function compileAddon(work: string): Promise<string> {
  await ensureParts(BUILD_TOOLS, 'Building the SDL addon')
  const [version = ''] = sdlConfig('--version')
  if (Number(version.split('.')[1]) < 26) {
    throw new SetupError(`Building the SDL addon needs SDL 2.26 or later, and this is ${version}. ${prebuiltAdvice()}`)
  }
  const common = await prepareAddonSource(work)
  const isMac = process.platform === 'darwin'
  const linking = isMac
    ? [...nativeFiles(work, '.mm'), '-bundle', '-undefined', 'dynamic_lookup', '-framework', 'Cocoa']
    : ['-shared', '-s']
  const result = join(work, 'result')
  mkdirSync(result)
  const args = [...common, ...linking, ...sdlConfig('--cflags', '--libs'), '-o', join(result, ADDON_FILE)]
  await runStep(`building the SDL addon against SDL ${version} (once for each user)`, ['c++', args], work)
  return result
}

function sdlConfig(...args: string[]): string[] {
  return execFileSync('sdl2-config', args, { encoding: 'utf8' }).trim().split(/\s+/)
}
