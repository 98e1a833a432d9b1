import type { Widget } from '../../runtime/widget/widget'
import { quote } from '../../widgets/printing/literal'
import type { Session } from '../prompt/session'
import { expressionFor } from './selector-for'

/** More parts than this are not written out one by one. */
const MOST_SPELLED = 20

/** Names the parts in an entry of their own, which finds them by their paths, so that `.undo` and `.save` work on it. */
export function handToPrompt(
  session: Session,
  viewer: Widget,
  paths: ReadonlyArray<ReadonlyArray<string | number>>,
): void {
  const found = expressionFor(viewer)
  const codeFor = (path: ReadonlyArray<string | number>): string =>
    `view.at(${found}, [${path.map((step) => (typeof step === 'string' ? quote(step) : step)).join(', ')}])`
  const code =
    paths.length === 1
      ? codeFor(paths[0]!)
      : paths.length > MOST_SPELLED
        ? `selections(${found})`
        : `[${paths.map(codeFor).join(', ')}]`
  let number = 1
  while (session.variables.isDeclared(`part${number}`)) number++
  // Printing the value could run its code.
  void session.evaluate(`const part${number} = ${code}`, { echo: true, quiet: true })
}
