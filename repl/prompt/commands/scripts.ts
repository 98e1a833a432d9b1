import { printable } from '../../../runtime/errors/printable'
import { TeeterError } from '../../../runtime/errors/teeter-error'
import { shortPath } from '../../report/output'
import { loadedScripts, loadScript, reloadScripts, unloadScript } from '../../scripts/loaded'
import { type Completion, matching } from '../complete/completion'
import { completePath, pathFrom, SCRIPT_FILE } from '../complete/paths'
import type { Session } from '../session'
import type { Command } from './command'

/** A script may wait at its top level for a dialog, or for ever. A person gets the prompt back meanwhile. */
export function patienceOf({ frontend }: Session): { patience?: number } {
  return frontend.interactive ? { patience: 300 } : {}
}

export async function load(path: string, session: Session): Promise<boolean> {
  return (await loadScript(path, patienceOf(session))) !== 'failed'
}

function completeLoaded(typed: string, cursor: number): Completion {
  return matching(
    typed,
    cursor,
    loadedScripts().map(({ path }) => shortPath(path)),
  )
}

function scriptNamed(argument: string): string {
  return shortPath(pathFrom(argument)) || argument
}

/** Without a name, a command is for all scripts. */
function chosen(argument: string): string | undefined {
  if (loadedScripts().length === 0) throw new TeeterError('No script is loaded.')
  return argument ? scriptNamed(argument) : undefined
}

export const SCRIPT_COMMANDS: readonly Command[] = [
  {
    name: 'load',
    argument: 'file',
    summary: 'Run a script, and again whenever it is saved',
    complete: (typed, cursor) => completePath(typed, cursor, SCRIPT_FILE),
    run(argument, session) {
      if (!argument) throw new TeeterError('.load takes the file of a script, as in: .load app.ts')
      return load(scriptNamed(argument), session)
    },
  },
  {
    name: 'unload',
    argument: '[file]',
    summary: 'Take away what a script made, and stop watching it',
    complete: completeLoaded,
    run(argument, session) {
      for (const path of unloadScript(chosen(argument))) session.note(`Unloaded ${printable(shortPath(path))}.`)
    },
  },
  {
    name: 'reload',
    argument: '[file]',
    summary: 'Run the scripts again now',
    complete: completeLoaded,
    run: (argument, session) => reloadScripts(chosen(argument), patienceOf(session)),
  },
  {
    name: 'reset',
    argument: '[file]',
    summary: 'Run them again and forget the state that a reload keeps',
    complete: completeLoaded,
    run: (argument, session) => reloadScripts(chosen(argument), { forget: true, ...patienceOf(session) }),
  },
]
