import { AttributeAction, type Selector, SelectorType } from 'css-what'

// Ids, then classes, attributes and states, then kinds, in one number. A selector is too short for a count to carry over.
const [ID, CLASS, KIND] = [2 ** 24, 2 ** 12, 1]

/** The parser gives `#go` as an attribute, marked apart from `[id=go]`. */
function isId(token: Selector): boolean {
  return (
    token.type === SelectorType.Attribute &&
    token.name === 'id' &&
    token.action === AttributeAction.Equals &&
    token.ignoreCase === 'quirks'
  )
}

function weight(token: Selector): number {
  if (token.type === SelectorType.Tag) return KIND
  if (token.type === SelectorType.Attribute) return isId(token) ? ID : CLASS
  if (token.type !== SelectorType.Pseudo) return 0
  if (Array.isArray(token.data)) return Math.max(0, ...token.data.map(specificity))
  // It names kinds, and so ranks with them: a later `checkbox` rule can refine `:is-a(toggle)`.
  return token.name === 'is-a' ? KIND : CLASS
}

export function specificity(tokens: readonly Selector[]): number {
  return tokens.reduce((sum, token) => sum + weight(token), 0)
}
