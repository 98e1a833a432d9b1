import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { copyFileSync, cpSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { SDL_PACKAGE } from '../../runtime/host/sdl/addon'
import { cached, run } from '../desktop/cache'
import { ROOT } from '../e2e/program'
import { randomnessLibrary, windowsAddon, windowsNode } from './windows-parts'

const QUIET = { WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' }

async function windows10(env: NodeJS.ProcessEnv): Promise<string> {
  const library = await randomnessLibrary()
  return cached('wine-prefix', (folder) => {
    const options = { env: { ...env, ...QUIET, WINEPREFIX: folder }, stdio: 'ignore' } as const
    execFileSync('wine', ['winecfg', '-v', 'win10'], options)
    execFileSync('wineserver', ['--wait'], options)
    copyFileSync(library, join(folder, 'drive_c/windows/system32/bcryptprimitives.dll'))
  })
}

/** Teeter as it is built now, with the packages that npm would install on Windows. */
async function teeterForWindows(): Promise<string> {
  const addon = await windowsAddon()
  const lock = createHash('sha256')
    .update(readFileSync(join(ROOT, 'package-lock.json')))
    .digest('hex')
  const folder = await cached(`windows-teeter-${lock.slice(0, 12)}`, (folder) => {
    for (const name of ['package.json', 'package-lock.json']) copyFileSync(join(ROOT, name), join(folder, name))
    run(folder, 'npm', 'ci', '--os=win32', '--cpu=x64', '--ignore-scripts', '--omit=dev')
    cpSync(addon, join(folder, 'node_modules', SDL_PACKAGE, 'dist'), { recursive: true })
  })
  for (const name of ['bin', 'dist', 'repl', 'runtime', 'widgets', 'scripts', 'tsconfig.json']) {
    rmSync(join(folder, name), { recursive: true, force: true })
    cpSync(join(ROOT, name), join(folder, name), { recursive: true, preserveTimestamps: true })
  }
  return folder
}

/** The command line of Teeter under Wine, and what to add to its environment. `env` names a display. */
export async function installForWindows(env: NodeJS.ProcessEnv) {
  const [prefix, node, teeter] = [await windows10(env), await windowsNode(), await teeterForWindows()]
  // Node needs to be given a title to start under Wine.
  const command = ['wine', node, '--title=teeter', `Z:${join(teeter, 'bin/teeter.js')}`]
  return { command, env: { ...QUIET, WINEPREFIX: prefix } }
}
