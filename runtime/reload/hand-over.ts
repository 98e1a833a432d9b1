import { atomically } from '../journal/batch'
import { Layer } from '../journal/cell'
import { guard } from '../journal/guard'
import type { Receipt } from '../journal/receipt'
import { programScope, type Scope, userScope } from '../journal/scope'
import { Setting } from '../journal/setting'
import { nameOf } from '../widget/describe'
import { OptionCell } from '../widget/options/option-cell'
import { evictDisposed } from '../widget/placement'
import { publicWidget } from '../widget/position'
import type { Widget } from '../widget/widget'
import { surfaces } from '../window/desktop'
import type { WindowWidget } from '../window/window-traits'
import { alike } from './alike'
import type { DroppedWork } from './dropped-work'
import { keepOrder, keepPlaces, passOnIdentity } from './kept-places'
import { chooseValues, holdsWork, isOtherAuthor, restoreValues } from './kept-values'
import { matchWidgets } from './match'
import { RunTree } from './run-tree'
import { runSteps } from './steps'

/** Moves a desktop window to the frame that succeeds its own. Returns whether it was open. */
function keepWindow(old: Widget, next: Widget): boolean {
  const [surface, spare] = [old.surface, next.surface]
  // A dialog is a question that the old run asked, so it closes with that run.
  if (!surface || !old.isWindow || surface.opensAtOnce) return false
  for (const part of surface.overlays.open.keys()) if (part.owner === old.owner) surface.overlays.close(part)
  old.moveToSurface(null)
  surface.root = next as WindowWidget
  next.moveToSurface(surface)
  if (spare) {
    surfaces.delete(spare)
    surface.registration = spare.registration
    if (spare.packed) surface.pack()
    if (spare.focus.owner) surface.focus.requested = spare.focus.owner
  }
  next.relayoutAll()
  surface.damageAll()
  return surface.isOpen
}

/** A script that repeats an earlier write to `stage` or the theme does not override later changes. */
function yieldToLaterWrites(from: Scope, to: Scope): void {
  for (const layer of to.effects) {
    if (!(layer instanceof Layer) || !(layer.cell instanceof OptionCell || layer.cell instanceof Setting)) continue
    const { cell } = layer
    const earlier = cell.layerOf(from)
    const isState = cell instanceof OptionCell && cell.option.userState
    const overruled = cell.live && (isState || isOtherAuthor(cell.live.owner, from))
    if (overruled && earlier?.declared && alike(earlier.declared.value, layer.value)) layer.time = earlier.time
  }
}

function passOnFollowers(old: Widget, next: Widget, receipt: Receipt): void {
  const isGuest = ({ scope }: { readonly scope: Scope }): boolean => scope !== old.owner
  const [listeners, watchers] = [old.listeners.filter(isGuest), old.watchers.filter(isGuest)]
  old.listeners = old.listeners.filter((listener) => !isGuest(listener))
  old.watchers = old.watchers.filter((watcher) => !isGuest(watcher))
  if (listeners.length + watchers.length === 0) return
  next.listeners = [...next.listeners, ...listeners]
  next.watchers = [...next.watchers, ...watchers]
  receipt.kept.add(nameOf(next))
  // The script may have changed what they follow.
  for (const name of new Set([...old.cells.keys(), ...next.cells.keys()]))
    for (const watcher of watchers) watcher.changed(next, name)
}

export interface HandOverOptions {
  readonly from: Scope
  readonly to: Scope
  /** Replaces the effects of `from` with those of `to`. */
  swap(): void
  /** Discards the changes that the user and the prompt made. */
  readonly forget: boolean
  readonly receipt: Receipt
  /** Receives the edits that this save drops, and restores those that earlier saves dropped. */
  readonly lost?: DroppedWork
}

/** Replaces one run with another on screen, carrying over what should survive. Returns the old run's widgets. */
export function handOver({ from, to, swap, forget, receipt, lost }: HandOverOptions): readonly Widget[] {
  const [old, next] = [new RunTree(from), new RunTree(to)]
  const successors = matchWidgets(old, next)
  const focused = [...surfaces].flatMap((surface) => {
    const owner = surface.focus.owner && publicWidget(surface.focus.owner)
    return owner?.owner === from ? [{ surface, successor: forget ? undefined : successors.get(owner) }] : []
  })
  // Text that is being composed counts as work, and without a successor it has nowhere to go on.
  for (const { surface, successor } of focused) if (!successor) surface.inputMethod.finish()
  const pairs = [...successors]
  const carriedOver = forget ? [] : pairs
  const kept = carriedOver.map(([before, after]) => chooseValues(before, after, receipt))
  const left = old.widgets.filter((w) => (forget || !successors.has(w)) && holdsWork(w))
  for (const w of left) receipt[forget ? 'reset' : 'dropped'].add(nameOf(w))
  if (lost) kept.push(...lost.claim(next, successors))
  if (!forget) lost?.add(old, left)
  const reopened: Widget[] = []
  const exchange = (): void => {
    keepOrder(old, next, successors)
    if (!forget) yieldToLaterWrites(from, to)
    for (const [before, after] of pairs) if (keepWindow(before, after)) reopened.push(after)
    swap()
    for (const [before, after] of pairs) passOnIdentity(before, after)
    for (const [before, after] of carriedOver) keepPlaces(before, after)
  }
  const inherit = (before: Widget, after: Widget): void => {
    const { succeed } = after.kind
    if (succeed) guard({ scope: userScope, describe: () => `reloading ${after}` }, () => succeed(after, before))
    passOnFollowers(before, after, receipt)
  }
  const resumeFocus = (): void => {
    for (const { surface, successor } of focused) surface.focus.resume(successor)
    for (const { focus } of surfaces) if (focus.requested) focus.resume(focus.owner ?? undefined)
  }
  runSteps([
    () => atomically(exchange),
    () => restoreValues(kept, receipt),
    () => runSteps(reopened.map((window) => () => (window as WindowWidget).emit('windowOpened'))),
    ...carriedOver.map((pair) => () => inherit(...pair)),
    () => userScope.run(resumeFocus),
  ])
  return old.widgets
}

/** Takes an ended run's widgets out of wherever others had moved them. */
export function detachWidgets(widgets: readonly Widget[]): void {
  programScope.run(() =>
    atomically(() => {
      for (const { placement, parent, owner } of widgets) {
        if (parent && parent.owner !== owner) for (const layer of placement.layers) placement.replace(layer, undefined)
      }
      for (const { root } of surfaces) evictDisposed(root)
    }),
  )
}
