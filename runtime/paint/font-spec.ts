import { LIMITS } from '../limits'
import { hasField, type OptionType, refuse } from '../options/option-type'
import { t } from '../options/types'

export type FontStyle = 'plain' | 'bold' | 'italic' | 'boldItalic'
export type FontInput =
  string | { readonly name?: string; readonly size?: number; readonly style?: FontStyle | readonly FontStyle[] }

/** What a user asked of a font. The theme supplies the rest. */
export interface FontSpec {
  readonly family?: string | undefined
  readonly size?: number | undefined
  readonly weight?: number | undefined
  readonly italic?: boolean | undefined
}

/** A font option's value, which reads back as it was given. */
export interface ChosenFont extends FontSpec {
  readonly given: FontInput
}

const SHORTHAND =
  /^(?<words>(?:(?:normal|italic|oblique|bold|bolder|lighter|[1-9]00)(?:\s+|$))*)(?:(?<size>\d*\.?\d+)(?<unit>px|pt|r?em)(?:\/\S+)?(?:\s+|$))?(?<family>.*)$/
const PIXELS_PER: Record<string, number> = { px: 1, pt: 4 / 3, em: 16, rem: 16 }
const WEIGHTS: Record<string, number> = { bold: 700, bolder: 700, lighter: 300 }
const GENERIC_FAMILIES = ['', 'sans-serif', 'serif', 'monospace', 'system-ui']
const HINT = "Try 'bold 16px serif', 'italic', '20px' or 'monospace'."

function parseShorthand(css: string): FontSpec {
  const { words = '', size, unit = 'px', family = '' } = SHORTHAND.exec(css.trim())?.groups ?? refuse(HINT)
  // CSS wants a size before a family. Without that rule, any typo would pass for a family's name.
  if (size === undefined && (!GENERIC_FAMILIES.includes(family) || css.trim() === '')) refuse(HINT)
  const styles = words.split(/\s+/)
  return {
    family: family || undefined,
    size: size === undefined ? undefined : Number(size) * PIXELS_PER[unit]!,
    weight: styles.map((word) => WEIGHTS[word] ?? Number(word)).find((weight) => weight > 0),
    italic: styles.includes('italic') || styles.includes('oblique'),
  }
}

const style = t.choice('plain', 'bold', 'italic', 'boldItalic')
const described = t.fields({ name: t.string, size: t.number(), style: t.either(style, t.list(style)) })

function parseDescription(input: unknown): FontSpec {
  const { name, size, style = 'plain' } = described.parse(input)
  const styles = [style].flat().join().toLowerCase()
  return { family: name, size, weight: styles.includes('bold') ? 700 : undefined, italic: styles.includes('italic') }
}

export const fontType: OptionType<ChosenFont, FontInput, FontInput> = {
  name: 'CSS font | { name, size, style }',
  holds: hasField('given'),
  parse(input) {
    if (typeof input === 'number') refuse(`For a size alone, write '${input}px'.`)
    const spec = typeof input === 'string' ? parseShorthand(input) : parseDescription(input)
    if (spec.size !== undefined && !(spec.size >= 1 && spec.size <= LIMITS.fontSize)) {
      refuse(`A font's size is from 1 to ${LIMITS.fontSize} pixels.`)
    }
    return { ...spec, given: structuredClone(input) as FontInput }
  },
  publish: ({ given }) => structuredClone(given),
  equal: (a, b) => JSON.stringify(a.given) === JSON.stringify(b.given),
}
