import { bindingsOf } from '../../../../runtime/binding/binding'
import { activeListeners } from '../../../../runtime/widget/events/listeners'
import type { Widget } from '../../../../runtime/widget/widget'
import { authorOf } from '../../provenance'
import { RowsTable } from '../rows-table'

interface WiringRow {
  readonly kind: 'listener' | 'binding'
  readonly what: string
  readonly from: string
}

function wiringRows(w: Widget): WiringRow[] {
  return [
    ...activeListeners(w).map(
      ({ name, scope, site }): WiringRow => ({ kind: 'listener', what: name, from: authorOf(scope, site) }),
    ),
    ...bindingsOf(w).map(
      ({ summary, scope, site }): WiringRow => ({ kind: 'binding', what: summary(), from: authorOf(scope, site) }),
    ),
  ]
}

/** What is attached to a widget, and who attached it. */
export class WiringTab {
  private readonly table = new RowsTable<WiringRow>('Listeners and bindings', [
    { key: 'kind', text: 'Kind', width: 80 },
    { key: 'what', text: 'What', width: 250 },
    { key: 'from', text: 'From', width: 170 },
  ])
  readonly widget: Widget = this.table.widget

  show(w: Widget | undefined): void {
    this.table.show(w ? wiringRows(w) : [])
  }
}
