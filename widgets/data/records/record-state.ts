import {
  eventGroup,
  FAILED,
  foldText,
  option,
  sameValue,
  optionTypes as t,
  unowned,
  type Widget,
  type WidgetWith,
} from '../../../runtime/kit'
import { Dynamic, type Job, type Steps } from '../../../runtime/kit/internal'
import { itemText } from '../rows/item-text'
import type { OfItem } from '../rows/renderer'
import { MOST_AT_ONCE, rowJob } from '../rows/row-jobs'
import { NO_SELECTION, type RowSelection } from '../rows/row-selection'
import { RowSet } from '../rows/row-set'
import type { rowView } from '../rows/row-view'
import { rowKeyOption } from './matching'
import { type ModelSelection, modelSelectionType, NO_RECORDS, selectionIn } from './model-selection'
import { areRelated, interimOrder, Order, orderInSteps, quickOrder, type Rules } from './order'
import { Records } from './records'

/** A sort or filter that is under way. */
interface PendingOrder {
  readonly job: Job
  readonly records: Records
}

/** Each is derived from options, and kept with what it was derived from. */
export interface RecordState {
  ordered: { readonly order: Order; readonly by: readonly unknown[]; readonly pending?: PendingOrder }
  inModel: { readonly held: ModelSelection; readonly selection: ModelSelection }
  inView: {
    readonly selection: ModelSelection
    readonly order: Order | null
    readonly onScreen: RowSelection
    readonly shown: RowSet
  }
  /** The selection that listeners last heard of. */
  announced: { readonly records: Records; readonly indices: RowSet }
}

export interface ActivationDetail {
  /** In the model. */
  readonly index: number
  readonly item: unknown
}

export const recordOptions = {
  rowKey: rowKeyOption,
  filter: option(t.nullable(t.either(t.string, t.callback<OfItem<unknown, [index: number]>>('(item) => boolean'))), {
    default: null,
    doc: 'Shows only the rows that contain this text, in any case, or that this function accepts.',
    examples: ['an', (item) => item !== null],
    affects: 'layout',
    stylable: false,
  }),
  selectedIndices: option(modelSelectionType, {
    default: NO_RECORDS,
    doc: 'The selected rows, by their index in the model, those that a filter hides included.',
    examples: [[]],
    userState: true,
  }),
}

export const recordEvents = {
  action: eventGroup<{ actionPerformed: ActivationDetail }>(
    'A row was double-clicked, or Enter was pressed on it.',
    'actionPerformed',
  ),
}

/** What a view of a list of records supplies. */
export const recordMethods = {
  /** Each kind has a `model` option of its own type. */
  records: (_w: Widget): Records => Records.NONE,
  /** What the sort and a text filter depend on, beyond the rows. The first is `null` if it does not sort. */
  orderedBy: (_w: Widget): readonly unknown[] => [null],
  comparer: (_w: Widget, _records: Records): Rules['compare'] => undefined,
  /** Called once a long sort or filter has ended. */
  reordered(_w: Widget): void {},
  /** What a text filter looks in. */
  textsOf: (_w: Widget, record: unknown, _index: number): readonly string[] => [itemText(record)],
  /** Checks what is to be a row. */
  toRecord: (_w: Widget, _verb: string, given: unknown): unknown => given,
  /** What `updateAt!` makes of a record. */
  changedRecord: (_w: Widget, _record: unknown, changes: unknown): unknown => changes,
  /** Whether `selection` gives the same for both. */
  sameSelection: (_w: Widget, a: RecordState['announced'], b: RecordState['announced']): boolean =>
    a.indices.equals(b.indices),
}

export type RecordView = WidgetWith<
  typeof rowView,
  {
    options: typeof recordOptions
    events: typeof recordEvents
    state: RecordState
    declaredMethods: typeof recordMethods
  }
>

function keeperOf(w: RecordView, records: Records): Rules['keeps'] {
  const filter = w.get('filter')
  if (!filter) return undefined
  if (typeof filter === 'function') return (index) => Boolean(filter(records.at(w, index), index))
  const wanted = foldText(filter)
  return (index) => w.methods.textsOf(records.at(w, index), index).some((text) => foldText(text).includes(wanted))
}

/** A new view has no earlier order to show, so up to this many rows it waits, and does not open unsorted. */
const MOST_AT_OPENING = 100_000

/** The order on screen. While a long sort or filter is under way, that is still the one before it. */
export function currentOrder(w: RecordView): Order {
  const { order: shown, by: before, pending } = w.state.ordered
  const records = w.methods.records()
  const by = [w.get('filter'), ...w.methods.orderedBy()]
  const sameRules = sameValue(by, before)
  if (sameRules && shown.records === records) return shown
  if (sameRules && pending && records.count > MOST_AT_ONCE && areRelated(pending.records, records)) {
    // The edits are merged in afterwards. If each began the work anew, a steady feed of rows would never be sorted.
    w.state.ordered = { order: interimOrder(shown, records), by, pending }
    return w.state.ordered.order
  }
  pending?.job.cancel()
  // Set first: a filter may ask the widget about itself, and one that throws or never ends must not be tried again.
  w.state.ordered = { order: new Order(records), by }
  const previous = sameRules && !pending ? shown : undefined
  const option = w.get('filter') ? 'filter' : 'model'
  const work = w.attempt(option, () => {
    const rules = { keeps: keeperOf(w, records), compare: w.methods.comparer(records) }
    return quickOrder(records, rules, previous) ?? orderInSteps(records, rules, previous)
  })
  if (work instanceof Order) w.state.ordered = { order: work, by }
  else if (work !== FAILED) {
    startOrdering(w, option, work, interimOrder(shown, records))
    if (before.length === 0 && records.count <= MOST_AT_OPENING) w.state.ordered.pending?.job.finish()
  }
  return w.state.ordered.order
}

function startOrdering(w: RecordView, option: string, steps: Steps<Order>, interim: Order): void {
  const { by } = w.state.ordered
  let paused = false
  const ended = (result: Order | typeof FAILED): void => {
    w.state.ordered = { order: result === FAILED ? new Order(interim.records) : result, by }
    if (!paused) return
    w.relayout()
    // It may have been finished by a read, in the middle of which listeners must not run.
    unowned(() => queueMicrotask(() => w.disposed || w.methods.reordered()))
  }
  const job = rowJob(w, { option, steps, outlivesWidget: false, ended })
  w.state.ordered = { order: interim, by, pending: { job, records: interim.records } }
  job.start()
  paused = true
}

/** The order that the options call for, for code that must have it now. */
export function finishedOrder(w: RecordView): Order {
  // The second round is for edits that were made during the first.
  for (let round = 0; round < 2; round++) {
    currentOrder(w)
    w.state.ordered.pending?.job.finish()
  }
  return currentOrder(w)
}

/** The selection in the present model. What is held may be of another, after an undo or a reload. */
export function modelSelection(w: RecordView): ModelSelection {
  const [held, records] = [w.get('selectedIndices'), w.methods.records()]
  const { inModel } = w.state
  if (inModel.held !== held || inModel.selection.records !== records) {
    w.state.inModel = { held, selection: selectionIn(w, held, records, w.get('rowKey')) }
  }
  return w.state.inModel.selection
}

export function viewSelection(w: RecordView): RowSelection {
  const selection = modelSelection(w)
  // With nothing selected there is no need to sort, which a burst of edits would otherwise do after each.
  if (selection.rows.size === 0 && selection.lead < 0) return NO_SELECTION
  const order = currentOrder(w)
  const { inView } = w.state
  if (inView.selection !== selection || inView.order !== order) {
    const onScreen = order.toRows(selection)
    const shown = onScreen.rows.size === selection.rows.size ? selection.rows : order.toIndices(onScreen).rows
    w.state.inView = { selection, order, onScreen, shown }
  }
  return w.state.inView.onScreen
}

/** The selected rows that are on screen, by their index in the model. */
export function shownIndices(w: RecordView): RowSet {
  return viewSelection(w) === NO_SELECTION ? RowSet.EMPTY : w.state.inView.shown
}

/** Set while `keptAmong` runs, since a filter may itself ask for the selection. */
const asking = new Dynamic(false)

/** Puts a few rows to the filter by themselves. `undefined` if it throws, which is for the pending job to report. */
function keptAmong(w: RecordView, rows: RowSet): RowSet | undefined {
  const keeps = keeperOf(w, w.methods.records())!
  const kept = w.attempt('filter', () => {
    try {
      return asking.with(true, () => RowSet.of([...rows].filter(keeps)))
    } catch {
      return undefined
    }
  })
  return kept === FAILED ? undefined : kept
}

/** `selectedIndices`, or `undefined` if that would have to wait for a long filter. */
export function knownIndices(w: RecordView): RowSet | undefined {
  const { rows } = modelSelection(w)
  if (!w.get('filter') || rows.size === 0) return rows
  currentOrder(w)
  const { pending } = w.state.ordered
  if (!pending || pending.job.isRunning || asking.value) return shownIndices(w)
  return rows.size <= MOST_AT_ONCE ? keptAmong(w, rows) : undefined
}

/** What `selections` stands for. A row that a filter hides stays selected, but is not acted on unseen. */
export function selectedIndices(w: RecordView): RowSet {
  const known = knownIndices(w)
  if (known) return known
  finishedOrder(w)
  return shownIndices(w)
}

export function selectRecords(w: RecordView, selection: RowSelection): void {
  w.set('selectedIndices', { ...selection, records: w.methods.records() })
}

/** Puts other rows in the model, and the selection where it belongs among them, as one step. */
export function replaceRecords(w: RecordView, records: Records, selection: RowSelection): void {
  const unselected = w.get('selectedIndices') === NO_RECORDS && selection.rows.size === 0
  const values = { model: records, ...(!unselected && { selectedIndices: { ...selection, records } }) }
  // Each kind declares its own `model`, so this type does not have it.
  w.setAll(values as never)
}
