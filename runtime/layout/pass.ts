import { guard } from '../errors/guard'
import { rect } from '../geometry'
import { currentScope, programScope } from '../journal/scope'
import type { Widget } from '../widget/widget'
import { prepareForLayout } from '../window/scheduler'

export function isUntidy(w: Widget): boolean {
  return w.needsLayout || (w.untidy?.size ?? 0) > 0
}

/** Lays out what is marked in a tree, from the top down. */
export function layOutTree(w: Widget): void {
  if (w.needsLayout) {
    w.needsLayout = false
    const { layout } = w.kind
    if (layout) guard({ scope: currentScope(), describe: () => `laying out ${w}` }, () => layout(w))
  }
  if (!w.untidy?.size) return
  for (const child of [...w.untidy]) {
    layOutTree(child)
    if (!isUntidy(child)) w.untidy.delete(child)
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
    prepareForLayout()
    const [width] = root.preferredSize
    root.place(rect(...(root.get('location') ?? ([0, 0] as const)), width, root.heightFor(width)))
    layOutTree(root)
  })
}
