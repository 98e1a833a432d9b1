import { followed, followedIn } from '../binding/readings'
import { TeeterError } from '../errors/teeter-error'
import { atomically } from '../journal/batch'
import { calledBy } from '../journal/origin'
import { isPlainObject, parseArgument } from '../options/option-type'
import { t } from '../options/types'
import { type Content, type Target, toAnyWidget, toWidget } from '../widget/coerce'
import { publicParent, publicRoot } from '../widget/traverse'
import { addEntries, detach, insertEntries, type OptionalEntry, replaceChild } from '../widget/tree'
import type { Widget } from '../widget/widget'
import { userWindows } from '../window/desktop'

/** A window also counts what is in its content, since that is where `add` puts things. */
function childOf(verb: string, parent: Widget, given: unknown): Widget {
  const child = toAnyWidget(verb, given)
  const holder = publicParent(child)
  if (holder === parent || (holder && parent.isWindow && publicParent(holder) === parent)) return child
  throw new TeeterError(`${verb}: ${child} is not a child of ${parent}. It is in ${holder ?? 'no container'}.`)
}

const positionType = t.fields({ at: t.integer({ min: 0 }) })

/**
 * Appends children to a container, taking each from where it was. Returns the container. With `{ at: index }` after
 * them, the first ends up at that index, which also reorders a child that is in the container already.
 */
export function add<W extends Widget>(parent: Target<W>, ...children: (OptionalEntry | { readonly at: number })[]): W {
  const container = toWidget('add', parent)
  // Spreading an empty list into a container is no mistake.
  if (children.length === 0 && !container.kind.children)
    throw new TeeterError(
      `add: the container is missing. It comes first, as in add!(stage, ${container.kind.name}(...)).`,
    )
  const last = children.at(-1)
  const { at } = isPlainObject(last) && 'at' in last ? parseArgument(positionType, last, 'add', 'the position') : {}
  calledBy(add, () =>
    at === undefined ? addEntries(container, children) : insertEntries(container, children.slice(0, -1), at),
  )
  return container as W
}

/** `remove!(parent, a, b)` takes children out of a container. `remove!(w)` takes `w` out of whichever it is in. */
export function remove<W extends Widget>(parent: Target<W>, ...children: (Target | readonly Widget[])[]): W {
  const first = toWidget('remove', parent)
  if (children.length === 0 && first.isWindow) {
    throw new TeeterError(`remove: ${first} is a window, which is in no container. Use hide! or dispose!.`)
  }
  const leaving = children.length === 0 ? [first] : children.flat().map((child) => childOf('remove', first, child))
  calledBy(remove, () => atomically(() => leaving.forEach(detach)))
  return first as W
}

/** Puts `next` where `old` is, with the same constraint. Returns the container. */
export function replace<W extends Widget>(parent: Target<W>, old: Target, next: Content): W {
  const container = toWidget('replace', parent)
  const leaving = childOf('replace', container, old)
  calledBy(replace, () => replaceChild(leaving, next))
  return container as W
}

/** The container that a widget is in, or `null`. */
export function parentOf(target: Target): Widget | null {
  return followed(() => publicParent(toAnyWidget('parentOf', target)))
}

/** The window that a widget is in, or else its outermost container. */
export function toRoot(target: Target): Widget {
  return followed(() => publicRoot(toAnyWidget('toRoot', target)))
}

/** A widget's id, or `null`. */
export function idOf(target: Target): string | null {
  return followedIn(toAnyWidget('idOf', target), (w) => w.get('id'))
}

/** All windows that are not disposed, open or not. */
export function allFrames(): Widget[] {
  return followed(userWindows)
}
