import { keyHooks } from '../../runtime/input/keyboard'
import { isMac } from '../../runtime/input/keystroke'
import { zoomIn, zoomOut, zoomTo } from './zoom'

/** Each with the other character on its key, since Shift may or may not be needed for it. */
const ZOOMS: ReadonlyArray<readonly [keys: readonly string[], zoom: () => void]> = [
  [['+', '='], zoomIn],
  [['-', '_'], zoomOut],
  [['0', ')'], () => zoomTo(1)],
]

// This is loaded after the hooks for accelerators, so that a program's own use of these keys comes first.
keyHooks.after.push(({ key, ctrl, alt, meta }) => {
  const zoom = (ctrl || (isMac && meta)) && !alt ? ZOOMS.find(([keys]) => keys.includes(key))?.[1] : undefined
  zoom?.()
  return zoom !== undefined
})
