import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import type { TestContext } from 'node:test'
import { provideExplorers } from '../../../repl/explore/provide'
import { findLesson } from '../../../repl/lessons/catalog'
import { Course } from '../../../repl/lessons/course'
import { dedent } from '../../../repl/lessons/prose'
import { readLesson } from '../../../repl/lessons/read-lesson'
import { loadedScripts } from '../../../repl/scripts/loaded'
import { inEmptyFolder, openSession } from '../prompt/session'

export const FAULT = /Error|fault|does not fit|already/

/** `teeter learn` in this process. `said` is all that it has printed. */
export async function learn(t: TestContext, given?: string) {
  const opened = openSession(t)
  const { session } = opened
  const said: string[] = []
  const { print } = session.frontend
  session.frontend.print = (text, stream) => {
    said.push(text)
    print(text, stream)
  }
  if (!session.variables.has('why')) provideExplorers(session)
  const listing = given && findLesson(given)
  await new Course(session).begin(listing && { listing, lesson: await readLesson(listing.file) })
  return { ...opened, said: () => said.join('\n') }
}

/** Takes a lesson, with each step's own solution. */
export async function solve(t: TestContext, path: string, name: string = path) {
  inEmptyFolder(t)
  const { steps } = await readLesson(path)
  const { enter, said } = await learn(t, name)
  for (const [index, { solution }] of steps.entries()) {
    const before = await enter('.step')
    assert.match(before, new RegExp(`step ${index + 1} of.*\n○ \\S`, 's'))
    assert.doesNotMatch(before, /✓/)
    const { file, entry } = typeof solution === 'string' ? { file: undefined, entry: solution } : solution
    if (file) writeFileSync(loadedScripts()[0].path, dedent(file))
    assert.match(await enter([file && '.reload', entry && dedent(entry)].filter(Boolean).join('\n')), /✓ That is it/)
  }
  assert.match(said(), /: finished/)
  assert.doesNotMatch(said(), FAULT)
}
