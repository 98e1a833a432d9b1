import { once } from 'node:events'
import { chmodSync, rmSync } from 'node:fs'
import { createServer, type Socket } from 'node:net'
import { stripVTControlCharacters } from 'node:util'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { errorCode, PRIVATE_FILE } from '../../runtime/storage/private-files'
import { intercept } from '../prompt/output'
import type { Session } from '../prompt/session'
import { currentAddress, newAddress } from './address'
import { receive, send, tryToConnect, VERSION } from './protocol'

/** The code is shown and answered at the prompt as if typed there, and the sender gets a copy of the output. */
async function answer(socket: Socket, code: string, session: Session): Promise<void> {
  if (socket.destroyed) return
  const source = code.replace(/\r\n/g, '\n').trimEnd()
  session.frontend.echo(source)
  const copy = (stream: 'stdout' | 'stderr') => (output: string) => {
    const text = stripVTControlCharacters(output)
    send(socket, stream === 'stdout' ? { stdout: text } : { stderr: text })
    return false
  }
  const stops = [intercept('stdout', copy('stdout')), intercept('stderr', copy('stderr'))]
  // A sender that gives up must not leave the next one waiting behind its entry.
  const abandoned = new Promise<boolean>((resolve) => socket.once('close', () => resolve(false)))
  const ok = await Promise.race([session.submit(source), abandoned]).catch(() => false)
  for (const stop of stops) stop()
  send(socket, { status: ok ? 0 : 1 })
  socket.end()
}

async function claimAddress(): Promise<string> {
  const other = await tryToConnect(currentAddress())
  other?.destroy()
  if (other) throw new TeeterError('Another Teeter is listening already, so this one is not.')
  const address = newAddress()
  // One that was killed has left its socket behind.
  if (process.platform !== 'win32') rmSync(address, { force: true })
  return address
}

/** `teeter --listen`: enters what `teeter eval` sends, one request after another. */
export async function listenForCode(session: Session): Promise<void> {
  let queue = Promise.resolve()
  const server = createServer((socket) =>
    receive(socket, ({ version, code }) => {
      if (version === VERSION && typeof code === 'string') queue = queue.then(() => answer(socket, code, session))
      else {
        send(socket, { stderr: 'The Teeter that is listening is of another version.\n' })
        send(socket, { status: 1 })
        socket.end()
      }
    }),
  )
  try {
    const path = await claimAddress()
    await once(server.listen({ path }), 'listening')
    if (process.platform !== 'win32') chmodSync(path, PRIVATE_FILE)
  } catch (error) {
    if (!errorCode(error)) throw error
    throw new TeeterError(
      `Cannot listen: ${(error as Error).message}. Set TEETER_HOME to a folder that you can write to.`,
    )
  }
  server.unref()
  // Closing also removes the socket's file.
  process.on('exit', () => server.close())
  session.note('Listening for teeter eval.')
}
