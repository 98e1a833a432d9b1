// Looks for a screen reader once the first window is on screen. Until one is found, no other part of a bridge is loaded.
import { setTimeout } from 'node:timers'
import { host } from '../host/choose'
import { sessionBusAddress } from '../host/dbus'
import { programScope } from '../journal/scope'
import { observe } from '../widget/observers'
import { openWindowCount } from '../window/desktop'

/** Long enough for the first frame and the prompt to come first. */
const AFTER_OPENING_MS = 200

function lookForReader(): void {
  const { followReaders }: typeof import('./atspi/status') = require('./atspi/status')
  void followReaders()
}

const stopWaiting = observe({
  windowsChanged() {
    if (openWindowCount() === 0) return
    stopWaiting()
    // NO_AT_BRIDGE is how GTK's programs are told to keep off the bus.
    if (process.platform !== 'linux' || host().name === 'headless' || process.env.NO_AT_BRIDGE === '1') return
    if (sessionBusAddress()) programScope.run(() => setTimeout(lookForReader, AFTER_OPENING_MS).unref())
  },
})
