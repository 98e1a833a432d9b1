import { realpathSync } from 'node:fs'
import path from 'node:path'
import { foldersFrom } from '../installation'

export type Entry =
  | { readonly kind: 'copy'; readonly source: string; readonly writable?: boolean }
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'link'; readonly target: string }

/**
 * Files to pack, by their paths on this machine. They keep their places relative to one another, links included, so
 * that Node finds each package just as it does here, whichever package manager laid them out.
 */
export class Contents {
  readonly entries: Map<string, Entry> = new Map()

  copy(file: string, { source = file, writable = false }: { source?: string; writable?: boolean } = {}): void {
    if (writable || !this.entries.has(file)) this.entries.set(file, { kind: 'copy', source, writable })
  }

  write(file: string, text: string): void {
    this.entries.set(file, { kind: 'text', text })
  }

  link(file: string, target: string): void {
    this.entries.set(file, { kind: 'link', target })
  }

  /** Gives the real path of `file`, and packs the links that lead there. */
  follow(file: string): string {
    if (realpathSync(file) === file) return file
    const place = path.join(this.follow(path.dirname(file)), path.basename(file))
    const real = realpathSync(place)
    if (real !== place) this.link(place, real)
    return real
  }

  /** The deepest folder that holds everything. There is none if the files are on several drives. */
  get root(): string | undefined {
    const files = [...this.entries.keys()]
    return foldersFrom(path.dirname(files[0]!)).find((folder) => files.every((file) => isWithin(file, folder)))
  }
}

export function isWithin(file: string, folder: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep)
}

/** Gives each file its path in the archive. Folders above the program and above Teeter are not named there. */
export function layOut(program: Contents, teeter: Contents): (file: string) => string {
  const roots = [program.root, teeter.root].filter((root) => root !== undefined).sort((a, b) => a.length - b.length)
  const tops = roots.map((root) => (root === program.root ? 'app' : 'teeter'))
  return (file) => {
    const index = roots.findIndex((root) => isWithin(file, root))
    const place = index < 0 ? file.replace(':', '') : path.join(tops[index]!, path.relative(roots[index]!, file))
    return place.split(path.sep).filter(Boolean).join('/')
  }
}
