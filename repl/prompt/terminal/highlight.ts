import { printable } from '../../../runtime/errors/printable'
import { commandIn } from '../commands/command'
import { KEYWORDS } from '../evaluate/keywords'
import { isComment, isSignificant, type Token, tokenize } from '../evaluate/tokens'
import { type Style, styled } from '../palette'
import { CURSOR, widthOf } from './columns'

const LITERALS = /^(true|false|null|undefined|NaN|Infinity)$/

function styleOf(token: Token, before: Token | undefined, after: Token | undefined): Style | undefined {
  if (token.type === 'NumericLiteral') return 'yellow'
  if (/Literal|Template/.test(token.type)) return 'green'
  if (token.type !== 'IdentifierName') return undefined
  if (!before?.value.endsWith('.') && after?.value !== ':') {
    if (LITERALS.test(token.value)) return 'yellow'
    if (KEYWORDS.has(token.value)) return 'magenta'
  }
  return after?.value === '(' || after?.value === '!' ? 'cyan' : undefined
}

function spansOf(source: string): Array<{ start: number; end: number; style: Style | undefined }> {
  const command = source.includes('\n') ? undefined : commandIn(source)
  if (command) {
    const end = source.indexOf('.') + 1 + command.name.length
    return [
      { start: 0, end, style: 'cyan' },
      { start: end, end: source.length, style: undefined },
    ]
  }
  const tokens = [...tokenize(source)]
  const code = tokens.filter(isSignificant)
  const styles = new Map(code.map((token, index) => [token, styleOf(token, code[index - 1], code[index + 1])]))
  return tokens.map((token) => ({ ...token, style: isComment(token) ? 'dim' : styles.get(token) }))
}

function shown(text: string): string {
  return text.replace(/\t/g, '  ').replace(/[^\n]+/g, printable)
}

/** An entry as the terminal shows it: coloured, `where` and a marker before it, and `CURSOR` at `cursor`. */
export function entryLines(source: string, where: string = '', cursor: number = -1): string[] {
  const parts = spansOf(source).map(({ start, end, style }) => {
    const pieces = cursor >= start && cursor < end ? [start, cursor, end] : [start, end]
    const texts = pieces.slice(1).map((to, index) => shown(source.slice(pieces[index], to)))
    return styled(style, texts.join(CURSOR))
  })
  const lines = (parts.join('') + (cursor === source.length ? CURSOR : '')).split('\n')
  const more = ' '.repeat(widthOf(where)) + styled('dim', '|')
  return lines.map((line, index) => `${index === 0 ? `${where}>` : more} ${line}`)
}
