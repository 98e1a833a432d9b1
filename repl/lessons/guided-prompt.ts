import { isatty } from 'node:tty'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { type Arguments, timeLimitOf } from '../cli/arguments'
import { passArguments, prepareProcess } from '../cli/prepare'
import { type SessionOptions, startSession } from '../prompt/start'
import { openWindowForProblems } from '../report/board'
import { describeError, formatError } from '../report/format'
import { print } from '../report/output'
import { prepareWindows } from '../setup/setup'

type Start = NonNullable<SessionOptions['prepare']>

/**
 * Opens the prompt for a lesson or a replay. `read` reads the file and returns the function that starts it, so a bad
 * file is reported before any window opens. The session ends the process itself.
 */
export async function openGuidedPrompt(
  args: Arguments,
  script: string | undefined,
  read: () => Start | Promise<Start>,
): Promise<number | undefined> {
  const timeLimit = timeLimitOf(args, true)
  let prepare: Start
  try {
    prepare = await read()
  } catch (error) {
    // An error in the file's code is shown with its location.
    if (error instanceof TeeterError && !describeError(error).place) throw error
    print(formatError(error, { colour: true }), 'stderr')
    process.exit(1)
  }
  if (!(await prepareWindows())) return 1
  passArguments(script, args.rest)
  prepareProcess({ timeLimit, keyboard: isatty(0) })
  openWindowForProblems()
  await startSession({ scripts: [], listen: args.flags.has('listen'), prepare })
  return undefined
}
