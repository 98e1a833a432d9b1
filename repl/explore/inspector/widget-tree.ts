import { sameValue } from '../../../runtime/options/option-type'
import { isWidget } from '../../../runtime/widget/coerce'
import { publicChildren, publicParent } from '../../../runtime/widget/traverse'
import type { Widget } from '../../../runtime/widget/widget'
import { userWindows } from '../../../runtime/window/desktop'
import { config, icons, listen, repaint, selection, tree } from '../../../widgets'
import { iconFor } from './arrange/palette'
import type { MarkedSpot } from './arrange/spots'

const DESKTOP = { name: 'Windows' }

function childrenOf(node: unknown): Widget[] {
  return isWidget(node) ? publicChildren(node) : userWindows()
}

/** An empty container counts, so that it can be dropped on. */
function isBranch(node: unknown): boolean {
  return !isWidget(node) || node.kind.children !== undefined || childrenOf(node).length > 0
}

function pathTo(w: Widget): unknown[] {
  const parent = publicParent(w)
  return [...(parent ? pathTo(parent) : [DESKTOP]), w]
}

/** Users' windows and all that is in them. */
export class WidgetTree {
  readonly widget = tree({
    rootVisible: false,
    selectionMode: 'single',
    dragEnabled: true,
    dropMode: 'onOrInsert',
    // What is open stays open through a save.
    rowKey: (node) => (isWidget(node) ? node.identity : node),
    renderer: (node) => (isWidget(node) ? { text: String(node), icon: icons[iconFor(node)] } : ''),
    accessibleName: 'Widgets',
  })
  /** Those in the model, or `undefined` if it is out of date. */
  private windows: readonly Widget[] | undefined
  private showing = false

  /** `selected` hears of the user's choices. */
  constructor(selected: (w: Widget) => void) {
    listen(this.widget, 'selection', () => {
      const w = selection(this.widget)?.at(-1)
      if (!this.showing && isWidget(w)) selected(w)
    })
  }

  invalidate(): void {
    this.windows = undefined
  }

  show(subject: Widget | undefined): void {
    const { widget } = this
    const windows = userWindows()
    this.showing = true
    try {
      if (!sameValue(this.windows, windows))
        config!(widget, { model: { root: DESKTOP, children: childrenOf, isBranch } })
      if (selection(widget)?.at(-1) !== subject) selection!(widget, subject ? pathTo(subject) : null)
    } finally {
      this.showing = false
    }
    this.windows = windows
    repaint!(widget)
  }

  /** Opens a widget and its children. */
  expand(w: Widget): void {
    const branches = [w, ...publicChildren(w)].filter((one) => publicChildren(one).length > 0)
    config!(this.widget, { expandedPaths: [...config(this.widget, 'expandedPaths'), ...branches.map(pathTo)] })
  }

  /** Where a drop at a point of the tree would go. One below a window's last row goes to the end of that window. */
  spotsAt(x: number, y: number): MarkedSpot[] {
    const transfer = { data: null, text: null, files: [], source: this.widget, action: 'move' } as const
    const site = this.widget.kind.dropSite!(this.widget, x, y, transfer)
    if (!site) return []
    const { path = [], index } = site.location
    const node = path.at(-1)
    const container = isWidget(node) ? node.current : userWindows()[(index ?? 0) - 1]
    const before = isWidget(node) && index !== undefined ? publicChildren(node.current)[index] : undefined
    return container ? [{ container, before, mark: site.indicator }] : []
  }
}
