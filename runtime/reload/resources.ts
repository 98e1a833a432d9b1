import type { Receipt } from '../journal/receipt'
import type { Scope } from '../journal/scope'
import { type Disposer, Resource } from './resource'

/** A run's claim on a resource. */
interface Claim {
  readonly resource: Resource
  readonly dispose: Disposer | undefined
  /** A callback asked for it, so the next run's top level is not expected to. */
  readonly lazy: boolean
}

export interface Request {
  readonly key: string
  readonly create: () => unknown
  readonly dispose?: Disposer | undefined
  readonly deps: readonly unknown[]
}

function release({ resource, dispose }: Claim): void {
  resource.dispose(dispose)
}

/** The resources that one run has asked for, and those that it may take over from the run before it. */
export class Resources {
  private readonly claims = new Map<string, Claim>()
  private readonly outdated = new Set<string>()

  constructor(
    private readonly scope: Scope,
    /** Until this run is committed. */
    private previous: Resources | undefined,
  ) {}

  peek(key: string): Resource | undefined {
    const resource = this.claims.get(key)?.resource
    return resource?.isUsable ? resource : undefined
  }

  get usable(): Resource[] {
    return [...this.claims.keys()].flatMap((key) => this.peek(key) ?? [])
  }

  get values(): unknown[] {
    return [...this.claims.values()].map(({ resource }) => resource.value)
  }

  obtain({ key, create, dispose, deps }: Request): Resource {
    const [own, earlier] = [this.claims.get(key), this.previous?.claims.get(key)]
    let resource = [own, earlier].find((claim) => claim?.resource.serves(deps))?.resource
    // The earlier one stays until the save is known to be good.
    if (own && own.resource !== resource && own.resource !== earlier?.resource) release(own)
    resource ??= new Resource(key, create, deps, () => this.previous?.drop(key))
    if (resource === earlier?.resource && resource.code !== String(create)) this.outdated.add(resource.name)
    this.claims.set(key, { resource, dispose, lazy: own?.lazy !== false && !this.scope.starting })
    return resource
  }

  drop(key: string): void {
    const claim = this.claims.get(key)
    this.claims.delete(key)
    if (claim) release(claim)
  }

  /** Takes over what the run still wants, and disposes of the rest. An unfinished top level may yet ask for more. */
  commit(receipt: Receipt, finished: boolean): void {
    for (const [key, claim] of [...(this.previous?.claims ?? [])].reverse()) {
      const { resource, lazy } = claim
      const own = this.claims.get(key)
      const mentioned = (): boolean =>
        [resource.code, JSON.stringify(key)].some((text) => this.scope.code.includes(text))
      const stays = own ? own.resource === resource : (lazy || !finished) && mentioned()
      if (resource.isUsable) receipt[stays ? 'kept' : own ? 'reset' : 'stopped'].add(resource.name)
      if (!stays) release(claim)
      else if (!own) this.claims.set(key, claim)
    }
    for (const name of this.outdated)
      receipt.notes.add(`The code that made ${name} has changed. To make it anew, change its deps, or .reset.`)
    this.previous?.claims.clear()
    this.previous = undefined
  }

  /** Disposes of all that no earlier run still has, newest first. */
  end(): void {
    for (const [key, claim] of [...this.claims].reverse())
      if (claim.resource !== this.previous?.claims.get(key)?.resource) release(claim)
    this.claims.clear()
  }
}
