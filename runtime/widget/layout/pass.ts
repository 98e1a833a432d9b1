import { rect } from '../../geometry'
import { guard } from '../../journal/guard'
import { currentScope, programScope } from '../../journal/scope'
import { tellObservers } from '../observers'
import type { Widget } from '../widget'

export function needsAnyLayout(w: Widget): boolean {
  return w.needsLayout || (w.dirtyChildren?.size ?? 0) > 0
}

/** Lays out what is marked in a tree, from the top down. */
export function layOutTree(w: Widget): void {
  if (w.needsLayout) {
    w.needsLayout = false
    const { layout } = w.kind
    if (layout) guard({ scope: currentScope(), describe: () => `laying out ${w}` }, () => layout(w))
  }
  if (!w.dirtyChildren?.size) return
  for (const child of [...w.dirtyChildren]) {
    layOutTree(child)
    if (!needsAnyLayout(child)) w.dirtyChildren.delete(child)
  }
}

/** Brings a widget's bounds up to date. A tree that is in no window gets the size that it would like. */
export function updateLayout(w: Widget): void {
  if (w.surface) {
    w.surface.layOut()
    return
  }
  const { root } = w
  programScope.run(() => {
    tellObservers('beforeLayout')
    const [width] = root.preferredSize
    root.place(rect(...(root.get('location') ?? ([0, 0] as const)), width, root.heightFor(width)))
    layOutTree(root)
  })
}
