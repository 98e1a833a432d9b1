import { atomically } from '../journal/batch'
import { type Cell, Layer } from '../journal/cell'
import { withOrigin } from '../journal/origin'
import { programScope, type Scope } from '../journal/scope'
import type { Listener } from '../widget/events/listeners'
import type { OptionCell } from '../widget/options/option-cell'
import { evictDisposed, PlacementCell } from '../widget/placement'
import { publicWidget } from '../widget/position'
import { noteOwned } from '../widget/run-widgets'
import { descendants } from '../widget/traverse'
import type { Widget } from '../widget/widget'
import { RunTree } from './run-tree'

// When the prompt's changes are written into a script, the run on screen is first made to look as if the new text had
// made it. The reload that follows then meets its own twin, and keeps all that an unchanged save would keep.

/** The prompt's work that a script's new text repeats. */
export interface Adoption {
  readonly cells: readonly (OptionCell | PlacementCell)[]
  /** Widgets that entries made. */
  readonly widgets: readonly Widget[]
  readonly listeners: ReadonlyArray<readonly [Widget, Listener]>
}

/** Gives the work back to the prompt, from the run that is on screen by then. */
export type Release = (run: Scope) => void

type WidgetCell = Cell<unknown> & { readonly widget: Widget }

function copyOf(layer: Layer<unknown>, cell: Cell<unknown>, owner: Scope): Layer<unknown> {
  const copy = withOrigin(layer.origin, () => new Layer(cell, owner, layer.value, layer.declared))
  copy.time = layer.time
  return copy
}

/** Replaces the run's own layer with a copy of `model`, or with none. */
function rewrite(cell: WidgetCell, run: Scope, model: Layer<unknown> | undefined): void {
  const old = cell.layerOf(run)
  if (old) run.effects.delete(old)
  cell.replace(old, model && copyOf(model, cell, run))
}

/** A run's write to what it does not own, such as `stage`, is an effect that has to end with it. */
function recordIfForeign(cell: WidgetCell, run: Scope): void {
  const layer = cell.layerOf(run)
  const parent = cell instanceof PlacementCell ? cell.layerOf(run)?.value?.parent.current : undefined
  if (layer && [cell.widget, parent ?? cell.widget].some(({ owner }) => owner !== run)) run.effects.add(layer)
}

function adoptCell(cell: WidgetCell, run: Scope): Release {
  const former = cell.layerOf(run)
  const taken = cell.layers.filter(({ owner }) => owner.kind === 'prompt')
  const recorded = taken.filter((layer) => layer.owner.effects.delete(layer))
  if (taken.length > 0) rewrite(cell, run, taken.at(-1))
  for (const layer of taken) cell.replace(layer, undefined)
  return (later) => {
    const now = cell.current as WidgetCell
    if (now.widget.disposed) return
    rewrite(now, later, former)
    for (const layer of taken) {
      layer.cell = now
      now.replace(undefined, layer)
    }
    for (const layer of recorded) layer.owner.effects.add(layer)
  }
}

/** Hands a widget and its parts to another owner, with what the first one wrote in them. A password stays behind. */
function reassign(w: Widget, to: Scope): void {
  const from = w.owner
  w.owner = to
  const options = [...w.cells.values()].filter(({ option }) => !option.secret)
  for (const cell of [...options, w.placement] as Cell<unknown>[]) {
    const others = cell.layers.filter(({ owner }) => owner !== from || !cell.layerOf(to))
    cell.layers = others.map((layer) => (layer.owner === from ? copyOf(layer, cell, to) : layer))
  }
  w.listeners = w.listeners.map((listener) => (listener.scope === from ? { ...listener, scope: to } : listener))
  for (const child of w.children) if (child.owner === from && publicWidget(child) !== child) reassign(child, to)
  if (to.kind === 'script') noteOwned(w)
}

/** The places of the children of each container that has changed. Every run gives out sort keys of its own. */
function placesBeside(moved: readonly Widget[], run: Scope): PlacementCell[] {
  const tree = new RunTree(run)
  const parents = moved.flatMap(({ placement }) => placement.layers.flatMap(({ value }) => value?.parent.current ?? []))
  return [...new Set(parents.map(publicWidget))].flatMap((parent) => tree.childrenOf(parent).map((w) => w.placement))
}

/** Makes the prompt's work the run's own. Nothing changes on screen. */
export function adopt(run: Scope, adoption: Adoption): Release {
  const cells = adoption.cells.map((cell) => cell.current as WidgetCell)
  const owners = adoption.widgets.map(({ current }) => [current, current.owner, current.origin] as const)
  const moved = cells.flatMap((cell) => (cell instanceof PlacementCell ? [cell.widget] : []))
  const removed = moved.filter((w) => !w.parent).flatMap((w) => descendants(w).filter(({ owner }) => owner === run))
  const affected = new Set([
    ...cells,
    ...placesBeside(moved, run),
    ...removed.map(({ placement }) => placement),
    ...adoption.listeners.map(([w]) => w.current.cell('listen')),
  ] as WidgetCell[])
  const inOneStep = <T>(change: () => T): T => programScope.run(() => atomically(change))

  const releases = inOneStep(() => {
    for (const [{ current }, listener] of adoption.listeners)
      current.listeners = current.listeners.filter((other) => other !== listener)
    const adopted = [...affected].map((cell) => adoptCell(cell, run))
    for (const [w] of owners) reassign(w, run)
    for (const cell of affected) recordIfForeign(cell, run)
    return adopted
  })
  return (later) =>
    inOneStep(() => {
      // What the new text no longer makes is brought back, so that it has a successor when the old text runs.
      for (const { current } of removed) {
        current.disposedOf = false
        if (current.owner !== later) reassign(current, later)
      }
      for (const { current } of removed) evictDisposed(current)
      for (const release of releases) release(later)
      for (const [{ current }, owner, origin] of owners) {
        reassign(current, owner)
        current.origin = origin
      }
      for (const { current } of affected) recordIfForeign(current as WidgetCell, later)
      for (const [{ current }, listener] of adoption.listeners) current.listeners = [...current.listeners, listener]
    })
}
