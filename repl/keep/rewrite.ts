import ts from 'typescript'
import type { Origin } from '../../runtime/journal/origin'
import type { Adoption } from '../../runtime/reload/adopt'
import type { Widget } from '../../runtime/widget/widget'
import type { BareItem } from './bare-item'
import type { PromptFacts } from './prompt-facts'
import type { ScriptRun } from './script-run'
import { Call, type CallForm } from './source/call'
import { Draft } from './source/draft'
import type { Fragment } from './source/editor'
import { Imports } from './source/imports'
import { Statements } from './source/statements'
import { leave, Unkeepable } from './unkeepable'

/** One thing that the prompt did to a script's widgets. */
export interface Change extends Partial<Adoption> {
  /** Such as `background of button#go`. */
  readonly what: string
  /** Changes that share one of these are kept together or not at all. */
  readonly links: readonly unknown[]
}

function formOf({ verb, optionsAt = -1 }: Origin, count: number): CallForm {
  const kind = (verb as { definition?: Widget['kind'] }).definition
  if (!kind) return { positional: [], optionsAt: 1 }
  if (optionsAt === 0 || count === 0) return { positional: [], optionsAt }
  // A split takes its two panes first.
  const panes = kind.families.has('split') ? kind.children!.constraint!.choices! : []
  return { positional: kind.shorthand ? [kind.shorthand] : panes, optionsAt }
}

/** One attempt to write changes into a script's text. A change that turns out to be unkeepable spoils the attempt. */
export class Rewrite {
  readonly draft: Draft
  readonly imports: Imports
  readonly statements: Statements
  /** The code of each of the script's widgets that goes to another place. */
  readonly moved: Map<Widget, Fragment> = new Map()
  readonly bareItems: Map<Widget, BareItem> = new Map()
  /** For each widget, the code of the listeners that its `listen` option gains. */
  readonly handlers: Map<Widget, Map<string, Fragment>> = new Map()
  /** The entries' widgets that have been written out. */
  readonly adopted: Set<Widget> = new Set()
  private readonly calls = new Map<ts.Node, Call>()
  private readonly postponed: Array<() => void> = []
  private current: Change | undefined

  constructor(
    readonly run: ScriptRun,
    readonly prompt: PromptFacts,
    /** Receives each change that cannot be kept, with the reason. */
    readonly refused: Map<Change, string>,
  ) {
    this.draft = new Draft(run.sources)
    this.imports = new Imports(this.draft)
    this.statements = new Statements(this.draft)
  }

  attempt(change: Change, work: () => void): void {
    if (this.refused.has(change)) return
    this.current = change
    try {
      work()
    } catch (error) {
      if (!(error instanceof Unkeepable)) throw error
      this.refused.set(change, error.message)
    }
  }

  /** Puts off a part of the current change until it is known where all code goes. */
  later(work: () => void): void {
    const change = this.current!
    this.postponed.push(() => this.attempt(change, work))
  }

  /** Code for `node`, made for the place where that ends up. */
  codeAt(node: ts.Node, make: (place: ts.Node) => Fragment): Fragment {
    let code: Fragment = () => ''
    this.later(() => {
      const place = this.draft.destinationOf(node)
      if (place) code = make(place)
    })
    return () => code()
  }

  /** The options of a call of a kind or of `config`. */
  callAt(origin: Origin | undefined): Call {
    const node = this.run.callAt(origin)
    if (node.arguments.some(ts.isSpreadElement)) leave(`the arguments at ${this.run.sources.placeOf(node)} are spread`)
    const call = this.calls.get(node) ?? new Call(node, formOf(origin!, node.arguments.length), this.draft)
    this.calls.set(node, call)
    return call
  }

  makerOf(w: Widget): Call {
    this.run.makerOf(w)
    return this.callAt(w.origin)
  }

  runPostponed(): void {
    for (const work of this.postponed) work()
  }

  /** The new text of each file that has edits. */
  finish(): Map<ts.SourceFile, string> {
    this.statements.finish()
    // Putting the code together shows which imports it needs.
    this.draft.results()
    this.imports.add()
    return this.draft.results()
  }
}
