import ts from 'typescript'
import { leave } from '../unkeepable'
import type { Sources } from './sources'

/**
 * A node, then the call of the function that it is in, and so on out to a top level. Refuses code that may run more
 * than once, since an edit of it would change other widgets too.
 */
export function callChain(node: ts.Node, sources: Sources): ts.Node[] {
  const chain = [node]
  for (;;) {
    const outer = ts.findAncestor(
      chain.at(-1)!.parent,
      (one) => ts.isIterationStatement(one, false) || ts.isFunctionLike(one) || ts.isPropertyDeclaration(one),
    )
    if (!outer) return chain
    if (ts.isIterationStatement(outer, false)) leave(`${sources.placeOf(node)} runs in a loop`)
    const call = sources.onlyCallOf(outer)
    if (!call || chain.includes(call)) leave(`${sources.placeOf(node)} is in a function that may run more than once`)
    chain.push(call)
  }
}
