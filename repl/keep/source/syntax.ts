import ts from 'typescript'
import { abbreviate, printable } from '../../../runtime/errors/printable'
import { isReference } from '../../transcript/declarations'

type Wrapper = ts.ParenthesizedExpression | ts.AssertionExpression | ts.SatisfiesExpression | ts.NonNullExpression

function isWrapper(node: ts.Node): node is Wrapper {
  return [
    ts.isParenthesizedExpression,
    ts.isAssertionExpression,
    ts.isSatisfiesExpression,
    ts.isNonNullExpression,
  ].some((is) => is(node))
}

/** An expression without the parentheses, `as`, `satisfies` and `!` around it. */
export function bare(node: ts.Node): ts.Node {
  return isWrapper(node) ? bare(node.expression) : node
}

/** The opposite of `bare`. */
export function wrapped(node: ts.Node): ts.Node {
  return isWrapper(node.parent) ? wrapped(node.parent) : node
}

export function isInside(node: ts.Node, outer: ts.Node): boolean {
  return ts.findAncestor(node, (ancestor) => ancestor === outer) !== undefined
}

/** The nodes that pass `test`, in order. It does not look at or into those that `skips` picks out. */
export function findAll<T extends ts.Node>(
  root: ts.Node,
  test: (node: ts.Node) => node is T,
  skips: (node: ts.Node) => boolean = () => false,
): T[] {
  const found: T[] = []
  const visit = (node: ts.Node): void => {
    if (node !== root && skips(node)) return
    if (test(node)) found.push(node)
    node.forEachChild(visit)
  }
  visit(root)
  return found
}

/** Whether a node reads or assigns a variable. */
export function isVariableUse(node: ts.Node): node is ts.Identifier {
  return (
    ts.isIdentifier(node) && isReference(node) && node.text !== 'undefined' && !ts.findAncestor(node, ts.isTypeNode)
  )
}

/** A property's name, unless it is computed or the property is a spread. */
export function keyOf({ name }: ts.ObjectLiteralElementLike): string | undefined {
  const key = name && ts.isComputedPropertyName(name) ? name.expression : name
  const isFixed =
    key && (ts.isStringLiteralLike(key) || ts.isNumericLiteral(key) || (key === name && ts.isIdentifier(key)))
  return isFixed ? key.text : undefined
}

/** What follows the colon. A shorthand property or a method is its own value. */
export function expressionOf(property: ts.ObjectLiteralElementLike): ts.Node {
  if (ts.isShorthandPropertyAssignment(property)) return property.name
  return ts.isPropertyAssignment(property) ? property.initializer : property
}

export function isConstant(node: ts.Node | undefined): node is ts.VariableDeclaration & { initializer: ts.Expression } {
  if (!node || !ts.isVariableDeclaration(node) || !node.initializer || !ts.isIdentifier(node.name)) return false
  return (ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const) !== 0
}

/** The call that a name is the function of, as in `name()`, `a.name()` or `new name()`. */
export function callOf(node: ts.Node): ts.Node | undefined {
  const callee = wrapped(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node.parent : node)
  const { parent } = callee
  return (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === callee
    ? parent
    : undefined
}

/** Code on one short line, for a message. */
export function excerpt(node: ts.Node): string {
  return abbreviate(printable(node.getText().replace(/\s+/g, ' ')), 40)
}
