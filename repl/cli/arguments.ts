import { parseArgs } from 'node:util'
import { didYouMean } from '../../runtime/errors/suggest'

/** A mistake on the command line. */
export class UsageError extends Error {}

const DEFAULT_TIME_LIMIT_MS = 5000

interface Flag {
  readonly summary: string
  /** What its value is called, if it takes one. */
  readonly value?: string
  readonly short?: string
}

export const FLAGS = {
  watch: { summary: 'Run the scripts again at each save', short: 'w' },
  listen: { summary: 'Accept code from `teeter eval`' },
  headless: { summary: 'Open no real windows (or set TEETER_HEADLESS=1)' },
  'time-limit': { summary: 'Stop code that runs this long without a pause (5; 0 for no limit)', value: 'SECONDS' },
  at: {
    summary: "Run the statement there, in its file's scope; with -, standard input is the file's text",
    value: 'FILE:LINE:COLUMN',
  },
  pick: { summary: 'Wait for a click on a widget, and print the place that made it' },
  json: { summary: 'Answer with value, output, error and range, as JSON' },
  out: { summary: 'The file to write (an executable gets the name of its script)', value: 'FILE', short: 'o' },
  include: { summary: 'Also pack this file, folder or package; may be repeated', value: 'PATH' },
  help: { summary: 'Show this help', short: 'h' },
  version: { summary: 'Show the version', short: 'v' },
} as const satisfies Record<string, Flag>

export type FlagName = keyof typeof FLAGS

export interface Arguments {
  readonly operands: readonly string[]
  /** A flag without a value has the empty string. */
  readonly flags: ReadonlyMap<FlagName, string>
  /** All the values of each flag, for those that may be repeated. */
  readonly values: ReadonlyMap<FlagName, readonly string[]>
  /** What follows `--`, for the scripts. */
  readonly rest: readonly string[]
}

export function flagOf(name: FlagName): Flag {
  return FLAGS[name]
}

export function parseArguments(argv: readonly string[]): Arguments {
  const names = Object.keys(FLAGS) as FlagName[]
  const options = Object.fromEntries(
    names.map((name) => {
      const { value, short } = flagOf(name)
      return [name, { type: value ? 'string' : 'boolean', ...(short && { short }) } as const]
    }),
  )
  // Not strict, because Node's own messages suggest nothing.
  const { tokens } = parseArgs({ args: [...argv], options, strict: false, tokens: true })
  const operands: string[] = []
  const flags = new Map<FlagName, string>()
  const values = new Map<FlagName, string[]>()
  for (const token of tokens) {
    if (token.kind === 'option-terminator') return { operands, flags, values, rest: argv.slice(token.index + 1) }
    if (token.kind === 'positional') {
      operands.push(token.value)
      continue
    }
    const name = names.find((known) => known === token.name)
    const spelled = names.map((known) => `--${known}`)
    if (!name) throw new UsageError(`There is no option ${token.rawName}.${didYouMean(token.rawName, spelled)}`)
    const { value } = flagOf(name)
    if (value && token.value === undefined) throw new UsageError(`--${name} needs a value: --${name} ${value}.`)
    if (!value && token.value !== undefined) throw new UsageError(`--${name} takes no value.`)
    flags.set(name, token.value ?? '')
    if (token.value !== undefined) values.set(name, [...(values.get(name) ?? []), token.value])
  }
  return { operands, flags, values, rest: [] }
}

/** In milliseconds, and `Infinity` for none. */
export function timeLimitOf({ flags }: Arguments, limitedByDefault: boolean): number {
  const given = flags.get('time-limit')
  if (given !== undefined && !/^(\d+\.?\d*|\.\d+)s?$/.test(given)) {
    throw new UsageError(`--time-limit takes a number of seconds, or 0 for no limit, not '${given}'.`)
  }
  if (given === undefined) return limitedByDefault ? DEFAULT_TIME_LIMIT_MS : Infinity
  return Math.ceil(Number.parseFloat(given) * 1000) || Infinity
}
