import { Dynamic } from '../errors/interrupts'
import { type Call, currentCall } from './scope'

// A reload replays the user's edits, so listeners run again. Kept state already reflects those edits.

interface Replay {
  readonly turn: number
  readonly reads: Map<Call, Set<object>>
}

let turn = 0
const replay = new Dynamic<Replay | undefined>(undefined)

/** A turn is an event with all its synchronous effects. A replayed edit keeps its original turn. */
export function currentTurn(): number {
  return replay.value?.turn ?? turn
}

export function nextTurn(): void {
  turn++
}

export function replaying<T>(editedIn: number, edit: () => T): T {
  return replay.with({ turn: editedIn, reads: new Map() }, edit)
}

export function noteReplayRead(atom: object): void {
  const reads = replay.value?.reads
  if (!reads) return
  const call = currentCall()
  reads.set(call, (reads.get(call) ?? new Set()).add(atom))
}

/** Whether a write would apply a replayed edit twice, as with a counter, or overwrite a later change. */
export function repeatsEdit(atom: object, changedIn: number): boolean {
  const { value } = replay
  return value !== undefined && (changedIn > value.turn || value.reads.get(currentCall())?.has(atom) === true)
}
