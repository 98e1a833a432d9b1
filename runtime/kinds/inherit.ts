import { brief } from '../errors/printable'
import { didYouMean } from '../errors/suggest'
import { TeeterError } from '../errors/teeter-error'
import { canonicalStroke } from '../host/keystroke'
import type { AnyOption, OptionTable } from '../options/option'
import type { Theme } from '../theme/themes'
import type { EventTable } from '../widget/events/events'
import type { Definition, Hooks, Themed } from '../widget/kind'
import { toHeld } from '../widget/options/access'
import { isBuiltInName } from '../widget/registry'
import { FORMER_METHODS } from '../widget/traits'
import type { Widget } from '../widget/widget'
import type { CallForms } from './declaration'

type Values<M> = M extends ReadonlyMap<string, infer V> ? Readonly<Record<string, V>> : never
type Singles<M> = M extends ReadonlyMap<string, readonly (infer V)[]> ? Readonly<Record<string, V>> : never

/** A declaration, with its types forgotten. */
export interface Declaration extends Hooks {
  readonly name: string
  readonly doc: string
  readonly abstract?: boolean
  readonly options?: OptionTable
  readonly without?: readonly string[]
  readonly defaults?: Readonly<Record<string, unknown>>
  readonly themed?: Readonly<Record<string, Themed<unknown>>>
  readonly events?: EventTable
  readonly state?: Definition['states'][number]
  readonly init?: Definition['inits'][number]
  readonly check?: Definition['checks'][number]
  readonly read?: Values<Definition['read']>
  readonly write?: Values<Definition['write']>
  readonly changed?: Singles<Definition['changed']>
  readonly on?: Singles<Definition['on']>
  readonly keys?: Values<Definition['keys']>
  readonly methods?: Values<Definition['methods']>
  readonly overrides?: Values<Definition['methods']>
  readonly call?: CallForms
  readonly value?: Definition['value']
  readonly selection?: Definition['selection']
}

const HOOKS = [
  ...FORMER_METHODS,
  ...['commitEdit', 'compose', 'caretArea', 'mirrors', 'accessible'],
  ...['role', 'shorthand', 'children', 'childrenChanged', 'standIn', 'summary', 'succeed', 'value', 'selection'],
  ...['measure', 'heightFor', 'minimum', 'maximum', 'grows', 'alignX', 'baseline', 'layout', 'stacking', 'reveal'],
  ...['paint', 'paintOver', 'paintsBackground', 'showsHover', 'cursor', 'hits', 'letsThrough', 'tabStop', 'focusPart'],
] as (keyof Declaration & keyof Definition)[]

export const FIELDS: readonly string[] = [
  ...['name', 'doc', 'extends', 'abstract', 'options', 'without', 'defaults', 'themed', 'events', 'state', 'init'],
  ...['check', 'read', 'write', 'changed', 'on', 'keys', 'methods', 'overrides', 'call'],
  ...HOOKS,
]

const WIDGET: unique symbol = Symbol('widget')

function requireKnown(kind: string, noun: string, names: readonly string[], known: readonly string[]): void {
  const stray = names.find((name) => !known.includes(name))
  if (stray === undefined) return
  throw new TeeterError(`defineWidget: ${kind} has no ${noun} ${brief(stray)}.${didYouMean(stray, known)}`)
}

function mergeOptions(base: Definition | undefined, own: Declaration): Map<string, AnyOption> {
  const options = overlaid(base?.optionsByName, own.options)
  for (const [name, option] of Object.entries(own.options ?? {})) {
    if (typeof option?.type?.parse === 'function') continue
    throw new TeeterError(`defineWidget: the option '${name}' of ${own.name} needs a type: option(t.string, { ... }).`)
  }
  const named = [own.defaults, own.themed, own.read, own.write, own.changed].flatMap((table) =>
    Object.keys(table ?? {}),
  )
  const singles = [own.shorthand, own.value].filter((name) => typeof name === 'string')
  requireKnown(own.name, 'option', [...named, ...singles, ...(own.without ?? [])], [...options.keys()])
  for (const name of own.without ?? []) options.delete(name)
  for (const [name, value] of Object.entries(own.defaults ?? {})) {
    const option = options.get(name)!
    options.set(name, { ...option, default: toHeld(own.name, name, option, value), themed: undefined })
  }
  for (const [name, valueFor] of Object.entries(own.themed ?? {})) {
    const option = options.get(name)!
    const byTheme = new WeakMap<Theme, unknown>()
    const themed = (theme: Theme): unknown => {
      if (!byTheme.has(theme)) byTheme.set(theme, toHeld(own.name, name, option, valueFor(theme)))
      return byTheme.get(theme)
    }
    options.set(name, { ...option, themed })
  }
  return options
}

function eventsOf(events: EventTable): Pick<Definition, 'events' | 'eventsByName'> {
  const index = new Map<string, readonly string[]>()
  for (const group of Object.values(events)) for (const type of group.events) index.set(type, [type])
  for (const name in events) index.set(name, events[name]!.events)
  return { events, eventsByName: index }
}

function overlaid<V>(base: ReadonlyMap<string, V> | undefined, own: Readonly<Record<string, V>> = {}): Map<string, V> {
  const all = new Map(base)
  for (const name in own) all.set(name, own[name]!)
  return all
}

function chained<V>(
  base: ReadonlyMap<string, readonly V[]> | undefined,
  own: Readonly<Record<string, V>> = {},
): Map<string, readonly V[]> {
  const all = new Map(base)
  for (const [name, hook] of Object.entries(own)) all.set(name, [...(all.get(name) ?? []), hook])
  return all
}

function appended<V>(base: readonly V[] = [], own?: V): readonly V[] {
  return own ? [...base, own] : base
}

/** An option that is declared anew starts without the hooks of the one that it replaces. */
function withoutRedeclared<V>(hooks: ReadonlyMap<string, V> | undefined, own: Declaration): Map<string, V> {
  const kept = new Map(hooks)
  for (const name in own.options) kept.delete(name)
  return kept
}

type Methods = Definition['methods']

function binderOf(methods: Methods): Definition['bindMethods'] {
  const prototype = {}
  for (const [name, method] of methods) {
    const value = function (this: { [WIDGET]: Widget }, ...args: unknown[]): unknown {
      return method(this[WIDGET], ...args)
    }
    Object.defineProperty(prototype, name, { value, enumerable: true })
  }
  return (w) => Object.create(prototype, { [WIDGET]: { value: w } })
}

function mergeMethods(base: Definition | undefined, own: Declaration): Methods {
  requireKnown(own.name, 'method to override called', Object.keys(own.overrides ?? {}), [
    ...(base?.methods.keys() ?? []),
    ...Object.keys(own.methods ?? {}),
    ...FORMER_METHODS,
  ])
  const hooks = FORMER_METHODS.flatMap((name) => (own[name] ? [[name, own[name]]] : []))
  return overlaid(base?.methods, { ...own.methods, ...own.overrides, ...Object.fromEntries(hooks) })
}

export function inherit(base: Definition | undefined, own: Declaration): Definition {
  requireKnown(own.name, 'field', Object.keys(own), FIELDS)
  const optionsByName = mergeOptions(base, own)
  // Most kinds add no events, and every start defines them all.
  const { events, eventsByName } = base && !own.events ? base : eventsOf({ ...base?.events, ...own.events })
  if (own.on) {
    const types = Object.values(events).flatMap((group) => group.events)
    requireKnown(own.name, 'event', Object.keys(own.on), types)
  }
  const keys = Object.entries(own.keys ?? {}).map(([stroke, action]) => [canonicalStroke(stroke), action] as const)
  const methods = mergeMethods(base, own)
  const hooks = Object.fromEntries([
    ...HOOKS.map((hook) => [hook, own[hook] ?? base?.[hook]]),
    ...FORMER_METHODS.map((name) => [name, methods.get(name)]),
  ]) as Pick<Definition, 'value' | 'selection'>
  return {
    ...hooks,
    name: own.name,
    doc: own.doc ?? '',
    abstract: own.abstract ?? false,
    lineage: [own.name, ...(base?.lineage ?? [])],
    families: new Set([...(isBuiltInName(own.name) ? [] : [own.name]), ...(base?.families ?? [])]),
    options: Object.fromEntries(optionsByName),
    optionsByName,
    events,
    eventsByName,
    states: appended(base?.states, own.state),
    inits: appended(base?.inits, own.init),
    checks: appended(base?.checks, own.check),
    read: overlaid(withoutRedeclared(base?.read, own), own.read),
    write: overlaid(withoutRedeclared(base?.write, own), own.write),
    changed: chained(base?.changed, own.changed),
    on: chained(base?.on, own.on),
    keys: overlaid(base?.keys, Object.fromEntries(keys)),
    methods,
    bindMethods: binderOf(methods),
  }
}
