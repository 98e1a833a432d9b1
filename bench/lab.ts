import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { type Command, type Place, Program } from './program'
import { HEIGHT, Screen, type Sight, timeUntil, WIDTH } from './screen'

export const TEETER: Command = [process.execPath, join(__dirname, '..', 'bin', 'teeter.js')]
export const TOOLKITS = ['Tk', 'Swing', 'Teeter'] as const
export type Toolkit = (typeof TOOLKITS)[number]

const PROGRAMS = join(__dirname, 'programs')
/** Each tool, and the Debian package that has it. */
const TOOLS = { Xvfb: 'xvfb', java: 'default-jdk', javac: 'default-jdk', wish: 'tk', script: 'bsdutils' }
/** Teeter saves V8's compiled code two seconds after it starts. */
const CACHES_WRITTEN_MS = 3000
/** Settings that would change what is measured. With NODE_EXTRA_CA_CERTS, Node reads all its certificates at start. */
const NOT_INHERITED = /^(TEETER_|NODE_|WAYLAND_DISPLAY|JAVA_TOOL_OPTIONS)/
const BLACK = 0x000000

/** What to tell someone whose machine cannot run the benchmark. */
export function whatIsMissing(): string | undefined {
  if (process.platform !== 'linux') return 'The benchmark needs Linux: it uses Xvfb and /proc.'
  const missing = Object.entries(TOOLS).filter(([tool]) => spawnSync('sh', ['-c', `command -v ${tool}`]).status !== 0)
  if (missing.length === 0) return undefined
  const packages = [...new Set(missing.map(([, name]) => name))].join(' ')
  return `The benchmark needs ${missing.map(([tool]) => tool).join(', ')}. On Debian: sudo apt-get install ${packages}`
}

/** A screen and a scratch folder, in which programs run one at a time. */
export class Lab {
  private readonly place: Place
  private readonly warmed = new Set<string>()

  private constructor(
    readonly screen: Screen,
    readonly folder: string,
    /** How many times each program is started. */
    readonly rounds: number,
  ) {
    const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name)))
    const own = { DISPLAY: screen.display, TEETER_HOME: folder, TEETER_SCALE: '1', TERM: 'xterm-256color' }
    this.place = { cwd: folder, env: { ...inherited, ...own } }
  }

  static async open(rounds: number): Promise<Lab> {
    const folder = mkdtempSync(join(tmpdir(), 'teeter-bench-'))
    process.once('exit', () => rmSync(folder, { recursive: true, force: true }))
    const sources = readdirSync(PROGRAMS).filter((name) => name.endsWith('.java'))
    execFileSync('javac', ['-d', folder, ...sources], { cwd: PROGRAMS })
    execFileSync(TEETER[0]!, [TEETER[1]!, 'setup'], { stdio: ['ignore', 'ignore', 'inherit'] })
    return new Lab(await Screen.start(folder), folder, rounds)
  }

  /** The command that runs a program of bench/programs/ in a toolkit. */
  command(toolkit: Toolkit, name: string): Command {
    if (toolkit === 'Tk') return ['wish', join(PROGRAMS, `${name}.tcl`)]
    if (toolkit === 'Swing') return ['java', '-cp', this.folder, name[0]!.toUpperCase() + name.slice(1)]
    return [...TEETER, 'run', join(PROGRAMS, `${name}.ts`)]
  }

  start(command: Command): Program {
    return new Program(command, this.place)
  }

  /** What a command prints when it runs on a screen of its own, with twice as many pixels each way. */
  async outputAtScale2(command: Command): Promise<string> {
    const screen = await Screen.start(mkdtempSync(join(this.folder, 'sharp-')), 2)
    const env = { ...this.place.env, DISPLAY: screen.display, TEETER_SCALE: '2' }
    return new Program(command, { ...this.place, env }).output().finally(() => screen.stop())
  }

  /** Runs a command once, unmeasured, so that it finds its caches and the system's warm. */
  async warmUp(command: Command): Promise<void> {
    if (this.warmed.has(command.join(' '))) return
    this.warmed.add(command.join(' '))
    const program = this.start(command)
    await sleep(CACHES_WRITTEN_MS)
    await this.stop(program)
  }

  /** Starts a program, waits for `sights`, and lends it to `use` with the milliseconds that this took. */
  async open(command: Command, sights: Sight[], use: (program: Program, launch: number) => unknown): Promise<void> {
    await this.warmUp(command)
    let program!: Program
    try {
      const launch = timeUntil(sights, () => {
        program = this.start(command)
      })
      await use(program, launch)
    } catch (cause) {
      throw new Error(`${command.join(' ')}: ${(cause as Error).message}`, { cause })
    }
    await this.stop(program)
  }

  /** Ends a program, and waits until the screen is empty and the machine at rest. */
  async stop(program: Program): Promise<void> {
    await program.stop()
    timeUntil([this.screen.shows(WIDTH / 2, HEIGHT / 2, BLACK)], () => {})
    await sleep(200)
  }

  /** Gives each contestant a turn in every round, so that a slow spell of the machine falls on all alike. */
  async inTurn<T>(
    contestants: readonly T[],
    turn: (contestant: T) => Promise<void>,
    rounds = this.rounds,
  ): Promise<void> {
    for (let round = 0; round < rounds; round++) for (const contestant of contestants) await turn(contestant)
  }
}
