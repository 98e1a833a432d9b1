import { brief } from '../errors/printable'
import { didYouMean } from '../errors/suggest'
import { TeeterError } from '../errors/teeter-error'
import type { EventTable } from '../events/events'
import { canonicalStroke } from '../input/keystroke'
import type { AnyOption, OptionTable } from '../options/option'
import type { Definition, Hooks, Themed } from './kind'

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
  readonly value?: Definition['value']
  readonly selection?: Definition['selection']
}

const HOOKS = [
  ...['role', 'shorthand', 'children', 'childrenChanged', 'measure', 'heightFor', 'minimum', 'maximum', 'grows'],
  ...[
    'alignX',
    'baseline',
    'layout',
    'stacking',
    'reveal',
    'paint',
    'paintOver',
    'paintsBackground',
    'showsHover',
    'cursor',
  ],
  ...['hits', 'letsThrough', 'tabStop', 'focusPart', 'standIn', 'summary', 'succeed', 'value', 'selection'],
] as (keyof Declaration & keyof Definition)[]

const FIELDS = [
  ...HOOKS,
  ...['name', 'doc', 'extends', 'abstract', 'options', 'without', 'defaults', 'themed', 'events', 'state', 'init'],
  ...['check', 'read', 'write', 'changed', 'on', 'keys', 'methods', 'overrides'],
]

function requireKnown(kind: string, noun: string, names: readonly string[], known: readonly string[]): void {
  const stray = names.find((name) => !known.includes(name))
  if (stray === undefined) return
  throw new TeeterError(`defineWidget: ${kind} has no ${noun} ${brief(stray)}.${didYouMean(stray, known)}`)
}

function mergeOptions(base: Definition | undefined, own: Declaration): Map<string, AnyOption> {
  const options = new Map([...(base?.optionsByName ?? []), ...Object.entries(own.options ?? {})])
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
    options.set(name, { ...options.get(name)!, default: value, themed: undefined })
  }
  for (const [name, themed] of Object.entries(own.themed ?? {})) options.set(name, { ...options.get(name)!, themed })
  return options
}

function indexEvents(events: EventTable): Map<string, readonly string[]> {
  const groups = Object.entries(events).map(([name, group]) => [name, group.events] as const)
  return new Map([...groups.flatMap(([, types]) => types.map((type) => [type, [type]] as const)), ...groups])
}

function overlaid<V>(base: ReadonlyMap<string, V> | undefined, own: Readonly<Record<string, V>> = {}): Map<string, V> {
  return new Map([...(base ?? []), ...Object.entries(own)])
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
  return new Map([...(hooks ?? [])].filter(([name]) => !own.options?.[name]))
}

export function inherit(base: Definition | undefined, own: Declaration): Definition {
  requireKnown(own.name, 'field', Object.keys(own), FIELDS)
  const optionsByName = mergeOptions(base, own)
  const events = { ...base?.events, ...own.events }
  const eventsByName = indexEvents(events)
  requireKnown(
    own.name,
    'event',
    Object.keys(own.on ?? {}),
    Object.values(events).flatMap((group) => group.events),
  )
  const keys = Object.entries(own.keys ?? {}).map(([stroke, action]) => [canonicalStroke(stroke), action] as const)
  return {
    ...(Object.fromEntries(HOOKS.map((hook) => [hook, own[hook] ?? base?.[hook]])) as Pick<
      Definition,
      'value' | 'selection'
    >),
    name: own.name,
    doc: own.doc ?? '',
    abstract: own.abstract ?? false,
    lineage: [own.name, ...(base?.lineage ?? [])],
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
    methods: overlaid(base?.methods, { ...own.methods, ...own.overrides }),
  }
}
