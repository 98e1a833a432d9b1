import { align, insets, NO_INSETS, shrink } from '../../../../runtime/geometry'
import { programScope } from '../../../../runtime/journal/scope'
import { defineWidget } from '../../../../runtime/kinds/define'
import { currentTheme } from '../../../../runtime/theme/appearance'
import type { Widget } from '../../../../runtime/widget/widget'
import { borderPanel, type CellContext, type Column, config, type Looks, listen, selection } from '../../../../widgets'
import { expressionFor } from '../../selector-for'
import { configEntry, type Edits } from '../edits'
import { RowsTable } from '../rows-table'
import { OptionPane, SECRET_NOTE } from './option-pane'
import { codeFor, type OptionRow, optionRows } from './option-rows'

/** In theme units. */
const PANE_WIDTH = 72

/** Shows what was chosen in bold. */
function nameCell(name: unknown, { row }: CellContext): Looks {
  return row.chosen ? { text: String(name), font: 'bold' } : { text: String(name) }
}

const swatch = defineWidget({
  name: 'inspectorSwatch',
  doc: 'A colour and its name, in a cell.',
  paint(w, p) {
    const { colors, metrics } = p.theme
    const { gap, indicator, unit } = metrics
    const box = align([indicator, indicator], shrink(w.content, insets(0, gap)), 'left', 'center')
    p.box(box, { fill: w.get('text'), stroke: colors.outline, radius: unit })
    p.textIn(w.get('text'), shrink(w.content, { ...NO_INSETS, left: indicator + 2 * gap }), w.font, colors.text)
  },
})

function valueCell(value: unknown, { row }: CellContext): string | Widget {
  return row.isColor && value !== 'null' ? swatch({ text: String(value) }) : String(value)
}

const COLUMNS: readonly Column[] = [
  { key: 'name', text: 'Option', width: 135, renderer: nameCell, tip: (_, { row }) => String(row.doc) },
  { key: 'value', text: 'Value', width: 140, renderer: valueCell, editor: 'text' },
  { key: 'from', text: 'From', width: 125 },
]

/** A widget's options, and the editor of the one that is selected. */
export class OptionsTab {
  readonly widget: Widget
  readonly pane: OptionPane
  private readonly table = new RowsTable<OptionRow>('Options', COLUMNS, { selectionMode: 'single', rowKey: 'name' })
  private subject: Widget | undefined

  constructor(
    private readonly edits: Edits,
    private readonly note: (text: string) => void,
  ) {
    const { unit } = currentTheme().metrics
    this.pane = new OptionPane(edits)
    config!(this.pane.widget, { preferredSize: [PANE_WIDTH * unit, 0] })
    this.widget = borderPanel({ hgap: unit, center: this.table.widget, east: this.pane.widget })
    listen(this.table.widget, {
      selection: () => this.showSelected(),
      cellEdited: ({ index, value }) => this.edit(this.table.rows[index]!.name, String(value)),
    })
  }

  show(w: Widget | undefined): void {
    if (w === this.subject && this.edits.unsettled) return
    // A row stays under the pointer when its option is set.
    const order = w === this.subject?.current ? this.table.rows.map(({ name }) => name) : []
    this.subject = w
    this.table.show((w ? optionRows(w) : []).sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name)))
    this.showSelected()
  }

  get selected(): OptionRow | undefined {
    return this.table.rows[selection(this.table.widget) ?? -1]
  }

  private showSelected(): void {
    programScope.run(() => this.pane.show(this.subject, this.selected?.name))
  }

  private async edit(name: string, typed: string): Promise<void> {
    const w = this.subject!
    const { type, secret } = w.kind.optionsByName.get(name)!
    if (secret) this.note(SECRET_NOTE)
    else await this.edits.enter(configEntry(expressionFor(w), name, codeFor(type, typed)))
    if (this.widget.disposed) return
    // The cell holds what was typed, which may have been refused.
    this.table.restore()
    this.show(this.subject)
  }
}
