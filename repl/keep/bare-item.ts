import ts from 'typescript'
import { isWidget } from '../../runtime/widget/coerce'
import type { Widget } from '../../runtime/widget/widget'
import type { Rewrite } from './rewrite'
import type { Fragment } from './source/editor'
import { bare, excerpt } from './source/syntax'
import { leave } from './unkeepable'

/** A string or an action in a list of items, which becomes a call of its kind when it is given options. */
export class BareItem {
  private readonly properties: Fragment[] = []
  private argument: Fragment
  private kind: Fragment | undefined

  private constructor(
    private readonly widget: Widget,
    readonly node: ts.Node,
    private readonly rewrite: Rewrite,
  ) {
    this.argument = rewrite.draft.editorOf(node).lift(node)
    rewrite.draft.replace(node, this.code)
  }

  static of(w: Widget, node: ts.Node, rewrite: Rewrite): BareItem {
    const item = rewrite.bareItems.get(w) ?? new BareItem(w, node, rewrite)
    rewrite.bareItems.set(w, item)
    return item
  }

  readonly code: Fragment = () => {
    if (!this.kind) return this.argument()
    const action = this.isAction ? [`action: ${this.argument()}`] : []
    const properties = [...action, ...this.properties.map((one) => one())]
    const options = properties.length > 0 ? [`{ ${properties.join(', ')} }`] : []
    return `${this.kind()}(${[...(this.isText ? [this.argument()] : []), ...options].join(', ')})`
  }

  set(name: string, value: unknown, code: Fragment): void {
    const isText = name === 'text' && this.isText
    if (isText && !ts.isLiteralExpression(bare(this.node))) this.refuse()
    if (isText) this.argument = code
    else this.properties.push(this.rewrite.draft.editorOf(this.node).property(name, code))
    // A container may read a single word, such as 'separator', as something else.
    if (!isText || /^(separator|fill[HV])$/.test(String(value))) this.spellOut()
  }

  spellOut(): void {
    const { widget, node, rewrite } = this
    if (widget.kind.shorthand !== 'text' && !(widget.isA('separator') && ts.isLiteralExpression(node))) this.refuse()
    this.kind ??= rewrite.codeAt(node, (place) => rewrite.imports.nameFor(widget.kind.name, place))
  }

  private get isText(): boolean {
    return this.widget.kind.shorthand === 'text' && !this.isAction
  }

  private get isAction(): boolean {
    return isWidget(this.rewrite.run.tree.declared(this.widget, 'action'))
  }

  private refuse(): never {
    leave(`it comes from ${excerpt(this.node)} at ${this.rewrite.run.sources.placeOf(this.node)}`)
  }
}
