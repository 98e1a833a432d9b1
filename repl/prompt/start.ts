import { resolveFont } from '../../runtime/paint/font'
import { scratchContext } from '../../runtime/paint/skia'
import { show, stage } from '../../widgets'
import { provideExplorers } from '../explore/provide'
import { finishFileWork } from '../file-work'
import { unloadForExit } from '../scripts/loaded'
import { BUILT_IN_COMMANDS } from './commands/built-in'
import { load } from './commands/scripts'
import { compileEntry } from './evaluate/compile-entry'
import { flushOutput } from './output'
import { styled } from './palette'
import { PipedInput } from './piped'
import { Session } from './session'
import type { Terminal } from './terminal/terminal'

export interface SessionOptions {
  /** Loaded and watched before the first entry. Without any, `stage` opens. */
  readonly scripts: readonly string[]
  /** Takes code from `teeter eval`. */
  readonly listen?: boolean
  /** Runs before the first entry is read, in place of the greeting: the place to add commands and listeners. */
  prepare?(session: Session): void | Promise<void>
}

/** The window has opened by then, and a person is still typing. */
const WARM_UP_AFTER_MS = 300

function chooseFrontend(): Terminal | PipedInput {
  if (!process.stdin.isTTY || !process.stdout.isTTY || process.env.TERM === 'dumb') return new PipedInput()
  const { Terminal }: typeof import('./terminal/terminal') = require('./terminal/terminal')
  return new Terminal()
}

function greet(session: Session): void {
  session.print(
    `${styled('bold', 'Teeter')}  Try ${styled('cyan', `add!(stage, button('Hello'))`)}. Tab completes; .help tells more.\nFor lessons, start it as: teeter learn`,
  )
  const wasCutShort = session.transcript.lastHere()?.closed === false
  if (wasCutShort) session.note('The last session here was cut short. Enter .recover to bring it back.')
}

/** The first entry should not be the one that waits for the compiler and the fonts to load. */
function warmUp(): void {
  compileEntry('let ready: boolean', 'warm-up')
  resolveFont().applyTo(scratchContext())
}

/** Starts the prompt on this process's stdin and stdout. The process ends when the session closes. */
export async function startSession({ scripts, listen = false, prepare }: SessionOptions): Promise<Session> {
  const frontend = chooseFrontend()
  const session = new Session(frontend)
  for (const command of BUILT_IN_COMMANDS) session.addCommand(command)
  provideExplorers(session)
  if (scripts.length === 0) show!(stage)
  frontend.open(session)
  let started = true
  session.once('close', async (status) => {
    // Their onDispose functions may have child processes to end.
    const closed = unloadForExit()
    // An exit by signal, which has a status, does not wait.
    if (status === undefined) await closed.then(finishFileWork)
    await flushOutput()
    process.exit(status ?? (started || frontend.interactive ? frontend.status : 1))
  })
  process.on('exit', (status) => status === 0 && session.transcript.close())

  if (!prepare && frontend.interactive) greet(session)
  if (listen) {
    const { listenForCode }: typeof import('../remote/server') = require('../remote/server')
    started = await session.attempt(() => listenForCode(session))
  }
  for (const path of scripts) started = (await session.attempt(() => load(path, session))) && started
  await prepare?.(session)
  void frontend.run()
  if (frontend.interactive) setTimeout(warmUp, WARM_UP_AFTER_MS)
  return session
}
