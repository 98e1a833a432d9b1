import { setPriority } from 'node:os'
import { parentPort } from 'node:worker_threads'
import { Checker } from './checker'
import { Completer } from './completer'
import type { Answer, Question, TypeService } from './protocol'

try {
  // Only Linux gives each thread a priority of its own. Elsewhere this would slow the window too.
  if (process.platform === 'linux') setPriority(10)
} catch {
  // It is lower than that already.
}

let checker: Checker | undefined
let completer: Completer | undefined

const service: TypeService = {
  check(files) {
    checker ??= new Checker()
    return checker.check(files)
  },
  complete(preceding, input, cursor) {
    completer ??= new Completer()
    return completer.complete(preceding, input, cursor)
  },
}

function answer({ id, method, parameters }: Question): Answer {
  try {
    return { id, result: Reflect.apply(service[method], service, parameters) }
  } catch (error) {
    return { id, failure: error instanceof Error ? error.message : String(error) }
  }
}

parentPort!.on('message', (question: Question) => parentPort!.postMessage(answer(question)))
