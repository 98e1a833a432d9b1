// What the bridge to screen readers costs: with no session bus, with a bus and no reader, and with assistive tools on.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { TEETER } from './lab'
import { Program } from './program'
import { figure, printTable, quantile } from './results'
import { Screen } from './screen'

const ROUNDS = 3
const HEADINGS = [
  'Desktop',
  'CPU in the 1.5 s after the first frame, ms',
  'Memory, MB',
  'CPU in 2 s of rest, ms',
  'CPU for a change and its frame, ms',
]
const DESKTOPS = [
  { name: 'No bus', bus: false, on: false },
  { name: 'A bus, no reader', bus: true, on: false },
  { name: 'Assistive tools on', bus: true, on: true },
]

function setEnabled(on: boolean, env: NodeJS.ProcessEnv): void {
  const call = ['--dest=org.a11y.Bus', '/org/a11y/bus', 'org.freedesktop.DBus.Properties.Set']
  const values = ['string:org.a11y.Status', 'string:IsEnabled', `variant:boolean:${on}`]
  execFileSync('dbus-send', ['--session', '--print-reply', ...call, ...values], { env })
}

async function main(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'teeter-bench-'))
  const screen = await Screen.start(folder)
  const { PATH, HOME, XDG_CACHE_HOME } = process.env
  const plain = { PATH, HOME, XDG_CACHE_HOME, DISPLAY: screen.display, TEETER_HOME: folder }
  const address = `unix:path=${join(folder, 'bus')}`
  // Settings are kept in memory, so that the user's own are not changed.
  const withBus = { ...plain, DBUS_SESSION_BUS_ADDRESS: address, XDG_RUNTIME_DIR: folder, GSETTINGS_BACKEND: 'memory' }
  const daemon = new Program(['dbus-daemon', '--session', '--nofork', '--print-address', `--address=${address}`], {
    cwd: folder,
    env: withBus,
  })
  await daemon.prints(/unix:/)
  const runs: number[][][] = DESKTOPS.map(() => [])
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, { bus, on }] of DESKTOPS.entries()) {
      setEnabled(on, withBus)
      const program = new Program([...TEETER, 'run', join(__dirname, 'inside', 'changes.ts')], {
        cwd: folder,
        env: bus ? withBus : plain,
      })
      runs[i]!.push(JSON.parse(/^\[.*\]$/m.exec(await program.output())![0]))
    }
  }
  const medians = (of: number[][]): string[] =>
    of[0]!.map((_, i) =>
      figure(
        quantile(
          of.map((run) => run[i]!),
          0.5,
        ),
      ),
    )
  printTable([HEADINGS, ...DESKTOPS.map(({ name }, i) => [name, ...medians(runs[i]!)])])
  await daemon.stop()
  await screen.stop()
  rmSync(folder, { recursive: true, force: true })
}

void main()
