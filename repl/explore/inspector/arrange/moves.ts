import { isDeepStrictEqual } from 'node:util'
import { bindingsOf } from '../../../../runtime/binding/binding'
import type { Point } from '../../../../runtime/geometry'
import { published } from '../../../../runtime/options/option-type'
import { findWidget, isWidget } from '../../../../runtime/widget/coerce'
import { nameOf } from '../../../../runtime/widget/describe'
import { readOption } from '../../../../runtime/widget/options/access'
import { constraintOf, publicChildren, publicParent } from '../../../../runtime/widget/traverse'
import { childAt } from '../../../../runtime/widget/tree'
import type { Widget } from '../../../../runtime/widget/widget'
import { labelOf } from '../../../../widgets/panels/tabs/tab'
import { literal, Unspellable } from '../../../../widgets/printing/literal'
import { expressionFor } from '../../selector-for'
import { configEntry } from '../edits'
import { type Child, type Grid, gridOf, hasRoom, rearrangeRows, rowsOf } from './grids'
import type { Template } from './palette'

/** What is being placed: a widget of the program, or a new one. */
export type Subject = Widget | Template

/** A place in a container. The optional fields say what only a pointer over the window can tell. */
export interface Spot {
  readonly container: Widget
  /** The child that is to follow. Without one, the end. */
  readonly before?: Widget | undefined
  /** A region of a border panel, or a side of a split. */
  readonly slot?: string | undefined
  /** In a form: at the end of the row above, or else in a row of its own. */
  readonly joins?: boolean
  readonly location?: Point
}

/** The entry that makes a change, or why it cannot be made. */
export type Plan =
  { readonly entry: string; readonly container: Widget } | { readonly refusal: string; readonly full?: boolean }

const NO_CHANGE: Plan = { refusal: 'It is there already.' }
/** The order in which a border panel's free regions are used, for the first place among its children and for others. */
const REGIONS = [
  ['north', 'west', 'center', 'east', 'south'],
  ['center', 'south', 'east', 'west', 'north'],
]

const isTabTitle = (w: Widget): boolean => constraintOf(w) === 'title' && publicParent(w)!.isA('tabbedPanel')
const titleOf = (page: Widget): Widget | undefined => findWidget(labelOf(page).title)
const isMenu = (w: Widget): boolean => ['menu', 'menubar', 'popup'].some((name) => w.isA(name))

/** Those that `add!` counts. */
export function childrenIn(container: Widget): Widget[] {
  return publicChildren(container).filter((child) => !isTabTitle(child))
}

/** Windows and scrollables hold one widget, and `add!` puts things into that. */
export function wrapsContent({ kind }: Widget): boolean {
  return kind.children?.into !== undefined && kind.optionsByName.has('content')
}

export function placesByLocation(container: Widget): boolean {
  return container.isA('xyzPanel') || container.isA('canvas')
}

/** For a container with one child to a slot, those that are free. `undefined` for any other. */
export function freeSlots(container: Widget): string[] | undefined {
  const { exclusive, capacity, constraint } = container.kind.children ?? {}
  const holderOf = (slot: string): unknown =>
    container.kind.write.has(slot) ? readOption(container, slot) : childAt(container, slot)
  return exclusive || capacity ? constraint?.choices?.filter((slot) => !holderOf(slot)) : undefined
}

function whyBound(container: Widget): string | undefined {
  const isBound = bindingsOf(container).some(({ option }) => option === 'items' || option === 'tabs')
  return isBound ? `The children of ${nameOf(container)} come from an atom. Change that instead.` : undefined
}

/** Why a widget cannot leave its place. */
export function whyFixed(w: Widget): string | undefined {
  const parent = publicParent(w)
  if (!parent) return 'A window is in no container.'
  return isTabTitle(w) ? "A tab's title goes where its page does." : whyBound(parent)
}

function whyRefused(subject: Subject, container: Widget): string | undefined {
  const name = nameOf(container)
  const isA = (kind: string): boolean => subject.kind.families.has(kind)
  if (!container.kind.children) return `${name} cannot hold widgets.`
  if (isWidget(subject) && [subject, titleOf(subject)].some((w) => w?.contains(container)))
    return 'A widget cannot go inside itself.'
  if (container.isA('menubar') && !isA('menu')) return `${name} holds only menus.`
  if (isMenu(container) && !isA('menuItem') && !isA('separator')) return `${name} holds only menu items.`
  if (!isMenu(container) && isA('menuItem')) return 'A menu item belongs in a menu.'
  if (isA('menubar')) return 'A menu bar stays at the top of its window.'
  if (isA('internalFrame') && !container.isA('desktopPane')) return 'An internalFrame belongs in a desktopPane.'
  return (isWidget(subject) && whyFixed(subject)) || whyBound(container)
}

function childOf(widget: Widget): Child {
  const { constraint: type } = widget.parent!.kind.children ?? {}
  const constraint = constraintOf(widget)
  return { widget, constraint: type && constraint !== undefined ? published(type, constraint) : undefined }
}

/** The children stay where they are, and the widgets change places among them. */
function exchanged(present: readonly Child[], order: readonly Widget[]): Child[] {
  return order.map((widget, i) => ({ widget, constraint: present[i]!.constraint }))
}

/** Whole rows move, and newcomers get a row or the free end of one. `undefined` for a move from cell to cell. */
function inGrid(grid: Grid, moved: Widget | undefined, { before, joins }: Spot): Child[] | undefined {
  const rows = rowsOf(grid)
  const own = rows.findIndex((row) => row.some(({ widget }) => widget === moved))
  const next = rows.findIndex((row) => row.some(({ widget }) => widget === before))
  const isBetweenRows = next < 0 || rows[next]![0]!.widget === before
  const index = next < 0 ? rows.length : isBetweenRows ? next : next + 1
  const isAlone = own < 0 || rows[own]!.length === 1
  const leads = isAlone || (rows[own]![0]!.widget === moved && isBetweenRows && index !== own + 1)
  if (joins === undefined && !leads) return undefined
  const mayJoin = isAlone && index > 0 && index - 1 !== own && hasRoom(rows, rows[index - 1]!)
  return rearrangeRows(grid, moved, { index, joins: mayJoin && (joins ?? own < 0) })
}

/** The container's children as they are to be, or `undefined` if it is full. */
function arranged(moved: Widget | undefined, spot: Spot): Child[] | undefined {
  const { container, before, slot } = spot
  const present = childrenIn(container).map(childOf)
  const own = present.find(({ widget }) => widget === moved)
  const others = present.filter((child) => child !== own)
  const found = others.findIndex(({ widget }) => widget === before)
  const index = own && before === moved ? present.indexOf(own) : found < 0 ? others.length : found
  const placed = (constraint: unknown): Child[] => others.toSpliced(index, 0, { widget: moved, constraint })
  const [grid, free] = [gridOf(container), freeSlots(container)]
  const rows = grid && inGrid(grid, moved, spot)
  if (rows) {
    // Docked and hidden children are in no row, and stay where they are.
    for (const [i, child] of present.entries())
      if (!rows.some(({ widget }) => widget === child.widget)) rows.splice(i, 0, child)
    return rows
  }
  if (slot) return own ? present.with(present.indexOf(own), { widget: moved, constraint: slot }) : placed(slot)
  if (own && !grid && !free) return placed(own.constraint)
  if (own)
    return exchanged(
      present,
      placed(undefined).map(({ widget }) => widget!),
    )
  if (free?.length === 0 || present.length === container.kind.children!.capacity) return undefined
  const regions = REGIONS[index === 0 && present.length > 0 ? 0 : 1]!
  if (free) return placed(regions.find((region) => free.includes(region)) ?? free[0])
  if (container.isA('tabbedPanel') && moved && publicParent(moved)!.isA('tabbedPanel'))
    return placed(childOf(moved).constraint)
  return placed(container.isA('tabbedPanel') ? `Tab ${present.length + 1}` : undefined)
}

function subjectCode(subject: Subject, { container, location }: Spot): string {
  const { gap } = container.theme.metrics
  const stays = isWidget(subject) && publicParent(subject) === container
  const below = (): Point => [gap, Math.max(0, ...container.items.map(({ y, height }) => y + height)) + gap]
  const at = location ?? (placesByLocation(container) && !stays ? below() : undefined)
  if (!isWidget(subject)) return subject.code(at ? { location: at } : {})
  return at ? configEntry(expressionFor(subject), 'location', literal(at)) : expressionFor(subject)
}

function addEntry(container: Widget, children: readonly string[], at: number | undefined): Plan {
  const args = [expressionFor(container), ...children, ...(at === undefined ? [] : [literal({ at })])]
  return { entry: `add!(${args.join(', ')})`, container }
}

/** Writes the fewest neighbours that hold the subject, those that move with it, and all whose constraints change. */
function planChildren(subject: Subject, spot: Spot, wanted: readonly Child[]): Plan {
  const { container, location } = spot
  const present = childrenIn(container).map(childOf)
  const same = (a: Child | undefined, b: Child): boolean =>
    a?.widget === b.widget && isDeepStrictEqual(a?.constraint ?? {}, b.constraint ?? {})
  if (!location && wanted.every((child, i) => same(present[i], child))) return NO_CHANGE
  const isSubject = ({ widget }: Child): boolean => widget === undefined || widget === subject
  const grid = gridOf(container)
  const row = grid && rowsOf(grid).find((cells) => cells.some(isSubject))
  const changes = (child: Child): boolean =>
    isSubject(child) || row?.some(({ widget }) => widget === child.widget) || !present.some((old) => same(old, child))
  const [first, last] = [wanted.findIndex(changes), wanted.findLastIndex(changes)]
  const children = wanted.slice(first, last + 1).map((child) => {
    const code = isSubject(child) ? subjectCode(subject, spot) : expressionFor(child.widget!)
    const { constraint } = child
    if (constraint === undefined || constraint === '') return code
    return `[${code}, ${literal(constraint, (value) => (isWidget(value) ? expressionFor(value) : undefined))}]`
  })
  return addEntry(container, children, last < wanted.length - 1 ? first : undefined)
}

/** How to put a widget, or a new one, in a spot. */
export function planMove(subject: Subject, spot: Spot): Plan {
  const { container, before } = spot
  const refusal = whyRefused(subject, container)
  if (refusal) return { refusal }
  if (wrapsContent(container)) {
    const content = childAt(container, 'content')
    if (content === subject) return NO_CHANGE
    if (content?.isA('panel')) return planMove(subject, { container: content, before: before && content.items[0] })
    return addEntry(container, [subjectCode(subject, spot)], before && content ? 0 : undefined)
  }
  const wanted = arranged(isWidget(subject) ? subject : undefined, spot)
  if (!wanted) return { refusal: `${nameOf(container)} is full. Drop it into a panel inside.`, full: true }
  try {
    return planChildren(subject, spot, wanted)
  } catch (error) {
    if (!(error instanceof Unspellable)) throw error
    return { refusal: `A constraint in ${nameOf(container)} cannot be written as code.` }
  }
}

export function planRemoval(w: Widget): Plan {
  const refusal = whyFixed(w)
  return refusal ? { refusal } : { entry: `remove!(${expressionFor(w)})`, container: publicParent(w)! }
}
