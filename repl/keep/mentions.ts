import ts from 'typescript'
import type { Origin } from '../../runtime/journal/origin'
import { isKind } from '../../runtime/kinds/define'
import { groupBy } from '../../runtime/reload/match-features'
import { config } from '../../runtime/verbs/config'
import { add } from '../../runtime/verbs/structure'
import type { Widget } from '../../runtime/widget/widget'
import { BareItem } from './bare-item'
import type { Rewrite } from './rewrite'
import { isMadeDirectly } from './script-run'
import type { Call } from './source/call'
import type { ListEdit } from './source/list-edit'
import { bare, excerpt, expressionOf, keyOf } from './source/syntax'
import { leave } from './unkeepable'

/** A list of children in the text: the value of `items` or `tabs`, or the arguments of `add!` after the first. */
export interface ChildList {
  readonly edit: ListEdit
  readonly start: number
  readonly holdsTabs: boolean
}

/** The code that puts a child in its container. */
export type Mention = {
  /** With its constraint, if it has one. */
  readonly entry: ts.Node
  /** The part that gives the widget, where that can be told apart. */
  readonly widget: ts.Node | undefined
} & ({ readonly list: ChildList } | { readonly call: Call; readonly slot: string })

export function listOptionOf({ kind }: Widget): string | undefined {
  return ['items', 'tabs'].find((name) => kind.write.has(name))
}

/** Finds where a script's text names the children that it gave its containers. */
export class Mentions {
  private readonly matched = new Map<Origin, Map<Widget, ts.Node>>()

  constructor(private readonly rewrite: Rewrite) {}

  /** The call that put a child in its place. */
  originOf(child: Widget): Origin | undefined {
    return child.placement.layerOf(this.rewrite.run.scope)?.origin
  }

  of(child: Widget): Mention {
    const { run } = this.rewrite
    const parent = run.tree.parentOf(child) as Widget
    const origin = this.originOf(child)
    const call = run.callAt(origin)
    const slot = run.tree.placementOf(child)!.constraint
    if (typeof slot === 'string' && parent.kind.write.has(slot) && this.configures(origin!, parent)) {
      const options = this.rewrite.callAt(origin)
      const entry = options.given(slot)
      if (entry && !options.mayOverride(slot)) return { entry, widget: entry, call: options, slot }
    }
    const list = this.listAt(origin, parent)
    const entry = this.match(list, origin!, parent).get(child)
    if (!entry) leave(`the items at ${run.sources.placeOf(call)} are computed`)
    return { entry, widget: this.widgetIn(entry, list, child), list }
  }

  /** For a widget that its container made of a string or an action: that item. */
  bareItemOf(w: Widget): BareItem | undefined {
    if (isMadeDirectly(w) || !w.origin || w.origin !== this.originOf(w) || w.kind.children) return undefined
    return BareItem.of(w, this.of(w).widget ?? leave('no call in the script makes it'), this.rewrite)
  }

  /** The list in a call that gave a container children. */
  listAt(origin: Origin | undefined, parent: Widget): ChildList {
    const { run, draft } = this.rewrite
    const call = run.callAt(origin)
    if (origin!.verb === add && !ts.isSpreadElement(call.arguments[0]!))
      return { edit: draft.listOf(call), start: 1, holdsTabs: false }
    const name = listOptionOf(parent)
    const options = name && this.configures(origin!, parent) ? this.rewrite.callAt(origin) : undefined
    const given = options && !options.mayOverride(name!) ? options.given(name!) : undefined
    if (!given) leave(`${excerpt(call.expression)}() at ${run.sources.placeOf(call)} fills ${parent}`)
    const list = run.sources.behind(given, { exclusive: true })
    if (!ts.isArrayLiteralExpression(list))
      leave(`the items at ${run.sources.placeOf(given)} are ${ts.isIdentifier(list) ? 'shared' : 'computed'}`)
    return { edit: draft.listOf(list), start: 0, holdsTabs: name === 'tabs' }
  }

  /** Whether a call's options are this container's own. */
  configures(origin: Origin, parent: Widget): boolean {
    return origin.verb === config || (isKind(origin.verb) && origin === parent.origin && isMadeDirectly(parent))
  }

  private widgetIn(entry: ts.Node, list: ChildList, child: Widget): ts.Node | undefined {
    const node = bare(entry)
    const { parent, constraint } = this.rewrite.run.tree.placementOf(child)!
    if (list.holdsTabs) {
      const content = ts.isObjectLiteralExpression(node) && node.properties.findLast((one) => keyOf(one) === 'content')
      return content ? expressionOf(content) : undefined
    }
    const isPair =
      ts.isArrayLiteralExpression(node) && (child.origin !== this.originOf(child) || child.kind.shorthand === 'text')
    if (isPair) return ts.isSpreadElement(node.elements[0]!) ? undefined : node.elements[0]
    return constraint === parent.kind.children?.defaultConstraint ? entry : undefined
  }

  /** The call that an entry leads to, through constants, a constraint and a condition. */
  private callBehind(entry: ts.Node | undefined): ts.Node | undefined {
    const node = entry && this.rewrite.run.sources.behind(entry)
    if (!node || ts.isCallExpression(node)) return node
    if (ts.isArrayLiteralExpression(node)) return this.callBehind(node.elements[0])
    if (ts.isBinaryExpression(node)) return this.callBehind(node.right)
    const content = ts.isObjectLiteralExpression(node) && node.properties.find((one) => keyOf(one) === 'content')
    return content ? this.callBehind(expressionOf(content)) : undefined
  }

  /**
   * Pairs children with elements. An element that leads to a child's own call is that child. Between two such, the
   * others pair in order if their numbers agree, and else only the strings at either end do.
   */
  private match({ edit, start }: ChildList, origin: Origin, parent: Widget): Map<Widget, ts.Node> {
    const known = this.matched.get(origin)
    if (known) return known
    const { tree, sources } = this.rewrite.run
    const isWrapper = (w: Widget): boolean => w.origin === origin && w.kind.children !== undefined
    const isInSlot = (w: Widget): boolean =>
      origin.verb !== add && this.rewrite.callAt(origin).given(String(tree.placementOf(w)!.constraint)) !== undefined
    const children = tree
      .childrenOf(parent)
      .filter((w) => this.originOf(w) === origin && !isWrapper(w) && !(parent.isA('borderPanel') && isInSlot(w)))
    const elements = edit.elements.slice(start)
    const pairs = new Map<Widget, ts.Node>()
    if (children.length === 0) return pairs
    this.matched.set(origin, pairs)

    const pairRun = (widgets: readonly Widget[], nodes: readonly ts.Node[]): void => {
      const isSure = widgets.length === nodes.length && !nodes.some(ts.isSpreadElement)
      const says = (node: ts.Node | undefined, w: Widget): boolean => {
        const text = node && (ts.isArrayLiteralExpression(node) ? node.elements[0] : node)
        return (
          text !== undefined &&
          ts.isStringLiteralLike(text) &&
          w.origin === origin &&
          text.text === (tree.declared(w, 'text') ?? w.kind.name)
        )
      }
      for (const order of [(i: number) => i, (i: number) => -1 - i]) {
        for (let i = 0; i < widgets.length && (isSure || says(nodes.at(order(i)), widgets.at(order(i))!)); i++)
          if (!pairs.has(widgets.at(order(i))!)) pairs.set(widgets.at(order(i))!, nodes.at(order(i))!)
      }
    }
    if (children.length === elements.length && !elements.some(ts.isSpreadElement)) {
      pairRun(children, elements)
      return pairs
    }
    const makers = groupBy(children.filter(isMadeDirectly), (w) => String(sources.callAt(w.origin?.site)?.end ?? ''))
    let [child, element] = [0, 0]
    for (const [i, node] of elements.entries()) {
      const call = this.callBehind(node)
      const [w, ...twins] = makers.get(String(call?.end)) ?? []
      const at = w && twins.length === 0 && sources.callAt(w.origin?.site) === call ? children.indexOf(w, child) : -1
      if (at < 0) continue
      pairRun(children.slice(child, at), elements.slice(element, i))
      pairs.set(w!, node)
      ;[child, element] = [at + 1, i + 1]
    }
    pairRun(children.slice(child), elements.slice(element))
    return pairs
  }
}
