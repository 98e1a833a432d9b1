import { asUser } from '../journal/scope'
import { zoomSetting } from '../theme/appearance'

const LEVELS = [0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4]

/** Zooms all windows. It counts as the user's own change, so no undo or reload takes it back. */
export function zoomTo(level: number): void {
  if (level !== zoomSetting.value) asUser(() => zoomSetting.write(level))
}

export function zoomIn(): void {
  zoomTo(LEVELS.find((level) => level > zoomSetting.value) ?? zoomSetting.value)
}

export function zoomOut(): void {
  zoomTo(LEVELS.findLast((level) => level < zoomSetting.value) ?? zoomSetting.value)
}
