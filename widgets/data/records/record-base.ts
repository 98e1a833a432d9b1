import {
  defineWidget,
  eventGroup,
  FAILED,
  option,
  sameValue,
  optionTypes as t,
  type WidgetOf,
} from '../../../runtime/kit'
import { storeOptions } from '../../../runtime/kit/internal'
import { itemText } from '../rows/item-text'
import type { OfItem } from '../rows/looks'
import { type Marks, NO_MARKS } from '../rows/marks'
import { RowSet } from '../rows/row-set'
import { rowView } from '../rows/row-view'
import { rowKeyOption } from './matching'
import { Order, orderOf, type Rules } from './order'
import { NO_PICKS, type Picks, picksIn, picksType } from './picks'
import { Records } from './records'

/** Each is derived from options, and kept with what it was derived from. */
export interface RecordState {
  ordered: { readonly order: Order; readonly by: readonly unknown[] }
  picked: { readonly held: Picks; readonly picks: Picks }
  marked: { readonly picks: Picks; readonly order: Order | null; readonly marks: Marks; readonly shown: RowSet }
  /** The selection that listeners last heard of. */
  announced: { readonly records: Records; readonly indices: RowSet }
}

export interface ActivationDetail {
  /** In the model. */
  readonly index: number
  readonly item: unknown
}

/** What lists and tables share: rows from a model, filtered and sorted, and a selection that follows its records. */
export const recordBase = defineWidget({
  name: 'recordBase',
  doc: 'What a view of a list of records must supply.',
  abstract: true,
  extends: rowView,
  options: {
    rowKey: rowKeyOption,
    filter: option(t.nullable(t.either(t.string, t.callback<OfItem<unknown, [index: number]>>('(item) => boolean'))), {
      default: null,
      doc: 'Shows only the rows that contain this text, in any case, or that this function accepts.',
      examples: ['an', (item) => item !== null],
      affects: 'layout',
      stylable: false,
    }),
    selectedIndices: option(picksType, {
      default: NO_PICKS,
      doc: 'The selected rows, by their index in the model, those that a filter hides included.',
      examples: [[]],
      userState: true,
    }),
  },
  events: {
    action: eventGroup<{ actionPerformed: ActivationDetail }>(
      'A row was double-clicked, or Enter was pressed on it.',
      'actionPerformed',
    ),
  },
  state: (): RecordState => ({
    ordered: { order: new Order(Records.NONE), by: [] },
    picked: { held: NO_PICKS, picks: NO_PICKS },
    marked: { picks: NO_PICKS, order: null, marks: NO_MARKS, shown: RowSet.EMPTY },
    announced: { records: Records.NONE, indices: RowSet.EMPTY },
  }),
  methods: {
    /** Each kind has a `model` option of its own type. */
    records: (_w): Records => Records.NONE,
    /** What the sort and a text filter depend on, beyond the rows. The first is `null` if it does not sort. */
    orderedBy: (_w): readonly unknown[] => [null],
    comparer: (_w, _records: Records): Rules['compare'] => undefined,
    /** What a text filter looks in. */
    textsOf: (_w, record: unknown, _index: number): readonly string[] => [itemText(record)],
    /** Checks what is to be a row. */
    toRecord: (_w, _verb: string, given: unknown): unknown => given,
    /** What `updateAt!` makes of a record. */
    changedRecord: (_w, _record: unknown, changes: unknown): unknown => changes,
    /** Whether `selection` gives the same for both. */
    sameSelection: (_w, a: RecordState['announced'], b: RecordState['announced']): boolean =>
      a.indices.equals(b.indices),
  },
})

export type RecordView = WidgetOf<typeof recordBase>

function keeperOf(w: RecordView, records: Records): Rules['keeps'] {
  const filter = w.get('filter')
  if (!filter) return undefined
  if (typeof filter === 'function') return (index) => Boolean(filter(records.at(w, index), index))
  const wanted = filter.toLowerCase()
  return (index) => w.methods.textsOf(records.at(w, index), index).some((text) => text.toLowerCase().includes(wanted))
}

export function currentOrder(w: RecordView): Order {
  const { ordered } = w.state
  const records = w.methods.records()
  const by = [w.get('filter'), ...w.methods.orderedBy()]
  const sameRules = sameValue(by, ordered.by)
  if (sameRules && ordered.order.records === records) return ordered.order
  const rules = { keeps: keeperOf(w, records), compare: w.methods.comparer(records) }
  // Set first: a filter may ask the widget about itself, and one that throws or never ends must not be tried again.
  w.state.ordered = { order: new Order(records), by }
  const order = w.attempt(rules.keeps ? 'filter' : 'model', () =>
    orderOf(records, rules, sameRules ? ordered.order : undefined),
  )
  if (order !== FAILED) w.state.ordered = { order, by }
  return w.state.ordered.order
}

/** The selection in the present model. What is held may be of another, after an undo or a reload. */
export function currentPicks(w: RecordView): Picks {
  const [held, records] = [w.get('selectedIndices'), w.methods.records()]
  const { picked } = w.state
  if (picked.held !== held || picked.picks.records !== records) {
    w.state.picked = { held, picks: picksIn(w, held, records, w.get('rowKey')) }
  }
  return w.state.picked.picks
}

export function currentMarks(w: RecordView): Marks {
  const picks = currentPicks(w)
  // With nothing selected there is no need to sort, which a burst of edits would otherwise do after each.
  if (picks.rows.size === 0 && picks.lead < 0) return NO_MARKS
  const order = currentOrder(w)
  const { marked } = w.state
  if (marked.picks !== picks || marked.order !== order) {
    const marks = order.toRows(picks)
    const shown = marks.rows.size === picks.rows.size ? picks.rows : order.toIndices(marks).rows
    w.state.marked = { picks, order, marks, shown }
  }
  return w.state.marked.marks
}

/** What `selections` stands for. A row that a filter hides stays selected, but is not acted on unseen. */
export function selectedIndices(w: RecordView): RowSet {
  if (!w.get('filter')) return currentPicks(w).rows
  return currentMarks(w) === NO_MARKS ? RowSet.EMPTY : w.state.marked.shown
}

export function pick(w: RecordView, marks: Marks): void {
  w.set('selectedIndices', { ...marks, records: w.methods.records() })
}

/** Puts other rows in the model, and the selection where it belongs among them, as one step. */
export function replaceRecords(w: RecordView, records: Records, marks: Marks): void {
  const unselected = w.get('selectedIndices') === NO_PICKS && marks.rows.size === 0
  storeOptions(w, [['model', records], ...(unselected ? [] : [['selectedIndices', { ...marks, records }] as const])])
}
