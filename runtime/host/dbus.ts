import { AsyncResource } from 'node:async_hooks'
import { existsSync } from 'node:fs'
import type { Socket } from 'node:net'
import { join } from 'node:path'
import type { Message, MessageBus } from 'dbus-native'

const CALL_TIMEOUT_MS = 5000
/** A connection belongs to no script, whichever one asked for it. */
const outside = new AsyncResource('TeeterBus')

/** The bus itself, as the target of a call. */
export const DAEMON = {
  destination: 'org.freedesktop.DBus',
  path: '/org/freedesktop/DBus',
  interface: 'org.freedesktop.DBus',
}

/** A connection to a D-Bus message bus. It does not keep the process alive. */
export interface Bus {
  /** The library's client, for signals and for answering calls. Variants arrive as plain values. */
  readonly client: MessageBus
  /** Gives the values of the reply. It rejects on an error, on a lost connection, and after a few seconds of silence. */
  call(message: Message): Promise<unknown[]>
  close(): void
}

/** The address of the user's session bus, if one is running. */
export function sessionBusAddress(env: NodeJS.ProcessEnv = process.env): string | undefined {
  if (env.DBUS_SESSION_BUS_ADDRESS) return env.DBUS_SESSION_BUS_ADDRESS
  const socket = env.XDG_RUNTIME_DIR && join(env.XDG_RUNTIME_DIR, 'bus')
  return socket && existsSync(socket) ? `unix:path=${socket}` : undefined
}

/** Gives `null` if no bus answers at the address. Only local sockets are tried, so no bus is ever started. */
export async function connectBus(address: string | undefined = sessionBusAddress()): Promise<Bus | null> {
  for (const entry of address?.split(';') ?? []) {
    const [, kind, path] = /^unix:(?:.*,)?(path|abstract)=([^,]+)/.exec(entry) ?? []
    const bus = path && (await outside.runInAsyncScope(connectTo, undefined, kind === 'abstract' ? `\0${path}` : path))
    if (bus) return bus
  }
  return null
}

async function connectTo(escapedPath: string): Promise<Bus | null> {
  let bus: Bus | undefined
  try {
    const { createClient }: typeof import('dbus-native') = require('dbus-native')
    // `direct` leaves the greeting to us: the library's own throws into the process if it is refused.
    const client = createClient({ socket: decodeURIComponent(escapedPath), direct: true, plainValues: true })
    const socket = (client.connection.stream as Socket).unref()
    client.connection.on('error', () => socket.destroy()).on('handlerError', () => {})
    bus = { client, call: (message) => call(client, message), close: () => void socket.destroy() }
    const [name] = await bus.call({ ...DAEMON, member: 'Hello' })
    Object.assign(client, { name })
    return bus
  } catch {
    bus?.close()
    return null
  }
}

function call(client: MessageBus, message: Message): Promise<unknown[]> {
  return new Promise((resolve, reject) =>
    outside.runInAsyncScope(() => {
      // The library's own time limit would keep the process alive.
      const signal = AbortSignal.timeout(CALL_TIMEOUT_MS)
      client.invoke({ ...message }, { signal }, (error, ...values) => (error ? reject(error) : resolve(values)))
    }),
  )
}
