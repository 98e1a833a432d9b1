import { type Binding, bindingsOf } from '../binding/binding'
import type { Port } from '../binding/ports'
import { TeeterError } from '../errors/teeter-error'
import { atomically } from '../journal/batch'
import type { Layer } from '../journal/cell'
import { type Origin, withOrigin } from '../journal/origin'
import type { Receipt } from '../journal/receipt'
import { currentTurn, replaying } from '../journal/replay'
import { type Scope, userScope } from '../journal/scope'
import { type AnyType, published, sameFor } from '../options/option-type'
import { nameOf } from '../widget/describe'
import { storeOptions } from '../widget/options/access'
import type { OptionCell } from '../widget/options/option-cell'
import type { Widget } from '../widget/widget'
import { alike } from './alike'
import { runSteps } from './steps'

/** The prompt, or another script. */
export function isOtherAuthor(scope: Scope, run: Scope): boolean {
  return scope !== run && scope.status === 'active' && (scope.kind === 'prompt' || scope.kind === 'script')
}

interface KeptValue {
  readonly name: string
  /** Writes by the prompt or other scripts, which keep their owners. */
  readonly layers: readonly Layer<unknown>[]
  /** The user's edit, unless one of `layers` is on top of it. */
  readonly state: Pick<Layer<unknown>, 'value' | 'owner' | 'origin' | 'time' | 'turn'> | undefined
}

/** What is to be put back on one successor. */
export interface KeptValues {
  readonly next: Widget
  readonly values: readonly KeptValue[]
}

/** Whether a binding wrote this option itself, rather than a related one, as setting a model changes the selection. */
function isBound(name: string, origin: Origin | undefined): boolean {
  return origin?.via === 'binding' && (origin.option ?? name) === name
}

function keptValueOf({ name, option, layers, live }: OptionCell, run: Scope): KeptValue | undefined {
  const others = layers.filter(({ owner }) => isOtherAuthor(owner, run))
  const untouched = live?.owner === run && live.declared !== undefined && live.declared.value === live.value
  // A one-way binding will supply its value again.
  const derived = isBound(name, live?.origin) && !live?.origin?.bothWays
  const state = option.userState && live && !untouched && !derived && !others.includes(live) ? live : undefined
  return state || others.length > 0 ? { name, layers: others, state } : undefined
}

/** Whether losing this widget loses something that a person did. */
export function holdsWork(w: Widget): boolean {
  const byPerson = (scope: Scope): boolean => scope === userScope || isOtherAuthor(scope, w.owner)
  const isWork = ({ option, live }: OptionCell): boolean =>
    live !== undefined &&
    byPerson(live.owner) &&
    (live.owner !== userScope || option.userState === true) &&
    !sameFor(option.type, live.value, option.default)
  return [...w.cells.values()].some(isWork) || w.listeners.some(({ scope }) => byPerson(scope))
}

/** A two-way binding wrote it, so it may only mirror something that the user did elsewhere. */
function isMirrored({ name, state }: KeptValue): boolean {
  return isBound(name, state?.origin)
}

/** Compares the published forms too, since a stored value may keep its contents in private fields. */
export function sameToUsers(type: AnyType, a: unknown, b: unknown): boolean {
  return sameFor(type, a, b) || alike(published(type, a), published(type, b))
}

/** Passes the user's value and other scopes' writes through an option's `carry`. */
function carriedBy(carry: (value: unknown) => unknown, kept: KeptValue): KeptValue | undefined {
  const { state, layers } = kept
  const value = carry((state ?? layers.at(-1)!).value)
  if (value === undefined) return undefined
  for (const layer of layers) layer.value = carry(layer.value) ?? layer.value
  return { ...kept, state: state && { ...state, value } }
}

/** The bindings that give an option its value. A port that is no option, such as a selection, shows in what it wrote. */
function feedersOf(w: Widget, name: string): Binding[] {
  const written = isBound(name, w.cells.get(name)?.layerOf(w.owner)?.origin)
  const feeds = ({ widget, option }: Port): boolean => widget?.() === w && (option ? option === name : written)
  return bindingsOf(w).filter(({ scope, targets }) => scope === w.owner && targets.some(feeds))
}

/**
 * Whether an option was fed by a kept value, and is now fed by a new one, as when a `state` has another first value.
 * The old widget was then built with the user's value and not the script's, so comparing the two tells nothing.
 */
function startsAnew(old: Widget, next: Widget, name: string): boolean {
  const isCarried = ({ carried }: Binding): boolean => carried
  if (!feedersOf(old, name).some(isCarried)) return false
  const feeders = feedersOf(next, name)
  return feeders.length > 0 && !feeders.some(isCarried)
}

/** Decides, while both runs still stand, which of an old widget's values its successor gets. */
export function chooseValues(old: Widget, next: Widget, receipt: Receipt): KeptValues {
  const values: KeptValue[] = []
  for (const [name, option] of next.kind.optionsByName) {
    const { type } = option
    const cell = old.cells.get(name)
    const kept = cell && keptValueOf(cell, old.owner)
    if (!kept) continue
    const before = cell.layerOf(old.owner)?.declared
    const given = next.cells.get(name)?.layerOf(next.owner)
    const after = given?.declared
    const anew = startsAnew(old, next, name)
    if (option.carry && !isMirrored(kept) && !anew) {
      const [was, fresh] = [before, after].map((declared) => (declared ? declared.value : option.default))
      const carried = carriedBy((value) => option.carry!(value, was, fresh), kept)
      if (carried) values.push(carried)
      else receipt.reset.add(`${name} of ${nameOf(next)}`)
      continue
    }
    const unchanged = given?.origin?.carried
      ? !isMirrored(kept)
      : before && after
        ? sameToUsers(type, before.value, after.value)
        : before === after
    if ((unchanged && !anew) || (after && sameFor(type, after.value, cell.live?.value))) values.push(kept)
    else if (!isMirrored(kept)) receipt.reset.add(`${name} of ${nameOf(next)}`)
  }
  return { next, values }
}

/** Returns whether the successor accepted it. */
function putBack(next: Widget, { name, layers, state }: KeptValue): boolean {
  const write = (): void => {
    for (const layer of layers) layer.moveTo(next.cell(name))
    const origin = isBound(name, state?.origin) ? state?.origin : undefined
    withOrigin(origin, () => storeOptions(next, state ? [[name, state.value]] : []))
    if (!state) for (const check of next.kind.checks) check(next, [name])
  }
  try {
    replaying((state ?? layers.at(-1))?.turn ?? currentTurn(), () => userScope.run(() => atomically(write)))
    return true
  } catch (error) {
    if (error instanceof TeeterError) return false
    throw error
  }
}

interface Replay {
  readonly next: Widget
  readonly value: KeptValue
  readonly time: number
}

/** Orders values by the time of the user's edit, but keeps one widget's values in the order of its option table. */
function replaysOf({ next, values }: KeptValues): Replay[] {
  let time = Infinity
  const replays = values.toReversed().map((value) => {
    if (!isMirrored(value)) time = Math.min(time, value.state?.owner === userScope ? value.state.time : 0)
    return { next, value, time }
  })
  return replays.reverse()
}

/** Replays in the order of the user's edits, so that what flows through bindings ends as it was. */
export function restoreValues(all: readonly KeptValues[], receipt: Receipt): void {
  const outcomes = all.flatMap(replaysOf)
  const liveOn = ({ next, value }: Replay): Layer<unknown> | undefined => next.cells.get(value.name)?.live
  const mirrored = outcomes
    .filter(({ value }) => isMirrored(value))
    .sort((a, b) => a.value.state!.time - b.value.state!.time)
    .map((replay) => ({ replay, before: liveOn(replay) }))
  const own = outcomes.filter(({ value }) => !isMirrored(value)).sort((a, b) => a.time - b.time)
  // Skipped if a binding has written since, so that a form's old contents do not end up in another record.
  const mirror = ({ replay, before }: (typeof mirrored)[number]): void => {
    const now = liveOn(replay)
    if (now === before || !isBound(replay.value.name, now?.origin)) putBack(replay.next, replay.value)
  }
  // One value can reset another, as choosing a country resets the city, so the user's values are checked again.
  const review = ({ next, value }: Replay): void => {
    const { name, state, layers } = value
    const cell = next.cell(name)
    const holds = state
      ? state.owner !== userScope ||
        isMirrored(value) ||
        sameFor(cell.option.type, cell.live?.value ?? cell.option.default, state.value)
      : cell.layers.includes(layers.at(-1)!)
    if (holds || putBack(next, value)) receipt.kept.add(nameOf(next))
    else receipt.dropped.add(`${name} of ${nameOf(next)}`)
  }
  outcomes.sort((a, b) => (a.value.state?.time ?? 0) - (b.value.state?.time ?? 0))
  runSteps([
    ...own.map((each) => () => putBack(each.next, each.value)),
    ...mirrored.map((each) => () => mirror(each)),
    ...outcomes.map((each) => () => review(each)),
  ])
}
