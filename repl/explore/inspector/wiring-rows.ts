import { bindingsOf } from '../../../runtime/binding/binding'
import { activeListeners } from '../../../runtime/widget/events/listeners'
import type { Widget } from '../../../runtime/widget/widget'
import { authorOf } from '../provenance'

export interface WiringRow {
  readonly kind: 'listener' | 'binding'
  readonly what: string
  readonly from: string
}

/** What is attached to a widget, and who attached it. */
export function wiringRows(w: Widget): WiringRow[] {
  return [
    ...activeListeners(w).map(
      ({ name, scope, site }): WiringRow => ({ kind: 'listener', what: name, from: authorOf(scope, site) }),
    ),
    ...bindingsOf(w).map(
      ({ summary, scope, site }): WiringRow => ({ kind: 'binding', what: summary(), from: authorOf(scope, site) }),
    ),
  ]
}
