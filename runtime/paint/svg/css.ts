import { parseColor } from '../color'

/** A style sheet or a tag: all of an SVG but its words. */
const MARKUP = /<style\b[^<]*(?:<!\[CDATA\[[^<]*)?|<[^<>]*>/g
const DEFINITION = /(?<![\w-])(--[\w-]+)\s*:([^;}"'<]{1,200})/g
const VARIABLE = /\bvar\(\s*(--[\w-]+)\s*(?:,((?:[^()]|\([^()]*\))*))?\)/g
const COLOR =
  /(?<=(?:fill|stroke|color) ?(?::|= ?["']) ?)(?:(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color)\([^()]*\)|rebeccapurple)/gi
const REM = /(?<=[\s:"'])([\d.]+)rem\b/g

export function toRgba(css: string): string | undefined {
  const color = parseColor(css)
  return color ? `rgba(${color.slice(0, 3)},${color[3] / 255})` : undefined
}

/** Rewrites the CSS that resvg does not know: variables, newer colours and `rem`. A variable has its first value. */
export function withPlainCss(svg: string): string {
  const variables = new Map([...svg.matchAll(DEFINITION)].reverse().map(([, name, value]) => [name, value]))
  const lookUp = (_: string, name: string, fallback: string = 'inherit'): string =>
    (variables.get(name) ?? fallback).trim()
  return svg.replace(MARKUP, (markup) =>
    markup
      // Twice, for a variable that names another.
      .replace(VARIABLE, lookUp)
      .replace(VARIABLE, lookUp)
      .replace(COLOR, (color) => toRgba(color) ?? color)
      .replace(REM, (_, number: string) => `${16 * Number(number)}px`)
      .replace(/currentColor/gi, 'currentColor'),
  )
}
