import { Dynamic } from '../errors/interrupts'
import { afterStep, atomically } from '../journal/batch'
import { type Origin, withOrigin } from '../journal/origin'
import type { Port } from './ports'

// A change records the ports that bindings have carried it through, and is never written back to one of them. So a
// cycle settles in one round even with lossy converters, and the field being typed in is left alone.

/** The ports that the current change has come through, latest first. */
interface Trail {
  readonly port: Port
  readonly value: unknown
  readonly before: Trail | undefined
}

/** The trail of the value that is going down a chain. */
const trail = new Dynamic<Trail | undefined>(undefined)
/** The trail of the write that is being announced. */
const arrival = new Dynamic<Trail | undefined>(undefined)
const firstPass = new Dynamic(false)

export function samePlace(a: Port, b: Port): boolean {
  return a.aspect === b.aspect && a.holder() === b.holder()
}

function passedThrough(port: Port, from: Trail | undefined): boolean {
  for (let step = from; step; step = step.before) if (samePlace(step.port, port)) return true
  return false
}

/** Runs `pass`, which takes a port's new value down a chain. Without a port, the value starts afresh. */
export function flowFrom(port: Port | undefined, value: unknown, pass: () => void): void {
  const last = arrival.value
  // A value that differs from the delivered one is a listener's correction, which must flow back to the source.
  const delivered = port && last && samePlace(last.port, port) && port.same(last.value, value)
  trail.with(delivered ? last : port && { port, value, before: undefined }, pass)
}

/** Wraps `pass` so that a delayed value continues as part of the current change. */
export function continueFlow(pass: (value: unknown) => void): (value: unknown) => void {
  const waiting = trail.value
  return (value) => trail.with(waiting, () => pass(value))
}

/** Runs `start`, which passes on the initial values of a new chain's sources. */
export function asFirstPass(start: () => void): void {
  firstPass.with(true, start)
}

export function isFirstPass(): boolean {
  return firstPass.value
}

/** Writes to a port for a binding. `written` gets the value that the port then holds, before any listener does. */
export function deliver(port: Port, value: unknown, by: Omit<Origin, 'via'>, written: (held: unknown) => void): void {
  const before = trail.value
  // A chain may correct its own source, as bind(field, upperCase, field) does.
  if (passedThrough(port, before?.before)) return
  let held: unknown
  let outer: Trail | undefined
  // The write's announcements come between these two, even when it is part of a larger step.
  atomically(() => {
    afterStep(() => {
      outer = arrival.value
      arrival.value = { port, value: held, before }
    })
    withOrigin({ ...by, via: 'binding', option: port.option, carried: before?.port.carried?.() }, () =>
      port.write?.(value, before?.port.isSelection && Object.is(value, before.value)),
    )
    held = port.read()
    written(held)
    afterStep(() => {
      arrival.value = outer
    })
  })
}
