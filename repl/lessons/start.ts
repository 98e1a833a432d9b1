import type { Arguments } from '../cli/arguments'
import { findLesson } from './catalog'
import { Course } from './course'
import { openGuidedPrompt } from './guided-prompt'
import { readLesson } from './read-lesson'

/** `teeter learn [lesson]`. */
export async function learn(args: Arguments): Promise<number | undefined> {
  const [given] = args.operands
  const listing = given === undefined ? undefined : findLesson(given)
  return openGuidedPrompt(args, undefined, async () => {
    const chosen = listing && { listing, lesson: await readLesson(listing.file) }
    return async (session) => void (await session.attempt(() => new Course(session).begin(chosen)))
  })
}
