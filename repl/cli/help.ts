import { FLAGS, type FlagName, flagOf } from './arguments'
import { COMMANDS, type Command, PROMPT } from './commands'

function table(rows: ReadonlyArray<readonly [string, string]>): string[] {
  const width = Math.max(...rows.map(([left]) => left.length))
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`)
}

export function usageOf({ name, operands }: Command): string {
  return ['teeter', name, operands].filter(Boolean).join(' ')
}

function flagRow(name: FlagName): [string, string] {
  const { short, value, summary } = flagOf(name)
  return [`${short ? `-${short},` : '   '} --${name}${value ? ` ${value}` : ''}`, summary]
}

/** The help for one command. That of the prompt, which is `teeter --help`, covers them all. */
export function helpFor(command: Command): string {
  const whole = command === PROMPT
  const commands = whole ? [PROMPT, ...COMMANDS] : [command]
  const flags = whole ? (Object.keys(FLAGS) as FlagName[]) : [...command.flags, 'help' as const]
  return [
    ...(whole ? ['Teeter: a TypeScript prompt that holds a live desktop window.', ''] : []),
    'Usage:',
    ...table(commands.map((each) => [usageOf(each), each.summary])),
    '',
    'Options:',
    ...table(flags.map(flagRow)),
    ...(command.passesRest ? ['', 'Whatever follows -- is given to scripts as process.argv.slice(2).'] : []),
  ].join('\n')
}
