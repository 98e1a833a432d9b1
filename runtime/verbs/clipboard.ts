import { refuseExtra } from '../errors/extra-arguments'
import { clipboard as system } from '../host/clipboard'
import { parseArgument } from '../options/option-type'
import { t } from '../options/types'

/** The text on the system's clipboard, or an empty one. */
export function clipboard(): string
/** Puts a text on it: `clipboard!('Hello')`. */
export function clipboard(text: string | number): void
export function clipboard(...args: unknown[]): string | undefined {
  if (args.length === 0) return system.read()
  refuseExtra('clipboard', 'one text', args.slice(1))
  system.write(parseArgument(t.text, args[0], 'clipboard', 'the text'))
  return undefined
}
