import { onInterrupt } from '../errors/interrupts'
import { type Call, currentCall } from './scope'

// A reload repeats the user's edits, and listeners hear them again. Kept state has their effect already.

interface Replay {
  readonly turn: number
  readonly reads: Map<Call, Set<object>>
}

let turn = 0
let replay: Replay | undefined

onInterrupt(() => {
  replay = undefined
})

/** Numbers an event together with all that it causes at once. A replayed edit keeps its number. */
export function currentTurn(): number {
  return replay?.turn ?? turn
}

export function nextTurn(): void {
  turn++
}

export function replaying<T>(editedIn: number, edit: () => T): T {
  const outer = replay
  replay = { turn: editedIn, reads: new Map() }
  try {
    return edit()
  } finally {
    replay = outer
  }
}

export function noteReplayRead(atom: object): void {
  if (!replay) return
  const call = currentCall()
  replay.reads.set(call, (replay.reads.get(call) ?? new Set()).add(atom))
}

/** Whether a write would apply a replayed edit twice, as a counter's does, or take back what happened after it. */
export function repeatsEdit(atom: object, changedIn: number): boolean {
  return replay !== undefined && (changedIn > replay.turn || replay.reads.get(currentCall())?.has(atom) === true)
}
