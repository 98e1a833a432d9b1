import { existsSync, fstatSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, extname } from 'node:path'
import { setInterval } from 'node:timers'
import { isatty } from 'node:tty'
import { printable } from '../../runtime/errors/printable'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { errorCode } from '../../runtime/storage/private-files'
import { setExitHandler } from '../../runtime/window/desktop'
import { type Arguments, timeLimitOf } from '../cli/arguments'
import { passArguments, prepareProcess } from '../cli/prepare'
import { finishFileWork } from '../file-work'
import type { Session } from '../prompt/session'
import { startSession } from '../prompt/start'
import { print, shortPath } from '../report/output'
import { findScript, loadScript, unloadForExit } from '../scripts/loaded'
import { prepareWindows } from '../setup/setup'
import { openEditorWindow } from './editor-window'

const HOUR_MS = 3_600_000

/** It is JavaScript too. */
const STARTER = `// Change something and save. The window follows.
const greeting = label({ text: 'Hello', font: { size: 24 } })
const wave = button({ text: 'Wave', action: () => text(greeting, 'Hello to you too') })

show(frame({ title: 'My app', size: [360, 200], content: verticalPanel({ border: 16, items: [greeting, wave] }) }))
`

function findOrCreate(given: string): string {
  try {
    return findScript(given)
  } catch (error) {
    if (existsSync(given) || given === '' || /[\\/]$/.test(given)) throw error
  }
  const file = extname(given) === '' ? `${given}.ts` : given
  if (!/\.[cm]?[jt]s$/i.test(file)) throw new TeeterError(`${given} is not the name of a script, such as app.ts.`)
  try {
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, STARTER, { flag: 'wx' })
  } catch (error) {
    throw new TeeterError(`Cannot create ${file} (${errorCode(error)}).`)
  }
  print(printable(`Created ${shortPath(file)}`), 'stderr')
  return findScript(file)
}

/** Started from a desktop's menu, it has the null device for input, where a prompt would end at once. */
function hasInput(): boolean {
  return isatty(0) || !fstatSync(0).isCharacterDevice()
}

async function leave(): Promise<void> {
  await unloadForExit()
  await finishFileWork()
  process.exit(0)
}

/** `teeter edit`. Closing the editor, or leaving the prompt, ends the process. */
export async function edit(args: Arguments): Promise<number | undefined> {
  const timeLimit = timeLimitOf(args, true)
  if (!(await prepareWindows())) return 1
  const script = findOrCreate(args.operands[0]!)
  passArguments(script, args.rest)
  prepareProcess({ timeLimit, keyboard: isatty(0) })
  // A window of the program's that exits when it closes must not take the editor with it.
  setExitHandler(() => {})
  let session: Session | undefined
  openEditorWindow(script, () => (session ? session.close() : void leave()))
  const listen = args.flags.has('listen')
  if (hasInput() || listen) session = await startSession({ scripts: [script], listen })
  else {
    setInterval(() => {}, HOUR_MS)
    void loadScript(script)
  }
  return undefined
}
