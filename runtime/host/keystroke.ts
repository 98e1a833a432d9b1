import { brief } from '../errors/printable'
import { didYouMean } from '../errors/suggest'
import { TeeterError } from '../errors/teeter-error'
import { KEY_NAMES, type Modifiers, NO_MODIFIERS } from './host'

export interface KeyStroke extends Modifiers {
  readonly key: string
}

/** Whether this is macOS, where shortcuts use Command. */
export const isMac: boolean = process.platform === 'darwin'

/** The platform's modifier for shortcuts. */
const SHORTCUT = isMac ? 'meta' : 'ctrl'
const ORDER = ['ctrl', 'alt', 'shift', 'meta'] as const
const MODIFIERS = new Map<string, keyof Modifiers>([
  ...ORDER.map((name) => [name, name] as const),
  ['control', 'ctrl'],
  ['option', 'alt'],
  ['cmd', 'meta'],
  ['command', 'meta'],
  ['mod', SHORTCUT],
  ['menu', SHORTCUT],
])
const KEYS = new Map<string, string>([
  ...KEY_NAMES.map((name) => [name.toLowerCase(), name] as const),
  ...['left', 'right', 'up', 'down'].map((name) => [`arrow${name}`, name] as const),
  ...Object.entries({
    esc: 'escape',
    return: 'enter',
    del: 'delete',
    control: 'ctrl',
    plus: '+',
    minus: '-',
    equals: '=',
  }),
])

/** Reads `ctrl+shift+a`, or Seesaw's `control shift A`. `mod` is Command on macOS and Ctrl elsewhere. */
export function parseStroke(stroke: string): KeyStroke {
  const wrong = (why: string): TeeterError =>
    new TeeterError(`${brief(stroke)} is not a key stroke such as 'ctrl+s'. ${why}`.trim())
  if (typeof stroke !== 'string') throw wrong('')
  const words = (stroke === ' ' ? 'space' : stroke).toLowerCase().match(/[^+\s]+|(?<=^|[+\s])\+$/g) ?? []
  const last = words.pop() ?? ''
  const key = [...last].length === 1 ? last : KEYS.get(last.replace(/[_-]/g, ''))
  if (key === undefined) throw wrong(`There is no key ${brief(last)}.${didYouMean(last, KEY_NAMES)}`)
  const held = words.map((word) => {
    const modifier = MODIFIERS.get(word)
    if (!modifier) throw wrong(`There is no modifier ${brief(word)}.${didYouMean(word, MODIFIERS.keys())}`)
    return [modifier, true]
  })
  return { ...NO_MODIFIERS, ...Object.fromEntries(held), key }
}

/** One spelling for each stroke, to look it up by. */
export function strokeName(stroke: KeyStroke): string {
  return [...ORDER.filter((modifier) => stroke[modifier]), stroke.key].join('+')
}

export function canonicalStroke(stroke: string): string {
  return strokeName(parseStroke(stroke))
}
