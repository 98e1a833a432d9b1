import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads'
import type { ResvgRenderOptions } from '@resvg/resvg-js'
import { programScope } from '../../journal/scope'
import { lazy } from '../../lazy'

// resvg aborts its process on some valid SVG, and can take hours over a filter, so it runs in a child process.
// Painting is synchronous: the main thread sleeps while a worker thread talks to the child.

export interface Job {
  readonly svg: string
  readonly options: ResvgRenderOptions
  /** A PNG, or the SVG reduced to groups, paths and images. */
  readonly output: 'png' | 'simplified'
}

export type Outcome =
  | { readonly bytes: Uint8Array }
  | { readonly failure: 'aborted' | 'timeout' }
  | { readonly failure: 'invalid' | 'unavailable'; readonly message: string }

/** Less than the time limit for user code, whose message would blame an endless loop. */
export const TIME_LIMIT_MS = 4000
/** An unused child ends, to give back its memory. */
const IDLE_MS = 60_000
const START_LIMIT_MS = 60_000

/** It renders off its main thread, so that it notices the end of its parent even in an endless job. */
const CHILD = `
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'))
process.on('SIGINT', () => {})
process.on('message', async ({ svg, options, output }) => {
  let failure = 'unavailable'
  try {
    const { Resvg, renderAsync } = require(process.argv[1])
    failure = 'invalid'
    process.send('started')
    const bytes =
      output === 'png' ? (await renderAsync(svg, options)).asPng() : Buffer.from(new Resvg(svg, options).toString())
    process.send({ bytes })
  } catch (error) {
    process.send({ failure, message: error.message })
  }
})`

const RELAY = `
const { spawn } = require('node:child_process')
const { port, answered, args } = require('node:worker_threads').workerData
let child, timer, current
function stop() {
  child?.kill('SIGKILL')
  child = undefined
}
function after(ms, run) {
  clearTimeout(timer)
  timer = setTimeout(run, ms)
}
function answer(outcome) {
  after(${IDLE_MS}, stop)
  if (current === undefined) return
  port.postMessage(outcome)
  Atomics.store(answered, 0, current)
  Atomics.notify(answered, 0)
  current = undefined
}
function fail(outcome) {
  stop()
  answer(outcome)
}
function start() {
  const own = spawn(process.execPath, args, {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
    env: { ...process.env, NODE_OPTIONS: '', RUST_BACKTRACE: '0' },
    windowsHide: true,
  })
  const on = (event, handle) => own.on(event, (value) => own === child && handle(value))
  on('message', (m) => (m === 'started' ? after(${TIME_LIMIT_MS}, () => fail({ failure: 'timeout' })) : answer(m)))
  on('exit', () => fail({ failure: 'aborted' }))
  on('error', ({ message }) => fail({ failure: 'unavailable', message }))
  return own
}
port.on('message', ({ id, job }) => {
  if (current !== undefined) stop()
  clearTimeout(timer)
  current = id
  try {
    child ??= start()
    child.send(job)
  } catch ({ message }) {
    fail({ failure: 'unavailable', message })
  }
})`

class Renderer {
  private readonly port: MessagePort
  /** The number of the last job that was answered. */
  private readonly answered = new Int32Array(new SharedArrayBuffer(4))
  private jobs = 0

  constructor() {
    const { port1, port2 } = new MessageChannel()
    const workerData = { port: port2, answered: this.answered, args: ['-e', CHILD, require.resolve('@resvg/resvg-js')] }
    new Worker(RELAY, { eval: true, execArgv: [], workerData, transferList: [port2] }).unref()
    this.port = port1
  }

  run(job: Job): Outcome {
    const id = ++this.jobs
    this.port.postMessage({ id, job })
    for (let last = Atomics.load(this.answered, 0); last !== id; last = Atomics.load(this.answered, 0)) {
      if (Atomics.wait(this.answered, 0, last, START_LIMIT_MS) === 'timed-out') {
        return { failure: 'unavailable', message: 'it did not answer' }
      }
    }
    // Earlier answers are to jobs whose wait was interrupted.
    let outcome: unknown
    for (let next = receiveMessageOnPort(this.port); next; next = receiveMessageOnPort(this.port))
      outcome = next.message
    return outcome as Outcome
  }
}

const renderer = lazy(() => programScope.run(() => new Renderer()))

export function runResvg(job: Job): Outcome {
  return renderer().run(job)
}
