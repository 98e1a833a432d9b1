import type { ResvgRenderOptions } from '@resvg/resvg-js'
import { bundledFiles, resolveFont } from '../font'

export type SvgFonts = NonNullable<ResvgRenderOptions['font']>

const SANS = 'Inter'
const MONO = 'JetBrains Mono'
/** resvg takes every generic family for the default one, so real names are put in their place. */
const GENERIC: Record<string, string> = {
  'sans-serif': SANS,
  'system-ui': SANS,
  'ui-sans-serif': SANS,
  '-apple-system': SANS,
  monospace: MONO,
  'ui-monospace': MONO,
  serif: 'Times New Roman,Liberation Serif,Noto Serif,DejaVu Serif',
}
const FAMILY_ATTRIBUTE = /(?<=\s)font-family\s*=\s*(?:"([^"]*)"|'([^']*)')/g
const STYLE = /\sstyle\s*=\s*(?:"[^"]*(?=")|'[^']*(?='))|<style\b[^<]*(?:<!\[CDATA\[[^<]*)?/g
const FAMILY_PROPERTY = /(?<=font-family ?:)(?:&\w+;|[^;}!]){1,999}/g
const SHORTHAND = /(?<![\w-])font\s*:\s*((?:[\w-]+\s+){0,4}?)([\d.]+(?:px|pt|em|%))(?:\s*\/\s*\S+)?\s+/g

/** resvg does not know the `font` shorthand. The families follow what this replaces. */
function longhand(_: string, words: string, size: string): string {
  const weight = /\b(bold|[1-9]00)\b/.exec(words)?.[0] ?? 'normal'
  const style = /italic|oblique/.exec(words)?.[0] ?? 'normal'
  return `font-weight:${weight};font-style:${style};font-size:${size};font-family:`
}

function hasForeignLetters(svg: string): boolean {
  const { face } = resolveFont({ family: 'sans-serif', weight: 400, italic: false })
  const numbered = (svg.match(/(?<=&#)\w+/g) ?? []).map((code) => Number(code.replace('x', '0x')))
  const written = (svg.match(/[^\0-\x7f]/gu) ?? []).map((letter) => letter.codePointAt(0)!)
  return [...new Set([...numbered, ...written])].some(
    (code) => code > 0x7f && !(code <= 0xffff && face?.covers(String.fromCharCode(code))),
  )
}

/** Names an SVG's fonts as resvg needs, and says which to load. Scanning the system's is slow, so it is avoided. */
export function withFonts(svg: string): [svg: string, fonts: SvgFonts] {
  if (!/<(\w+:)?text\b/.test(svg)) return [svg, { loadSystemFonts: false, defaultFontSize: 16 }]
  let loadSystemFonts = hasForeignLetters(svg)
  const resolve = (list: string): string => {
    const names = list.split(',').map((name) => name.replace(/["']|&quot;|&apos;/g, '').trim())
    const families = names.map((name) => GENERIC[name.toLowerCase()] ?? name)
    loadSystemFonts ||= ![SANS, MONO, 'inherit'].includes(families[0]!)
    return families.join()
  }
  const named = svg
    .replace(FAMILY_ATTRIBUTE, (_, double?: string, single?: string) => `font-family="${resolve(double ?? single!)}"`)
    .replace(STYLE, (css) => css.replace(SHORTHAND, longhand).replace(FAMILY_PROPERTY, resolve))
  return [named, { loadSystemFonts, fontFiles: bundledFiles(), defaultFontFamily: SANS, defaultFontSize: 16 }]
}
