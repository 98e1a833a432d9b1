import { closeSync, constants, openSync, readSync } from 'node:fs'

const CTRL_C = 3

let typedAhead: Buffer[] = []

function readWaiting(): Buffer {
  const buffer = Buffer.alloc(4096)
  let terminal: number | undefined
  try {
    terminal = openSync('/dev/tty', constants.O_RDONLY | constants.O_NONBLOCK)
    return buffer.subarray(0, readSync(terminal, buffer))
  } catch {
    // Nothing was typed, or this is Windows, whose console cannot be read without waiting.
    return buffer.subarray(0, 0)
  } finally {
    if (terminal !== undefined) closeSync(terminal)
  }
}

/** In raw mode Ctrl-C is a byte like any other, and a stuck event loop never reads it. So this reads in its place. */
export function ctrlCWasPressed(): boolean {
  if (!process.stdin.isRaw) return false
  const bytes = readWaiting()
  const at = bytes.lastIndexOf(CTRL_C)
  // As in a shell, Ctrl-C drops what was typed before it.
  if (at >= 0) typedAhead = []
  if (bytes.length > at + 1) typedAhead.push(bytes.subarray(at + 1))
  return at >= 0
}

/** Hands the prompt the other keys that were read. */
export function returnTypedAhead(): void {
  for (const bytes of typedAhead.splice(0)) process.stdin.push(bytes)
}
