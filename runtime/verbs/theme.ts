import { followed } from '../binding/readings'
import { watchColorScheme } from '../host/color-scheme'
import { atomically } from '../journal/batch'
import { unowned } from '../journal/scope'
import { lazy } from '../lazy'
import { type OptionType, parseArgument } from '../options/option-type'
import { t } from '../options/types'
import { colorType } from '../paint/color'
import {
  type ColorScheme,
  currentTheme,
  setDesktopScheme,
  themeFollowsDesktop,
  themeSetting,
} from '../theme/appearance'
import { dark, light, type Theme, type ThemeColors, type ThemeMetrics } from '../theme/themes'

const BUILT_IN = { light, dark }

/** A user's theme: what differs from a built-in one. */
export interface ThemeChanges {
  readonly base?: 'light' | 'dark' | 'system'
  readonly name?: string
  readonly colors?: Partial<ThemeColors>
  readonly metrics?: Partial<ThemeMetrics>
  readonly fontFamily?: string
}

function each<Keys extends string, T>(sample: Record<Keys, T>, type: OptionType<T>): Record<Keys, OptionType<T>> {
  return Object.fromEntries(Object.keys(sample).map((key) => [key, type])) as Record<Keys, OptionType<T>>
}

const themeName = t.choice('light', 'dark', 'system')
const changesType = t.fields({
  base: themeName,
  name: t.string,
  colors: t.fields(each(light.colors, colorType)),
  metrics: t.fields(each(light.metrics, t.number({ min: 0, max: 200 }))),
  fontFamily: t.string,
})

function derive(from: Theme, { colors = {}, metrics, ...rest }: ThemeChanges): Theme {
  const accented = colors.accent ? { focus: colors.accent, link: colors.accent } : {}
  return {
    name: rest.name ?? 'custom',
    fontFamily: rest.fontFamily ?? from.fontFamily,
    colors: { ...from.colors, ...accented, ...colors },
    metrics: { ...from.metrics, ...metrics },
  }
}

const watchDesktop = lazy(() =>
  watchColorScheme((scheme) => unowned(() => atomically(() => setDesktopScheme(scheme))), themeFollowsDesktop),
)

/** Reads the theme. */
export function theme(): Theme
/**
 * Sets it: `theme!('dark')`, or `theme!({ base: 'dark', colors: { accent: 'tomato' } })`. `'system'` is light or dark as
 * the desktop is, and changes with it.
 */
export function theme(next: 'light' | 'dark' | 'system' | ThemeChanges): void
export function theme(...next: [] | [next: 'light' | 'dark' | 'system' | ThemeChanges]): Theme | undefined {
  if (next.length === 0) return followed(currentTheme)
  const [wanted] = next
  const changes = typeof wanted === 'object' ? parseArgument(changesType, wanted, 'theme', 'the theme') : undefined
  const base = changes ? (changes.base ?? 'light') : parseArgument(themeName, wanted, 'theme', 'the theme')
  const themeFor = (scheme: ColorScheme): Theme => (changes ? derive(BUILT_IN[scheme], changes) : BUILT_IN[scheme])
  if (base === 'system') watchDesktop()
  themeSetting.write(base === 'system' ? { light: themeFor('light'), dark: themeFor('dark') } : themeFor(base))
  // The prompt would print a theme as a screenful.
  return undefined
}
