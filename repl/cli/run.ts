import { setInterval } from 'node:timers'
import { setTimeout as sleep } from 'node:timers/promises'
import { printable } from '../../runtime/errors/printable'
import { host } from '../../runtime/host/choose'
import { HeadlessHost } from '../../runtime/host/headless'
import { beforeFirstResource, disposeOfAllResources } from '../../runtime/reload/keep'
import { observe } from '../../runtime/widget/observers'
import { openSurfaces, openWindowCount, setExitHandler } from '../../runtime/window/desktop'
import { settle } from '../../runtime/window/scheduler'
import { isDialog } from '../../widgets/windows/custom-dialog'
import { finishFileWork } from '../file-work'
import { openWindowForProblems, problemCount } from '../report/board'
import { print, shortPath } from '../report/output'
import { findScript, loadScript, onScriptsChanged, unloadForExit } from '../scripts/loaded'
import { prepareWindows } from '../setup/setup'
import { type Arguments, timeLimitOf } from './arguments'
import { passArguments, prepareProcess } from './prepare'

const HOUR_MS = 3_600_000
/** A script whose top level never ends must not keep the next one from starting. */
const PATIENCE_MS = 1000

/**
 * Calls `finish` when the last main window has closed and no other has opened. A script that opened only dialogs keeps
 * running, and a watched script that has no window after a save waits for the next save.
 */
function onLastWindowClosed(finish: () => void, watch: boolean): void {
  let hadFrame = false
  if (watch) {
    onScriptsChanged(() => {
      hadFrame = false
      void settle().then(noteFrames)
    })
  }
  const noteFrames = (): void => {
    hadFrame ||= [...openSurfaces].some(({ root, ownedByTeeter }) => !ownedByTeeter && !isDialog(root))
  }
  const windowsChanged = (): void => {
    noteFrames()
    if (openWindowCount() > 0 || host() instanceof HeadlessHost) return
    void settle().then(() => hadFrame && openWindowCount() === 0 && finish())
  }
  observe({ windowsChanged })
}

/** The process still ends by the signal, unless the script has a handler of its own for it. */
function disposeOfResourcesOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.prependListener(signal, function end() {
      if (process.listenerCount(signal) > 1) return
      disposeOfAllResources()
      process.off(signal, end).kill(process.pid, signal)
    })
  }
}

/** `teeter run`. */
export async function runScripts(args: Arguments): Promise<number | undefined> {
  const watch = args.flags.has('watch')
  const timeLimit = timeLimitOf(args, watch)
  const scripts = args.operands.map((given) => findScript(given))
  if (!(await prepareWindows())) return 1
  passArguments(scripts[0], args.rest)
  const limited = prepareProcess({ timeLimit, keyboard: false })

  // A stuck script cannot run a signal handler, so with no time limit Ctrl-C keeps its default action.
  if (limited) beforeFirstResource(disposeOfResourcesOnSignals)

  const unfinished = new Set<string>()
  let finishing = false
  const finish = async (): Promise<void> => {
    if (finishing) return
    finishing = true
    await finishFileWork()
    await unloadForExit()
    await finishFileWork()
    if (!watch && problemCount() > 0) process.exitCode ||= 1
    process.exit()
  }
  setExitHandler(finish)
  onLastWindowClosed(finish, watch)
  // With no window open and nothing pending, Node's event loop runs dry.
  process.once('beforeExit', () => {
    for (const script of unfinished) {
      print(printable(`teeter: ${shortPath(script)} awaits something that can never happen.`), 'stderr')
      process.exitCode = 1
    }
    void finish()
  })
  if (watch) {
    openWindowForProblems()
    setInterval(() => {}, HOUR_MS)
  }

  for (const script of scripts) {
    if (finishing) break
    unfinished.add(script)
    const loading = loadScript(script, { watch }).then((outcome) => {
      unfinished.delete(script)
      if (outcome === 'failed' && !watch) void finish()
    })
    await Promise.race([loading, sleep(PATIENCE_MS, undefined, { ref: false })])
  }
  return undefined
}
