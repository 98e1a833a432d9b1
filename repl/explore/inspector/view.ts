import { currentTheme } from '../../../runtime/theme/appearance'
import {
  borderPanel,
  button,
  type CellContext,
  type Column,
  frame,
  horizontalPanel,
  type Looks,
  label,
  leftRightSplit,
  tabbedPanel,
  table,
  tree,
} from '../../../widgets'

/** Shows what was chosen in bold. */
function nameCell(name: unknown, { row }: CellContext): Looks {
  return row.chosen ? { text: String(name), font: 'bold' } : { text: String(name) }
}

export const OPTION_COLUMNS: readonly Column[] = [
  { key: 'name', text: 'Option', width: 140, renderer: nameCell, tip: (_, { row }) => String(row.doc) },
  { key: 'value', text: 'Value', width: 200, editor: 'text' },
  { key: 'from', text: 'From', width: 170 },
]

export const WIRING_COLUMNS: readonly Column[] = [
  { key: 'kind', text: 'Kind', width: 80 },
  { key: 'what', text: 'What', width: 250 },
  { key: 'from', text: 'From', width: 170 },
]

export const LOG_COLUMNS: readonly Column[] = [
  { key: 'type', text: 'Event', width: 130, sortable: false },
  { key: 'target', text: 'On', width: 130, sortable: false },
  { key: 'details', text: 'Details', width: 240, sortable: false },
]

/** The inspector's widgets, with nothing in them yet. */
export class View {
  readonly widgets = tree({
    rootVisible: false,
    selectionMode: 'single',
    renderer: (w) => String(w),
    accessibleName: 'Widgets',
  })
  readonly options = table({ selectionMode: 'single', rowKey: 'name', accessibleName: 'Options' })
  readonly wiring = table({ accessibleName: 'Listeners and bindings' })
  readonly log = table({ accessibleName: 'Events' })
  readonly pick = button({ text: 'Pick', tip: 'Click a widget in your window to inspect it' })
  readonly selector = label({ font: 'monospace' })
  readonly explanation = label({
    wrapLines: true,
    valign: 'top',
    preferredSize: [0, 5 * this.selector.font.lineHeight],
  })
  readonly window = frame({ title: 'Inspector', size: [860, 520], onClose: 'dispose' })

  constructor() {
    const { gap } = currentTheme().metrics
    const pages = [borderPanel({ vgap: gap, center: this.options, south: this.explanation }), this.wiring, this.log]
    const titles = ['Options', 'Listeners and bindings', 'Events']
    const tabs = pages.map((center, i) => ({ title: titles[i]!, content: borderPanel({ border: gap, center }) }))
    const north = horizontalPanel({ gap, items: [this.pick, this.selector] })
    const center = leftRightSplit(this.widgets, tabbedPanel({ tabs }), { dividerLocation: 280 })
    this.window.surface!.ownedByTeeter = true
    this.window.set('content', borderPanel({ border: gap, vgap: gap, north, center }))
  }
}
