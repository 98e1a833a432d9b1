import type { Adoption } from '../../runtime/reload/adopt'
import type { Widget } from '../../runtime/widget/widget'
import { writeListener } from './listeners'
import { Mentions } from './mentions'
import { writeOption } from './options'
import type { PromptFacts } from './prompt-facts'
import { type Change, Rewrite } from './rewrite'
import { promptLayersOf, type ScriptRun } from './script-run'
import { isLasting, promptListenersOf } from './speller'
import { placeChangesOf, StructureWriter } from './structure'

/** A change that stays at the prompt. */
export interface Left {
  /** Such as `background of button#go`. */
  readonly what: string
  /** Completes "It is left at the prompt because ...". */
  readonly why: string
}

/** A file's text as it ran and as it is to be, with `\n` for every line end. */
export interface TextChange {
  readonly path: string
  readonly before: string
  readonly after: string
}

/** What keeping would do to one script. */
export interface Plan {
  readonly run: ScriptRun
  readonly texts: readonly TextChange[]
  readonly adoption: Adoption
  readonly left: readonly Left[]
}

type Write = (rewrite: Rewrite, mentions: Mentions) => void

function optionChangesOf(w: Widget): Array<readonly [Change, Write]> {
  const cells = [...w.cells.values()].filter((cell) => promptLayersOf(cell).length > 0 && isLasting(cell))
  return [
    ...cells.map((cell): [Change, Write] => [
      { what: `${cell.name} of ${w}`, links: [], cells: [cell] },
      (...context) => writeOption(cell, ...context),
    ]),
    ...promptListenersOf(w).map((listener): [Change, Write] => [
      { what: `the ${listener.name} listener of ${w}`, links: [], listeners: [[w, listener]] },
      (...context) => writeListener(w, listener, ...context),
    ]),
  ]
}

/** Half of a replacement or of a rearrangement would be a layout that nobody asked for. */
function refuseLinked(changes: readonly Change[], refused: Map<Change, string>): void {
  const followed = new Set<unknown>()
  for (const [{ what, links }] of refused) {
    for (const link of links.filter((one) => !followed.has(one))) {
      followed.add(link)
      for (const other of changes)
        if (other.links.includes(link) && !refused.has(other)) refused.set(other, `it goes with ${what}`)
    }
  }
}

function adoptionOf(kept: readonly Change[], widgets: readonly Widget[]): Adoption {
  const cellsOf = (w: Widget): Adoption['cells'] => [
    ...[...w.cells.values()].filter(({ option }) => !option.secret),
    w.placement,
  ]
  return {
    widgets,
    cells: [...new Set([...kept.flatMap(({ cells = [] }) => cells), ...widgets.flatMap(cellsOf)])],
    listeners: [
      ...kept.flatMap(({ listeners = [] }) => listeners),
      ...widgets.flatMap((w) => promptListenersOf(w).map((listener) => [w, listener] as const)),
    ],
  }
}

function passwordsIn(widgets: readonly Widget[]): Left[] {
  return widgets
    .flatMap((w) => [...w.cells.values()].filter((cell) => cell.option.secret && promptLayersOf(cell).length > 0))
    .map(({ name, widget }) => ({ what: `${name} of ${widget}`, why: 'a password is never written' }))
}

/** Works out the edits for a script. `claimed` holds what the plans for other scripts have taken on `stage`. */
export function planFor(run: ScriptRun, prompt: PromptFacts, claimed: ReadonlySet<unknown>): Plan | undefined {
  const isFree = ({ cells = [] }: Change): boolean => !cells.some((cell) => claimed.has(cell))
  const options = run.widgets.flatMap(optionChangesOf).filter(([change]) => isFree(change))
  const places = new Map([...placeChangesOf(run)].filter(([, change]) => isFree(change)))
  const changes = [...options.map(([change]) => change), ...places.values()]
  if (changes.length === 0) return undefined

  const refused = new Map<Change, string>()
  for (;;) {
    const known = refused.size
    const rewrite = new Rewrite(run, prompt, refused)
    const mentions = new Mentions(rewrite)
    for (const [change, write] of options) rewrite.attempt(change, () => write(rewrite, mentions))
    new StructureWriter(places, rewrite, mentions).write()
    // A change that was refused half-way may have left the draft in any state.
    if (refused.size === known) rewrite.runPostponed()
    refuseLinked([...places.values()], refused)
    if (refused.size > known) continue

    const texts = [...rewrite.finish()].map(([file, after]) => ({
      path: run.sources.files.get(file)!,
      before: file.text,
      after,
    }))
    const widgets = [...rewrite.adopted]
    return {
      run,
      texts: texts.filter(({ before, after }) => before !== after),
      adoption: adoptionOf(
        changes.filter((change) => !refused.has(change)),
        widgets,
      ),
      left: [...[...refused].map(([{ what }, why]) => ({ what, why })), ...passwordsIn(widgets)],
    }
  }
}
