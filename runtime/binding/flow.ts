import { onInterrupt } from '../errors/interrupts'
import { afterStep, atomically } from '../journal/batch'
import { type Origin, withOrigin } from '../journal/origin'
import type { Port } from './ports'

// A change remembers the places that bindings have carried it through, and is never written back into one.
// So any cycle settles in one round, however lossy its converters, and nothing disturbs the field being typed in.

/** The places that the change in hand has come through, latest first. */
interface Trail {
  readonly port: Port
  readonly value: unknown
  readonly before: Trail | undefined
}

/** Of the value that is going down a chain. */
let trail: Trail | undefined
/** Of the write that is being announced. */
let arrival: Trail | undefined
let firstPass = false

onInterrupt(() => {
  trail = undefined
  arrival = undefined
  firstPass = false
})

function samePlace(a: Port, b: Port): boolean {
  return a.aspect === b.aspect && a.holder() === b.holder()
}

function passedThrough(port: Port, from: Trail | undefined): boolean {
  for (let step = from; step; step = step.before) if (samePlace(step.port, port)) return true
  return false
}

function along(next: Trail | undefined, pass: () => void): void {
  const outer = trail
  trail = next
  try {
    pass()
  } finally {
    trail = outer
  }
}

/** Runs `pass`, which takes a port's new value down a chain. Without a port, the value starts afresh. */
export function flowFrom(port: Port | undefined, value: unknown, pass: () => void): void {
  // Another value than the one that was delivered is a listener's correction, which has to get back to the source.
  const delivered = port && arrival && samePlace(arrival.port, port) && port.same(arrival.value, value)
  along(delivered ? arrival : port && { port, value, before: undefined }, pass)
}

/** Lets a value that has to wait go on later as the same change. */
export function continueFlow(pass: (value: unknown) => void): (value: unknown) => void {
  const waiting = trail
  return (value) => along(waiting, () => pass(value))
}

/** Runs `start`, which passes along the values that a new chain's sources have to begin with. */
export function asFirstPass(start: () => void): void {
  const outer = firstPass
  firstPass = true
  try {
    start()
  } finally {
    firstPass = outer
  }
}

export function isFirstPass(): boolean {
  return firstPass
}

/** Writes to a port for a binding. `written` is told what the port made of the value, before anyone else. */
export function deliver(port: Port, value: unknown, by: Omit<Origin, 'via'>, written: (held: unknown) => void): void {
  const before = trail
  // A chain may correct its own source, as bind(field, upperCase, field) does.
  if (passedThrough(port, before?.before)) return
  let held: unknown
  let outer: Trail | undefined
  // The write's announcements come between these two, even when it is part of a larger step.
  atomically(() => {
    afterStep(() => {
      outer = arrival
      arrival = { port, value: held, before }
    })
    withOrigin({ ...by, via: 'binding', option: port.option, carried: before?.port.carried?.() }, () =>
      port.write?.(value, before?.port.isSelection && Object.is(value, before.value)),
    )
    held = port.read()
    written(held)
    afterStep(() => {
      arrival = outer
    })
  })
}
