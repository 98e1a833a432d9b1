import { join } from 'node:path'
import { directoryFor } from './locations'
import { writeAtomically } from './private-files'
import { asObject, parseObject, StoredFile } from './stored-file'

/** Named JSON values in one file, such as preferences. Each write merges with what other Teeters have written. */
export class Store {
  private readonly file: StoredFile
  /** Changes that could not be written. They hold for the rest of this run. */
  private readonly unsaved = new Map<string, unknown>()

  constructor(name: string, version: number) {
    this.file = new StoredFile(join(directoryFor('data'), `${name}.json`), { format: `teeter-${name}`, version })
  }

  /** Reads the file afresh. People edit these files, so check what comes back. */
  get(key: string): unknown {
    return this.unsaved.has(key) ? this.unsaved.get(key) : this.read().get(key)
  }

  /** `undefined` removes the key. A value that JSON cannot hold throws, and changes nothing. */
  set(key: string, value: unknown): void {
    const json: string | undefined = JSON.stringify(value)
    this.unsaved.set(key, json === undefined ? undefined : JSON.parse(json))
    const saved = this.file.change(
      () => this.read(),
      (stored) => {
        const values = Object.fromEntries([...stored, ...this.unsaved])
        writeAtomically(this.file.path, `${JSON.stringify({ ...this.file.format, values }, null, 2)}\n`)
      },
    )
    if (saved) this.unsaved.clear()
  }

  private read(): Map<string, unknown> {
    const values = this.file.read((text) => {
      const header = parseObject(text)
      return { header, content: asObject(header?.values) }
    })
    return new Map(Object.entries(values ?? {}))
  }
}
