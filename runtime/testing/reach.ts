import { TeeterError } from '../errors/teeter-error'
import type { HostEvent } from '../host/host'
import { toWidget } from '../widget/coerce'
import type { Widget } from '../widget/widget'
import { drawFrames, settle } from '../window/scheduler'
import type { Surface } from '../window/surface'

/** A widget and its open window, with all earlier changes on screen. */
export function reach(verb: string, target: unknown): readonly [w: Widget, surface: Surface] {
  drawFrames()
  const w = toWidget(verb, target)
  if (w.surface?.isOpen) return [w, w.surface]
  throw new TeeterError(`${verb}: ${w} is in no open window, so input cannot reach it. Call show! first.`)
}

/** Sends events one by one, as a desktop would, and waits for their effects. */
export async function send(surface: Surface, events: readonly HostEvent[]): Promise<void> {
  for (const event of events) surface.receive([event])
  await settle()
}
