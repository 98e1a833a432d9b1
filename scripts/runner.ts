import { type ChildProcess, spawn } from 'node:child_process'
import {
  borderPanel,
  busyIndicator,
  button,
  computed,
  config,
  frame,
  horizontalPanel,
  label,
  logView,
  resource,
  show,
  state,
  text,
} from 'teeter'

interface Job {
  readonly command: string
  readonly startedAt: number
}

const HAS_GROUPS = process.platform !== 'win32'

const job = state<Job | null>('job', null)
const status = state('status', 'Ready')
const idle = computed(() => job.get() === null)
const running = computed(() => !idle.get())

/** The command runs in a shell, so its whole group of processes is told to stop. */
function stop(child: ChildProcess): void {
  if (child.pid === undefined || child.stdout!.destroyed) return
  if (HAS_GROUPS) process.kill(-child.pid)
  else spawn('taskkill', ['/pid', String(child.pid), '/t', '/f'])
}

/** The process is started once for a job, however often the script is saved. */
function processOf({ command, startedAt }: Job): ChildProcess {
  const create = (): ChildProcess =>
    spawn(command, { shell: true, detached: HAS_GROUPS, stdio: ['ignore', 'pipe', 'pipe'] })
  return resource('process', create, { deps: [startedAt], dispose: stop })
}

function finish(outcome: string): void {
  status.set(outcome)
  job.set(null)
}

/** Handlers belong to a run, so each save attaches its own. Change `finish` while a command runs. */
function follow(current: Job): void {
  const child = processOf(current)
  config!(log, { source: [child.stdout!, child.stderr!] })
  child.on('error', ({ message }) => finish(message))
  child.on('close', (code, signal) => finish(signal ? 'Stopped' : `Ended with status ${code}`))
}

function start(): void {
  const command = text(entry).trim()
  if (command === '' || !idle.get()) return
  log.invoke('clear')
  status.set('Running…')
  follow(job.set({ command, startedAt: Date.now() })!)
}

const entry = text({ id: 'command', placeholder: 'A command, such as: ping localhost', action: start })
const log = logView({ id: 'output', accessibleName: 'Output' })
const buttons = [
  button('Run', { id: 'run', enabled: idle, action: start }),
  button('Stop', { id: 'stop', enabled: running, action: () => stop(processOf(job.get()!)) }),
]

if (job.get()) follow(job.get()!)

const north = horizontalPanel({ gap: 8, items: [entry, ...buttons] })
const south = borderPanel({
  center: label(status, { id: 'status' }),
  east: busyIndicator({ busy: running, accessibleName: 'Running' }),
})
show!(
  frame({
    title: 'Runner',
    size: [560, 380],
    content: borderPanel({ border: 12, vgap: 8, north, center: log, south }),
  }),
)
