import { lstatSync, mkdtempSync, readdirSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { cacheDirectory } from '../../../runtime/storage/locations'
import { isRunning, removeAbandonedDrafts } from '../../../runtime/storage/lock'
import { errorCode, makePrivateDirectory, readIfPresent, writeAtomically } from '../../../runtime/storage/private-files'
import type { Manifest, PackedFile, PackedLink } from './manifest'
import { claimPrivateFolder } from './private-folder'

/** Holds the id of the process that last started from a folder. */
const LAST_START = '.last-start'
const KEPT_UNUSED_MS: number = 30 * 24 * 3_600_000

/** Where programs are unpacked, best first. The last is for when someone else has taken the name before it. */
const PLACES: ReadonlyArray<() => string> = [
  () => join(cacheDirectory(), 'packed'),
  () => join(tmpdir(), `teeter-${process.getuid?.() ?? 'user'}-packed`),
  () => {
    const folder = mkdtempSync(join(tmpdir(), 'teeter-packed-'))
    process.once('exit', () => quietly(() => rmSync(folder, { recursive: true })))
    return folder
  },
]

/** For housekeeping, which must not keep a program from running. */
function quietly(work: () => void): void {
  try {
    work()
  } catch {
    // The folder may be read-only, or in use.
  }
}

function isInPlace({ path, size, writable }: PackedFile, folder: string): boolean {
  const found = statSync(`${folder}/${path}`, { throwIfNoEntry: false })
  return found !== undefined && (writable || found.size === size)
}

function writeFile(file: PackedFile, archive: Uint8Array, folder: string): void {
  const { brotliDecompressSync }: typeof import('node:zlib') = require('node:zlib')
  const bytes = brotliDecompressSync(archive.subarray(...file.range), { chunkSize: Math.max(file.size, 64) })
  try {
    writeAtomically(join(folder, file.path), bytes, file.executable ? 0o700 : 0o600)
  } catch (error) {
    // Windows does not replace a library that another start has written and loaded meanwhile.
    if (!isInPlace(file, folder)) throw error
  }
}

function writeLink({ path, target }: PackedLink, folder: string): void {
  const [from, to] = [join(folder, path), join(folder, target)]
  if (lstatSync(from, { throwIfNoEntry: false })) return
  makePrivateDirectory(dirname(from))
  try {
    // On Windows a junction needs no privilege.
    symlinkSync(to, from, statSync(to, { throwIfNoEntry: false })?.isFile() ? 'file' : 'junction')
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error
  }
}

/** Each version of a program has a folder of its own, so old ones would pile up. */
function removeUnused(place: string): void {
  for (const name of readdirSync(place)) {
    quietly(() => {
      const mark = join(place, name, LAST_START)
      if (Date.now() - statSync(mark).mtimeMs < KEPT_UNUSED_MS || isRunning(Number(readIfPresent(mark)))) return
      rmSync(join(place, name), { recursive: true })
    })
  }
}

/**
 * Writes what is missing. Each file appears whole or not at all, and every start writes the same bytes. So there is no
 * lock, and a start that was killed or a cache that was cleaned leaves only more to write.
 */
function complete(manifest: Manifest, archive: Uint8Array, folder: string): void {
  makePrivateDirectory(folder)
  quietly(() => writeFileSync(join(folder, LAST_START), String(process.pid), { mode: 0o600 }))
  const missing = manifest.files.filter((file) => !isInPlace(file, folder))
  for (const file of missing) if (!isInPlace(file, folder)) writeFile(file, archive, folder)
  for (const link of manifest.links) writeLink(link, folder)
  if (missing.length === 0) return
  for (const parent of new Set(missing.map(({ path }) => dirname(join(folder, path))))) removeAbandonedDrafts(parent)
  removeUnused(dirname(folder))
}

/** Gives the folder that holds all of the program's files. */
export function unpack(manifest: Manifest, archive: Uint8Array, places: typeof PLACES = PLACES): string {
  const refusals: string[] = []
  for (const choose of places) {
    let place = 'a new folder'
    try {
      place = choose()
      const folder = join(claimPrivateFolder(place), manifest.id)
      complete(manifest, archive, folder)
      return folder
    } catch (error) {
      refusals.push(`  ${place}: ${(error as Error).message}`)
    }
  }
  const remedy = 'Set TEETER_HOME to a folder of your own that you can write.'
  throw new Error(['There is nowhere to unpack this program.', ...refusals, remedy].join('\n'))
}
