import { appendFileSync, statSync } from 'node:fs'
import { writeAtomically } from './private-files'
import { type Format, parseObject, StoredFile } from './stored-file'

export type LogRecord = Record<string, unknown>

/** Records in the order they happened, one line of JSON each. A kill can tear the last line only, which is then skipped. */
export class Log {
  private readonly file: StoredFile
  /** The file as the last append left it. While it is unchanged, the next append need not read it. */
  private lastSeen: string | undefined

  constructor(path: string, format: Format) {
    this.file = new StoredFile(path, format)
  }

  read(): LogRecord[] {
    return recordsIn(this.body() ?? '')
  }

  append(record: object): void {
    this.file.change(
      () => (this.lastSeen !== undefined && this.lastSeen === this.stamp() ? '\n' : this.body()),
      (body) => {
        if (body === undefined) this.write([record])
        else appendFileSync(this.file.path, `${body.endsWith('\n') ? '' : '\n'}${JSON.stringify(record)}\n`)
        this.lastSeen = this.stamp()
      },
    )
  }

  /** Forgets all but the newest records. */
  keepLast(count: number): void {
    this.file.change(
      () => this.read(),
      (records) => this.write(records.slice(-count)),
    )
  }

  private stamp(): string | undefined {
    const stats = statSync(this.file.path, { throwIfNoEntry: false })
    return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs}`
  }

  private write(records: object[]): void {
    writeAtomically(this.file.path, [this.file.format, ...records].map((line) => `${JSON.stringify(line)}\n`).join(''))
  }

  /** All that follows the header, from its line break on. */
  private body(): string | undefined {
    return this.file.read((text) => {
      const end = text.includes('\n') ? text.indexOf('\n') : text.length
      return { header: parseObject(text.slice(0, end)), content: text.slice(end) }
    })
  }
}

function recordsIn(body: string): LogRecord[] {
  return body
    .split('\n')
    .map(parseObject)
    .filter((record) => record !== undefined)
}
