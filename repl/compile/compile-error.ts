import { isJavaScript } from './dialect'
import { positionAt, type SourceLocation } from './positions'

/** An error in code that cannot be compiled. It has no stack in the user's code, so it carries its location. */
export class CompileError extends Error {
  override readonly name: string
  readonly location: SourceLocation
  /** The input ended too soon: more of it might make it right. */
  readonly incomplete: boolean

  constructor(
    message: string,
    file: string,
    source: string,
    /** In UTF-16 units from the start of the source. */
    readonly offset: number,
    { name = 'SyntaxError', incomplete = false }: { name?: string; incomplete?: boolean } = {},
  ) {
    super(message)
    this.name = name
    this.location = { file, source, ...positionAt(source, offset) }
    this.incomplete = incomplete
  }
}

/** What slides and word processors put in place of the characters that were typed. */
const LOOKALIKES: ReadonlyArray<readonly [RegExp, string, string]> = [
  [/[“”„‟″«»]/, 'a curly quote', '"'],
  [/[‘’‚‛′´]/, 'a curly quote', "'"],
  [/[‐‑‒–—−]/, 'a typographic dash', '-'],
  [/…/, 'an ellipsis', '...'],
]

function explainCharacter(character: string): string | undefined {
  if (/[\u200b\u2060\u00ad]/.test(character)) {
    const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')
    return `There is an invisible character here (U+${code}), as pasted from a web page. Delete it.`
  }
  const [, what, typed] = LOOKALIKES.find(([pattern]) => pattern.test(character)) ?? []
  return what && `${character} is ${what}, as pasted from a slide or word processor. Type ${typed} instead.`
}

/** A parser's complaint about the text from `start` to `end`, in plainer words where the cause is a known one. */
export function syntaxError(message: string, file: string, source: string, start: number, end: number): CompileError {
  const unterminated = /^unterminated/i.test(message)
  const opener = source[start] ?? ''
  // A string that opens with a straight quote may be meant to close with a curly one.
  const closer = unterminated && /['"]/.test(opener) ? source.slice(start, end).search(/[”’][^”’]*$/) : -1
  const culprit = start + Math.max(0, closer, source.slice(start).search(/[^ \t]/))
  const explanation = explainCharacter(source[culprit] ?? '')
  if (explanation) return new CompileError(explanation, file, source, culprit)
  if (isJavaScript(file) && source.startsWith('!(', start)) {
    const advice = 'The ! after a name is TypeScript. Leave it out, or name the file .ts.'
    return new CompileError(advice, file, source, start)
  }

  const last = source.trimEnd().length
  const incomplete = unterminated
    ? end >= last && !/^(['"]|\/[^*])/.test(source.slice(start, start + 2))
    : start >= last
  return new CompileError(message, file, source, Math.min(start, last), { incomplete })
}
