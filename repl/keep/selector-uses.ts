import ts from 'typescript'
import { escapeRegExp } from '../../runtime/regexp'
import type { Widget } from '../../runtime/widget/widget'
import type { Draft } from './source/draft'
import { bare, callOf, wrapped } from './source/syntax'
import { leave } from './unkeepable'

// A script also reaches widgets by id and by selector. Such code, in a listener above all, would fail only when it ran.

function requireUnused(uses: readonly ts.Node[], what: string, draft: Draft): void {
  const use = uses.find((node) => draft.destinationOf(node) !== null)
  if (use) leave(`${draft.sources.placeOf(use)} looks for ${what}`)
}

function callsOf(names: readonly string[], { sources }: Draft): ts.CallExpression[] {
  return sources.all(ts.isCallExpression).filter((call) => names.includes(sources.teeterNameOf(call.expression) ?? ''))
}

/** Whether a name is a key of the object that `value` or `groupById` gives or takes. */
function isFieldKey(name: ts.Identifier, calls: readonly ts.Node[], { sources }: Draft): boolean {
  const { parent } = name
  const isResult = (node: ts.Node | undefined): boolean => node !== undefined && calls.includes(sources.behind(node))
  if (ts.isPropertyAccessExpression(parent)) return parent.name === name && isResult(parent.expression)
  if (ts.isBindingElement(parent)) return isResult(parent.parent.parent.initializer)
  const isKey = ts.isObjectLiteralExpression(parent.parent) && (parent as ts.NamedDeclaration).name === name
  return isKey && calls.includes(wrapped(parent.parent).parent)
}

/** Refuses to take away an id that code which stays still asks for. A stylesheet's rule may match nothing. */
export function requireIdUnused(id: unknown, draft: Draft): void {
  if (typeof id !== 'string') return
  const pattern = new RegExp(`#${escapeRegExp(id)}(?![\\w-])`)
  const isText = (node: ts.Node): node is ts.LiteralLikeNode =>
    ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)
  const isKey = (node: ts.Node): boolean => ts.isPropertyAssignment(node.parent) && node.parent.name === node
  const selectors = draft.sources.all(isText).filter((node) => pattern.test(node.text) && !isKey(node))
  const calls = callsOf(['value', 'groupById'], draft)
  const keys = draft.sources.named(id).filter((name) => isFieldKey(name, calls, draft))
  requireUnused([...selectors, ...keys], `#${id}`, draft)
}

/** Refuses to take away a widget that code may pick out of a selector's matches, as in `select('button')[2]`. */
export function requireUnselected(w: Widget, draft: Draft): void {
  const words = [w.kind.name, ...w.get('class').map((name) => `.${name}`)]
  const pattern = new RegExp(`(${words.map(escapeRegExp).join('|')})(?![\\w-])[^ >]*$`)
  const picks = callsOf(['select', 'selectAll'], draft).filter((call) => {
    const selector = call.arguments.at(-1) && bare(call.arguments.at(-1)!)
    const { parent } = wrapped(call)
    const isPicked =
      ts.isElementAccessExpression(parent) ||
      (ts.isVariableDeclaration(parent) && ts.isArrayBindingPattern(parent.name)) ||
      (ts.isPropertyAccessExpression(parent) && parent.name.text === 'at' && callOf(parent) !== undefined)
    return isPicked && selector && ts.isStringLiteralLike(selector) && pattern.test(selector.text)
  })
  requireUnused(picks, `a ${w.kind.name} by its place`, draft)
}
