import { accessSync, chmodSync, constants, statSync } from 'node:fs'
import { createTwoFilesPatch, diffArrays, FILE_HEADERS_ONLY } from 'diff'
import { printable } from '../../runtime/errors/printable'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { decode, encode } from '../../runtime/storage/encodings'
import { errorCode, writeAtomically } from '../../runtime/storage/private-files'
import type { Code } from '../compile/code-registry'
import { CompileError } from '../compile/compile-error'
import { decodeSource } from '../compile/source-text'
import { shortPath } from '../report/output'
import { readContents, sameContents } from '../scripts/source-files'
import type { TextChange } from './plan'

/** A file's bytes before and after an edit. */
export interface FileChange {
  readonly path: string
  readonly before: Buffer
  readonly after: Buffer
}

export const nameOfFile = (path: string): string => printable(shortPath(path))

/** A unified patch, with control characters spelled out. */
export function patchOf({ path, before, after }: TextChange): string {
  const name = nameOfFile(path)
  const patch = createTwoFilesPatch(name, name, before, after, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  })
  return patch.replace(/[^\n\t]+/g, printable)
}

/** A file's bytes, if they still hold the text that ran. */
export function bytesIfUnchanged({ file, source }: Code): Buffer | undefined {
  const bytes = readContents(file)
  try {
    return bytes instanceof Buffer && decodeSource(bytes, file) === source ? bytes : undefined
  } catch (error) {
    if (error instanceof CompileError) return undefined
    throw error
  }
}

/** `text` in the form of `bytes`: its encoding, its marks at either end, and each line's own ending. */
export function encodedLike(bytes: Buffer, text: string): Buffer {
  const { text: whole, encoding, bom } = decode(bytes)
  // biome-ignore lint/suspicious/noControlCharactersInRegex: Ctrl-Z ends a file for some DOS tools
  const [, head, body, foot] = /^(\ufeff*)(.*?)(\x1a?)$/s.exec(whole)!
  const endings = body!.match(/\r\n?|\n/g) ?? []
  const lines: string[] = []
  let at = 0
  for (const { value, added, removed } of diffArrays(body!.split(/\r\n?|\n/), text.split('\n'))) {
    const endingOf = (i: number): string => endings[added ? Math.max(0, at - 1) : at + i] ?? endings.at(-1) ?? '\n'
    if (!removed) for (const [i, line] of value.entries()) lines.push(line, endingOf(i))
    if (!added) at += value.length
  }
  return encode(head + lines.slice(0, -1).join('') + foot, encoding, bom)
}

export function reversed({ path, before, after }: FileChange): FileChange {
  return { path, before: after, after: before }
}

export function isStale({ path, before }: FileChange): boolean {
  return !sameContents(readContents(path), before)
}

function write({ path, after }: FileChange): void {
  const { mode } = statSync(path)
  writeAtomically(path, after, mode)
  // A new file's mode is cut down by the umask.
  chmodSync(path, mode)
}

/** Writes all the files or none. The paths are real ones, so links to them stay links. */
export function writeAll(changes: readonly FileChange[]): void {
  const written: FileChange[] = []
  let path = ''
  try {
    // Renaming over a file would get round its being read-only.
    for ({ path } of changes) accessSync(path, constants.W_OK)
    for (const change of changes) {
      path = change.path
      write(change)
      written.push(change)
    }
  } catch (error) {
    for (const change of written) write(reversed(change))
    throw errorCode(error)
      ? new TeeterError(`Cannot write ${nameOfFile(path)} (${errorCode(error)}). No file was changed.`)
      : error
  }
}
