import { readFileSync, statSync } from 'node:fs'
import { TeeterError } from '../../runtime/errors/teeter-error'

const MEGABYTE = 1024 * 1024
const MAX_CODE_BYTES: number = 4 * MEGABYTE
const MAX_JSON_BYTES: number = 64 * MEGABYTE

/** What was found at a path: its bytes, null for no file, or why it cannot be read. */
export type Contents = Buffer | null | TeeterError

export function readContents(file: string): Contents {
  try {
    const stats = statSync(file, { throwIfNoEntry: false })
    // Reading a pipe or a device could block for ever.
    if (!stats?.isFile()) return null
    const limit = /\.json$/i.test(file) ? MAX_JSON_BYTES : MAX_CODE_BYTES
    if (stats.size <= limit) return readFileSync(file)
    // Rounded up, so that it never reads as equal to the limit.
    const size = (Math.ceil((10 * stats.size) / MEGABYTE) / 10).toFixed(1)
    return new TeeterError(`${file} is ${size} MB; the limit is ${limit / MEGABYTE} MB. Read large data with node:fs.`)
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    return code === 'ENOENT' || code === 'ENOTDIR' ? null : new TeeterError(`Cannot read ${file}: ${message}`)
  }
}

export function sameContents(a: Contents, b: Contents): boolean {
  if (a instanceof Buffer && b instanceof Buffer) return a.equals(b)
  return a instanceof Error && b instanceof Error ? a.message === b.message : a === b
}

/** The files that one run depends on, as it read them. Paths that it tried and did not find are included. */
export class SourceFiles {
  readonly seen: Map<string, Contents> = new Map()
  /** Called for each path that is added. */
  onGrowth: (() => void) | undefined

  /** `justRead` is used in place of the disk, where the next save may have begun meanwhile. */
  constructor(private readonly justRead: ReadonlyMap<string, Contents> = new Map()) {}

  /** The same bytes each time, so that a run never sees two versions of a file. */
  read(file: string): Buffer | null {
    if (!this.seen.has(file)) {
      this.seen.set(file, this.justRead.get(file) ?? readContents(file))
      this.onGrowth?.()
    }
    const contents = this.seen.get(file) ?? null
    if (contents instanceof Error) throw contents
    return contents
  }
}
