import type { CallSite } from '../errors/call-site'
import { TeeterError } from '../errors/teeter-error'
import { Binding, type Sink } from './binding'
import { type Conversions, tieBothWays } from './both-ways'
import { asFirstPass } from './flow'
import { bindable, type Link, type LinkInstance, portLink } from './links'
import type { Port } from './ports'

const NOTHING: unique symbol = Symbol('nothing')

/** Lets the chains that a chain is nested in take what comes out of its last step. */
class Outlet {
  private readonly takers = new Set<Sink>()
  private latest: unknown = NOTHING

  readonly pass: Sink = (value) => {
    this.latest = value
    for (const taker of [...this.takers]) taker(value)
  }

  join(binding: Binding, pass: Sink | undefined): LinkInstance {
    if (!pass) return {}
    let started = false
    const taker: Sink = (value) => {
      started = true
      binding.attempt(() => pass(value))
    }
    binding.keep(() => {
      this.takers.add(taker)
      return () => this.takers.delete(taker)
    })
    return { start: () => started || this.latest === NOTHING || taker(this.latest) }
  }
}

/** Joins links, passes the source's value along, and returns the function that undoes it all. */
export function makeChain<T>(links: readonly Link[], site: CallSite): T {
  const [first, last] = [links[0]!, links.at(-1)!]
  const outlet = new Outlet()
  // A port at the end is followed only if the chain gets nested, since reading it may be expensive.
  const end = last.port ? portLink(last.port) : outlet
  const instances: LinkInstance[] = []
  const describe = (): string => links.map((link) => link.describe()).join(' → ')
  const unbind = (): void => binding.stop()
  const handle = bindable<T>(
    {
      describe,
      takes: first.takes,
      gives: links.some(({ gives }) => gives),
      depth: links.reduce((sum, { depth }) => sum + depth, 0),
      join(outer, pass) {
        outer.nested.push(binding)
        return { ...end.join(outer, pass), feed: (value) => binding.attempt(() => instances[0]!.feed?.(value)) }
      },
    },
    unbind,
  )
  const binding = new Binding(site, describe)
  for (const link of links.toReversed()) {
    const pass = instances.length > 0 ? instances[0]!.feed : end === outlet ? outlet.pass : undefined
    instances.unshift(link.join(binding, pass))
  }
  asFirstPass(() => {
    for (const instance of instances) instance.start?.()
  })
  return handle
}

function portOf(link: Link): Port {
  if (link.port?.write) return link.port
  throw new TeeterError(
    `bind.both takes two things that can be read and written, such as atoms and widgets; not ${link.describe()}. For conversions, add { to, from }.`,
  )
}

/** In another chain it takes values as its first side does, and gives those of its second. */
export function makeTwoWayChain<T>(first: Link, second: Link, conversions: Conversions, site: CallSite): T {
  const [x, y] = [portOf(first), portOf(second)]
  const describe = (): string => `${x.describe()} ↔ ${y.describe()}`
  const binding = new Binding(site, describe)
  tieBothWays(binding, x, y, conversions)[0].check()
  const unbind = (): void => binding.stop()
  const join: Link['join'] = (outer, pass) => {
    outer.nested.push(binding)
    return { ...second.join(outer, pass), feed: first.join(outer, undefined).feed }
  }
  return bindable({ describe, takes: true, gives: true, depth: 2, join }, unbind)
}
