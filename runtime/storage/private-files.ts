import { isUtf8 } from 'node:buffer'
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { threadId } from 'node:worker_threads'

export const PRIVATE_FILE = 0o600

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code
}

export function makePrivateDirectory(path: string): void {
  mkdirSync(path, { recursive: true, mode: 0o700 })
}

/** Whoever reads `path`, even after a kill half-way, finds the old content or the new. */
export function writeAtomically(path: string, content: string | Uint8Array, mode: number = PRIVATE_FILE): void {
  makePrivateDirectory(dirname(path))
  const draft = `${path}.${process.pid}-${threadId}.tmp`
  try {
    writeFileSync(draft, content, { mode })
    renameSync(draft, path)
  } catch (error) {
    rmSync(draft, { force: true })
    throw error
  }
}

export function readIfPresent(path: string): string | undefined {
  try {
    const bytes = readFileSync(path)
    const text = bytes.toString().replace(/^\ufeff/, '')
    // JSON allows no NUL, so what an editor saved in another encoding counts as damaged rather than being misread.
    return isUtf8(bytes) ? text : text.replaceAll('\ufffd', '\0')
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return undefined
    throw error
  }
}
