import { setImmediate, setTimeout } from 'node:timers'
import { Dynamic } from '../errors/interrupts'
import { unfinishedJobs } from '../journal/job'
import { programScope } from '../journal/scope'
import type { Surface } from './surface'

/** The delay when one frame requests the next, so that drawing cannot take the whole processor. */
const FRAME_MS = 16
/** A model that is replaced faster than it can be sorted must not keep `settle` waiting for ever. */
const MOST_JOB_ROUNDS = 10
const [soon, later] = [setImmediate, setTimeout]

const waiting = new Set<Surface>()
let immediate: NodeJS.Immediate | undefined
let throttle: NodeJS.Timeout | undefined
const drawing = new Dynamic<Surface | undefined>(undefined, (stopped) => {
  stopped.damageAll()
  requestFrame(stopped)
})

/** However many changes a tick makes, they cost one frame. */
export function requestFrame(surface: Surface): void {
  waiting.add(surface)
  if (drawing.value || immediate) return
  immediate = programScope.run(() =>
    soon(() => {
      immediate = undefined
      drawFrames()
    }),
  )
}

/** Brings every window up to date now. */
export function drawFrames(): void {
  if (drawing.value || waiting.size === 0) return
  programScope.run(() => {
    for (const surface of [...waiting]) {
      drawing.with(surface, () => {
        waiting.delete(surface)
        surface.update()
        if (surface.isUpToDate) waiting.delete(surface)
      })
    }
    if (waiting.size === 0 || throttle) return
    throttle = later(() => {
      throttle = undefined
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
  for (let round = 0; round < MOST_JOB_ROUNDS && unfinishedJobs().length > 0; round++) {
    await Promise.all(unfinishedJobs().map((job) => job.whenOver()))
    await new Promise((resolve) => soon(resolve))
    drawFrames()
  }
}
