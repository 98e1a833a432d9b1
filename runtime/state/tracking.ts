import { Dynamic } from '../errors/interrupts'

/** Something whose value can be read and followed. */
export interface Source {
  read(): unknown
  same(a: unknown, b: unknown): boolean
  /** Calls `notify` when the value may have changed. Returns the remover. */
  follow(notify: () => void): () => void
  /** It can change while `atomRevision` stays the same. */
  readonly volatile: boolean
}

type Reader = (source: Source, value: unknown) => void

const reader = new Dynamic<Reader | undefined>(undefined)
let revision = 0

/** Whether a computed value is being worked out, and wants to know what it reads. */
export function isTracking(): boolean {
  return reader.value !== undefined
}

export function noteRead(source: Source, value: unknown): void {
  reader.value?.(source, value)
}

export function withReader<T>(next: Reader | undefined, code: () => T): T {
  return reader.with(next, code)
}

export function untracked<T>(code: () => T): T {
  return reader.value ? reader.with(undefined, code) : code()
}

/** Goes up with each change of any atom, so that a computed value can tell at once that it is still good. */
export function atomRevision(): number {
  return revision
}

export function noteAtomChange(): void {
  revision++
}
