import { styled } from '../palette'
import type { Session } from '../session'
import type { Command } from './command'

type Row = readonly [string, string]

const FIRST_STEPS: readonly Row[] = [
  [`const go = button('Push me')`, 'Make a widget'],
  ['add!(stage, go)', 'Put it in the window'],
  [`config!(go, { background: 'gold' })`, 'Change it'],
  [`listen(go, 'action', () => text!(go, 'Ouch'))`, 'Make it respond'],
  ['show-options(go)   show-events(go)', 'See what else it can do'],
]

const KEYS: readonly Row[] = [
  ['Tab', 'Complete names, options, events, selectors and paths'],
  ['Up, Down, Ctrl-R', 'Recall earlier entries; search them'],
  ['Alt-Enter', 'Start a new line in an entry'],
  ['Ctrl-C', 'Stop an entry, or start afresh'],
  ['Ctrl-D', 'Leave'],
]

function section(title: string, rows: readonly Row[]): string {
  const width = Math.max(...rows.map(([left]) => left.length))
  const lines = rows.map(([left, right]) => `  ${styled('cyan', left.padEnd(width))}  ${right}`)
  return [styled('bold', title), ...lines].join('\n')
}

function helpText({ commands, frontend, variables }: Session): string {
  const rows = Array.from(
    commands.values(),
    ({ name, argument = '', summary }): Row => [`.${name} ${argument}`, summary],
  )
  const steps: readonly Row[] = variables.has('help')
    ? [...FIRST_STEPS, ['help()', 'List all widgets and verbs']]
    : FIRST_STEPS
  return [
    section('Try', steps),
    section('Commands', rows),
    ...(frontend.interactive ? [section('Keys', KEYS)] : []),
  ].join('\n')
}

export const HELP_COMMAND: Command = {
  name: 'help',
  summary: 'Show this',
  run: (_, session) => session.print(helpText(session)),
}
