import { inspect } from 'node:util'
import { printable } from '../../../runtime/errors/printable'
import { isLatestSource } from '../../../widgets/printing/to-source'
import { isInternalFile } from '../../installation'
import { usesColour } from '../palette'

/** Scopes ride on promises as symbol properties, which would otherwise be printed with every promise. */
export function hideScopesOnPromises(): void {
  Object.defineProperty(Promise.prototype, inspect.custom, {
    configurable: true,
    writable: true,
    value(this: Promise<unknown>): Promise<unknown> {
      for (const key of Object.getOwnPropertySymbols(this)) Reflect.defineProperty(this, key, { enumerable: false })
      return this
    },
  })
}

/** An error that is a value prints its stack, of which only the user's part is of interest. */
function withoutOurFrames(text: string): string {
  return text.replace(/\n +at (?:.* \()?(.+?):\d+:\d+\)?/g, (frame, file) => (isInternalFile(file) ? '' : frame))
}

/** An entry's value as the prompt prints it. */
export function showValue(value: unknown): string {
  if (isLatestSource(value)) return value
  const options = { depth: 3, breakLength: Math.min(process.stdout.columns || 80, 120) }
  // Strings come quoted, but an error's message, a symbol or a regular expression comes as it is.
  const plain = inspect(value, options)
  const safe = withoutOurFrames(plain).replace(/[^\n]+/g, printable)
  return safe === plain && usesColour() ? inspect(value, { ...options, colors: true }) : safe
}
