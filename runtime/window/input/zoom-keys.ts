import { isMac } from '../../host/keystroke'
import type { KeyDetail } from '../../widget/events/events'
import { zoomIn, zoomOut, zoomTo } from '../zoom'

/** Both characters of each key are listed, since layouts differ in which needs Shift. */
const ZOOMS: ReadonlyArray<readonly [keys: readonly string[], zoom: () => void]> = [
  [['+', '='], zoomIn],
  [['-', '_'], zoomOut],
  [['0', ')'], () => zoomTo(1)],
]

export function zoomByKey({ key, ctrl, alt, meta }: KeyDetail): boolean {
  const zoom = (ctrl || (isMac && meta)) && !alt ? ZOOMS.find(([keys]) => keys.includes(key))?.[1] : undefined
  zoom?.()
  return zoom !== undefined
}
