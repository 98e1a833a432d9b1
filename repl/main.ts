import { printable } from '../runtime/errors/printable'
import { TeeterError } from '../runtime/errors/teeter-error'
import { type Arguments, parseArguments, UsageError } from './cli/arguments'
import { COMMANDS, type Command, PROMPT } from './cli/commands'
import { helpFor, usageOf } from './cli/help'
import { installation } from './installation'
import { exitWhenOutputCloses, print } from './report/output'

function argumentsFor(command: Command, given: Arguments): Arguments {
  const stray = [...given.flags.keys()].find((flag) => !command.flags.includes(flag))
  if (stray) {
    const takers = [PROMPT, ...COMMANDS].filter(({ flags }) => flags.includes(stray)).map(usageOf)
    throw new UsageError(`--${stray} goes only with: ${takers.join(', ')}`)
  }
  const own = given.operands.slice(command === PROMPT ? 0 : 1)
  const args = command.passesRest
    ? { ...given, operands: own }
    : { ...given, operands: [...own, ...given.rest], rest: [] }
  const [least, most] = command.count
  if (args.operands.length < least) throw new UsageError(`Something is missing. Usage: ${usageOf(command)}`)
  if (args.operands.length > most)
    throw new UsageError(`'${args.operands[most]}' is one word too many. Usage: ${usageOf(command)}`)
  return args
}

async function dispatch(argv: readonly string[]): Promise<number | undefined> {
  const given = parseArguments(argv)
  const command = COMMANDS.find(({ name }) => name === given.operands[0]) ?? PROMPT
  if (given.flags.has('help') || given.flags.has('version')) {
    print(given.flags.has('help') ? helpFor(command) : installation().version)
    return 0
  }
  const args = argumentsFor(command, given)
  if (args.flags.has('headless')) process.env.TEETER_HEADLESS = '1'
  return command.start(args)
}

/** The `teeter` program. `argv` holds the words after its name. */
export async function main(argv: readonly string[]): Promise<void> {
  exitWhenOutputCloses()
  try {
    const status = await dispatch(argv)
    if (status !== undefined) process.exitCode = status
  } catch (error) {
    const misused = error instanceof UsageError
    if (!misused && !(error instanceof TeeterError)) throw error
    print(`teeter: ${printable(error.message)}${misused ? '\nSee teeter --help.' : ''}`, 'stderr')
    process.exit(misused ? 2 : 1)
  }
}
