import { CompileError } from '../../compile/compile-error'
import { type Transpiled, transpile } from '../../compile/transpile'
import { isSignificant, Nesting, tokenize } from './tokens'

/** An entry as standard TypeScript, and that as JavaScript. */
export interface Translation extends Transpiled {
  readonly standard: string
}

/** Seesaw's spelling of the two verbs that people try first. Strings and comments keep theirs. */
function withoutHyphens(source: string): string {
  const verb = /show-(options|events)(?=\s*!?\()/y
  if (!source.includes('show-')) return source
  let result = source
  for (const { type, start } of [...tokenize(source)].reverse()) {
    verb.lastIndex = start
    const [typed, subject] = (type === 'IdentifierName' && source[start - 1] !== '.' && verb.exec(source)) || []
    const name = subject === 'options' ? 'showOptions' : 'showEvents'
    if (typed) result = result.slice(0, start) + name + result.slice(start + typed.length)
  }
  return result
}

/** `{a: 1}` at a prompt is meant as an object, though a statement that starts so is a block. */
function asExpression(source: string): string | undefined {
  if (!source.includes('{')) return undefined
  const tokens = [...tokenize(source)].filter(isSignificant)
  if (tokens[0]?.value !== '{') return undefined
  const [{ start }] = tokens
  const { end } = tokens.findLast(({ value }) => value !== ';')!
  const closer = Nesting.of(source).awaited.length > 0 ? '' : ')'
  return `${source.slice(0, start)}(${source.slice(start, end)}${closer}${source.slice(end)}`
}

/** Compiles an entry with the prompt's relaxed syntax, or throws a `CompileError`. */
export function translate(source: string, file: string): Translation {
  const attempt = (standard: string): Translation => ({ standard, ...transpile(standard, file, { keepImports: true }) })
  const plain = withoutHyphens(source)
  const expression = asExpression(plain)
  if (expression === undefined) return attempt(plain)
  try {
    return attempt(expression)
  } catch (asObject) {
    try {
      return attempt(plain)
    } catch (asBlock) {
      // The parse that got further is the one that was meant.
      const further =
        asObject instanceof CompileError && asBlock instanceof CompileError && asObject.offset > asBlock.offset
      throw further ? asObject : asBlock
    }
  }
}

/** Whether more lines could make `source` an entry. Code that is simply wrong is finished: entering it shows why. */
export function isUnfinished(source: string): boolean {
  const { broken, literal } = Nesting.of(source)
  if (broken || literal) return !broken
  try {
    translate(source, 'entry')
    return false
  } catch (error) {
    return error instanceof CompileError && error.incomplete
  }
}
