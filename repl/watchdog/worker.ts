import { Session } from 'node:inspector'
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises'
import { parentPort, workerData } from 'node:worker_threads'
import { ASK_AGAIN, ASKED, BEAT_MS, BEATS, PROBE_KEY, PROBE_MS, STOP, STOP_SENT, VERDICT } from './protocol'

const shared: Int32Array = workerData

/** Node would wait for a session that is connected at exit, so each lasts for one message. */
function tellMainThread(method: string, parameters?: object): void {
  const session = new Session()
  session.connectToMainThread()
  session.post(method, parameters)
  session.disconnect()
}

/** The inspector runs the probe on top of whatever JavaScript is running. During a native call it waits. */
function probe(): void {
  Atomics.store(shared, VERDICT, ASKED)
  tellMainThread('Runtime.evaluate', {
    expression: `globalThis[Symbol.for('${PROBE_KEY}')]()\n//# sourceURL=${PROBE_KEY}`,
    silent: true,
  })
  Atomics.wait(shared, VERDICT, ASKED)
  if (Atomics.load(shared, VERDICT) !== STOP) return
  tellMainThread('Runtime.terminateExecution')
  Atomics.store(shared, VERDICT, STOP_SENT)
}

async function watch(): Promise<void> {
  for (;;) {
    const beats = Atomics.load(shared, BEATS)
    await sleep(BEAT_MS + PROBE_MS)
    if (Atomics.load(shared, BEATS) !== beats) continue
    while (Atomics.load(shared, BEATS) === beats) {
      probe()
      if (Atomics.load(shared, VERDICT) === STOP_SENT) break
      await (Atomics.load(shared, VERDICT) === ASK_AGAIN ? nextTurn() : sleep(PROBE_MS))
    }
    parentPort!.postMessage('over')
  }
}

void watch()
