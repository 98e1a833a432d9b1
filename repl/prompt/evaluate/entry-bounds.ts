import { commandIn } from '../commands/command'
import { isUnfinished } from './dialect'
import { Nesting, tokenize } from './tokens'

export type IsCommand = (name: string) => boolean

/** What no statement starts with. */
const CONTINUATION =
  /^\s*(\.[\p{ID_Start}$_#]|[?:&|*%^=>,]|[!<]=|(else|catch|finally|instanceof|in|extends)(?![\p{ID_Continue}$]))/u
/** These can also start one, as in `-1`, so they count only when they are set out as operators. */
const INDENTED_OPERATOR = /^\s+([-+/]|<<?)\s/
const COMMENT_LINES = /^(?:[ \t]*(?:\/\/.*|\/\*(?:[^*]|\*(?!\/))*\*\/[ \t]*)\r?\n)*/

function firstLine(text: string): string {
  return /^.*/.exec(text)![0]
}

function startsWithCommand(text: string, isCommand: IsCommand): boolean {
  const command = commandIn(firstLine(text))
  return command !== undefined && isCommand(command.name)
}

/** The offsets after each line break that is outside all brackets, templates and comments. */
function* outerLineEnds(text: string): Generator<number> {
  const nesting = new Nesting()
  for (const token of tokenize(text)) {
    nesting.read(token)
    if (token.type === 'LineTerminatorSequence' && (nesting.broken || nesting.awaited.length === 0)) yield token.end
  }
}

/** A command's argument is no code: an apostrophe or a bracket in it opens nothing. */
function commandEnd(text: string): number | undefined {
  const line = firstLine(text)
  return commandIn(line) ? line.length + (/^\r?\n/.exec(text.slice(line.length))?.[0].length ?? 0) : undefined
}

/** Cuts a paste at its commands. All the code between two of them is one entry. */
export function splitAtCommands(text: string, isCommand: IsCommand): string[] {
  const pieces: string[] = []
  for (let rest = text; rest.trim(); ) {
    const isCut = (end: number): boolean => startsWithCommand(rest.slice(end), isCommand)
    const end = commandEnd(rest) ?? [...outerLineEnds(rest)].find(isCut) ?? rest.length
    pieces.push(rest.slice(0, end).replace(/^\s*\n|\s+$/g, ''))
    rest = rest.slice(end)
  }
  return pieces.filter(Boolean)
}

function continues(entry: string, rest: string, isCommand: IsCommand): boolean {
  const line = firstLine(rest.replace(COMMENT_LINES, ''))
  if (INDENTED_OPERATOR.test(line)) return true
  if (!CONTINUATION.test(line) || startsWithCommand(line, isCommand)) return false
  // An unindented `.name` that is not part of a chain is a mistyped command. As a property it would fail silently.
  return !(line.startsWith('.') && commandIn(line)) || /\n\s*\./.test(entry)
}

/** Where the first entry of piped text ends, or nothing if it goes on beyond the whole lines that are there. */
export function endOfEntry(text: string, isCommand: IsCommand): number | undefined {
  if (!text.includes('\n')) return undefined
  const afterCommand = commandEnd(text)
  if (afterCommand !== undefined) return afterCommand
  for (const end of outerLineEnds(text)) {
    const [entry, rest] = [text.slice(0, end), text.slice(end)]
    if (!entry.trim() || startsWithCommand(rest, isCommand)) return end
    if (!continues(entry, rest, isCommand) && !isUnfinished(entry)) return end
  }
  // A bracket is never closed. If that is a syntax error, the entry ends with the line of the error.
  const ends = Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)
  if (isUnfinished(text.slice(0, ends.at(-1)))) return undefined
  return ends.find((end) => !isUnfinished(text.slice(0, end)))
}
