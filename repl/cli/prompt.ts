import { isatty } from 'node:tty'
import { didYouMean } from '../../runtime/errors/suggest'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { startSession } from '../prompt/start'
import { openWindowForProblems } from '../report/board'
import { findScript } from '../scripts/loaded'
import { prepareWindows } from '../setup/setup'
import { type Arguments, timeLimitOf } from './arguments'
import { passArguments, prepareProcess } from './prepare'

function findScriptOrCommand(word: string, commands: readonly string[]): string {
  try {
    return findScript(word)
  } catch (error) {
    const hint = /^\w+$/.test(word) && didYouMean(word, commands)
    throw hint ? new TeeterError(`There is no command or script '${word}'.${hint}`) : error
  }
}

/** `teeter [script...]`. The session ends the process itself. */
export async function openPrompt(args: Arguments, commands: readonly string[]): Promise<number | undefined> {
  const timeLimit = timeLimitOf(args, true)
  const scripts = args.operands.map((word, index) => findScriptOrCommand(word, index === 0 ? commands : []))
  if (!(await prepareWindows())) return 1
  passArguments(scripts[0], args.rest)
  prepareProcess({ timeLimit, keyboard: isatty(0) })
  openWindowForProblems()
  await startSession({ scripts, listen: args.flags.has('listen') })
  return undefined
}
