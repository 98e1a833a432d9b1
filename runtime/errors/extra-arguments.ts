import { brief } from './printable'
import { TeeterError } from './teeter-error'

/** `map` and `forEach` pass a key and the collection after each item. */
function isFromLoop([, collection, ...more]: readonly unknown[]): boolean {
  return more.length === 0 && (Array.isArray(collection) || collection instanceof Set || collection instanceof Map)
}

/** Refuses arguments that the function `verb` has no use for. `takes` says what it does take. */
export function refuseExtra(verb: string, takes: string, extra: readonly unknown[]): void {
  const stray = extra.find((given) => given !== undefined)
  if (stray !== undefined && !isFromLoop(extra))
    throw new TeeterError(`${verb} takes ${takes}, and cannot take ${brief(stray)} as well.`)
}
