import { shortPath } from '../../report/output'
import { runningModules } from '../../scripts/loaded'
import { matching } from '../complete/completion'
import { pathFrom, SCRIPT_FILE } from '../complete/paths'
import type { Command } from './command'

export const IN_COMMAND: Command = {
  name: 'in',
  argument: '[file]',
  summary: "Run entries among a script's own variables; alone, come back",
  complete: (typed, cursor) =>
    matching(
      typed,
      cursor,
      runningModules()
        .map(({ module }) => shortPath(module.file))
        .filter((file) => SCRIPT_FILE.test(file)),
    ),
  run(argument, session) {
    const { scopes } = session
    scopes.current = argument ? scopes.open(pathFrom(argument)) : undefined
    session.note(
      scopes.current ? `In ${scopes.current.description}. Enter .in to come back.` : "In the prompt's own scope.",
    )
  },
}
