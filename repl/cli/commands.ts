import type { Arguments, FlagName } from './arguments'

export interface Command {
  readonly name: string
  /** The operands, as the help shows them. */
  readonly operands: string
  /** The minimum and maximum number of operands. */
  readonly count: readonly [number, number]
  readonly summary: string
  /** The flags that it takes besides --help and --version. */
  readonly flags: readonly FlagName[]
  /** Whether what follows `--` goes to scripts. Otherwise it is more operands. */
  readonly passesRest?: boolean
  /** Loads the command's code and runs it. Returns the exit status, or nothing if it ends the process itself. */
  start(args: Arguments): Promise<number | undefined>
}

/** What `teeter` does when its first word is no command. */
export const PROMPT: Command = {
  name: '',
  operands: '[script...]',
  count: [0, Infinity],
  summary: 'Open the prompt, with the scripts loaded and watched',
  flags: ['listen', 'headless', 'time-limit'],
  passesRest: true,
  start: async (args) =>
    (await import('./prompt')).openPrompt(
      args,
      COMMANDS.map(({ name }) => name),
    ),
}

export const COMMANDS: readonly Command[] = [
  {
    name: 'run',
    operands: 'script...',
    count: [1, Infinity],
    summary: 'Run scripts with no prompt, until the last window closes',
    flags: ['watch', 'headless', 'time-limit'],
    passesRest: true,
    start: async (args) => (await import('./run')).runScripts(args),
  },
  {
    name: 'edit',
    operands: 'script',
    count: [1, 1],
    summary: 'Open an editor beside the running script, which it creates if need be',
    flags: ['listen', 'headless', 'time-limit'],
    passesRest: true,
    start: async (args) => (await import('../editor/start')).edit(args),
  },
  {
    name: 'pack',
    operands: 'script',
    count: [1, 1],
    summary: 'Make one executable that runs the script without Node or Teeter',
    flags: ['out', 'include'],
    start: async (args) => (await import('../pack/pack')).packScript(args),
  },
  {
    name: 'learn',
    operands: '[lesson]',
    count: [0, 1],
    summary: 'Take the lessons, or one by its number, name or file',
    flags: ['listen', 'headless', 'time-limit'],
    start: async (args) => (await import('../lessons/start')).learn(args),
  },
  {
    name: 'replay',
    operands: 'script',
    count: [1, 1],
    summary: 'Step through a script, with its comments as narration',
    flags: ['listen', 'headless', 'time-limit'],
    passesRest: true,
    start: async (args) => (await import('../replay/start')).replay(args),
  },
  {
    name: 'eval',
    operands: '[code]',
    count: [0, 1],
    summary: 'Evaluate code, or standard input, in a running `teeter --listen`',
    flags: ['at', 'pick', 'json'],
    start: async (args) => (await import('./eval')).evaluate(args),
  },
  {
    name: 'vsix',
    operands: '',
    count: [0, 0],
    summary: 'Write the extension for VS Code, as teeter.vsix',
    flags: ['out'],
    start: async ({ flags }) => (await import('../editors/vscode/pack')).packExtension(flags.get('out')),
  },
  {
    name: 'init',
    operands: '[folder]',
    count: [0, 1],
    summary: 'Write a starter script, and a tsconfig.json that gives editors the types',
    flags: [],
    start: async ({ operands: [folder = '.'] }) => (await import('./init')).initialise(folder),
  },
  {
    name: 'setup',
    operands: '',
    count: [0, 0],
    summary: 'Get the native parts ready',
    flags: [],
    start: async () => (await import('../setup/setup')).runSetup(),
  },
  {
    name: 'doctor',
    operands: '',
    count: [0, 0],
    summary: 'Say what is missing, and the remedy',
    flags: [],
    start: async () => (await import('../setup/doctor')).runDoctor(),
  },
]
