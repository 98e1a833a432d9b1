import type { Theme } from '../../runtime/kit'
import { memoize } from '../../runtime/kit/internal'
import type { Style } from './decoder'

const HUES = {
  red: 'ansiRed',
  green: 'ansiGreen',
  yellow: 'ansiYellow',
  blue: 'ansiBlue',
  magenta: 'ansiMagenta',
  cyan: 'ansiCyan',
} as const

/** One of the 256 numbered colours, as Anser has them. */
const numbered = memoize(256, (number) => {
  const [entry] = (require('anser') as typeof import('anser')).ansiToJson(`\x1b[38;5;${number}m `, {
    remove_empty: true,
  })
  return `rgb(${entry?.fg})`
})

function cssOf(name: string, { colors }: Theme): string {
  if (name.startsWith('rgb')) return name
  const last = name.slice(name.lastIndexOf('-') + 1)
  if (name.startsWith('ansi-palette')) return numbered(last)
  if (last in HUES) return colors[HUES[last as keyof typeof HUES]]
  return name === 'ansi-bright-black' ? colors.mutedText : last === 'black' ? colors.textOnLight : colors.textOnDark
}

/** A style's colours in a theme. `plain` is the colour of text without a style, and `field` what lies behind it. */
export function colorsOf(
  style: Style,
  theme: Theme,
  plain: string,
  field: string,
): { color: string; fill: string | null } {
  const color = style.color
    ? cssOf(style.color, theme)
    : style.decorations.includes('dim')
      ? theme.colors.mutedText
      : plain
  const fill = style.background && cssOf(style.background, theme)
  return style.decorations.includes('reverse') ? { color: fill ?? field, fill: color } : { color, fill }
}
