import type ts from 'typescript'
import { type Binding, bindingsOf } from '../../runtime/binding/binding'
import type { Port } from '../../runtime/binding/ports'
import { printable } from '../../runtime/errors/printable'
import type { Cell, Layer } from '../../runtime/journal/cell'
import type { Origin } from '../../runtime/journal/origin'
import type { Scope } from '../../runtime/journal/scope'
import { isKind } from '../../runtime/kinds/define'
import { lazy } from '../../runtime/lazy'
import { runStores } from '../../runtime/reload/keep'
import { NO_PARENT, RunTree } from '../../runtime/reload/run-tree'
import { ancestry } from '../../runtime/widget/position'
import { rowKeys } from '../../runtime/widget/row-keys'
import type { Widget } from '../../runtime/widget/widget'
import { type Code, codeOf, registeredFrames } from '../compile/code-registry'
import { authorOf } from '../explore/provenance'
import { shortPath } from '../report/output'
import { callChain } from './source/run-once'
import { Sources } from './source/sources'
import { excerpt } from './source/syntax'
import { leave } from './unkeepable'

export function isByPrompt(layer: Layer<unknown> | undefined): layer is Layer<unknown> {
  return layer?.owner.kind === 'prompt'
}

export function promptLayersOf(cell: Cell<unknown>): Layer<unknown>[] {
  return cell.layers.filter(isByPrompt)
}

/** Whether a widget is what its kind was called for, and not something that came with another call. */
export function isMadeDirectly({ origin, kind }: Widget): boolean {
  return isKind(origin?.verb) && origin.verb.definition === kind
}

export function requireUnbound(w: Widget, name: string): void {
  const isState = w.kind.optionsByName.get(name)?.userState === true
  const isFed = ({ widget, option }: Port): boolean => widget?.() === w && (option ? option === name : isState)
  const binding = bindingsOf(w).find(({ option, targets }: Binding) => option === name || targets.some(isFed))
  if (binding) leave(`it is bound by ${authorOf(binding.scope, binding.site)}`)
}

/** The run of a script that is on screen, with the text that it ran. */
export class ScriptRun {
  readonly tree: RunTree
  readonly texts: readonly Code[]
  private readonly parsed = lazy(() => new Sources(this.texts))

  private constructor(
    readonly scope: Scope,
    /** The runs of the other scripts. */
    private readonly others: readonly Scope[],
  ) {
    this.tree = new RunTree(scope, { withDisposed: true })
    this.texts = codeOf(scope)
  }

  static onScreen(): ScriptRun[] {
    const scopes = [...runStores.keys()].filter(({ status }) => status === 'active')
    return scopes.map((scope, i) => new ScriptRun(scope, scopes.toSpliced(i, 1)))
  }

  get sources(): Sources {
    return this.parsed()
  }

  /** The script itself, which is compiled after all that it imports. */
  get main(): ts.SourceFile {
    const files = [...this.sources.files]
    return (files.find(([, path]) => path === this.scope.label) ?? files.at(-1)!)[0]
  }

  /** Its own widgets, and those of `stage` that it has put some in. */
  get widgets(): Widget[] {
    const hosts = this.tree.anchors.flatMap((parent) => (parent === NO_PARENT ? [] : ancestry(parent)))
    return [...new Set(hosts.filter(({ owner }) => owner.kind !== 'script')), ...this.tree.widgets]
  }

  /** Refuses a write that an entry did not make with its own words. */
  requireByHand({ origin, declared }: Layer<unknown>): void {
    if (origin?.via === 'binding') leave(`it is bound by ${authorOf(undefined, origin.site)}`)
    if (!origin || declared?.origin !== origin)
      leave('it was done by code that ran later, such as a listener or a timer')
    const [frame] = registeredFrames(origin.site ?? {})
    if (this.texts.some(({ source }) => source === frame?.source))
      leave(`it was done by the code at ${authorOf(undefined, origin.site)}`)
  }

  /** The call in these files that a write came from. Refuses one that an edit would not change just this write of. */
  callAt(origin: Origin | undefined): ts.CallExpression {
    const { sources } = this
    const call = sources.callAt(origin?.site) ?? leave('no call in the script makes it')
    if (origin!.via === 'binding') leave(`it comes from the binding at ${sources.placeOf(call)}`)
    const [frame] = registeredFrames(origin!.site!)
    const innermost = origin!.site!.stack!.split('\n')[1]!
    const isDirect =
      innermost.includes(`${frame!.file}:${frame!.line}:`) && !/\.(call|apply)$/.test(call.expression.getText())
    if (!isDirect) leave(`it comes from ${excerpt(call.expression)}() at ${sources.placeOf(call)}`)
    const sharer = this.others.find((other) => codeOf(other).some(({ file }) => file === frame!.file))
    if (sharer) leave(`${printable(shortPath(sharer.label))} also runs ${sources.placeOf(call)}`)
    callChain(call, sources)
    return call
  }

  /** The call that made a widget. */
  makerOf(w: Widget): ts.CallExpression {
    if (w.owner !== this.scope) leave('no call in the script makes it')
    if (ancestry(w).some((one) => rowKeys.has(one))) leave('it is in a row that each() makes')
    const call = this.callAt(w.origin)
    if (!isMadeDirectly(w)) leave(`it comes from ${excerpt(call.expression)}() at ${this.sources.placeOf(call)}`)
    return call
  }
}
