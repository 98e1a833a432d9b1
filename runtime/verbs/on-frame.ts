import { captureCallSite } from '../errors/call-site'
import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'
import { guard } from '../journal/guard'
import type { Activity } from '../journal/problems'
import { redefined } from '../journal/redefinitions'
import { currentScope, unowned } from '../journal/scope'

const FRAME_MS = 1000 / 60
/** After a stall, an animation takes one long step rather than a leap. */
const LONGEST_STEP_MS = 100

/** `elapsed` is the time since the last frame and `total` that since the first, both in milliseconds. */
export type FrameCallback = (elapsed: number, total: number) => unknown

interface Animation extends Activity {
  readonly callback: FrameCallback
  total: number
}

const running = new Set<Animation>()
let clock: NodeJS.Timeout | undefined
let lastFrame = 0

/** All animations step together, so they cost one painted frame. */
function step(): void {
  const now = performance.now()
  const elapsed = Math.min(now - lastFrame, LONGEST_STEP_MS)
  lastFrame = now
  for (const animation of running) {
    animation.total += elapsed
    guard(animation, () => redefined(animation.callback)(elapsed, animation.total))
  }
}

function setRunning(animation: Animation, runs: boolean): void {
  if (runs) running.add(animation)
  else running.delete(animation)
  if (running.size > 0 && !clock) {
    lastFrame = performance.now()
    clock = unowned(() => setInterval(step, FRAME_MS))
  } else if (running.size === 0) {
    clearInterval(clock)
    clock = undefined
  }
}

/** Calls `callback` about 60 times a second, until the returned function is called or its script is reloaded. */
export function onFrame(callback: FrameCallback): () => void {
  if (typeof callback !== 'function') throw new TeeterError(`onFrame takes a function, not ${brief(callback)}.`)
  const scope = currentScope()
  const animation: Animation = {
    callback,
    total: 0,
    scope,
    site: captureCallSite(onFrame),
    describe: () => 'an onFrame function',
  }
  return scope.hold(() => {
    setRunning(animation, true)
    return () => setRunning(animation, false)
  })
}
