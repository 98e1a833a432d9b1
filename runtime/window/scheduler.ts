import { setImmediate, setTimeout } from 'node:timers'
import { onInterrupt } from '../errors/interrupts'
import { programScope } from '../journal/scope'
import type { Surface } from './surface'

/** For a frame that asks for the next one, so that it cannot take the whole processor. */
const FRAME_MS = 16
const [soon, later] = [setImmediate, setTimeout]

const waiting = new Set<Surface>()
let booked: NodeJS.Immediate | undefined
let paced: NodeJS.Timeout | undefined
let drawing: Surface | undefined

onInterrupt(() => {
  const stopped = drawing
  drawing = undefined
  if (!stopped) return
  stopped.damageAll()
  requestFrame(stopped)
})

/** However many changes a tick makes, they cost one frame. */
export function requestFrame(surface: Surface): void {
  waiting.add(surface)
  if (drawing || booked) return
  booked = programScope.run(() =>
    soon(() => {
      booked = undefined
      drawFrames()
    }),
  )
}

/** Brings every window up to date now. */
export function drawFrames(): void {
  if (drawing || waiting.size === 0) return
  programScope.run(() => {
    try {
      for (const surface of [...waiting]) {
        drawing = surface
        waiting.delete(surface)
        surface.update()
        if (surface.isUpToDate) waiting.delete(surface)
      }
    } finally {
      drawing = undefined
    }
    if (waiting.size === 0 || paced) return
    paced = later(() => {
      paced = undefined
      drawFrames()
    }, FRAME_MS)
  })
}

/** Waits until what has been changed so far is laid out and painted, with what its listeners changed in turn. */
export async function settle(): Promise<void> {
  for (let round = 0; round < 2; round++) {
    drawFrames()
    await new Promise((resolve) => soon(resolve))
  }
  drawFrames()
}
