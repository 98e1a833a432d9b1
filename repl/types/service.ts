import type { Worker } from 'node:worker_threads'
import { startWorker } from '../workers'
import type { Answer, Completions, Question, SourceFile, TypeService, TypeWarning } from './protocol'

const waiting = new Map<number, (answer: Answer) => void>()
let worker: Worker | undefined
let lastId = 0

/** The compiler takes seconds to start and hundreds of megabytes, so it runs in a worker that starts on first use. */
function start(): Worker {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('TS_NODE_')))
  const started = startWorker('types', {
    env,
    resourceLimits: { maxOldGenerationSizeMb: 2048, maxYoungGenerationSizeMb: 12 },
  })
  started.on('message', (answer: Answer) => waiting.get(answer.id)?.(answer))
  started.on('error', ({ message }) => {
    worker = undefined
    for (const [id, settle] of waiting) settle({ id, failure: message })
  })
  // Adding a listener has made the worker keep the process alive again.
  started.unref()
  return started
}

function ask<Method extends keyof TypeService>(
  method: Method,
  ...parameters: Parameters<TypeService[Method]>
): Promise<ReturnType<TypeService[Method]>> {
  const question: Question<Method> = { id: ++lastId, method, parameters }
  worker ??= start()
  worker.postMessage(question)
  return new Promise((resolve, reject) => {
    waiting.set(question.id, (answer) => {
      waiting.delete(question.id)
      if ('failure' in answer) reject(new Error(answer.failure))
      else resolve(answer.result as ReturnType<TypeService[Method]>)
    })
  })
}

export function checkTypes(files: readonly SourceFile[]): Promise<TypeWarning[]> {
  return ask('check', files)
}

/** What may stand at `cursor` in `input`, given the entries before it. Runs none of the code, and never rejects. */
export function completeTypes(
  preceding: string,
  input: string,
  cursor: number,
  directory?: string,
): Promise<Completions> {
  return ask('complete', preceding, input, cursor, directory).catch(() => ({ start: cursor, names: [] }))
}
