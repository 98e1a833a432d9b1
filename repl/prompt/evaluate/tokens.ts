import jsTokens, { type Token as Lexeme } from 'js-tokens'

export type Token = Lexeme & { readonly start: number; readonly end: number }

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' }

/** Splits any text, however unfinished or wrong, as far as the caller reads. */
export function* tokenize(source: string): Generator<Token> {
  let start = 0
  for (const lexeme of jsTokens(source)) {
    const end = start + lexeme.value.length
    yield Object.assign(lexeme, { start, end })
    start = end
  }
}

export function isComment({ type }: Token): boolean {
  return type.endsWith('Comment')
}

export function isSignificant(token: Token): boolean {
  return token.type !== 'WhiteSpace' && token.type !== 'LineTerminatorSequence' && !isComment(token)
}

/** The identifiers that are not property names after a dot. */
export function namesIn(source: string): Set<string> {
  const tokens = [...tokenize(source)].filter(isSignificant)
  const isName = (token: Token, index: number): boolean =>
    token.type === 'IdentifierName' && !/^\??\.$/.test(tokens[index - 1]?.value ?? '')
  return new Set(tokens.filter(isName).map(({ value }) => value))
}

/** Follows the brackets, templates and comments that a run of tokens leaves open. */
export class Nesting {
  /** What would close each, innermost last. */
  readonly awaited: string[] = []
  /** A bracket was closed by the wrong one, which no further text can mend. */
  broken = false

  static of(source: string): Nesting {
    const nesting = new Nesting()
    for (const token of tokenize(source)) nesting.read(token)
    return nesting
  }

  /** Whether the text ends inside a template or comment, where every character counts as it is. */
  get literal(): boolean {
    return this.awaited.at(-1) === '`' || this.awaited.at(-1) === '*/'
  }

  read(token: Token): void {
    if (token.type === 'TemplateHead') this.awaited.push('}')
    if (token.type === 'TemplateTail') this.awaited.pop()
    if ('closed' in token && !token.closed) {
      if (token.type === 'MultiLineComment') this.awaited.push('*/')
      else if (token.type.includes('Template')) this.awaited.push('`')
    }
    if (token.type !== 'Punctuator') return
    const closer = CLOSERS[token.value]
    if (closer) this.awaited.push(closer)
    else if (/^[)\]}]$/.test(token.value) && this.awaited.pop() !== token.value) this.broken = true
  }
}
