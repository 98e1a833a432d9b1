import type { TestContext } from 'node:test'
import { provideExplorers } from '../../../repl/explore/provide'
import { findLesson } from '../../../repl/lessons/catalog'
import { Course } from '../../../repl/lessons/course'
import { readLesson } from '../../../repl/lessons/read-lesson'
import { openSession } from '../prompt/session'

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
