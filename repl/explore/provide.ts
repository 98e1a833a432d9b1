import type { Target } from '../../runtime/widget/coerce'
import type { Widget } from '../../runtime/widget/widget'
import type { KeyHook } from '../../runtime/window/input/hooks'
import { toolHooks } from '../../widgets/input-order'
import { promptReceiver } from '../../widgets/viewer/browser'
import type { Session } from '../prompt/session'

const parts = {
  help: (): typeof import('./help/help') => require('./help/help'),
  highlight: (): typeof import('./highlight') => require('./highlight'),
  inspector: (): typeof import('./inspector/inspector') => require('./inspector/inspector'),
  pick: (): typeof import('./pick') => require('./pick'),
  trace: (): typeof import('./trace-events') => require('./trace-events'),
  viewerParts: (): typeof import('./viewer-parts') => require('./viewer-parts'),
  why: (): typeof import('./why') => require('./why'),
}

/** Puts the tools for looking around in scope at the prompt. Each is loaded when it is first used. */
export function provideExplorers(session: Session): void {
  const inspect = (target?: Target): void => void parts.inspector().inspect(session, target)
  session.provide({
    help: (topic?: unknown): void => session.print(parts.help().helpOn(topic, session)),
    why: (target: Target, name: string): void => session.print(parts.why().why(target, name)),
    highlight: (what: string | Target | readonly Widget[]): Widget[] => parts.highlight().highlight(what),
    traceEvents: (target: Target, names?: string | readonly string[]): (() => void) =>
      parts.trace().traceEvents(target, names, (line) => session.print(line)),
    pick: (): Promise<Widget | null> => parts.pick().pickAndName((line) => session.print(line)),
    inspect,
  })
  const inspectOnF12: KeyHook = ({ key }, _, { ownedByTeeter, root }) => {
    if (key !== 'f12' || ownedByTeeter) return false
    inspect(root)
    return true
  }
  toolHooks.openInspector = inspectOnF12
  promptReceiver.atom.set((viewer, paths) => parts.viewerParts().handToPrompt(session, viewer, paths))
  session.once('close', () => {
    promptReceiver.atom.set(null)
    toolHooks.openInspector = undefined
  })
}
