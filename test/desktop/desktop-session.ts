import { once } from 'node:events'
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { Program, scratchFolder } from '../e2e/program'
import { Screen } from '../e2e/screen'
import { until } from '../e2e/until'

/** A desktop of a test's own: an X server with a window manager, a session bus and an empty home. */
export class DesktopSession {
  readonly folder = scratchFolder()
  readonly env: NodeJS.ProcessEnv
  private readonly programs: Program[] = []

  private constructor(readonly screen: Screen) {
    const [home, runtime] = ['home', 'run'].map((name) => join(this.folder, name))
    for (const folder of [home, runtime]) mkdirSync(folder, { mode: 0o700 })
    const inherited = Object.entries(screen.env).filter(([name]) => !/^(XDG_|DBUS_|AT_SPI_|IBUS_)/.test(name))
    this.env = {
      ...Object.fromEntries(inherited),
      HOME: home,
      XDG_RUNTIME_DIR: runtime,
      // Where set-up left the SDL addon.
      XDG_CACHE_HOME: process.env.XDG_CACHE_HOME ?? join(process.env.HOME, '.cache'),
      TEETER_HOME: join(home, 'teeter'),
      DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(runtime, 'bus')}`,
    }
  }

  static async start(width?: number, height?: number): Promise<DesktopSession> {
    const session = new DesktopSession(await Screen.start(width, height))
    const address = `--address=${session.env.DBUS_SESSION_BUS_ADDRESS}`
    await once(session.run(['dbus-daemon', '--session', '--nofork', '--print-address', address]).child.stdout, 'data')
    session.run(['openbox', '--sm-disable'])
    await until('the window manager', () => session.screen.xdotool('get_num_desktops'))
    return session
  }

  /** Starts a program that ends with the session. */
  run(command: string[], env: NodeJS.ProcessEnv = {}): Program {
    const program = new Program(command, { cwd: this.folder, env: { ...this.env, ...env } })
    this.programs.push(program)
    return program
  }

  async stop(): Promise<void> {
    for (const program of this.programs.toReversed()) await program.stop()
    await this.screen.stop()
  }
}
