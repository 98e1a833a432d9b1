import { existsSync } from 'node:fs'
import { extname } from 'node:path'
import { printable } from '../../../runtime/errors/printable'
import { TeeterError } from '../../../runtime/errors/teeter-error'
import { screenshot, settle } from '../../../runtime/testing'
import { openSurfaces } from '../../../runtime/window/desktop'
import { config, stage } from '../../../widgets'
import { shortPath } from '../../report/output'
import { completePath, pathFrom } from '../complete/paths'
import type { Session } from '../session'
import type { Command } from './command'
import { writeWithConsent } from './consent'

function unusedName(): string {
  let number = 1
  while (existsSync(`teeter-${number}.png`)) number++
  return `teeter-${number}.png`
}

async function takeScreenshot(argument: string, session: Session): Promise<boolean> {
  const path = pathFrom(argument || unusedName(), '.png')
  if (extname(path).toLowerCase() !== '.png')
    throw new TeeterError('A screenshot is a PNG, so the name must end in .png')
  await settle()
  const window = [...openSurfaces].findLast(({ ownedByTeeter }) => !ownedByTeeter)?.root
  if (!window) throw new TeeterError('No window is open. show!(stage) opens one.')
  if (!(await writeWithConsent(path, await screenshot(window), session))) return false
  session.note(`Saved ${printable(shortPath(path))}.`)
  return true
}

/** As an entry, so that it can be undone and is saved. */
async function clear(_: string, session: Session): Promise<boolean> {
  const hidden = session.variables.peek('config') !== config || session.variables.peek('stage') !== stage
  const source = hidden
    ? `await import('teeter').then(({ config, stage }) => config!(stage, { content: null }))`
    : 'config!(stage, { content: null })'
  return (await session.evaluate(source, { quiet: true })).ok
}

export const WINDOW_COMMANDS: readonly Command[] = [
  { name: 'clear', summary: 'Empty the stage', run: clear },
  {
    name: 'screenshot',
    argument: '[file]',
    summary: 'Save the window as a PNG',
    complete: (typed, cursor) => completePath(typed, cursor, /\.png$/i),
    run: takeScreenshot,
  },
]
