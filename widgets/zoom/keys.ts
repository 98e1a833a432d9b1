import { isMac, type KeyDetail } from '../../runtime/kit'
import { zoomIn, zoomOut, zoomTo } from './zoom'

/** Each with the other character on its key, since Shift may or may not be needed for it. */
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
