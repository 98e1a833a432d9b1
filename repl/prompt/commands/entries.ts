import { existsSync, realpathSync } from 'node:fs'
import { dirname } from 'node:path'
import { abbreviate, printable } from '../../../runtime/errors/printable'
import { TeeterError } from '../../../runtime/errors/teeter-error'
import { shortPath } from '../../report/output'
import { loadedScripts } from '../../scripts/loaded'
import type { PastTranscript } from '../../transcript/transcript'
import { Interrupted } from '../../watchdog/interrupted'
import { completePath, pathFrom, SCRIPT_FILE } from '../complete/paths'
import type { Session } from '../session'
import type { Command } from './command'
import { writeWithConsent } from './consent'
import { load } from './scripts'

function counted(count: number): string {
  return count === 1 ? '1 entry' : `${count} entries`
}

async function travel(way: 'undo' | 'redo', session: Session): Promise<void> {
  const entry = await session.timeline.travel(way)
  if (!entry) throw new TeeterError(`There is nothing to ${way}.`)
  const shown = abbreviate(printable(entry.source.replace(/\s+/g, ' ')), 70)
  session.note(`${way === 'undo' ? 'Undone' : 'Redone'}: ${shown}`)
}

function isSameFile(a: string, b: string): boolean {
  return existsSync(a) && existsSync(b) && realpathSync(a) === realpathSync(b)
}

async function save(argument: string, session: Session): Promise<boolean> {
  if (!argument) throw new TeeterError('.save takes the file to write, as in: .save app.ts')
  const path = pathFrom(argument, '.ts')
  if (!/\.[cm]?ts$/i.test(path)) throw new TeeterError('.save writes TypeScript, so the name must end in .ts')
  const { steps } = session.transcript
  if (steps.length === 0) throw new TeeterError('There is nothing to save yet.')
  if (steps.some((step) => 'load' in step && isSameFile(step.load, path))) {
    throw new TeeterError(`${shortPath(path)} is loaded, so the saved script would import it. Choose another name.`)
  }
  const { scriptOf }: typeof import('../../transcript/script') = require('../../transcript/script')
  const { script, count, leftOut } = scriptOf(steps, {
    directory: dirname(path),
    promptOnly: Object.keys(session.provided),
    exported: session.transcript.exported,
  })
  if (!(await writeWithConsent(path, script, session))) return false
  const name = shortPath(path)
  session.note(printable(`Saved ${counted(count)}. To run them: teeter run ${/\s/.test(name) ? `"${name}"` : name}`))
  if (leftOut > 0) {
    const statements = leftOut === 1 ? '1 statement' : `${leftOut} statements`
    session.note(
      `Left out ${statements} that depended on a tool of the prompt, such as help or why, or on a script that is gone.`,
    )
  }
  for (const step of steps) {
    if ('load' in step && existsSync(step.load) && !loadedScripts().some((script) => script.path === step.load))
      session.note(printable(`It imports ${shortPath(step.load)}, which is unloaded now, since entries used it.`))
  }
  return true
}

/** The latest session from this folder, or else the latest of all. */
function recoverable({ transcript }: Session): PastTranscript | undefined {
  const past = [...transcript.past()]
  return transcript.lastHere() ?? past.find(({ directory }) => directory === process.cwd()) ?? past[0]
}

const recovered = new WeakSet<Session>()

async function recover(_: string, session: Session): Promise<boolean> {
  if (recovered.has(session)) throw new TeeterError('The last session has been recovered already.')
  const past = recoverable(session)
  if (!past) throw new TeeterError('There is no earlier session to recover.')
  const described = `${counted(past.steps.length)} from ${past.time.toLocaleString()}`
  if (past.directory !== process.cwd()) {
    if (!(await session.confirm(`The last session was in ${past.directory}. Run its ${described} here?`))) return false
  }
  recovered.add(session)
  let failures = 0
  for (const step of past.steps) {
    const source = 'entry' in step ? step.entry : `.load ${shortPath(step.load)}`
    session.frontend.echo(source)
    const { ok, error } =
      'entry' in step
        ? await session.evaluate(source, { quiet: true, file: step.file })
        : { ok: await session.attempt(() => load(step.load, session)) }
    if (error instanceof Interrupted && error.reason === 'ctrl-c') return false
    if (!ok) failures++
  }
  session.note(`Recovered ${described}${failures > 0 ? `, of which ${failures} failed` : ''}.`)
  return failures === 0
}

export const ENTRY_COMMANDS: readonly Command[] = [
  {
    name: 'undo',
    summary: 'Take back the last entry that changed something',
    run: (_, session) => travel('undo', session),
  },
  { name: 'redo', summary: 'Bring it back', run: (_, session) => travel('redo', session) },
  {
    name: 'save',
    argument: 'file',
    summary: 'Write the entries as a script that rebuilds the window',
    complete: (typed, cursor) => completePath(typed, cursor, SCRIPT_FILE),
    run: save,
  },
  { name: 'recover', summary: 'Run the entries of the last session again', run: recover },
]
