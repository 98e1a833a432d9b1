import { lazy } from '../../../runtime/lazy'
import type { IconName } from '../../../runtime/paint/icon-names'
import { currentTheme } from '../../../runtime/theme/appearance'
import type { Widget } from '../../../runtime/widget/widget'
import {
  add,
  borderPanel,
  button,
  config,
  frame,
  horizontalPanel,
  icons,
  label,
  leftRightSplit,
  selection,
  tabbedPanel,
  toggle,
  topBottomSplit,
  type WidgetOf,
} from '../../../widgets'

/** A page of the inspector. Only the one that shows is kept up to date. */
export interface Tab {
  readonly widget: Widget
  show(subject: Widget | undefined): void
}

function iconButton(icon: IconName, accessibleName: string, tip: string): Widget {
  const { controlHeight, unit } = currentTheme().metrics
  return button({ icon: icons[icon], accessibleName, tip, margin: unit, size: [controlHeight, controlHeight] })
}

/** The inspector's window, around the widgets that do its work. */
export class View {
  readonly pick = button({
    text: 'Pick',
    icon: icons.mousePointerClick,
    tip: 'Click a widget in your window to inspect it',
  })
  readonly guides = toggle({
    text: 'Guides',
    icon: icons.scan,
    selected: true,
    tip: 'Draw its bounds, padding and gaps',
  })
  readonly selector = label({ font: 'monospace' })
  readonly remove = iconButton('trash2', 'Delete', 'Delete the selected widget')
  readonly undo = iconButton('undo2', 'Undo', 'Take back the last entry')
  readonly redo = iconButton('redo2', 'Redo', 'Put back what was undone')
  readonly keep = button({ text: 'Keep', icon: icons.save, tip: 'Write your changes to the script' })
  readonly tabs: WidgetOf<typeof tabbedPanel> = tabbedPanel()
  readonly window = frame({ title: 'Inspector', size: [1000, 600], onClose: 'dispose' })
  private readonly status = label({ font: 'monospace', text: ' ', accessibleName: 'Status' })
  /** By each tab's page. */
  private readonly makers = new Map<Widget, () => Tab>()

  constructor(tree: Widget, palette: Widget) {
    const { gap, unit } = currentTheme().metrics
    const north = borderPanel({
      hgap: gap,
      west: horizontalPanel({ gap, items: [this.pick, this.guides] }),
      center: this.selector,
      east: horizontalPanel({ gap, items: [this.remove, this.undo, this.redo, this.keep] }),
    })
    const shelf = borderPanel({ vgap: unit, north: label('Drag a widget in, or double-click it'), center: palette })
    const left = topBottomSplit(tree, shelf, { dividerLocation: 0.58, resizeWeight: 1 })
    const center = leftRightSplit(left, this.tabs, { dividerLocation: 250 })
    this.window.surface!.ownedByTeeter = true
    this.window.set('content', borderPanel({ border: gap, vgap: gap, north, center, south: this.status }))
  }

  /** A tab that is given as a function is made when it is first chosen. */
  addTab(title: string, tab: Tab | (() => Tab)): void {
    const page = borderPanel({ border: currentTheme().metrics.gap, center: typeof tab === 'object' && tab.widget })
    this.makers.set(page, typeof tab === 'object' ? () => tab : lazy(tab))
    add!(this.tabs, [page, title])
  }

  showTab(subject: Widget | undefined): void {
    const page = selection(this.tabs)!.content
    const tab = this.makers.get(page)!()
    config!(page, { center: tab.widget })
    tab.show(subject)
  }

  report(message: string, ok: boolean): void {
    const text = message.replace(/\s*\n\s*/g, ' ') || ' '
    config!(this.status, { text, foreground: ok ? null : currentTheme().colors.danger })
  }
}
