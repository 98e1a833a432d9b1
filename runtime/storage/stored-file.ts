import { renameSync } from 'node:fs'
import { printable } from '../errors/printable'
import { withLock } from './lock'
import { errorCode, readIfPresent } from './private-files'

/** What every stored file begins with. */
export interface Format {
  readonly format: string
  readonly version: number
}

let warnedOfWriting = false

function warn(message: string): void {
  process.stderr.write(`${printable(message)}\n`)
}

export function parseObject(json: string): Record<string, unknown> | undefined {
  try {
    return asObject(JSON.parse(json))
  } catch {
    return undefined
  }
}

export function asObject(value: unknown): Record<string, unknown> | undefined {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
    ? (value as Record<string, unknown>)
    : undefined
}

/** Why text that was read does not parse. */
export function faultIn(text: string): string {
  return text.includes('\0') ? 'it is not UTF-8' : "it is not in Teeter's format"
}

/** A file of the user's data. An error with it never stops Teeter, and an unreadable file is never overwritten. */
export class StoredFile {
  private leftAlone = false

  constructor(
    readonly path: string,
    readonly format: Format,
  ) {}

  /** `decode` splits the text into its header and its content, or gives nothing if the text is damaged. */
  read<T>(
    decode: (text: string) => { header: Record<string, unknown> | undefined; content: T | undefined },
  ): T | undefined {
    if (this.leftAlone) return undefined
    try {
      const text = readIfPresent(this.path)
      if (!text) return undefined
      const { header, content } = decode(text)
      const version = header?.format === this.format.format ? header.version : undefined
      if (version === this.format.version && content !== undefined) return content
      if (typeof version === 'number' && version > this.format.version) {
        this.leaveAlone(`was written by a newer Teeter (format version ${version})`)
      } else this.setAside(faultIn(text))
    } catch (error) {
      this.leaveAlone(`cannot be used (${errorCode(error) ?? error})`)
    }
    return undefined
  }

  /** Calls `write` with what `read` gave, with other Teeters locked out. Says whether the change reached the disk. */
  change<T>(read: () => T, write: (current: T) => void): boolean {
    if (this.leftAlone) return false
    try {
      return withLock(this.path, () => {
        const current = read()
        if (!this.leftAlone) write(current)
        return !this.leftAlone
      })
    } catch (error) {
      if (!warnedOfWriting) {
        warn(
          `Cannot write ${this.path} (${errorCode(error) ?? error}), so history and settings last only until you leave. ` +
            'Set TEETER_HOME to a folder that you can write to.',
        )
      }
      warnedOfWriting = true
      return false
    }
  }

  warn(message: string): void {
    warn(`${this.path} ${message}`)
  }

  private setAside(fault: string): void {
    const aside = `${this.path}.damaged-${Date.now()}`
    renameSync(this.path, aside)
    this.warn(`is damaged (${fault}). It is kept as ${aside}, and a new one is started.`)
  }

  private leaveAlone(reason: string): void {
    this.leftAlone = true
    this.warn(`${reason}. It is left as it is, and changes last only until you leave.`)
  }
}
