import { followed } from '../binding/readings'
import { type OptionType, parseArgument } from '../options/option-type'
import { t } from '../options/types'
import { colorType } from '../paint/color'
import { currentTheme, themeSetting } from '../theme/appearance'
import { dark, light, type Theme, type ThemeColors, type ThemeMetrics } from '../theme/themes'

const BUILT_IN = { light, dark }

/** A user's theme: what differs from a built-in one. */
export interface ThemeChanges {
  readonly base?: 'light' | 'dark'
  readonly name?: string
  readonly colors?: Partial<ThemeColors>
  readonly metrics?: Partial<ThemeMetrics>
  readonly fontFamily?: string
}

function each<Keys extends string, T>(sample: Record<Keys, T>, type: OptionType<T>): Record<Keys, OptionType<T>> {
  return Object.fromEntries(Object.keys(sample).map((key) => [key, type])) as Record<Keys, OptionType<T>>
}

const themeName = t.choice('light', 'dark')
const changesType = t.fields({
  base: themeName,
  name: t.string,
  colors: t.fields(each(light.colors, colorType)),
  metrics: t.fields(each(light.metrics, t.number({ min: 0, max: 200 }))),
  fontFamily: t.string,
})

function derive({ base = 'light', colors = {}, metrics, ...rest }: ThemeChanges): Theme {
  const from = BUILT_IN[base]
  const accented = colors.accent ? { focus: colors.accent, link: colors.accent } : {}
  return {
    name: rest.name ?? 'custom',
    fontFamily: rest.fontFamily ?? from.fontFamily,
    colors: { ...from.colors, ...accented, ...colors },
    metrics: { ...from.metrics, ...metrics },
  }
}

/** Reads the theme. */
export function theme(): Theme
/** Sets it: `theme!('dark')`, or `theme!({ base: 'dark', colors: { accent: 'tomato' } })`. */
export function theme(next: 'light' | 'dark' | ThemeChanges): void
export function theme(...next: [] | [next: 'light' | 'dark' | ThemeChanges]): Theme | undefined {
  if (next.length === 0) return followed(currentTheme)
  const [wanted] = next
  themeSetting.write(
    typeof wanted === 'object'
      ? derive(parseArgument(changesType, wanted, 'theme', 'the theme'))
      : BUILT_IN[parseArgument(themeName, wanted, 'theme', 'the theme')],
  )
  // The prompt would print a theme as a screenful.
  return undefined
}
