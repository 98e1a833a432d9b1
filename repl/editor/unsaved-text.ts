import { createHash, randomBytes } from 'node:crypto'
import { existsSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { directoryFor } from '../../runtime/storage/locations'
import { writeAtomically } from '../../runtime/storage/private-files'
import { asObject, parseObject, StoredFile } from '../../runtime/storage/stored-file'

const FORMAT = { format: 'teeter-unsaved', version: 1 }

/** Text that was typed and not saved. */
export interface Unsaved {
  readonly text: string
  /** What the file held when the text was last the same as it. */
  readonly base: string
  /** As an ISO date. */
  readonly time: string
}

export interface LeftText extends Unsaved {
  discard(): void
}

function read(stored: StoredFile): Unsaved | undefined {
  return stored.read((json) => {
    const header = parseObject(json)
    const values = asObject(header?.values)
    const isWhole = ['text', 'base', 'time'].every((name) => typeof values?.[name] === 'string')
    return { header, content: isWhole ? (values as unknown as Unsaved) : undefined }
  })
}

function remove(stored: StoredFile): void {
  if (existsSync(stored.path))
    stored.change(
      () => {},
      () => rmSync(stored.path, { force: true }),
    )
}

/** One editor's copy of its unsaved text. Each editor has a file of its own, so two never overwrite each other's. */
export class UnsavedText {
  private readonly folder = join(directoryFor('state'), 'unsaved')
  private readonly prefix: string
  private readonly own: StoredFile

  constructor(private readonly file: string) {
    this.prefix = createHash('sha256').update(file).digest('hex').slice(0, 16)
    this.own = new StoredFile(join(this.folder, `${this.prefix}-${randomBytes(4).toString('hex')}.json`), FORMAT)
  }

  /** Says whether it reached the disk. */
  keep(text: string, base: string): boolean {
    const values = { file: this.file, time: new Date().toISOString(), text, base }
    return this.own.change(
      () => {},
      () => writeAtomically(this.own.path, `${JSON.stringify({ ...FORMAT, values })}\n`),
    )
  }

  discard(): void {
    remove(this.own)
  }

  /** What other editors of the file have left, newest first. */
  leftByOthers(): LeftText[] {
    return this.names()
      .filter((name) => name.startsWith(this.prefix) && name.endsWith('.json'))
      .map((name) => new StoredFile(join(this.folder, name), FORMAT))
      .flatMap((stored) => {
        const unsaved = stored.path === this.own.path ? undefined : read(stored)
        // An editor that is still open may have written more since.
        const discard = (): unknown => read(stored)?.time === unsaved?.time && remove(stored)
        return unsaved ? [{ ...unsaved, discard }] : []
      })
      .sort((a, b) => b.time.localeCompare(a.time))
  }

  private names(): string[] {
    try {
      return readdirSync(this.folder)
    } catch {
      return []
    }
  }
}
