import {
  commitEdits,
  findWidget,
  isShowing,
  type KeyDetail,
  type OptionType,
  parseArgument,
  refuse,
  type Target,
  optionTypes as t,
  toWidget,
  type Widget,
  type WidgetEvent,
} from '../../runtime/kit'
import {
  type Activity,
  canonicalStroke,
  captureCallSite,
  currentScope,
  EmittedEvent,
  guard,
  publicWidget,
  redefined,
  strokeName,
} from '../../runtime/kit/internal'
import { runAction } from '../controls/action-option'
import { asButton } from '../controls/button-parts'

/** Where the focus must be: on the widget, on it or inside it, or anywhere in its window. */
export type KeyScope = 'self' | 'descendants' | 'global'
type KeyHandler = (event: WidgetEvent & KeyDetail) => unknown

interface Mapping {
  readonly target: Widget
  readonly stroke: string
  readonly act: Widget | KeyHandler
  readonly scope: KeyScope
  readonly activity: Activity
}

/** Oldest first. */
const mappings = new Set<Mapping>()

const actType: OptionType<Widget | KeyHandler> = {
  name: 'a function, an action or a button',
  parse(input) {
    if (typeof input === 'function') return input as KeyHandler
    const given = findWidget(input)
    return given?.isA('action') || given?.isA('abstractButton') ? given : refuse()
  },
}
const optionsType = t.fields({ scope: t.choice('self', 'descendants', 'global') })

/** Makes a key stroke call a function, run an action or press a button. Returns the function that undoes that. */
export function mapKey(
  target: Target,
  stroke: string,
  act: Widget | KeyHandler,
  options: { readonly scope?: KeyScope } = {},
): () => void {
  const w = toWidget('mapKey', target)
  const owner = currentScope()
  const mapping: Mapping = {
    target: w,
    stroke: canonicalStroke(stroke),
    act: parseArgument(actType, act, 'mapKey', 'what the key does'),
    scope: parseArgument(optionsType, options, 'mapKey', 'its options').scope ?? 'descendants',
    activity: { scope: owner, site: captureCallSite(mapKey), describe: () => `the ${stroke} key of ${w.current}` },
  }
  return owner.hold(() => {
    mappings.add(mapping)
    return () => mappings.delete(mapping)
  })
}

/** Those that can act now, newest first. */
function mappingsFor(key: KeyDetail): Mapping[] {
  for (const mapping of mappings) if (mapping.target.current.disposed) mappings.delete(mapping)
  const name = strokeName(key)
  const usable = ({ stroke, activity, act }: Mapping): boolean =>
    stroke === name && activity.scope.status === 'active' && (findWidget(act)?.enabled ?? true)
  return [...mappings].filter(usable).reverse()
}

function perform({ target, act, activity }: Mapping, key: KeyDetail): true {
  const w = target.current
  commitEdits()
  if (typeof act === 'function')
    guard(activity, () => redefined(act)(new EmittedEvent('keyPressed', w, key) as EmittedEvent & KeyDetail))
  else if (act.isA('action')) runAction(act.current, w)
  else asButton(act.current).methods.activate()
  return true
}

function mappedOn(w: Widget, found: readonly Mapping[], chain: readonly Widget[]): Mapping | undefined {
  return found.find(({ target, scope }) => target.current === w && (scope !== 'self' || publicWidget(chain[0]!) === w))
}

/** A character is on its way to a text field, so it is no shortcut. */
export function isTyping({ key, ctrl, alt, meta }: KeyDetail, chain: readonly Widget[]): boolean {
  const printable = key === 'space' || [...key].length === 1
  return printable && !ctrl && !alt && !meta && (chain[0]?.isA('textComponent') ?? false)
}

/** A key that is mapped on a widget comes before that widget's own keys, and after those of widgets inside it. */
export function runInnerMapping(key: KeyDetail, chain: readonly Widget[]): boolean {
  const found = mappingsFor(key)
  for (const w of found.length > 0 ? chain : []) {
    const mapping = mappedOn(publicWidget(w), found, chain)
    if (mapping) return perform(mapping, key)
    if (w.kind.keys.has(strokeName(key)) || w.kind.on.has('keyPressed') || isTyping(key, chain)) break
  }
  return false
}

/** For keys that the widgets with the focus did not use. */
export function runOuterMapping(key: KeyDetail, chain: readonly Widget[]): boolean {
  const found = isTyping(key, chain) ? [] : mappingsFor(key)
  const reaches = ({ scope, target: { current: w } }: Mapping): boolean =>
    scope === 'global' && w.surface === chain[0]?.surface && w.enabled && isShowing(w)
  const mapping = chain.map((w) => mappedOn(w, found, chain)).find(Boolean) ?? found.find(reaches)
  return mapping !== undefined && perform(mapping, key)
}
