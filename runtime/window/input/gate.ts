import type { HostEvent } from '../../host/host'
import type { Surface } from '../surface'

/** Takes a desktop's events, and passes them to `surface.receive` when it sees fit. */
export type InputGate = (surface: Surface, events: readonly HostEvent[]) => void

let gate: InputGate | undefined

/** A screen reader hears of each key first, and may keep it as a command of its own. */
export function setInputGate(next: InputGate | undefined): void {
  gate = next
}

export function receiveFromHost(surface: Surface, events: readonly HostEvent[]): void {
  if (gate) gate(surface, events)
  else surface.receive(events)
}
