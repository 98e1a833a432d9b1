import { isAbsolute } from 'node:path'
import { printable } from '../../runtime/errors/printable'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { Scope } from '../../runtime/journal/scope'
import { pickWidget } from '../explore/pick'
import type { Session } from '../prompt/session'
import { userFrames } from '../report/locate'
import type { Reply } from './reply'

/** `teeter eval --pick`: waits for a click on a widget, and answers with the place of the call that made it. */
export async function locatePick(session: Session, reply: Reply): Promise<void> {
  const scope = new Scope('prompt', 'a pick')
  // Otherwise the pick would swallow a later click.
  void reply.abandoned.then(() => scope.end())
  const picked = scope.run(pickWidget)
  reply.withhold(() => session.note('Click a widget, or press Escape in the window.'))
  const w = await picked.finally(() => scope.end())
  if (!w) throw new TeeterError('No widget was picked.')
  const made = userFrames(w.site).find(({ file }) => isAbsolute(file))
  if (!made) throw new TeeterError(`${w} was not made by a script.`)
  const place = { file: made.file, line: made.line, column: made.column + 1 }
  reply.result.place = place
  session.answer('value', printable(`${place.file}:${place.line}:${place.column}`))
}
