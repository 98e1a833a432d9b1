import { brief } from '../errors/printable'
import { RunEnded, TeeterError } from '../errors/teeter-error'
import { afterStep } from '../journal/batch'
import { currentScope, programScope, type Scope } from '../journal/scope'
import { warnDropped, whyOver } from '../journal/warnings'
import { parseArgument } from '../options/option-type'
import { t } from '../options/types'
import { type Atom, requireFunction } from '../state/atom'
import { States } from './kept-state'
import type { Disposer } from './resource'
import { Resources } from './resources'

/** What a script keeps from run to run. */
export interface RunStore {
  readonly states: States
  readonly resources: Resources
}

/** By the scope of each run that has not ended. */
export const runStores: Map<Scope, RunStore> = new Map()
export const outsideScripts: RunStore = {
  states: new States('', undefined),
  resources: new Resources(programScope, undefined),
}

/** The run that owns a scope's code: the scope itself, its successor, or the run that made the resource. */
export function runOf(scope: Scope): Scope {
  const run = scope.maker ?? scope
  return run.successor ?? run
}

/** The prompt reaches the keys of all scripts. */
function storeWith(has: (store: RunStore) => boolean): RunStore {
  return [...runStores].find(([scope, store]) => scope.status === 'active' && has(store))?.[1] ?? outsideScripts
}

/** All that `state` and `resource` hold. */
export function keptValues(): unknown[] {
  return [...runStores.values(), outsideScripts].flatMap(({ states, resources }) => [
    ...states.values,
    ...resources.values,
  ])
}

const preparations: Array<() => unknown> = [() => process.on('exit', disposeOfAllResources)]

/** `prepare` is called before the first resource is made. */
export function beforeFirstResource(prepare: () => void): void {
  preparations.push(prepare)
}

/** For the end of the process. */
export function disposeOfAllResources(): void {
  for (const { resources } of [...runStores.values(), outsideScripts].reverse()) resources.end()
}

/**
 * An atom that outlives reloads. Keys are a script's own, and the prompt can reach them too.
 * If the script's `initial` changes, the atom starts from that.
 */
export function state<T>(key: string, initial: T): Atom<T> {
  if (typeof key !== 'string')
    throw new TeeterError(`state takes a key and an initial value, as in state('count', 0); not ${brief(key)}.`)
  const run = runOf(currentScope())
  const own = runStores.get(run)
  const { states } = own ?? storeWith((store) => store.states.has(key))
  return (own ? run : programScope).run(() => states.obtain(key, initial)) as Atom<T>
}

export interface ResourceOptions<T> {
  /** Ends it. By default its own `Symbol.dispose`, `close`, `kill`, `terminate` or `destroy` does. */
  readonly dispose?: (value: Awaited<T>) => unknown
  /** When one of these differs from the last time, it is made anew. */
  readonly deps?: readonly unknown[]
}

const optionsType = t.fields({ dispose: t.callback<Disposer>('(value) => void'), deps: t.list(t.anything()) })

/**
 * Gives what `create` made, once for a script and not for each run: a server, a process, a connection. It is disposed
 * of when the script is unloaded or reset, when the program ends, and by a good save that no longer asks for it.
 */
export function resource<T>(key: string, create: () => T, options: ResourceOptions<T> = {}): T {
  if (typeof key !== 'string')
    throw new TeeterError(
      `resource takes a key and a function, as in resource('db', () => connect()); not ${brief(key)}.`,
    )
  requireFunction('resource', create)
  const { dispose, deps = [] } = parseArgument(optionsType, options, 'resource', 'its options')
  const scope = currentScope()
  const own = runStores.get(runOf(scope))
  const { resources } = own ?? storeWith((store) => store.resources.peek(key) !== undefined)
  const before = resources.peek(key)
  // Only a script's own live code can redefine its resource. Other code gets the existing one.
  const isGuest = !scope.alive || (!own && resources !== outsideScripts.resources)
  if (isGuest) return (before ?? refuseLate(key, scope)).given as T
  for (const prepare of preparations.splice(0)) programScope.run(prepare)
  const made = resources.obtain({ key, create, dispose, deps })
  if (!own && made !== before)
    scope.own({ undo: () => afterStep(() => resources.peek(key) === made && resources.drop(key)) })
  return made.given as T
}

function refuseLate(key: string, scope: Scope): never {
  warnDropped(`the making of resource ${brief(key)}`, whyOver(scope))
  throw new RunEnded(`No resource can be made: ${whyOver(scope)}.`)
}
