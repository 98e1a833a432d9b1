import { inspect } from 'node:util'
import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'
import { LIMITS } from '../limits'
import { isAtom } from '../state/atom'
import { findWidget, toWidget } from '../widget/coerce'
import type { Binding, Sink } from './binding'
import { atomPort, type Port, valuePort } from './ports'

/** A link's state in one chain. */
export interface LinkInstance {
  /** Takes a value from the link before it. */
  readonly feed?: Sink
  /** Passes on the value that it has now, if it has one and has not done so yet. */
  start?(): void
  /** Takes the value that it has now as known. */
  skip?(): void
}

/** What a chain is made of. It holds no state, so one can be used in many chains. */
export interface Link {
  describe(): string
  /** Whether values can be fed to it. */
  readonly takes: boolean
  /** Whether it has values of its own to give. */
  readonly gives: boolean
  /** The greatest number of nested links that a value can pass through in it. */
  readonly depth: number
  /** Its port, if the link is one. */
  readonly port?: Port | undefined
  /** `pass` takes its values to the next link. There is none at the end of a chain. */
  join(binding: Binding, pass: Sink | undefined): LinkInstance
}

const links = new WeakMap<object, Link>()

/** Makes the public `handle` stand for a link. */
export function bindable<T>(link: Link, handle: object = {}): T {
  if (link.depth > LIMITS.bindingDepth) {
    throw new TeeterError(
      `bind: a value would pass through ${link.depth} links, and the limit is ${LIMITS.bindingDepth}. Do more in one bind.transform.`,
    )
  }
  links.set(handle, link)
  return Object.defineProperty(handle, inspect.custom, { value: () => `bind(${link.describe()})` }) as T
}

export function portLink(port: Port): Link {
  return {
    port,
    describe: port.describe,
    takes: port.write !== undefined,
    gives: true,
    depth: 1,
    join(binding, pass) {
      binding.involve(port.widget?.())
      const follower = pass && binding.follow(port, pass)
      return { feed: (value) => binding.write(port, value), start: follower?.check, skip: () => follower?.skip() }
    },
  }
}

function hintFor(given: unknown): string {
  if (Array.isArray(given)) return ' For several sources use bind.funnel(...), and for several targets bind.tee(...).'
  if (typeof given === 'string') return ` To find a widget, write select(${brief(given)}).`
  if (typeof given !== 'function') return ''
  return 'definition' in given
    ? ` Call the kind to make a widget: ${given.name}().`
    : ' Wrap a function in bind.transform(...) or bind.effect(...).'
}

export function toLink(verb: string, given: unknown): Link {
  const known = links.get(given as object)
  if (known) return known
  if (findWidget(given)) return portLink(valuePort(toWidget(verb, given)))
  if (isAtom(given)) return portLink(atomPort(given))
  throw new TeeterError(
    `${verb} takes atoms, widgets and steps such as bind.transform(fn), not ${brief(given)}.${hintFor(given)}`,
  )
}

export function toTarget(verb: string, given: unknown): Link {
  const link = toLink(verb, given)
  if (link.takes) return link
  throw new TeeterError(`${verb}: ${link.describe()} only gives values, so it can only start a chain.`)
}

export function toSource(verb: string, given: unknown): Link {
  const link = toLink(verb, given)
  if (link.gives) return link
  throw new TeeterError(
    `${verb} takes a source such as an atom or a widget; ${link.describe()} has no value of its own.`,
  )
}
