import { existsSync } from 'node:fs'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { decodeText, type TextFormat, writeTextFile } from '../../runtime/verbs/text-files'
import { type Contents, readContents } from '../scripts/source-files'

/** A file as it was at one time. */
export interface DiskVersion {
  /** `null` if there was no file. */
  readonly bytes: Buffer | null
  /** With `\n` for its line ends, unless they are of several kinds. */
  readonly text: string
  readonly format: TextFormat
}

export function readVersion(file: string, bytes: Contents = readContents(file)): DiskVersion {
  if (bytes instanceof Error) throw bytes
  if (!bytes && existsSync(file)) throw new TeeterError(`${file} is not a file.`)
  if (!bytes) return { bytes, text: '', format: {} }
  const { text, ...format } = decodeText(bytes, { fallback: 'windows-1252' })
  return { bytes, format, text: format.lineEnding ? text.replaceAll(format.lineEnding, '\n') : text }
}

/** Writes a text beside a file, as `app.ts.bak` or else `app.ts.2.bak` and so on. Returns the path. */
export function setAside(file: string, text: string, { lineEnding = null }: TextFormat): string {
  let path = `${file}.bak`
  for (let number = 2; existsSync(path); number++) path = `${file}.${number}.bak`
  writeTextFile(path, text, { lineEnding })
  return path
}
