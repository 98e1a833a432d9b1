import { setTimeout as sleep } from 'node:timers/promises'

/** Generous, because other tests share the machine. Only a failure waits this long. */
const PATIENCE_MS = 30_000

/** Tries `check` until it gives something truthy without throwing, and returns that. */
export async function until<T>(what: string | (() => string), check: () => T | Promise<T>, patience = PATIENCE_MS) {
  const deadline = Date.now() + patience
  let cause: unknown
  do {
    try {
      const result = await check()
      if (result) return result
    } catch (error) {
      cause = error
    }
    await sleep(20)
  } while (Date.now() < deadline)
  throw new Error(`Gave up waiting for ${typeof what === 'string' ? what : what()}`, { cause })
}
