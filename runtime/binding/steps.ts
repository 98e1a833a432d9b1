import { clearTimeout, setTimeout } from 'node:timers'
import { whenSettled } from '../journal/change-limit'
import { sameValue } from '../options/option-type'
import { nameOf } from '../widget/describe'
import { addListener, findEvents, unknownEvent } from '../widget/events/listeners'
import type { Widget } from '../widget/widget'
import type { Binding, Sink } from './binding'
import { continueFlow, flowFrom, isFirstPass } from './flow'
import type { Link } from './links'
import type { Port } from './ports'

type UserFunction = (value: unknown) => unknown

const AWAITED: unique symbol = Symbol('awaited')

const nowhere: Sink = () => {}

function step(name: string, makeFeed: (pass: Sink, binding: Binding) => Sink): Link {
  const join: Link['join'] = (binding, pass) => ({ feed: makeFeed(pass ?? nowhere, binding) })
  return { describe: () => name, takes: true, gives: false, depth: 1, join }
}

function deepest(links: readonly Link[]): number {
  return 1 + links.reduce((most, { depth }) => Math.max(most, depth), 0)
}

/** A promise is waited for, and its result dropped if a later value has come meanwhile. */
export function transformStep(transform: UserFunction): Link {
  return step('transform', (pass, binding) => {
    let latest: unknown
    return (value) => {
      const result = transform(value)
      latest = result
      if (!(result instanceof Promise)) return pass(result)
      const resume = continueFlow(pass)
      binding.attempt(() => result.then((late) => latest === result && binding.inForce && resume(late)))
    }
  })
}

export function filterStep(accepts: UserFunction): Link {
  return step('filter', (pass) => (value) => accepts(value) && pass(value))
}

export function someStep(attempt: UserFunction): Link {
  return step('some', (pass) => (value) => {
    const result = attempt(value)
    if (result !== null && result !== undefined && result !== false) pass(result)
  })
}

export function effectStep(act: UserFunction): Link {
  return step('effect', (pass, binding) => (value) => {
    const result = act(value)
    if (result instanceof Promise) binding.attempt(() => result)
    pass(value)
  })
}

export function swapStep(port: Port, update: (held: unknown, value: unknown) => unknown): Link {
  return step('swap', (pass, binding) => (value) => {
    binding.write(port, update(port.read(), value))
    pass(port.read())
  })
}

export function debounceStep(ms: number): Link {
  return step(`debounce(${ms})`, (pass, binding) => {
    let timer: NodeJS.Timeout | undefined
    binding.keep(() => () => clearTimeout(timer))
    return (value) => {
      clearTimeout(timer)
      // A source's initial value is passed on without delay.
      if (isFirstPass()) return pass(value)
      const resume = continueFlow(pass)
      timer = setTimeout(() => binding.attempt(() => resume(value)), ms)
    }
  })
}

export function teeStep(branches: readonly Link[]): Link {
  return {
    ...step(`tee(${branches.length})`, (pass, binding) => {
      const feeds = branches.map((branch) => branch.join(binding, undefined).feed)
      return (value) => {
        for (const feed of feeds) binding.attempt(() => feed?.(value))
        pass(value)
      }
    }),
    depth: deepest(branches),
  }
}

/** Passes a list on only when a change has settled, so that it never mixes old and new values. */
export function funnelSource(sources: readonly Link[]): Link {
  return {
    describe: () => `funnel(${sources.map((source) => source.describe()).join(', ')})`,
    takes: false,
    gives: true,
    depth: deepest(sources),
    join(binding, pass = nowhere) {
      const values: unknown[] = sources.map(() => AWAITED)
      let passed: unknown[] | undefined
      const flush = (): void => {
        const known = sameValue(passed, values)
        passed = [...values]
        if (known || values.includes(AWAITED)) return
        binding.attempt(() => flowFrom(undefined, undefined, () => pass([...values])))
      }
      const instances = sources.map((source, i) =>
        source.join(binding, (value) => {
          values[i] = value
          if (passed) whenSettled(flush)
        }),
      )
      const gather = (): void => {
        for (const instance of instances) instance.start?.()
      }
      return {
        start() {
          gather()
          flush()
        },
        skip() {
          gather()
          passed = [...values]
        },
      }
    },
  }
}

export function changesSource(source: Link): Link {
  return {
    ...source,
    port: undefined,
    describe: () => `changes of ${source.describe()}`,
    join(binding, pass) {
      const instance = source.join(binding, pass)
      instance.skip?.()
      return { feed: instance.feed }
    },
  }
}

export function eventSource(w: Widget, name: string): Link {
  const { identity } = w
  const types = findEvents(w, name)
  if (!types) throw unknownEvent(w, name)
  return {
    describe: () => `${name} of ${nameOf(identity.current)}`,
    takes: false,
    gives: true,
    depth: 1,
    join(binding, pass = nowhere) {
      const handler: Sink = (event) => binding.attempt(() => flowFrom(undefined, event, () => pass(event)))
      binding.involve(identity.current)
      binding.keep(() => addListener(identity.current, { name, types, handler, site: binding.site }))
      return {}
    },
  }
}
