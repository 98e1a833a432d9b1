import { PRESENT_COMMAND } from '../../present/command'
import type { Command } from './command'
import { ENTRY_COMMANDS } from './entries'
import { HELP_COMMAND } from './help'
import { KEEP_COMMANDS } from './keep'
import { SCRIPT_COMMANDS } from './scripts'
import { WINDOW_COMMANDS } from './window'

/** The commands of every session, in the order that `.help` lists them. */
export const BUILT_IN_COMMANDS: readonly Command[] = [
  ...SCRIPT_COMMANDS,
  ...ENTRY_COMMANDS,
  ...KEEP_COMMANDS,
  ...WINDOW_COMMANDS,
  PRESENT_COMMAND,
  HELP_COMMAND,
  { name: 'exit', summary: 'Leave', run: (_, session) => session.close() },
]
