import { readOption } from '../../runtime/widget/options/access'
import { descendants } from '../../runtime/widget/traverse'
import { Widget } from '../../runtime/widget/widget'
import { isComment, namesIn, type Token, tokenize } from '../prompt/evaluate/tokens'
import type { Variables } from '../prompt/evaluate/variables'
import { liveWidgets } from '../prompt/live-window'
import { isInstance } from '../prompt/reflect'

const MASK = `'•••'`

function secretsOf(w: Widget): string[] {
  return [...w.kind.optionsByName].flatMap(([name, { secret }]) => (secret ? [String(readOption(w, name))] : []))
}

function widgetsHeldBy(names: Iterable<string>, variables: Variables): Widget[] {
  return [...names]
    .map((name) => variables.peek(name))
    .flatMap((value) => (isInstance(value, Widget) ? [value.current] : []))
}

/** What password fields hold now, in the windows or in variables. */
export function currentSecrets(variables: Variables): string[] {
  const held = widgetsHeldBy(variables.names(), variables).flatMap((w) => descendants(w))
  return [...liveWidgets(), ...held].flatMap(secretsOf).filter(Boolean)
}

/** Whether code speaks of a password, or uses a variable that holds a password field. */
export function concernsSecret(source: string, variables: Variables): boolean {
  return /password/i.test(source) || widgetsHeldBy(namesIn(source), variables).some((w) => secretsOf(w).length > 0)
}

function isLiteral({ type }: Token): boolean {
  return /Literal|Template/.test(type)
}

/** Code without the literals and comments that `hides` picks out. */
export function masked(source: string, hides: (text: string) => boolean): string {
  const mask = (token: Token): string => {
    if (!(isLiteral(token) || isComment(token)) || !hides(token.value)) return token.value
    if (isComment(token)) return ''
    return token.type.includes('Template') ? token.value.replace(/^(.).*?(\$\{|`)$/s, '$1•••$2') : MASK
  }
  return Array.from(tokenize(source), mask).join('')
}
