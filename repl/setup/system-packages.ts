import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, isAbsolute, join } from 'node:path'
import { createInterface } from 'node:readline/promises'
import { SetupError, say } from './progress'

/** What to put before the packages' names. The first manager that is present is used. */
const MANAGERS = {
  'apt-get': ['install', '-y', '--no-install-recommends', '-o', 'DPkg::Lock::Timeout=300'],
  dnf: ['install', '-y'],
  pacman: ['-S', '--needed', '--noconfirm'],
  zypper: ['install', '-y'],
  apk: ['add'],
  brew: ['install'],
}
type Manager = keyof typeof MANAGERS

/** Something that the system provides, known by a program on the path, or the absolute path of a file, that comes with it. */
export interface SystemPart {
  readonly title: string
  readonly program: string
  /** Where the package is not named as the program is. */
  readonly packages?: Partial<Record<Manager, string>>
}

export const COMPILER: SystemPart = {
  title: 'a C++ compiler',
  program: 'c++',
  packages: { 'apt-get': 'g++', dnf: 'gcc-c++', pacman: 'gcc', zypper: 'gcc-c++', apk: 'g++', brew: 'llvm' },
}

export const SDL_HEADERS: SystemPart = {
  title: "SDL2's headers",
  program: 'sdl2-config',
  packages: {
    'apt-get': 'libsdl2-dev',
    dnf: 'SDL2-devel',
    pacman: 'sdl2',
    zypper: 'SDL2-devel',
    apk: 'sdl2-dev',
    brew: 'sdl2',
  },
}

function isOnPath(program: string): boolean {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => folder && existsSync(join(folder, program)))
}

export function missingParts(parts: readonly SystemPart[]): SystemPart[] {
  return parts.filter(({ program }) => !(isAbsolute(program) ? existsSync(program) : isOnPath(program)))
}

export function titlesOf(parts: readonly SystemPart[]): string {
  return new Intl.ListFormat('en').format(parts.map(({ title }) => title))
}

/** The commands that install `parts` for this user: none if the package manager is not known. */
function installCommands(parts: readonly SystemPart[]): string[][] {
  const manager = (Object.keys(MANAGERS) as Manager[]).find(isOnPath)
  if (!manager) return []
  const names = parts.map(({ program, packages }) => packages?.[manager] ?? program)
  const install = [manager, ...MANAGERS[manager], ...names]
  const commands = manager === 'apt-get' ? [[manager, 'update'], install] : [install]
  return isRoot() || manager === 'brew' ? commands : commands.map((command) => ['sudo', ...command])
}

export function installAdvice(parts: readonly SystemPart[]): string {
  const commands = installCommands(parts).map((command) => command.join(' '))
  return commands.length > 0 ? commands.join(' && ') : `install ${titlesOf(parts)} with your system's package manager`
}

/** Root installs what is missing. Anyone else is asked first or, with no terminal to ask at, given the command. */
export async function ensureParts(parts: readonly SystemPart[], purpose: string): Promise<void> {
  const missing = missingParts(parts)
  if (missing.length === 0) return
  const need = `${purpose} needs ${titlesOf(missing)}`
  const commands = installCommands(missing)
  const advice = installAdvice(missing)
  if (commands.length > 0 && (isRoot() || (await agrees(`teeter: ${need}. Run this?\n  ${advice}\n[y/N] `)))) {
    say(`${need}; installing: ${advice}`)
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
    // Whether it worked is judged by what is there afterwards: one stale source is enough to fail an update.
    for (const [command, ...args] of commands) spawnSync(command!, args, { stdio: ['ignore', 2, 2], env })
  }
  if (missingParts(missing).length > 0) throw new SetupError(`${need}. Do this, then try again:\n  ${advice}`)
}

function isRoot(): boolean {
  return process.getuid?.() === 0
}

async function agrees(question: string): Promise<boolean> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return false
  const reader = createInterface({ input: process.stdin, output: process.stderr, terminal: false })
  const ended = new Promise<string>((resolve) => reader.once('close', () => resolve('')))
  const answer = await Promise.race([reader.question(question), ended])
  reader.close()
  return /^y(es)?$/i.test(answer.trim())
}
