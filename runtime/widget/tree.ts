import { TeeterError } from '../errors/teeter-error'
import { atomically } from '../journal/batch'
import { currentOrigin } from '../journal/origin'
import { atSite, warn } from '../journal/warnings'
import { LIMITS } from '../limits'
import { accepts, parseArgument, published } from '../options/option-type'
import { isAtom } from '../state/atom'
import { type Content, contentType, findWidget } from './coerce'
import { nameOf } from './describe'
import type { Container } from './kind'
import { nextOrder } from './placement'
import { constraintOf, publicChildren, publicParent } from './traverse'
import type { Widget } from './widget'

/** A child, or a child with the constraint that says where it goes. A pair kept in a variable is typed as a list. */
export type Entry = Content | readonly [child: Content, constraint: unknown] | readonly (Content | object)[]

/** What `ready && button('Go')` gives when there is to be no child. */
export type Skipped = false | null | undefined
export type OptionalEntry = Entry | Skipped | readonly [child: Content | Skipped, constraint: unknown]

export function isSkipped(given: unknown): given is Skipped {
  return given === false || given === null || given === undefined
}

function withoutSkipped(entries: readonly unknown[]): unknown[] {
  return entries.filter(
    (entry) => !isSkipped(Array.isArray(entry) && entry.length === 2 && !findWidget(entry[1]) ? entry[0] : entry),
  )
}

function containerOf(w: Widget): Container {
  const { children, name } = w.kind
  if (!children)
    throw new TeeterError(`${name} cannot hold widgets. Put them in a panel, such as verticalPanel or flowPanel.`)
  return children
}

function depthOf(w: Widget): number {
  return w.parent ? depthOf(w.parent) + 1 : 0
}

function heightOf(w: Widget): number {
  return w.children.reduce((tallest, child) => Math.max(tallest, heightOf(child) + 1), 0)
}

function requireRoomFor(child: Widget, parent: Widget): void {
  for (let w: Widget | null = parent; w; w = publicParent(w)) {
    if (w === child) throw new TeeterError(`${child} cannot be added to itself, or to a widget inside it.`)
  }
  if (depthOf(parent) + heightOf(child) >= LIMITS.nesting) {
    throw new TeeterError(`${parent.kind.name}: widgets can be nested at most ${LIMITS.nesting} deep.`)
  }
}

/** Puts a child in the widget that really holds it, with a constraint that is already parsed. */
export function attach(parent: Widget, child: Widget, constraint: unknown, order: number = nextOrder()): void {
  requireRoomFor(child, parent)
  atomically(() => {
    if (parent.kind.children?.exclusive) {
      const holder = childAt(parent, constraint)
      if (holder && holder !== child) detach(holder)
    }
    child.placement.write({ parent, constraint, order, role: 'item' })
  })
}

/** Takes a widget out of its parent. */
export function detach(child: Widget): void {
  child.placement.write(null)
}

/** The child that was added with this constraint. */
export function childAt(parent: Widget, constraint: unknown): Widget | null {
  return publicChildren(parent).find((child) => constraintOf(child) === constraint) ?? null
}

/** For an option that stands for one child, such as `north` or `content`. */
export function setChildAt(parent: Widget, constraint: unknown, child: Widget | null, order?: number): void {
  const holder = childAt(parent, constraint)
  if (holder === child) return
  if (holder) detach(holder)
  if (child) attach(parent, child, constraint, order)
}

function toChild(parent: Widget, given: unknown): Widget {
  return parent.kind.children?.adopt?.(given) ?? parseArgument(contentType, given, parent.kind.name, 'a child')
}

function parseEntry(parent: Widget, entry: unknown): readonly [child: Widget, constraint: unknown] {
  const { constraint: type, defaultConstraint, adopt } = containerOf(parent)
  const { name } = parent.kind
  if (isAtom(entry))
    throw new TeeterError(
      `${name}: an atom, or each(), stands for all of items, and not for one of them. Put it in a panel or a label of its own.`,
    )
  if (!Array.isArray(entry)) return [toChild(parent, entry), defaultConstraint]
  const adopted = adopt?.(entry)
  if (adopted) return [adopted, defaultConstraint]
  if (entry.length !== 2 || !type || (findWidget(entry[1]) && !accepts(type, entry[1]))) {
    const shape = type ? 'a widget, or [widget, constraint]' : 'a widget, with no constraint'
    throw new TeeterError(`${name}: a child is ${shape}. To add a list of widgets, spread it: ...list.`)
  }
  return [toChild(parent, entry[0]), parseArgument(type, entry[1], name, "a child's constraint")]
}

function requireCapacity(parent: Widget): void {
  const { capacity } = containerOf(parent)
  if (capacity === undefined || publicChildren(parent).length <= capacity) return
  throw new TeeterError(`${parent.kind.name} holds at most ${capacity} widgets. Put several in a panel, and add that.`)
}

function realParent(parent: Widget): Widget {
  const holder = containerOf(parent).into?.(parent) ?? parent
  return holder === parent ? parent : realParent(holder)
}

export function addEntries(parent: Widget, entries: readonly unknown[]): void {
  atomically(() => {
    const holder = realParent(parent)
    for (const entry of withoutSkipped(entries)) attach(holder, ...parseEntry(holder, entry))
    requireCapacity(holder)
  })
}

/** Sort keys for `count` children between two others, or `undefined` if floating-point precision has run out. */
function ordersBetween(before: Widget | undefined, after: Widget, count: number): number[] | undefined {
  const high = after.placement.top!.value!.order
  const low = before ? before.placement.top!.value!.order : high - count - 1
  const step = (high - low) / (count + 1)
  return step > 1e-5 ? Array.from({ length: count }, (_, i) => low + step * (i + 1)) : undefined
}

/** Like `addEntries`, but the first entry ends up at `index` among the children. */
export function insertEntries(parent: Widget, entries: readonly unknown[], index: number): void {
  atomically(() => {
    const holder = realParent(parent)
    const parsed = withoutSkipped(entries).map((entry) => parseEntry(holder, entry))
    for (const entry of parsed) attach(holder, ...entry)
    requireCapacity(holder)
    const children = publicChildren(holder).filter((child) => child.placement.top!.value!.parent.current === holder)
    const others = children.filter((child) => !parsed.some(([added]) => added === child))
    if (index > others.length)
      throw new TeeterError(`add: 'at' is from 0 up to ${others.length} for ${holder}, not ${index}.`)
    if (index === others.length) return
    const added = children.slice(others.length)
    const before = others[index - 1] ?? holder.children[holder.children.indexOf(others[0]!) - 1]
    const orders = ordersBetween(before, others[index]!, added.length)
    for (const [i, child] of (orders ? added : others.slice(index)).entries())
      attach(holder, child, constraintOf(child), orders?.[i])
  })
}

/** Warns of a binding that rebuilds its rows while one has the focus, which is then lost at every key. */
function warnOfLostFocus(holder: Widget, before: readonly Widget[], wanted: ReadonlySet<Widget>): void {
  const focused = holder.surface?.focus.owner
  if (currentOrigin()?.via !== 'binding' || !focused || focused.kind.role === 'button') return
  const rebuilt = before.length === wanted.size && before.every((child) => !wanted.has(child))
  const alike = rebuilt && [...wanted].every((child, i) => child.kind === before[i]!.kind)
  if (!alike || !before.some((child) => child.contains(focused))) return
  const where = `${nameOf(holder)}${atSite(currentOrigin()!.site)}`
  warn(
    `The items of ${where} were all made anew, so the one in use lost the focus. each(list, keyOf, render) keeps them.`,
  )
}

/** Makes these the only children. Those that stay are not touched unless they move. */
export function setEntries(parent: Widget, entries: readonly unknown[]): void {
  atomically(() => {
    const holder = realParent(parent)
    const parsed = withoutSkipped(entries).map((entry) => parseEntry(holder, entry))
    const wanted = new Set(parsed.map(([child]) => child))
    const present = publicChildren(holder)
    warnOfLostFocus(holder, present, wanted)
    for (const child of present.toReversed()) if (!wanted.has(child)) detach(child)
    const staying = present.filter((child) => wanted.has(child))
    const stays = (i: number, at: number): boolean =>
      parsed[i]![0] === staying[at] && constraintOf(staying[at]!) === parsed[i]![1]
    const added = parsed.length - staying.length
    let [start, end] = [0, parsed.length]
    while (start < end && stays(start, start)) start++
    while (end - added > start && stays(end - 1, end - 1 - added)) end--
    const orders = end < parsed.length ? ordersBetween(staying[start - 1], parsed[end]![0], end - start) : undefined
    for (const [i, [child, constraint]] of parsed.slice(start, orders && end).entries())
      attach(holder, child, constraint, orders?.[i])
    requireCapacity(holder)
  })
}

export function entriesOf(parent: Widget): Entry[] {
  return publicChildren(parent).map((child) => {
    const { constraint: type, defaultConstraint, exclusive } = child.placement.top?.value?.parent.kind.children ?? {}
    const constraint = constraintOf(child)
    return type && (exclusive || constraint !== defaultConstraint) ? [child, published(type, constraint)] : child
  })
}

/** Puts `given` exactly where `old` is. */
export function replaceChild(old: Widget, given: unknown): void {
  const { parent, constraint, order } = old.placement.top!.value!
  atomically(() => {
    const child = toChild(parent.current, given)
    detach(old)
    attach(parent.current, child, constraint, order)
  })
}

/** For a parent whose children are put in order by other means, such as dragging. */
export function moveBefore(child: Widget, next: Widget | null): void {
  const { parent, constraint } = child.placement.top!.value!
  const limit = next?.placement.settled?.order
  const orderBefore = (high: number): number => {
    let low = high - 1
    for (const w of parent.current.children) {
      const { order } = w.placement.settled!
      if (order >= high) break
      if (w !== child) low = order
    }
    return (low + high) / 2
  }
  attach(parent.current, child, constraint, limit === undefined ? nextOrder() : orderBefore(limit))
}
