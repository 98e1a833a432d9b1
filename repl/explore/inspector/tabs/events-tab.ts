import { nameOf } from '../../../../runtime/widget/describe'
import type { WidgetEvent } from '../../../../runtime/widget/events/events'
import type { Widget } from '../../../../runtime/widget/widget'
import { detailsOf } from '../../trace-events'
import { RowsTable } from '../rows-table'

const MAX_EVENTS = 200

/** The latest events of the selected widget, newest first. */
export class EventsTab {
  private readonly table = new RowsTable('Events', [
    { key: 'type', text: 'Event', width: 130, sortable: false },
    { key: 'target', text: 'On', width: 130, sortable: false },
    { key: 'details', text: 'Details', width: 240, sortable: false },
  ])
  readonly widget: Widget = this.table.widget
  private events: readonly object[] = []

  record(event: WidgetEvent): void {
    const row = { type: event.type, target: nameOf(event.target), details: detailsOf(event) }
    this.events = [row, ...this.events.slice(0, MAX_EVENTS - 1)]
  }

  clear(): void {
    this.events = []
  }

  show(): void {
    this.table.show(this.events)
  }
}
