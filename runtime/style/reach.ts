import { isTraversal, type Selector, SelectorType } from 'css-what'
import { chainTest, Search } from '../selectors/compile'
import { publicChildren, publicParent } from '../widget/traverse'
import type { Widget } from '../widget/widget'

// Works out from a selector which widgets a change can affect. Only those are matched again.

/** What happened to a widget. `children` applies to a container in which a child was added, removed or moved. */
export type Cause = 'name' | 'option' | 'enabled' | 'inherited' | 'state' | 'children'
type Widgets = ReadonlySet<Widget>
export type Spread = (from: Widgets) => Widgets

export interface Reach {
  readonly cause: Cause
  readonly spread: Spread
}

export function withDescendants(from: Iterable<Widget>): Widgets {
  const found = new Set(from)
  for (const w of found) for (const child of publicChildren(w)) found.add(child)
  return found
}

const children: Spread = (from) => new Set([...from].flatMap(publicChildren))
const parents: Spread = (from) => new Set([...from].flatMap((w) => publicParent(w) ?? []))
const siblings: Spread = (from) => children(parents(from))

const withAncestors: Spread = (from) => {
  const found = new Set(from)
  for (const w of found) found.add(publicParent(w) ?? w)
  return found
}

function then(first: Spread, second: Spread): Spread {
  return (from) => second(first(from))
}

function isSideways({ type }: Selector): boolean {
  return type === SelectorType.Adjacent || type === SelectorType.Sibling
}

function across(combinator: Selector): Spread {
  if (isSideways(combinator)) return siblings
  return combinator.type === SelectorType.Child ? children : then(children, withDescendants)
}

function isName(token: Selector): boolean {
  return token.type === SelectorType.Attribute && (token.name === 'id' || token.name === 'class')
}

/** Keeps the widgets that pass these simple tests. */
function only(tokens: readonly Selector[]): Spread {
  if (tokens.length === 0) return (from) => from
  const test = chainTest(tokens)
  const search = new Search(null)
  return (from) => new Set([...from].filter((w) => test(w, search)))
}

const CAUSES: Readonly<Record<string, Cause>> = { hover: 'state', focus: 'state', selected: 'option' }

function reachOfToken(token: Selector, onward: Spread): Reach[] {
  if (token.type === SelectorType.Attribute) {
    return [
      { cause: 'option', spread: onward },
      {
        cause: 'inherited',
        spread: then(withDescendants, (from) =>
          onward(new Set([...from].filter((w) => w.kind.optionsByName.get(token.name)?.inherited))),
        ),
      },
    ]
  }
  if (token.type !== SelectorType.Pseudo || token.name === 'is-a') return []
  const { name, data } = token
  if (name === 'enabled' || name === 'disabled') return [{ cause: 'enabled', spread: then(withDescendants, onward) }]
  if (!Array.isArray(data)) {
    const cause = CAUSES[name]
    return [cause ? { cause, spread: onward } : { cause: 'children', spread: then(children, onward) }]
  }
  if (name !== 'has') return data.flatMap((inner) => reachOf(inner, onward))
  const sideways = data.some(([first]) => isSideways(first!))
  const anchors: Spread = sideways
    ? then(withAncestors, (from) => new Set([...from, ...children(from)]))
    : withAncestors
  const spread = then(anchors, onward)
  return [{ cause: 'children', spread }, ...data.flatMap((inner) => reachOf(inner, spread))]
}

/** `onward` leads from a widget whose match of `tokens` may have changed to the widgets that are to be restyled. */
export function reachOf(tokens: readonly Selector[], onward: Spread = (from) => from): Reach[] {
  const at = tokens.findLastIndex(isTraversal)
  const compound = tokens.slice(at + 1)
  const ofKind = then(only(compound.filter(({ type }) => type === SelectorType.Tag)), onward)
  const named = then(only(compound.filter(isName)), ofKind)
  const reaches = compound.flatMap((token): Reach[] =>
    isName(token) ? [{ cause: 'name', spread: ofKind }] : reachOfToken(token, named),
  )
  const combinator = tokens[at]
  if (!combinator) return reaches
  if (isSideways(combinator)) reaches.push({ cause: 'children', spread: then(children, named) })
  return [...reaches, ...reachOf(tokens.slice(0, at), then(across(combinator), named))]
}
