import { stripVTControlCharacters, types } from 'node:util'
import type { CallSite } from '../../runtime/errors/call-site'
import { abbreviate, brief, printable } from '../../runtime/errors/printable'
import { didYouMean } from '../../runtime/errors/suggest'
import { inspectThrown, printableLines } from '../../runtime/journal/problems'
import type { SourceLocation } from '../compile/positions'
import { excerptOf } from './excerpt'
import { undefinedName, userFrames } from './locate'
import { shortPath, styled } from './output'

/** An error in the parts that terminal and window both show. All of it is printable. */
export interface ErrorDescription {
  /** `TypeError: x is not a function`, and its causes. */
  readonly message: string
  /** `app.ts:3:7` */
  readonly place: string | undefined
  readonly excerpt: readonly string[]
  /** The places of the user's calls that led there. */
  readonly callers: readonly string[]
}

const MAX_CALLERS = 5
const MAX_MESSAGE = 4000

export function placeOf({ file, line, column }: SourceLocation): string {
  return printable(`${shortPath(file)}:${line}:${column + 1}`)
}

function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value)
}

function hintFor(error: Error): string {
  const name = undefinedName(error)
  if (!name || name.length < 4) return ''
  if (Object.hasOwn(require('../../runtime/testing/index'), name)) return `. Import it from 'teeter/testing'.`
  // Among some two hundred names, almost any word has a near match. A typo seldom changes the first letter.
  const alike = Object.keys(require('../../widgets/index')).filter((known) => known[0] === name[0]!.toLowerCase())
  const hint = didYouMean(name, alike)
  if (hint) return `.${hint}`
  return Object.hasOwn(require('../../widgets/kit'), name)
    ? `. If you meant Teeter's, import it from 'teeter/kit'.`
    : ''
}

function messageOf(error: unknown, depth: number = 0): string {
  try {
    if (!isError(error)) return `${depth === 0 ? 'Thrown: ' : ''}${brief(error, 400)}`
    const own = error.message ? `${error.name}: ${error.message}${hintFor(error)}` : String(error.name)
    const causes = error instanceof AggregateError ? error.errors.slice(0, 3) : 'cause' in error ? [error.cause] : []
    return [own, ...(depth < 3 ? causes : []).map((cause) => `Caused by ${messageOf(cause, depth + 1)}`)].join('\n')
  } catch {
    return `Thrown: ${inspectThrown(error)}`
  }
}

/** `site` is where the failing code was passed to Teeter. It is used when the error has no location. */
export function describeError(error: unknown, site?: CallSite): ErrorDescription {
  const own = userFrames(error)
  const [first, ...rest] = own.length > 0 ? own : userFrames(site).slice(0, 1)
  const place = first && placeOf(first)
  return {
    message: printableLines(abbreviate(messageOf(error), MAX_MESSAGE)),
    place,
    excerpt: first ? excerptOf(first) : [],
    callers: [...new Set(rest.map(placeOf))].filter((caller) => caller !== place).slice(0, MAX_CALLERS),
  }
}

export function formatDescription({ message, place, excerpt, callers }: ErrorDescription, heading?: string): string {
  return [
    ...(heading ? [styled('bold', printable(heading))] : []),
    ...message.split('\n').map((line) => styled('red', line)),
    ...(place ? [`  at ${place}`] : []),
    ...excerpt.map((row) => `  ${row.startsWith('>') ? row : styled(/^ +\| +\^$/.test(row) ? 'red' : 'dim', row)}`),
    ...callers.map((caller) => styled('dim', `  called from ${caller}`)),
  ].join('\n')
}

/** An error for the terminal: its message and the user's own lines, never Teeter's stack. */
export function formatError(
  error: unknown,
  { heading, colour = false }: { heading?: string; colour?: boolean } = {},
): string {
  const text = formatDescription(describeError(error), heading)
  return colour ? text : stripVTControlCharacters(text)
}
