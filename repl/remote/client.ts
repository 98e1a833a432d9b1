import { text } from 'node:stream/consumers'
import { print } from '../report/output'
import { currentAddress } from './address'
import { receive, send, tryToConnect, VERSION } from './protocol'

/** `teeter eval`: has the listening prompt enter `code`, or else all of stdin, and gives the exit status. */
export async function evalRemotely(code: string | undefined): Promise<number> {
  const source = code ?? (await text(process.stdin))
  const socket = await tryToConnect(currentAddress())
  if (!socket) {
    print('No Teeter is listening. Start one with: teeter --listen', 'stderr')
    return 1
  }
  return new Promise((resolve) => {
    let status: number | undefined
    receive(socket, (message) => {
      if (typeof message.stdout === 'string') process.stdout.write(message.stdout)
      if (typeof message.stderr === 'string') process.stderr.write(message.stderr)
      if (typeof message.status === 'number') status = message.status
    })
    socket.on('close', () => {
      if (status === undefined) print('Teeter ended before it answered.', 'stderr')
      resolve(status ?? 1)
    })
    send(socket, { version: VERSION, code: source })
  })
}
