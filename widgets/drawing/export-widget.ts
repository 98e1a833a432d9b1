import { writeFile } from 'node:fs/promises'
import { extname } from 'node:path'
import { brief, parseArgument, type Target, TeeterError, optionTypes as t, toWidget } from '../../runtime/kit'
import { rasterize, record } from '../../runtime/kit/internal'

const FORMATS = ['png', 'svg', 'pdf'] as const
const optionsType = t.fields({ scale: t.number({ min: 0.1, max: 16 }) })

/**
 * Paints a widget, whole, as PNG, SVG or PDF. `to` is a path whose ending names the format, or a format alone
 * for the bytes only. Text in SVG becomes outlines, so it looks the same without the fonts.
 */
export async function exportWidget(
  target: Target,
  to: (typeof FORMATS)[number] | (string & {}),
  options: { readonly scale?: number } = {},
): Promise<Buffer> {
  const w = toWidget('exportWidget', target)
  const { scale = 1 } = parseArgument(optionsType, options, 'exportWidget', 'its options')
  const ending = typeof to === 'string' ? extname(to).slice(1).toLowerCase() || to : ''
  const format = FORMATS.find((known) => known === ending)
  if (!format) throw new TeeterError(`exportWidget takes a path that ends in .png, .svg or .pdf, not ${brief(to)}.`)
  const canvas = format === 'png' ? rasterize(w, scale) : record(w, scale)
  const bytes = canvas.toBufferSync(format, { outline: true })
  canvas.dispose()
  if (to !== format) await writeFile(to, bytes)
  return bytes
}
