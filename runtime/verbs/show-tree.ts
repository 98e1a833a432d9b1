import { printable } from '../errors/printable'
import type { Target } from '../widget/coerce'
import { toAnyWidget } from '../widget/coerce'
import { constraintOf, publicChildren } from '../widget/traverse'
import type { Widget } from '../widget/widget'
import { userWindows } from '../window/desktop'
import { bounds } from './presence'

function factsOf(w: Widget): string {
  if (!w.isA('widget')) return ''
  const { x, y, width, height } = bounds(w)
  const constraint = constraintOf(w)
  const notes = [
    typeof constraint === 'string' && printable(constraint),
    !w.shown && (w.isWindow ? 'closed' : 'hidden'),
    !w.get('enabled') && 'disabled',
  ].filter(Boolean)
  return `${width}×${height} at ${x},${y}${notes.length > 0 ? `  (${notes.join(', ')})` : ''}`
}

function rowsOf(w: Widget, own: string, inherited: string): Array<readonly [name: string, facts: string]> {
  const children = publicChildren(w)
  const below = children.flatMap((child, i) =>
    i === children.length - 1
      ? rowsOf(child, `${inherited}└─ `, `${inherited}   `)
      : rowsOf(child, `${inherited}├─ `, `${inherited}│  `),
  )
  return [[own + String(w), factsOf(w)], ...below]
}

/** Prints a widget and all in it, each with its size and its place in its parent. By default, all windows. */
export function showTree(root?: Target): void {
  const rows = (root === undefined ? userWindows() : [toAnyWidget('showTree', root)]).flatMap((w) => rowsOf(w, '', ''))
  const width = rows.reduce((widest, [name]) => Math.max(widest, name.length), 0)
  console.log(rows.map(([name, facts]) => `${name.padEnd(width)}  ${facts}`.trimEnd()).join('\n'))
}
