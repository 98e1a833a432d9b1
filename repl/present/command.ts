import type { Command } from '../prompt/commands/command'
import type { Session } from '../prompt/session'
import type { Presentation } from './presentation'

export const presentations: WeakMap<Session, Presentation> = new WeakMap()

export const PRESENT_COMMAND: Command = {
  name: 'present',
  summary: 'Enlarge the windows for a projector, and show your entries there; again to stop',
  run(_, session) {
    const running = presentations.get(session)
    if (running) {
      running.end()
      presentations.delete(session)
      session.note('No longer presenting.')
      return
    }
    const { Presentation }: typeof import('./presentation') = require('./presentation')
    presentations.set(session, new Presentation(session))
    session.note('Presenting. In a window, Ctrl + and Ctrl - change the size. Enter .present again to stop.')
  },
}
