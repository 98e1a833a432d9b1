import { isMac, type OptionType, option, refuse, TeeterError, optionTypes as t } from '../../runtime/kit'
import { parseStroke } from '../../runtime/kit/internal'

const strokeType: OptionType<string> = {
  name: 'key stroke',
  parse(input) {
    try {
      parseStroke(input as string)
    } catch (error) {
      if (error instanceof TeeterError) refuse(error.message)
      throw error
    }
    return input as string
  },
}

export const keyOption = option(t.nullable(strokeType), {
  default: null,
  doc: "A shortcut that works anywhere in the window. 'mod' is Command on macOS and Ctrl elsewhere.",
  examples: ['mod+s', 'f5'],
  affects: 'layout',
  stylable: false,
})

const MODIFIER_LABELS = isMac
  ? { ctrl: '⌃', alt: '⌥', shift: '⇧', meta: '⌘' }
  : { ctrl: 'Ctrl+', alt: 'Alt+', shift: 'Shift+', meta: 'Super+' }

/** As menus show it: `Ctrl+Shift+S`, or `⇧⌘S`. */
export function strokeLabel(stroke: string): string {
  const parsed = parseStroke(stroke)
  const held = Object.entries(MODIFIER_LABELS).filter(([name]) => parsed[name as keyof typeof MODIFIER_LABELS])
  const key = parsed.key.replace(/(?<=[a-z])[A-Z]/g, ' $&').replace(/^./u, (first) => first.toUpperCase())
  return held.map(([, sign]) => sign).join('') + key
}
