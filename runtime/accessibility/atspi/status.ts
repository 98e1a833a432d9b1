import { setTimeout } from 'node:timers'
import { type Bus, connectBus, DAEMON } from '../../host/dbus'
import type { Bridge } from './bridge'

const LAUNCHER = { destination: 'org.a11y.Bus', path: '/org/a11y/bus' }
const PROPERTIES = 'org.freedesktop.DBus.Properties'
/** A message flag. Where the launcher is not running no reader is, and asking should not start it. */
const NO_AUTO_START = 2
const RECONNECT_MS = 1000

async function isReaderOn(session: Bus): Promise<boolean> {
  const ask = { ...LAUNCHER, interface: PROPERTIES, member: 'Get', signature: 'ss', flags: NO_AUTO_START }
  const read = (name: string): Promise<unknown[]> =>
    session.call({ ...ask, body: ['org.a11y.Status', name] }).catch(() => [])
  const answers = await Promise.all(['IsEnabled', 'ScreenReaderEnabled'].map(read))
  return answers.some(([on]) => on === true)
}

async function openBridge(session: Bus): Promise<Bridge | undefined> {
  const ask = { ...LAUNCHER, interface: 'org.a11y.Bus', member: 'GetAddress' }
  const bus = await connectBus(process.env.AT_SPI_BUS_ADDRESS || String((await session.call(ask))[0]))
  const bridges: typeof import('./bridge') = require('./bridge')
  return bus ? new bridges.Bridge(bus) : undefined
}

/** Keeps a bridge open for as long as the desktop says that assistive tools are on. It only waits for signals. */
export async function followReaders(): Promise<void> {
  const session = await connectBus()
  if (!session) return
  let bridge: Bridge | undefined
  let updated = Promise.resolve()
  const update = async (): Promise<void> => {
    if (!(await isReaderOn(session))) bridge?.close()
    else if (!bridge?.isOpen) {
      bridge = await openBridge(session)
      void bridge?.closed.then(() => setTimeout(updateNext, RECONNECT_MS).unref())
    }
  }
  // A desktop whose buses fail has no reader to serve, which is no fault of the program.
  const updateNext = (): void => {
    updated = updated.then(update).catch(() => {})
  }
  session.client.connection.on('message', ({ member }) => {
    if (member === 'PropertiesChanged' || member === 'NameOwnerChanged') updateNext()
  })
  const rules = [
    `type='signal',interface='${PROPERTIES}',path='${LAUNCHER.path}'`,
    `type='signal',member='NameOwnerChanged',arg0='${LAUNCHER.destination}'`,
  ]
  await Promise.allSettled(
    rules.map((rule) => session.call({ ...DAEMON, member: 'AddMatch', signature: 's', body: [rule] })),
  )
  updateNext()
}
