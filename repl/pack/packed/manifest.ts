/** A file in the archive. Paths are from the folder that it is unpacked into, with forward slashes. */
export interface PackedFile {
  readonly path: string
  readonly size: number
  /** Where its bytes are in the archive, compressed with Brotli. */
  readonly range: readonly [start: number, end: number]
  readonly executable?: boolean
  /** The program may change it, so it is unpacked again only if it has gone. */
  readonly writable?: boolean
}

export interface PackedLink {
  readonly path: string
  readonly target: string
}

/** What an executable holds. */
export interface Manifest {
  /** The program's name and a hash of all its files. It names the folder. */
  readonly id: string
  readonly script: string
  /** The folder of Teeter's own package. */
  readonly teeter: string
  readonly files: readonly PackedFile[]
  readonly links: readonly PackedLink[]
}

/** Added to the name of a source file to give that of its compiled code. */
export const COMPILED = '.compiled'

/** From Teeter's folder: the SDL addon, and the system's libraries that it was linked to. */
export const ADDON_FOLDER = 'dist/sdl'
export const LIBRARY_FOLDER = 'dist/libraries'
