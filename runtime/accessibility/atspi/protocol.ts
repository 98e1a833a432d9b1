// What the files that implement AT-SPI's interfaces share.
import type { AccessibleNode } from '../nodes'

export const PREFIX = 'org.a11y.atspi.'
export const REGISTRY = 'org.a11y.atspi.Registry'
export const NODES_PATH = '/org/a11y/atspi/accessible/'
export const ROOT_PATH = `${NODES_PATH}root`

/** An object on the bus. */
export type Reference = readonly [busName: string, path: string]

/** The node that a call is for, and what is needed to answer with other nodes. */
export interface Subject {
  readonly node: AccessibleNode
  refer(node: AccessibleNode | null | undefined): Reference
  /** What the application is embedded in, and the number that it was given there. */
  readonly desktop: { reference: Reference; id: number }
}

/** With the D-Bus signatures of its arguments and its result. A result of several values is a list. */
export type Method = readonly [takes: string, gives: string, answer: (subject: Subject, ...args: never[]) => unknown]

export type Property = readonly [
  type: string,
  get: (subject: Subject) => unknown,
  set?: (subject: Subject, value: number) => void,
]

export interface Interface {
  offeredBy(node: AccessibleNode): boolean
  readonly properties?: Readonly<Record<string, Property>>
  readonly methods: Readonly<Record<string, Method>>
}

/** A call that is answered with one of D-Bus's standard errors. */
export class Refusal extends Error {
  constructor(
    readonly code: 'UnknownObject' | 'UnknownMethod' | 'UnknownProperty' | 'InvalidArgs' | 'PropertyReadOnly',
    message: string,
  ) {
    super(message)
  }
}

/** In characters. A bus disconnects a program whose message is over its limit. */
const LONGEST_STRING = 4_000_000

/** The same goes for a string with a null in it. */
export function wireSafe(value: unknown): unknown {
  if (typeof value === 'string') return value.slice(0, LONGEST_STRING).replaceAll('\0', '\ufffd')
  return Array.isArray(value) ? value.map(wireSafe) : value
}

/** Counts travel as 32 bits, and a virtual table may have more cells than that. */
export function int32(n: number): number {
  return Math.max(-(2 ** 31), Math.min(Math.round(n), 2 ** 31 - 1))
}
