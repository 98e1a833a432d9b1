import { readdirSync, type Stats, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { type OptionType, refuse, optionTypes as t } from '../../runtime/kit'
import { collator } from '../../runtime/kit/internal'

export interface FolderEntry {
  readonly name: string
  readonly isFolder: boolean
}

/** A name and the endings that it stands for, as in `['Images', ['png', 'jpg']]`. */
export type FileFilter = readonly [name: string, endings: readonly string[]]

export const filterType: OptionType<FileFilter> = {
  name: "[name, ['ending', ...]]",
  parse(input) {
    if (!Array.isArray(input) || input.length !== 2) refuse()
    const endings = t.list(t.string).parse(input[1])
    return [
      t.string.parse(input[0]),
      endings.map((ending) => ending.replace(/^\*?\.?/, '').toLowerCase()).filter(Boolean),
    ]
  },
}

export function passes(name: string, [, endings]: FileFilter): boolean {
  return endings.length === 0 || endings.some((ending) => name.toLowerCase().endsWith(`.${ending}`))
}

/** Follows links. What cannot be reached counts as missing. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path)
  } catch {
    return undefined
  }
}

/** What was typed, as a path: relative to `folder`, with `~` for the home folder. */
export function resolveTyped(folder: string, typed: string): string {
  return resolve(
    folder,
    typed.replace(/^~(?=$|[\\/])/, () => homedir()),
  )
}

/** Folders first, each group as a person would order it. Throws if the folder cannot be read. */
export function listFolder(folder: string): FolderEntry[] {
  const { compare } = collator()
  return readdirSync(folder, { withFileTypes: true })
    .map((entry) => {
      const isFolder = entry.isSymbolicLink()
        ? statOf(join(folder, entry.name))?.isDirectory() === true
        : entry.isDirectory()
      return { name: entry.name, isFolder }
    })
    .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || compare(a.name, b.name))
}
