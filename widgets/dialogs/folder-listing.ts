import { type Dir, type Dirent, lstatSync, type Stats, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { type Held, optionTypes as t } from '../../runtime/kit'
import { collator, type Steps } from '../../runtime/kit/internal'
import { mergeSort } from '../data/records/merge-sort'

export class FolderEntry {
  /** Its place in the listing, which is by name. */
  rank = 0
  readonly name: string
  readonly isFolder: boolean
  readonly isBrokenLink: boolean
  private known: { readonly size: number; readonly modified: number } | null | undefined

  constructor(
    private readonly folder: string,
    entry: Dirent,
  ) {
    this.name = entry.name
    const target = entry.isSymbolicLink() ? statOf(this.path) : entry
    this.isFolder = target?.isDirectory() === true
    this.isBrokenLink = target === undefined
  }

  get path(): string {
    return join(this.folder, this.name)
  }

  /** In bytes. A folder has none. */
  get size(): number | undefined {
    return this.isFolder ? undefined : this.details?.size
  }

  /** In milliseconds since 1970. */
  get modified(): number | undefined {
    return this.details?.modified
  }

  /** Read on first use, since most entries of a large folder are never shown. */
  private get details(): FolderEntry['known'] {
    if (this.known === undefined) {
      const stats = statOf(this.path)
      this.known = stats ? { size: stats.size, modified: stats.mtimeMs } : null
    }
    return this.known
  }
}

/** Follows links. What cannot be reached counts as missing. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path)
  } catch {
    return undefined
  }
}

export const selectionModeType = t.choice('filesOnly', 'dirsOnly', 'filesAndDirs')
export type SelectionMode = Held<typeof selectionModeType>

/** Whether there is something at a path, of the kind that is asked for. */
export function fits(path: string, mode: SelectionMode): boolean {
  const isFolder = statOf(path)?.isDirectory()
  return isFolder !== undefined && (mode === 'filesAndDirs' || isFolder === (mode === 'dirsOnly'))
}

export function isBrokenLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink() && !statOf(path)
  } catch {
    return false
  }
}

/** What was typed, as a path: relative to `folder`, with `~` for the home folder. */
export function resolveTyped(folder: string, typed: string): string {
  return resolve(
    folder,
    typed.replace(/^~(?=$|[\\/])/, () => homedir()),
  )
}

/** A name with a mark in place of each character that would break its line, or make it read as another name. */
export function shownName(name: string): string {
  return name.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, '\ufffd')
}

/** A folder with no more entries than this is listed in one step. */
const MOST_AT_ONCE = 1000

/** Folders first, each group as a person would order it. It closes `dir`, also when it is ended early. */
export function* listFolder(dir: Dir): Steps<FolderEntry[]> {
  const entries: FolderEntry[] = []
  try {
    for (let entry = dir.readSync(); entry; entry = dir.readSync()) {
      if (entries.push(new FolderEntry(dir.path, entry)) > MOST_AT_ONCE) yield 0
    }
  } finally {
    dir.closeSync()
  }
  const { compare } = collator()
  const byName = (i: number, j: number): number =>
    Number(entries[j]!.isFolder) - Number(entries[i]!.isFolder) || compare(entries[i]!.name, entries[j]!.name)
  const indices = Int32Array.from(entries.keys())
  const order = entries.length > MOST_AT_ONCE ? yield* mergeSort(indices, byName, 0) : indices.sort(byName)
  return Array.from(order, (index, rank) => Object.assign(entries[index]!, { rank }))
}
