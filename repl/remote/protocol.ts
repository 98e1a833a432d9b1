import { connect, type Socket } from 'node:net'
import { createInterface } from 'node:readline'
import { parseObject } from '../../runtime/storage/stored-file'

/** Raised only by a change that an older Teeter could not follow. */
export const VERSION = 1

/** Lines and columns count from 1, as in errors. Columns are in UTF-16 units. */
export interface Point {
  readonly line: number
  readonly column: number
}

/** `file` is absolute. */
export interface Place extends Point {
  readonly file: string
}

/** Only the first has `code`, so that a prompt that knows no other refuses them. */
export type Request =
  | { readonly code: string }
  /** The statement at a place in `text`, which by default is the file's. */
  | { readonly at: Place; readonly text?: string | undefined }
  /** The place that made the widget that is clicked next. */
  | { readonly pick: true }

export interface Result {
  /** As the prompt prints it. */
  value: string | null
  error: string | null
  /** Of the statement. `end` is just after it. */
  range: { readonly start: Point; readonly end: Point } | null
  /** Where the picked widget was made. */
  place?: Place
}

/**
 * One line of JSON each. The client sends a request; the prompt sends any amount of output, then the status. For a
 * `structured` request, the value and the error are not in the output, but in a result that comes with the status.
 */
export type Message =
  | (Request & { readonly version: number; readonly structured?: boolean })
  | { readonly stdout: string }
  | { readonly stderr: string }
  | { readonly status: number; readonly result?: Result | undefined }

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
