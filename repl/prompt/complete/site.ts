import { isComment, isSignificant, type Token, tokenize } from '../evaluate/tokens'

/** A bracket that is open at the cursor. */
export interface Frame {
  readonly opener: string
  /** A brace that opens an object rather than a block. */
  readonly isObject: boolean
  /** For a call: the name before the bracket, such as `config` or `property`. */
  readonly callee: string | undefined
  /** The tokens of each argument, item or property. The last is the one being typed. */
  readonly items: Token[][]
}

/** What the text before the cursor says of the place where completion is asked for. */
export interface Site {
  readonly cursor: number
  /** The word, or the inside of the string, that the cursor ends. */
  readonly typed: string
  /** If the cursor is in a string: the quote that would close it, or `''` if that is there already. */
  readonly closingQuote: string | undefined
  /** The code before `typed`. */
  readonly tokens: readonly Token[]
  /** Innermost first. */
  readonly frames: readonly Frame[]
}

function framesOf(tokens: readonly Token[]): Frame[] {
  const open: Frame[] = []
  for (const [index, token] of tokens.entries()) {
    const mark = token.type === 'Punctuator' ? token.value : ''
    if (/^[)\]}]$/.test(mark)) {
      // A closed bracket's contents stay with the item that it is part of.
      const inside = open.shift()?.items.flat() ?? []
      open[0]?.items.at(-1)?.push(...inside)
    }
    if (mark === ',') open[0]?.items.push([])
    else open[0]?.items.at(-1)?.push(token)
    if (!/^[([{]$/.test(mark)) continue
    const before = tokens[index - (tokens[index - 1]?.value === '!' ? 2 : 1)]
    const callee = mark === '(' && before?.type === 'IdentifierName' ? before.value : undefined
    const isObject = mark === '{' && /^([(,:[=]|return)$/.test(tokens[index - 1]?.value ?? '')
    open.unshift({ opener: mark, isObject, callee, items: [[]] })
  }
  return open
}

/** Gives nothing inside a comment. */
export function siteAt(text: string, cursor: number): Site | undefined {
  const all = [...tokenize(text.slice(0, cursor))]
  const last = all.at(-1)
  if (last && isComment(last)) return undefined
  const inString = (last?.type === 'StringLiteral' || last?.type === 'NoSubstitutionTemplate') && !last.closed
  const typed = inString ? last.value.slice(1) : last?.type === 'IdentifierName' ? last.value : ''
  const quote = inString ? last.value[0]! : undefined
  const closingQuote = quote && (/^.*/.exec(text.slice(cursor))![0].split(quote).length % 2 === 0 ? '' : quote)
  const tokens = all.slice(0, inString || typed ? -1 : undefined).filter(isSignificant)
  return { cursor, typed, closingQuote, tokens, frames: framesOf(tokens) }
}
