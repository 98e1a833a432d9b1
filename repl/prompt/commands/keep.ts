import { printable } from '../../../runtime/errors/printable'
import { TeeterError } from '../../../runtime/errors/teeter-error'
import type { Changes } from '../../keep'
import { shortPath } from '../../report/output'
import { loadedScripts } from '../../scripts/loaded'
import { type Style, styled } from '../palette'
import type { Session } from '../session'
import type { Command } from './command'
import { patienceOf } from './scripts'

const MOST_LISTED = 20
const STYLES: ReadonlyArray<readonly [RegExp, Style]> = [
  [/^(\+\+\+|---) /, 'bold'],
  [/^@@/, 'cyan'],
  [/^\+/, 'green'],
  [/^-/, 'red'],
]

function keeper(): typeof import('../../keep') {
  if (loadedScripts().length === 0) throw new TeeterError('No script is loaded. To make one of the entries, use .save')
  return require('../../keep')
}

function noteRest({ files, left }: Changes, session: Session): void {
  if (files.length === 0) session.note(`There is nothing${left.length > 0 ? ' that can be kept' : ' to keep'}.`)
  if (left.length === 0) return
  const lines = left.slice(0, MOST_LISTED).map(({ what, why }) => `  ${what}: ${why}`)
  const more = left.length > MOST_LISTED ? [`  and ${left.length - MOST_LISTED} more`] : []
  session.print(['Left at the prompt:', ...lines.map(printable), ...more].join('\n'))
}

function diff(_: string, session: Session): void {
  const changes = keeper().pendingChanges(session)
  const coloured = (line: string): string => styled(STYLES.find(([start]) => start.test(line))?.[1], line)
  if (changes.patch) session.print(changes.patch.replace(/\n$/, '').replace(/[^\n]+/g, coloured))
  noteRest(changes, session)
  if (changes.obstacle) session.note(changes.obstacle)
}

async function keep(_: string, session: Session): Promise<void> {
  const changes = await keeper().keep(session, patienceOf(session))
  const names = changes.files.map((file) => printable(shortPath(file)))
  if (names.length > 0) session.note(`Kept in ${names.join(', ')}. To take it back: .undo`)
  noteRest(changes, session)
}

export const KEEP_COMMANDS: readonly Command[] = [
  { name: 'diff', summary: "Show what was changed in the scripts' widgets, as a patch", run: diff },
  { name: 'keep', summary: 'Write that patch into the scripts', run: keep },
]
