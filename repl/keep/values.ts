import ts from 'typescript'
import { isPlainObject } from '../../runtime/options/option-type'
import { alike } from '../../runtime/reload/alike'
import { isWidget } from '../../runtime/widget/coerce'
import type { Rewrite } from './rewrite'
import type { Fragment } from './source/editor'
import type { Sources } from './source/sources'
import { bare, excerpt, expressionOf, keyOf, wrapped } from './source/syntax'
import { Speller } from './speller'
import { leave } from './unkeepable'

const KEYWORDS = [ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.NullKeyword]

/** Code for a value that is to stand at `node`. */
export function codeFor(value: unknown, node: ts.Node, rewrite: Rewrite): Fragment {
  return rewrite.codeAt(node, (place) => new Speller(rewrite, place).code(value, node))
}

/** Whether an expression is written out in full, so that nothing but its value is lost when it is replaced. */
function isWrittenOut(expression: ts.Node, sources: Sources): boolean {
  const node = bare(expression)
  const all = (parts: readonly ts.Node[]): boolean => parts.every((part) => isWrittenOut(part, sources))
  if (ts.isLiteralExpression(node) || KEYWORDS.includes(node.kind) || ts.isFunctionLike(node)) return true
  if (ts.isIdentifier(node)) return ['undefined', 'Infinity'].includes(node.text)
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand)
  if (ts.isArrayLiteralExpression(node)) return all(node.elements)
  if (ts.isObjectLiteralExpression(node)) return all(node.properties.map(expressionOf))
  if (ts.isPropertyAccessExpression(node)) return sources.teeterNameOf(node.expression) !== undefined
  const maker = ts.isCallExpression(node) ? sources.teeterNameOf(node.expression) : undefined
  return maker !== undefined && /Border$|^icon$/.test(maker) && all((node as ts.CallExpression).arguments)
}

/** Refuses to replace an expression that says more than its value. */
export function requireWrittenOut(given: ts.Node, sources: Sources): void {
  const node = sources.behind(given, { exclusive: true })
  if (isWrittenOut(node, sources)) return
  const how = ts.isIdentifier(node) ? 'takes it from' : 'computes it, with'
  leave(
    `${sources.placeOf(node)} ${how} ${excerpt(node)}${ts.isIdentifier(node) ? ', which is shared or may change' : ''}`,
  )
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || (!isWidget(a) && typeof a !== 'function' && alike(a, b))
}

function changeItems(node: ts.ArrayLiteralExpression, old: unknown[], next: unknown[], rewrite: Rewrite): void {
  const shorter = Math.min(old.length, next.length)
  let [head, tail] = [0, 0]
  while (head < shorter && isSame(old[head], next[head])) head++
  while (head + tail < shorter && isSame(old.at(-1 - tail), next.at(-1 - tail))) tail++
  const list = rewrite.draft.listOf(node)
  for (let i = head; i < Math.max(old.length, next.length) - tail; i++) {
    if (i >= old.length - tail) list.insert(codeFor(next[i], node, rewrite), old.length - tail)
    else if (i >= next.length - tail) list.remove(node.elements[i]!)
    else if (!isSame(old[i], next[i])) changeValue(node.elements[i]!, old[i], next[i], rewrite)
  }
}

function changeFields(
  node: ts.ObjectLiteralExpression,
  old: Record<string, unknown>,
  next: Record<string, unknown>,
  rewrite: Rewrite,
): void {
  const { draft } = rewrite
  for (const key of Object.keys({ ...old, ...next })) {
    const property = node.properties.findLast((one) => keyOf(one) === key)
    if (isSame(old[key], next[key])) continue
    if (!property) draft.listOf(node).insert(draft.editorOf(node).property(key, codeFor(next[key], node, rewrite)))
    else if (Object.hasOwn(next, key)) changeValue(expressionOf(property), old[key], next[key], rewrite)
    else draft.listOf(node).remove(property)
  }
}

/** Edits an expression that gave `old` so that it gives `next`. In a list or an object, only what differs changes. */
export function changeValue(given: ts.Node, old: unknown, next: unknown, rewrite: Rewrite): void {
  const node = rewrite.run.sources.behind(given, { exclusive: true })
  const isList = ts.isArrayLiteralExpression(node) && !node.elements.some(ts.isSpreadElement)
  const isRecord = ts.isObjectLiteralExpression(node) && node.properties.every((one) => keyOf(one) !== undefined)
  if (
    isList &&
    Array.isArray(old) &&
    Array.isArray(next) &&
    old.length === node.elements.length &&
    next.length <= old.length + 100
  ) {
    changeItems(node, old, next, rewrite)
  } else if (isRecord && isPlainObject(old) && isPlainObject(next)) {
    changeFields(node, old, next, rewrite)
  } else {
    requireWrittenOut(node, rewrite.run.sources)
    // `as const` suits only a literal.
    const isLiteral =
      ['string', 'number', 'boolean'].includes(typeof next) || Array.isArray(next) || isPlainObject(next)
    rewrite.draft.replace(
      isLiteral || ts.isMethodDeclaration(node) ? node : wrapped(node),
      codeFor(next, node, rewrite),
    )
  }
}
