import path from 'node:path'
import { Worker, type WorkerOptions } from 'node:worker_threads'
import { programScope } from '../runtime/journal/scope'
import { installation } from './installation'

/** Starts repl/`name`/worker.ts, or its build. It does not keep the process alive. */
export function startWorker(name: 'watchdog' | 'types', options: WorkerOptions = {}): Worker {
  const { root, fromSource } = installation()
  const source = JSON.stringify(path.join(root, 'repl', name, 'worker.ts'))
  const tsx = JSON.stringify(path.join(root, 'node_modules', 'tsx', 'dist', 'cjs', 'index.cjs'))
  const entry = fromSource ? `require(${tsx}); require(${source})` : path.join(root, 'dist', 'workers', `${name}.js`)
  const worker = programScope.run(() => new Worker(entry, { ...options, eval: fromSource, execArgv: [] }))
  worker.unref()
  return worker
}
