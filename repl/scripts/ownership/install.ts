import { setAuthorFinder } from '../../../runtime/journal/scope'
import { setSiteLocator } from '../../../runtime/journal/warnings'
import { placeOf } from '../../report/format'
import { userFrames } from '../../report/locate'
import { installOwnedTimers } from '../timers'
import { findAuthor } from './callers'
import { installOwnedHandlers } from './emitters'
import { installOwnedWatchers } from './handles'

/** From now on, what users' code starts through Node belongs to its script or its entry, as its widgets do. */
export function installOwnership(): void {
  setAuthorFinder(findAuthor)
  setSiteLocator((site) => userFrames(site).map(placeOf)[0])
  installOwnedTimers()
  installOwnedHandlers()
  installOwnedWatchers()
}
