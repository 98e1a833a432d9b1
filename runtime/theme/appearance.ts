import { Setting } from '../journal/setting'
import { light, type Theme } from './themes'

let revision = 0
let listener: (() => void) | undefined

export function appearanceChanged(): void {
  revision++
  listener?.()
}

/** There is one listener. Other code learns of a change through an observer. */
export function setAppearanceListener(listen: () => void): void {
  listener = listen
}

export const themeSetting: Setting<Theme> = new Setting(light, appearanceChanged)

/** Enlarges all windows, on top of the display's own scale. */
export const zoomSetting: Setting<number> = new Setting(1, appearanceChanged)

/** The theme, for code that has no widget to ask. */
export function currentTheme(): Theme {
  return themeSetting.value
}

/** Goes up with each change of theme or zoom, so that caches can tell they are stale. */
export function appearanceRevision(): number {
  return revision
}
