import { Dynamic } from '../errors/interrupts'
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

export type ColorScheme = 'light' | 'dark'

/** One theme, or one for a light desktop and one for a dark. */
type ThemeChoice = Theme | Readonly<Record<ColorScheme, Theme>>

export const themeSetting: Setting<ThemeChoice> = new Setting<ThemeChoice>(light, appearanceChanged)

let desktopScheme: ColorScheme = 'light'

export function themeFollowsDesktop(): boolean {
  return 'dark' in themeSetting.value
}

export function setDesktopScheme(scheme: ColorScheme): void {
  if (scheme === desktopScheme) return
  desktopScheme = scheme
  if (themeFollowsDesktop()) appearanceChanged()
}

/** Enlarges all windows, on top of the display's own scale. */
export const zoomSetting: Setting<number> = new Setting(1, appearanceChanged)

/** Stands in for the theme while something is painted for paper. No window is told. */
export const themeOverride: Dynamic<Theme | undefined> = new Dynamic<Theme | undefined>(undefined)

/** The theme, for code that has no widget to ask. */
export function currentTheme(): Theme {
  const choice = themeOverride.value ?? themeSetting.value
  return 'dark' in choice ? choice[desktopScheme] : choice
}

/** Goes up with each change of theme or zoom, so that caches can tell they are stale. */
export function appearanceRevision(): number {
  return revision
}
