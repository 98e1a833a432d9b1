import type { Token } from '../evaluate/tokens'
import type { Variables } from '../evaluate/variables'
import { peekMember } from '../reflect'

/** These globals are Node's own getters, which load them at first use. */
const LAZY_GLOBALS = /^(process|Buffer|performance|crypto)$/

/**
 * The value of the path that `tokens` end in, such as `a.b[0]`, as far as plain data leads there.
 * A call, a getter or a proxy on the way gives `undefined`.
 */
export function peekPath(tokens: readonly Token[], variables: Variables): unknown {
  const [last, before] = [tokens.at(-1), tokens.at(-2)]
  if (last?.value === '!') return peekPath(tokens.slice(0, -1), variables)
  if (last?.type === 'StringLiteral' || last?.type === 'NoSubstitutionTemplate') return last.value.slice(1, -1)
  if (last?.value === ']' && tokens.at(-3)?.value === '[' && /^(Numeric|String)/.test(before!.type)) {
    return peekMember(peekPath(tokens.slice(0, -3), variables), before!.value.replace(/^['"]|['"]$/g, ''))
  }
  if (last?.type !== 'IdentifierName') return undefined
  const name = last.value
  if (before?.value === '.' || before?.value === '?.') return peekMember(peekPath(tokens.slice(0, -2), variables), name)
  if (variables.has(name)) return variables.peek(name)
  return LAZY_GLOBALS.test(name) ? Reflect.get(globalThis, name) : peekMember(globalThis, name)
}
