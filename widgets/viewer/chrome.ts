import { config, currentTheme, sameValue, type Widget, word } from '../../runtime/kit'
import { disposeWidget } from '../../runtime/kit/internal'
import { button, label, toggle } from '../controls'
import { borderPanel, horizontalPanel } from '../panels'
import { text } from '../text'
import type { View } from './pane'

export interface ChromeActions {
  back(): void
  choose(view: string): void
  export(): unknown
  toPrompt(): void
}

/** The widgets around a viewer's pane. */
export class Chrome {
  readonly root: Widget
  readonly back: Widget
  readonly exportButton: Widget
  readonly promptButton: Widget
  readonly path = label()
  readonly status = label()
  readonly filter = text({ placeholder: word('filter'), accessibleName: word('filter'), columns: 16 })
  private readonly switches = horizontalPanel({ gap: currentTheme().metrics.unit })
  private titles: readonly string[] = []

  constructor(private readonly actions: ChromeActions) {
    const { gap } = currentTheme().metrics
    this.back = button({ text: word('back'), action: actions.back })
    this.exportButton = button({ text: word('exportRows'), action: actions.export })
    this.promptButton = button({ text: word('toPrompt'), action: actions.toPrompt })
    const buttons = horizontalPanel({ gap, items: [this.filter, this.exportButton, this.promptButton] })
    this.root = borderPanel({
      vgap: gap,
      north: borderPanel({ hgap: gap, west: this.back, center: this.path, east: this.switches }),
      south: borderPanel({ hgap: gap, center: this.status, east: buttons }),
    })
  }

  /** Where the keys go when the pane takes none. */
  get chosenSwitch(): Widget | undefined {
    return this.switches.items.find((item) => config(item, 'selected'))
  }

  showViews(views: readonly View[], chosen: View): void {
    const titles = views.map((view) => view.title())
    if (!sameValue(titles, this.titles)) {
      const old = this.switches.items
      const items = views.map((view, index) =>
        toggle({ text: titles[index], action: () => this.actions.choose(view.name) }),
      )
      config(this.switches, { items })
      for (const item of old) disposeWidget(item)
      this.titles = titles
    }
    for (const [index, item] of this.switches.items.entries()) config(item, { selected: views[index] === chosen })
  }
}
