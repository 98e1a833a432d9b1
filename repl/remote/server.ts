import { once } from 'node:events'
import { chmodSync, rmSync } from 'node:fs'
import { createServer, type Socket } from 'node:net'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { errorCode, PRIVATE_FILE } from '../../runtime/storage/private-files'
import type { Session } from '../prompt/session'
import { currentAddress, newAddress } from './address'
import { type Place, type Request, receive, send, tryToConnect, VERSION } from './protocol'
import { Reply } from './reply'

function isPlace(value: unknown): value is Place {
  const { file, line, column } = Object(value)
  return typeof file === 'string' && [line, column].every((number) => Number.isInteger(number) && number >= 1)
}

function requestIn({ version, code, at, text, pick }: Record<string, unknown>): Request | undefined {
  if (version !== VERSION) return undefined
  if (typeof code === 'string') return { code }
  if (isPlace(at)) return { at, text: typeof text === 'string' ? text : undefined }
  return pick === true ? { pick } : undefined
}

/** Code is shown and answered at the prompt as if typed there. Says whether all went well. */
function perform(request: Request, session: Session, reply: Reply): Promise<boolean> {
  if ('code' in request) {
    const source = request.code.replace(/\r\n/g, '\n').trimEnd()
    reply.withhold(() => session.frontend.echo(source, session.scopes.current?.label))
    return session.submit(source)
  }
  return session.attempt(() => {
    if ('pick' in request) return (require('./pick') as typeof import('./pick')).locatePick(session, reply)
    const { runStatement }: typeof import('./statement') = require('./statement')
    return runStatement(request.at, request.text, session, reply)
  })
}

async function answer(socket: Socket, request: Request, structured: boolean, session: Session): Promise<void> {
  if (socket.destroyed) return
  const reply = new Reply(socket, session, structured)
  // A sender that gives up must not leave the next one waiting behind its entry.
  reply.finish(
    await Promise.race([perform(request, session, reply), reply.abandoned.then(() => false)]).catch(() => false),
  )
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
    receive(socket, (message) => {
      const request = requestIn(message)
      if (request) queue = queue.then(() => answer(socket, request, message.structured === true, session))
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
