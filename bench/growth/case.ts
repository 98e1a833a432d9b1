import { frame, requestFocus, show, type Widget } from 'teeter'
import { settle } from 'teeter/testing'

export type Work = () => unknown

/** Work whose cost should grow no faster than its size. */
export interface Case {
  readonly name: string
  /** The smaller of the two sizes. */
  readonly n: number
  /** Sets up, unmeasured, and returns the work to measure. */
  prepare(n: number): Work | Promise<Work>
}

export function cases(group: string, n: number, table: Readonly<Record<string, Case['prepare']>>): Case[] {
  return Object.entries(table).map(([name, prepare]) => ({ name: `${group}: ${name}`, n, prepare }))
}

export function times<T>(n: number, make: (i: number) => T): T[] {
  return Array.from({ length: n }, (_, i) => make(i))
}

/** Opens a window around a widget, and gives it the focus if it takes it. */
export async function shown<W extends Widget>(content: W): Promise<W> {
  show!(frame({ content, size: [640, 480] }))
  await settle()
  requestFocus!(content)
  await settle()
  return content
}

/** Work on a widget that is already on screen. */
export function on<W extends Widget>(make: (n: number) => W, work: (w: W, n: number) => unknown): Case['prepare'] {
  return async (n) => {
    const w = await shown(make(n))
    return () => work(w, n)
  }
}
