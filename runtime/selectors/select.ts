import { followed } from '../binding/readings'
import { brief, printable } from '../errors/printable'
import { nearest } from '../errors/suggest'
import { TeeterError } from '../errors/teeter-error'
import { anyScopePending } from '../journal/scope'
import type { KindOf, WidgetOf } from '../kinds/declaration'
import { type Target, toAnyWidget } from '../widget/coerce'
import { publicWidget } from '../widget/position'
import { descendants } from '../widget/traverse'
import type { Widget } from '../widget/widget'
import { userWindows } from '../window/desktop'
import { compileSelector, Search } from './compile'

/** What `select` throws for an id that no widget has. To a lesson, that is a step not yet done. */
export class NoSuchId extends TeeterError {}

const LONE_ID = /^\s*#([\w\u00a0-\uffff-]+)\s*$/

type Found<K> = [K] extends [never] ? Widget : WidgetOf<K>
type IsLoneId<Css> = Css extends `#${infer Id}`
  ? Id extends `${string}${' ' | '.' | ',' | '>' | ':' | '[' | '+' | '~'}${string}`
    ? false
    : true
  : false
type Selected<Css, K> = string extends Css
  ? [K] extends [never]
    ? Widget | Widget[]
    : WidgetOf<K>
  : IsLoneId<Css> extends true
    ? Found<K>
    : Found<K>[]

function parseArguments(verb: string, args: readonly unknown[]): readonly [roots: Widget[], css: string] {
  const css = args.at(-1)
  if (typeof css !== 'string' || args.length > 2) {
    throw new TeeterError(
      `${verb} takes a CSS selector such as '#id' or 'button', after an optional root; not ${brief(css)}.`,
    )
  }
  return [args.length === 2 ? [toAnyWidget(verb, args[0])] : userWindows(), css]
}

function matching(roots: readonly Widget[], css: string): Widget[] {
  const { test } = compileSelector(css)
  return roots.flatMap((root) => {
    const search = new Search(root)
    return descendants(root).filter((w) => test(w, search))
  })
}

function findById(root: Widget, id: string): Widget | undefined {
  if (root.surface && !anyScopePending() && publicWidget(root) === root) {
    const found = [...root.surface.ids.find(id)].filter((w) => root.contains(w) && publicWidget(w) === w)
    if (found.length <= 1) return found[0]
  }
  return descendants(root).find((w) => w.get('id') === id)
}

function noSuchId(roots: readonly Widget[], id: string, rooted: boolean): TeeterError {
  const ids = new Set(roots.flatMap((root) => descendants(root)).flatMap((w) => w.get('id') ?? []))
  const close = nearest(id, ids, 3).map((other) => printable(`#${other}`))
  const where = rooted ? `in ${roots[0]}` : 'in any window'
  const hint = close.length > 0 ? `The nearest ids are ${close.join(', ')}.` : 'Nothing there has an id.'
  return new NoSuchId(`Nothing ${where} matches ${brief(`#${id}`)}. ${hint}`)
}

/**
 * Finds widgets by a CSS selector, in `root` or in all windows. A lone `#id` gives that widget, and anything else a list
 * in tree order. `select<typeof slider>('#volume')` tells the type checker the kind.
 */
export function select<K extends KindOf = never, const Css extends string = string>(css: Css): Selected<Css, K>
export function select<K extends KindOf = never, const Css extends string = string>(
  root: Target,
  css: Css,
): Selected<Css, K>
export function select(...args: unknown[]): Widget | Widget[] {
  return followed(() => find(args))
}

function find(args: readonly unknown[]): Widget | Widget[] {
  const [roots, css] = parseArguments('select', args)
  const id = LONE_ID.exec(css)?.[1]
  if (id === undefined) return matching(roots, css)
  for (const root of roots) {
    const found = findById(root, id)
    if (found) return found
  }
  throw noSuchId(roots, id, args.length === 2)
}

/** Like `select`, but always a list. */
export function selectAll<K extends KindOf = never>(...args: [css: string] | [root: Target, css: string]): Found<K>[] {
  return followed(() => matching(...parseArguments('selectAll', args))) as Found<K>[]
}

/** The widgets in `root` that have an id, by that id. */
export function groupById(root: Target): Record<string, Widget> {
  const named = followed(() =>
    descendants(toAnyWidget('groupById', root)).flatMap((w) =>
      w.get('id') === null ? [] : [[w.get('id')!, w] as const],
    ),
  )
  // Of two with one id, the first counts, as it does for `select`.
  const first = new Map(named.toReversed())
  return Object.fromEntries(named.map(([id]) => [id, first.get(id)!]))
}
