import { mkdirSync, realpathSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { printable } from '../../../runtime/errors/printable'
import { TeeterError } from '../../../runtime/errors/teeter-error'
import { errorCode, writeAtomically } from '../../../runtime/storage/private-files'
import { shortPath } from '../../report/output'
import type { Session } from '../session'

/** Writes a file of the user's own, asking first if that would replace one. Says whether it did. */
export async function writeWithConsent(path: string, content: string | Uint8Array, session: Session): Promise<boolean> {
  const shown = printable(shortPath(path))
  try {
    const existing = statSync(path, { throwIfNoEntry: false })
    if (existing && !existing.isFile()) throw new TeeterError(`${shown} is not a file.`)
    if (existing && !(await session.confirm(`${shown} exists. Overwrite it?`))) {
      session.note(`${shown} is left as it was.`)
      return false
    }
    mkdirSync(dirname(path), { recursive: true })
    writeAtomically(existing ? realpathSync(path) : path, content, existing?.mode ?? 0o666)
    return true
  } catch (error) {
    throw errorCode(error) ? new TeeterError(`Cannot write ${shown} (${errorCode(error)}).`) : error
  }
}
