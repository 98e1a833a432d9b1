import { abbreviate, brief } from '../../../../runtime/errors/printable'
import { type AnyType, accepts } from '../../../../runtime/options/option-type'
import { colorType } from '../../../../runtime/paint/color'
import { Icon } from '../../../../runtime/paint/icon'
import { Border } from '../../../../runtime/widget/border'
import { readOption } from '../../../../runtime/widget/options/access'
import type { Widget } from '../../../../runtime/widget/widget'
import { literal, quote, type Speller, Unspellable } from '../../../../widgets/printing/literal'
import { borderOrIconSource } from '../../../../widgets/printing/to-source'
import { sourcesOf } from '../../provenance'

const LONGEST_VALUE = 2000
const MAX_ITEMS = 50

export interface OptionRow {
  readonly name: string
  readonly value: string
  readonly from: string
  readonly doc: string
  /** Something other than the theme or the default decided it. */
  readonly chosen: boolean
  readonly isColor: boolean
}

function isSmall(value: unknown, depth: number = 2): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function'
  if (value instanceof Border || (value instanceof Icon && value.code)) return true
  const parts = Array.isArray(value) ? value : Object.values(value)
  return depth > 0 && parts.length <= MAX_ITEMS && parts.every((part) => isSmall(part, depth - 1))
}

const spell: Speller = (value) => borderOrIconSource(value, spell)

/** `undefined` for a value that is too large to edit, or has no code. */
export function codeOf(value: unknown): string | undefined {
  try {
    return isSmall(value) ? literal(value, spell) : undefined
  } catch (error) {
    if (error instanceof Unspellable) return undefined
    throw error
  }
}

/** Text as it is, and other values as code, so that what shows can be edited. */
function cellText(value: unknown): string {
  if (typeof value === 'string') return abbreviate(value, LONGEST_VALUE)
  return codeOf(value)?.replace(/\n\s*/g, ' ') ?? brief(value)
}

/** Options that were set come first. */
export function optionRows(w: Widget): OptionRow[] {
  return [...w.kind.optionsByName]
    .map(([name, { secret, doc, type }]) => {
      const { from, words } = sourcesOf(w, name)[0]!
      const chosen = from !== 'default' && from !== 'theme'
      return {
        name,
        value: secret ? '(hidden)' : cellText(readOption(w, name)),
        from: chosen ? words : from,
        doc,
        chosen,
        isColor: type.name.startsWith(colorType.name),
      }
    })
    .sort((a, b) => Number(b.chosen) - Number(a.chosen) || (a.name < b.name ? -1 : 1))
}

/** The code for what was typed in a cell: text stays text, unless it looks like a value that is not text. */
export function codeFor(type: AnyType, typed: string): string {
  const isData = /^\s*(-?[\d.]+|true|false|null|[[{].*[\]}])\s*$/s.test(typed)
  const isCall = /\(|=>/.test(typed) && !accepts(type, typed)
  return type.name !== 'string' && (isData || isCall) ? typed.trim() : quote(typed)
}
