import ts from 'typescript'
import { Binding } from '../../runtime/binding/binding'
import type { CallSite } from '../../runtime/errors/call-site'
import { Layer } from '../../runtime/journal/cell'
import type { Scope } from '../../runtime/journal/scope'
import type { Adoption } from '../../runtime/reload/adopt'
import { PlacementCell } from '../../runtime/widget/placement'
import { publicChildren, publicParent } from '../../runtime/widget/traverse'
import { Widget } from '../../runtime/widget/widget'
import { registeredFrames } from '../compile/code-registry'
import { offsetAt } from '../compile/positions'
import { expressionFor } from '../explore/selector-for'
import { liveWidgets } from '../prompt/live-window'
import { isInstance } from '../prompt/reflect'
import type { Session } from '../prompt/session'
import { declarationOf, referencesIn } from '../transcript/declarations'
import { isByPrompt, promptLayersOf } from './script-run'
import { bare } from './source/syntax'
import { promptListenersOf } from './speller'
import { parse } from './typed-functions'

// `.save` and `.recover` run the script as it is now, and then the entries. So the statements that the script has taken
// over must go, and a variable must find its widget in the new script.

const WIDGET_VERBS = /^(config|text|value|selections?|add|remove|replace|hide|show|move|dispose|select|selectAll)$/

type Deed = readonly [scope: Scope, site: CallSite | undefined]

/** The statements of entries that did these things, each as `step index`. */
function statementsOf(deeds: readonly Deed[], { timeline }: Session): Set<string> {
  const files = new Map<Scope, ts.SourceFile>()
  return new Set(
    deeds.flatMap(([scope, site]) => {
      const frame = registeredFrames(site ?? {}).findLast(({ file }) => file === scope.label)
      if (!frame) return []
      const { statements } = files.get(scope) ?? files.set(scope, parse(frame.source)).get(scope)!
      return `${timeline.stepOf(scope)} ${statements.findIndex(({ end }) => end > offsetAt(frame.source, frame))}`
    }),
  )
}

function deedsIn({ cells, widgets, listeners }: Adoption): Deed[] {
  return [
    ...cells.flatMap(({ current }) => promptLayersOf(current)).map(({ owner, origin }): Deed => [owner, origin?.site]),
    ...widgets.map(({ current }): Deed => [current.owner, current.origin?.site]),
    ...listeners.map(([, { scope, site }]): Deed => [scope, site]),
  ]
}

/** What entries have done that is still theirs. */
function standingDeeds({ timeline }: Session): Deed[] {
  const siteOf = (effect: unknown): CallSite | undefined =>
    effect instanceof Layer ? effect.origin?.site : effect instanceof Binding ? effect.site : undefined
  return [
    ...timeline.scopes.flatMap((scope) => [...scope.effects].map((effect): Deed => [scope, siteOf(effect)])),
    ...liveWidgets()
      .flatMap(promptListenersOf)
      .map(({ scope, site }): Deed => [scope, site]),
  ]
}

function callsWidgetVerb(node: ts.Statement): boolean {
  const call = ts.isExpressionStatement(node) ? bare(node.expression) : undefined
  return call !== undefined && ts.isCallExpression(call) && WIDGET_VERBS.test(bare(call.expression).getText())
}

class Reviser {
  /** Variables whose declarations have been dropped. */
  private readonly missing = new Set<string>()
  private readonly standing: Set<string>

  constructor(
    private readonly kept: ReadonlySet<string>,
    private readonly session: Session,
  ) {
    this.standing = statementsOf(standingDeeds(session), session)
  }

  /** Gives what takes the place of an entry, and the declarations that have to wait until the script is loaded. */
  revise(step: number, entry: string, isAfterLoad: boolean): { entry: string; postponed: string[] } {
    const { statements } = parse(entry)
    const postponed: string[] = []
    const hasKept = statements.some((_, i) => this.kept.has(`${step} ${i}`))
    const onlyRead = this.session.timeline.changedNothing(step)
    const pieces = statements.map((node, i) => {
      const { values } = declarationOf(node)
      const [isKept, stands] = [this.kept, this.standing].map((set) => set.has(`${step} ${i}`))
      const found = values.flatMap((name) => this.finding(name) ?? [])
      const isSpent = !stands && (isKept || ((hasKept || onlyRead) && callsWidgetVerb(node)))
      const isLost =
        values.some((name) => this.widgetIn(name)?.disposed) ||
        [...referencesIn(node, false)].some((name) => this.missing.has(name))
      const isFoundAnew = !stands && found.length > 0 && (isSpent || isLost || found.length === values.length)
      for (const name of values)
        this.missing[(isFoundAnew ? this.finding(name) : !isSpent && !isLost) ? 'delete' : 'add'](name)
      if (isFoundAnew && !isAfterLoad) postponed.push(...found)
      if (isFoundAnew) return isAfterLoad ? `\n${found.join('\n')}\n` : '\n'
      return isSpent || isLost ? '\n' : node.getFullText()
    })
    const isSame = pieces.every((piece, i) => piece === statements[i]!.getFullText())
    return { entry: isSame ? entry : pieces.join('').trim(), postponed }
  }

  private widgetIn(name: string): Widget | undefined {
    const value = this.session.variables.peek(name)
    return isInstance(value, Widget) ? value.current : undefined
  }

  /** A declaration that finds a variable's widget, if that is a script's. */
  private finding(name: string): string | undefined {
    const w = this.widgetIn(name)
    return w?.owner.kind === 'script' && w.surface && !w.disposed ? `let ${name} = ${expressionFor(w)}` : undefined
  }
}

/** An entry that is left appends to the new script's children, so those that came after its widget go last again. */
function reorderings(adoptions: readonly Adoption[]): string[] {
  const placed = adoptions.flatMap(({ cells }) => cells.filter((cell) => cell instanceof PlacementCell))
  return [...new Set(placed.flatMap(({ widget }) => publicParent(widget.current) ?? []))].flatMap((parent) => {
    const children = publicChildren(parent)
    const first = children.findIndex(({ placement }) => isByPrompt(placement.live))
    const later = first < 0 || !parent.surface ? [] : children.slice(first + 1)
    const isInOrder = later.every(({ placement }) => isByPrompt(placement.live))
    return isInOrder ? [] : `for (const w of [${later.map(expressionFor).join(', ')}]) move!(w, 'toFront')`
  })
}

/**
 * Notes which statements did the work that is about to be kept. The function that it returns takes them out of the
 * transcript, and gives one that puts them back.
 */
export function reviseTranscript(session: Session, adoptions: readonly Adoption[]): () => () => void {
  const kept = statementsOf(adoptions.flatMap(deedsIn), session)
  const { transcript } = session
  return () => {
    const reviser = new Reviser(kept, session)
    const steps = transcript.numberedSteps
    const load = steps.findLast(([, step]) => 'load' in step)?.[0] ?? 0
    const revised = steps.flatMap(([number, step]) =>
      'entry' in step ? [{ number, step, ...reviser.revise(number, step.entry, number > load) }] : [],
    )
    const changed = revised.filter(({ step, entry }) => entry !== step.entry)
    for (const { number, step, entry } of changed) transcript.revise(number, { ...step, entry })
    const appended = [...revised.flatMap(({ postponed }) => postponed), ...reorderings(adoptions)]
    const added = appended.map((entry) => transcript.add({ entry }))
    return () => {
      for (const { number, step } of changed) transcript.revise(number, step)
      transcript.withdraw(added)
    }
  }
}
