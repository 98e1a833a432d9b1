import { homedir } from 'node:os'
import { posix, win32 } from 'node:path'

/** `data` is the user's to keep, `state` is a record of use, and `cache` can be made again. */
export type Area = 'data' | 'state' | 'cache'

export interface Machine {
  readonly platform: NodeJS.Platform
  readonly env: NodeJS.ProcessEnv
}

const XDG: Record<Area, { variable: string; fallback: string }> = {
  data: { variable: 'XDG_DATA_HOME', fallback: '.local/share' },
  state: { variable: 'XDG_STATE_HOME', fallback: '.local/state' },
  cache: { variable: 'XDG_CACHE_HOME', fallback: '.cache' },
}

/** The folder for one sort of file. It may not exist yet. */
export function directoryFor(area: Area, { platform, env }: Machine = process): string {
  const { join, resolve, isAbsolute } = platform === 'win32' ? win32 : posix
  if (env.TEETER_HOME) return resolve(env.TEETER_HOME, area)
  if (platform === 'win32') {
    const home = env.USERPROFILE || homedir()
    return area === 'data'
      ? join(env.APPDATA || join(home, 'AppData', 'Roaming'), 'teeter', area)
      : join(env.LOCALAPPDATA || join(home, 'AppData', 'Local'), 'teeter', area)
  }
  const home = env.HOME || homedir()
  if (platform === 'darwin') {
    return area === 'cache'
      ? join(home, 'Library', 'Caches', 'teeter')
      : join(home, 'Library', 'Application Support', 'teeter', area)
  }
  const { variable, fallback } = XDG[area]
  const base = env[variable]
  // The XDG specification has a relative path ignored.
  return join(base && isAbsolute(base) ? base : join(home, fallback), 'teeter')
}

export function cacheDirectory(): string {
  return directoryFor('cache')
}
