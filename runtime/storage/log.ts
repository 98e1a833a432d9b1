import { appendFileSync, statSync } from 'node:fs'
import { writeAtomically } from './private-files'
import { type Format, faultIn, parseObject, StoredFile } from './stored-file'

export type LogRecord = Record<string, unknown>

/** Records in the order they happened, one line of JSON each. A kill can tear the last line only, which is then skipped. */
export class Log {
  private readonly file: StoredFile
  /** The file as the last append left it. While it is unchanged, the next append need not read it. */
  private lastSeen: string | undefined

  constructor(path: string, format: Format) {
    this.file = new StoredFile(path, format)
  }

  /** Damaged lines are skipped with a warning, and stay in the file to be mended. */
  read(): LogRecord[] {
    const lines = this.lines()
    const records = lines.map(parseObject)
    // The last has no line break: it is empty, torn, or still being written.
    const damaged = lines.slice(0, -1).flatMap((line, i) => (records[i] || line.trim() === '' ? [] : [i]))
    if (damaged.length > 0) {
      const [first, others] = [damaged[0]!, damaged.length > 1 ? `, as are ${damaged.length - 1} more` : '']
      this.file.warn(`is damaged at line ${first + 2} (${faultIn(lines[first]!)}). That line is skipped${others}.`)
    }
    return records.filter((record) => record !== undefined)
  }

  append(record: object): void {
    this.file.change(
      () => (this.lastSeen !== undefined && this.lastSeen === this.stamp() ? '\n' : this.body()),
      (body) => {
        if (body === undefined) this.write([JSON.stringify(record)])
        else appendFileSync(this.file.path, `${body.endsWith('\n') ? '' : '\n'}${JSON.stringify(record)}\n`)
        this.lastSeen = this.stamp()
      },
    )
  }

  /** Forgets all but the newest records. */
  keepLast(count: number): void {
    this.file.change(
      () => this.lines().filter((line) => line !== ''),
      (lines) => this.write(lines.slice(-count)),
    )
  }

  private stamp(): string | undefined {
    const stats = statSync(this.file.path, { throwIfNoEntry: false })
    return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs}`
  }

  private write(lines: readonly string[]): void {
    writeAtomically(this.file.path, `${[JSON.stringify(this.file.format), ...lines].join('\n')}\n`)
  }

  /** Those after the header. */
  private lines(): string[] {
    return this.body()?.split('\n').slice(1) ?? []
  }

  /** All that follows the header, from its line break on. */
  private body(): string | undefined {
    return this.file.read((text) => {
      const end = text.includes('\n') ? text.indexOf('\n') : text.length
      return { header: parseObject(text.slice(0, end)), content: text.slice(end) }
    })
  }
}
