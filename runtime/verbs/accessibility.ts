import { inspect } from 'node:util'
import { type Finding, findingsIn } from '../accessibility/audit'
import { accessibleNameOf } from '../accessibility/names'
import { followed } from '../binding/readings'
import { type Target, toAnyWidget, toWidget } from '../widget/coerce'
import { userWindows } from '../window/desktop'
import { formatTable } from './text-table'

export type { Finding }

export interface Accessibility {
  /** As ARIA names it, such as `button`, `textbox` or `slider`. */
  readonly role: string
  readonly name: string
}

/** A widget's role, and what to call it: its `accessibleName`, or else its own words, the label before it or its tip. */
export function accessibility(target: Target): Accessibility {
  return followed(() => {
    const w = toAnyWidget('accessibility', target)
    return { role: w.kind.role ?? 'none', name: accessibleNameOf(w) }
  })
}

function printFindings(this: readonly Finding[]): string {
  if (this.length === 0) return 'No problems found.'
  const columns = [{ title: 'Widget', share: 0.35 }, { title: 'Problem' }, { title: 'Detail' }]
  return formatTable(
    columns,
    this.map(({ widget, problem, message }) => [String(widget), problem, message]),
  )
}

/**
 * Lists the widgets that have no name, that the keyboard cannot reach, or whose text has too little contrast in the
 * present theme. It looks in `root`, or else in every window that is visible. The list prints as a table.
 */
export function audit(root?: Target): Finding[] {
  const roots = () => (root === undefined ? userWindows().filter((w) => w.get('visible')) : [toWidget('audit', root)])
  const findings = followed(() => roots().flatMap(findingsIn))
  return Object.defineProperty(findings, inspect.custom, { value: printFindings })
}
