import path from 'node:path'
import { stripVTControlCharacters } from 'node:util'

export type Stream = 'stdout' | 'stderr'

const STYLES = {
  red: [31, 39],
  yellow: [33, 39],
  green: [32, 39],
  cyan: [36, 39],
  magenta: [35, 39],
  inverse: [7, 27],
  bold: [1, 22],
  dim: [2, 22],
} as const

export function styled(style: keyof typeof STYLES, text: string): string {
  const [on, off] = STYLES[style]
  return `\x1b[${on}m${text}\x1b[${off}m`
}

export function hasColour(stream: Stream): boolean {
  // With input piped in, the output is for a program, wherever it goes.
  return process[stream].isTTY === true && process[stream].hasColors() && require('node:tty').isatty(0)
}

/**
 * Writes lines to the terminal, where the prompt puts them above the line being typed. Users' text in them must have
 * been through `printable`. Styles are stripped if the stream has no colour.
 */
export function print(text: string, stream: Stream = 'stdout'): void {
  process[stream].write(`${hasColour(stream) ? text : stripVTControlCharacters(text)}\n`)
}

/** A path as short as it can be written from the current folder. Other names stay as they are. */
export function shortPath(file: string): string {
  if (!path.isAbsolute(file)) return file
  try {
    const relative = path.relative(process.cwd(), file)
    return relative.length < file.length && !relative.startsWith(`..${path.sep}..`) ? relative : file
  } catch {
    // The current folder was deleted.
    return file
  }
}

/** Exits silently when the reader of the output has gone, as after `| head`. */
export function exitWhenOutputCloses(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', ({ code }: NodeJS.ErrnoException) => process.exit(code === 'EPIPE' ? undefined : 1))
  }
}
