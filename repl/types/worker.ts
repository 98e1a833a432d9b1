import { setPriority } from 'node:os'
import { getHeapStatistics } from 'node:v8'
import { parentPort } from 'node:worker_threads'
import { lazy } from '../../runtime/lazy'
import { collectGarbage } from '../collect-garbage'
import { Checker } from './checker'
import { Completer } from './completer'
import type { Answer, Question, TypeService } from './protocol'

const GARBAGE_BYTES = 16 * 2 ** 20

try {
  // Only Linux gives each thread a priority of its own. Elsewhere this would slow the window too.
  if (process.platform === 'linux') setPriority(10)
} catch {
  // The priority is already lower than that.
}

const checker = lazy(() => new Checker())
const completer = lazy(() => new Completer())

const service: TypeService = {
  check: (files) => checker().check(files),
  complete: (...question) => completer().complete(...question),
}

function answer({ id, method, parameters }: Question): Answer {
  try {
    return { id, result: Reflect.apply(service[method], service, parameters) }
  } catch (error) {
    return { id, failure: error instanceof Error ? error.message : String(error) }
  }
}

let heapAfterCollection = 0

/** Each check leaves megabytes behind. */
async function tidy(): Promise<void> {
  if (getHeapStatistics().used_heap_size < heapAfterCollection + GARBAGE_BYTES) return
  await collectGarbage()
  heapAfterCollection = getHeapStatistics().used_heap_size
}

parentPort!.on('message', (question: Question) => {
  parentPort!.postMessage(answer(question))
  void tidy()
})
