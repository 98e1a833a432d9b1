import { setImmediate, setTimeout as sleep } from 'node:timers/promises'

/** A script that never stops reading or writing must still end. */
const PATIENCE_MS = 5000

/** Waits for the file operations under way, and those that they lead to. An exit could leave a file empty. */
export async function finishFileWork(): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS
  const isBusy = (): boolean => process.getActiveResourcesInfo().some((kind) => /^(FSReq|CloseReq)/.test(kind))
  // A stream opens its file a tick after it is made.
  await setImmediate()
  while (isBusy() && performance.now() < deadline) await sleep(1)
}
