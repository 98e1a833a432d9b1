import { createHash, randomUUID } from 'node:crypto'
import { chmodSync, existsSync, lstatSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { directoryFor } from '../../runtime/storage/locations'
import { makePrivateDirectory, readIfPresent, writeAtomically } from '../../runtime/storage/private-files'

/** The system silently truncates a longer path. */
const LONGEST_SOCKET_PATH = 100

function folder(): string {
  const usual = join(directoryFor('state'), 'listen')
  if (process.platform === 'win32' || Buffer.byteLength(join(usual, 'socket')) <= LONGEST_SOCKET_PATH) return usual
  return join(tmpdir(), `teeter-${createHash('sha256').update(usual).digest('hex').slice(0, 16)}`)
}

/** Whoever can open the socket can run code as the user, so it lies in a folder that nobody else can enter. */
function privateFolder(): string {
  const path = folder()
  makePrivateDirectory(path)
  if (process.platform === 'win32') return path
  const stats = lstatSync(path)
  if (!stats.isDirectory() || stats.uid !== process.getuid?.())
    throw new TeeterError(`${path} is not a folder of your own.`)
  if (stats.mode & 0o077) chmodSync(path, 0o700)
  return path
}

/** Where a Teeter is listening, if one is. */
export function currentAddress(): string | undefined {
  if (process.platform === 'win32') return readIfPresent(join(folder(), 'pipe'))
  return existsSync(folder()) ? join(privateFolder(), 'socket') : undefined
}

/** Where to listen. All users share the names of Windows' pipes, so there it is a new one that cannot be guessed. */
export function newAddress(): string {
  if (process.platform !== 'win32') return join(privateFolder(), 'socket')
  const pipe = `\\\\.\\pipe\\teeter-${randomUUID()}`
  writeAtomically(join(privateFolder(), 'pipe'), pipe)
  return pipe
}
