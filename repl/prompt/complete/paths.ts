import { type Dirent, readdirSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { extname, join, resolve } from 'node:path'
import { type Completion, matching } from './completion'

export const SCRIPT_FILE: RegExp = /\.[cm]?[jt]s$/i

/**
 * Reads a path as people type it: with `~`, or quoted or escaped as by a terminal when a file is dropped on it.
 * `extension` is added to a name that has none.
 */
export function pathFrom(typed: string, extension: string = ''): string {
  const quoted = /^(['"])(.*)\1$/.exec(typed)?.[2]
  const bare = quoted ?? (process.platform === 'win32' ? typed : typed.replace(/\\ /g, ' '))
  const path = resolve(bare.replace(/^~(?=$|[/\\])/, () => homedir()))
  return extname(path) ? path : path + extension
}

/** Completes the last part of `typed` with folders and with the files that `wanted` matches. */
export function completePath(typed: string, cursor: number, wanted: RegExp = /./): Completion {
  const name = (process.platform === 'win32' ? /[^/\\]*$/ : /[^/]*$/).exec(typed)![0]
  const folder = pathFrom(typed.slice(0, typed.length - name.length).replace(/^['"]/, ''))
  const isFolder = (entry: Dirent): boolean | undefined =>
    (entry.isSymbolicLink() ? statSync(join(folder, entry.name), { throwIfNoEntry: false }) : entry)?.isDirectory()
  try {
    const names = readdirSync(folder, { withFileTypes: true })
      .filter((entry) => name.startsWith('.') || !entry.name.startsWith('.'))
      .flatMap((entry) => (isFolder(entry) ? [`${entry.name}/`] : wanted.test(entry.name) ? [entry.name] : []))
    return matching(name, cursor, names)
  } catch {
    return matching(name, cursor, [])
  }
}
