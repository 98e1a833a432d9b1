import { EventEmitter } from 'node:events'
import type { Server } from 'node:net'
import { type CallSite, captureCallSite } from '../errors/call-site'
import { brief } from '../errors/printable'
import { guard } from '../journal/guard'
import { currentScope, programScope, Scope } from '../journal/scope'
import { isPlainObject } from '../options/option-type'
import { isObject, Snapshot } from './alike'

export type Disposer = (value: unknown) => unknown

const CLOSERS = [Symbol.dispose, 'close', 'kill', 'terminate', 'destroy', Symbol.asyncDispose] as const

/** Disposals that have begun and not ended. */
const closing = new Set<Promise<unknown>>()

export function resourcesClosed(): Promise<unknown> {
  return Promise.all(closing)
}

function closeByHabit(value: unknown): unknown {
  const methods = Object(value) as Record<PropertyKey, unknown>
  const closer = CLOSERS.map((name) => methods[name]).find((method) => typeof method === 'function')
  return closer?.call(value)
}

/** Each run makes its own data and functions, so they are compared by content. All else is compared by identity. */
function comparerFor(dep: unknown): (other: unknown) => boolean {
  const isData =
    Array.isArray(dep) || isPlainObject(dep) || [Date, RegExp, URL, Map, Set].some((type) => dep instanceof type)
  if (isObject(dep) && !isData) return Object.is.bind(null, dep)
  const snapshot = new Snapshot(dep)
  return snapshot.matches.bind(snapshot)
}

function isInUse(error: unknown): error is { address?: string; port?: number } {
  return (error as NodeJS.ErrnoException | null)?.code === 'EADDRINUSE'
}

/** One thing that `resource` made. What its `create` starts belongs to it, and ends when it is disposed of. */
export class Resource {
  /** What `create` gave, which may be a promise. */
  readonly given: unknown
  /** The thing itself, once it is there. */
  value: unknown
  readonly name: string
  /** The source of its `create`. */
  readonly code: string
  private status: 'making' | 'made' | 'failed' = 'making'
  private disposed = false
  private readonly scope: Scope
  private readonly deps: ReadonlyArray<(other: unknown) => boolean>
  private readonly site: CallSite = captureCallSite(Resource as never)

  /** `makeRoom` disposes of the one that it replaces, should both want the same port. */
  constructor(
    key: string,
    create: () => unknown,
    deps: readonly unknown[],
    private readonly makeRoom: () => void,
  ) {
    const maker = currentScope()
    this.name = `resource ${brief(key)}`
    this.code = String(create)
    this.deps = deps.map(comparerFor)
    this.scope = new Scope('script', maker.label)
    this.scope.maker = maker.maker ?? maker
    try {
      const given = this.scope.run(create)
      this.given = given instanceof Promise ? this.await(given, create) : this.accept(given)
    } catch (error) {
      this.scope.end()
      throw error
    }
  }

  /** Whether it can serve a call with these `deps`. */
  serves(deps: readonly unknown[]): boolean {
    return this.isUsable && deps.length === this.deps.length && this.deps.every((same, i) => same(deps[i]))
  }

  get isUsable(): boolean {
    return !this.disposed && this.status !== 'failed'
  }

  dispose(disposer: Disposer = closeByHabit): void {
    if (!this.isUsable) return
    this.disposed = true
    const close = (): unknown => {
      const activity = { scope: programScope, site: this.site, describe: () => `disposing of ${this.name}` }
      const result = guard(activity, () => disposer(this.value))
      this.scope.end()
      return result
    }
    const outcome = this.status === 'made' ? close() : (this.given as Promise<unknown>).then(close)
    if (!(outcome instanceof Promise)) return
    const done: Promise<unknown> = outcome.catch(() => {}).then(() => closing.delete(done))
    closing.add(done)
  }

  private accept(value: unknown): unknown {
    this.status = 'made'
    this.scope.starting = false
    this.value = value
    if (value instanceof EventEmitter && 'listening' in value) this.listenAgainIfInUse(value as Server)
    return value
  }

  private async await(given: Promise<unknown>, create: () => unknown): Promise<unknown> {
    const again = async (error: unknown): Promise<unknown> => {
      if (!isInUse(error) || this.disposed) throw error
      this.makeRoom()
      if (closing.size > 0) await resourcesClosed()
      return this.scope.run(create)
    }
    try {
      return this.accept(await given.catch(again))
    } catch (error) {
      this.status = 'failed'
      this.scope.end()
      throw error
    }
  }

  /** A server learns a tick after `listen` that its port was taken. By then a good save has freed it. */
  private listenAgainIfInUse(server: Server): void {
    const { emit } = server
    const restore = (): unknown => Reflect.deleteProperty(server, 'emit')
    const value = (event: string, ...args: unknown[]): boolean => {
      const [error] = args
      if (event === 'listening' || event === 'error') restore()
      if (event !== 'error' || !isInUse(error) || this.disposed) return Reflect.apply(emit, server, [event, ...args])
      this.makeRoom()
      const { port = -1, address } = error
      void resourcesClosed().then(
        () => this.disposed || server.listen(port < 0 ? { path: address } : { port, host: address }),
      )
      return true
    }
    if (!server.listening && !Object.hasOwn(server, 'emit'))
      Object.defineProperty(server, 'emit', { value, configurable: true, writable: true })
  }
}
