import { connect, type Socket } from 'node:net'
import { createInterface } from 'node:readline'
import { parseObject } from '../../runtime/storage/stored-file'

/** Raised only by a change that an older Teeter could not follow. */
export const VERSION = 1

/** One line of JSON each. The client sends code; the prompt sends any amount of output, then the status. */
export type Message =
  | { readonly version: number; readonly code: string }
  | { readonly stdout: string }
  | { readonly stderr: string }
  | { readonly status: number }

export function send(socket: Socket, message: Message): void {
  if (socket.writable) socket.write(`${JSON.stringify(message)}\n`)
}

/** A line that is no message comes as an empty one. */
export function receive(socket: Socket, listener: (message: Record<string, unknown>) => void): void {
  createInterface({ input: socket })
    .on('line', (line) => listener(parseObject(line) ?? {}))
    .on('error', () => socket.destroy())
}

/** Gives nothing if nobody listens there. */
export function tryToConnect(address: string | undefined): Promise<Socket | undefined> {
  if (address === undefined) return Promise.resolve(undefined)
  return new Promise((resolve) => {
    const socket: Socket = connect({ path: address }, () => resolve(socket)).on('error', () => resolve(undefined))
  })
}
