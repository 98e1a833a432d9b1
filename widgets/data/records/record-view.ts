import {
  type DragOffer,
  type DropSite,
  defineWidget,
  TeeterError,
  type Transfer,
  updateLayout,
} from '../../../runtime/kit'
import { rememberLead } from '../rows/place'
import { copiesBy } from '../rows/row-copying'
import { captionFor, rowDropAt } from '../rows/row-drops'
import { grabbedRow } from '../rows/row-press'
import { fitted, NO_SELECTION, selectionOf } from '../rows/row-selection'
import { RowSet } from '../rows/row-set'
import { rowView } from '../rows/row-view'
import { emitSelection, repaintSelection } from '../rows/rows'
import { dropRecords, removeRecords } from './edits'
import { indexMapper, NO_RECORDS } from './model-selection'
import { Order } from './order'
import {
  currentOrder,
  finishedOrder,
  knownIndices,
  modelSelection,
  type RecordState,
  type RecordView,
  recordEvents,
  recordMethods,
  recordOptions,
  selectRecords,
  shownIndices,
  viewSelection,
} from './record-state'
import { Records } from './records'
import { rowTracker } from './tracking'

/** Tells listeners if what `selection` gives has changed, whichever option did it. */
export function selectionMayHaveChanged(w: RecordView): void {
  const indices = knownIndices(w)
  if (!w.needsLayout) repaintSelection(w)
  // They hear of it when the filter has ended.
  if (!indices) return
  const now = { records: w.methods.records(), indices }
  const before = w.state.announced
  w.state.announced = now
  if (!w.methods.sameSelection(before, now)) emitSelection(w)
}

export function selectIndices(w: RecordView, indices: readonly number[]): void {
  if (indices.length > 1 && w.get('selectionMode') === 'single') {
    throw new TeeterError(`${w} cannot select ${indices.length} rows: its selectionMode is 'single'.`)
  }
  w.set('selectedIndices', { ...selectionOf(RowSet.of(indices)), records: null })
}

export function noSuchRow(w: RecordView, index: unknown, more: number = 0): string {
  const count = w.methods.records().count + more
  return `${w} has no row ${index}: ${count > 0 ? `its rows are 0 to ${count - 1}` : 'it is empty'}.`
}

const QUICKLY_SORTED = 2000

function checkSelection(w: RecordView, written: readonly string[]): void {
  if (written.includes('model')) w.relayout()
  const held = w.get('selectedIndices')
  if (held === NO_RECORDS || !written.some((name) => ['model', 'selectedIndices', 'selectionMode'].includes(name)))
    return
  const selection = modelSelection(w)
  if (!held.records && selection.rows.size < held.rows.size)
    throw new TeeterError(noSuchRow(w, held.rows.runs.at(-1)![1] - 1))
  // A run on screen need not be one in the model, so where the rows are arranged only 'single' can be judged here.
  const mode = w.get('selectionMode')
  const arranged = w.get('filter') || w.methods.orderedBy()[0]
  const allowed = arranged && mode !== 'single' ? selection : fitted(selection, mode)
  if (allowed !== held) selectRecords(w, allowed)
  // Code may select a row and remove it before the next layout.
  if (!held.records && (!arranged || w.methods.records().count <= QUICKLY_SORTED)) rememberLead(w)
}

function offerRows(w: RecordView, x: number, y: number): DragOffer | null {
  const { rows } = viewSelection(w)
  if (!rows.has(grabbedRow(w, x, y))) return null
  const [order, records, indices] = [currentOrder(w), w.methods.records(), shownIndices(w)]
  const remove = (): void => {
    removeRecords(w, indices.map(indexMapper(w, records, w.methods.records(), w.get('rowKey'))))
  }
  return {
    data: Array.from(rows, (row) => records.at(w, order.indexAt(row))),
    text: w.methods.copyText(),
    caption: captionFor(w, rows),
    ...(records.sequence && { remove }),
  }
}

function siteForRows(w: RecordView, x: number, y: number, { source, data, action }: Transfer): DropSite | null {
  const spot = rowDropAt(w, x, y)
  if (!spot) return null
  const order = currentOrder(w)
  const index = spot.row < order.count ? order.indexAt(spot.row) : order.records.count
  const site = { location: { index, insert: spot.insert }, indicator: spot.indicator }
  const own = source === w
  const sorted = w.methods.orderedBy()[0] !== null
  const givesRows = source?.kind === w.kind && !source.get('transferHandler')?.export?.start
  if (!w.get('dragEnabled') || !givesRows || !spot.insert || !order.records.sequence || (own && sorted)) return site
  const accept = (): void => {
    const moved = own && action === 'move' ? shownIndices(w) : RowSet.EMPTY
    const records = moved.size > 0 ? Array.from(moved, (at) => w.methods.records().at(w, at)) : (data as unknown[])
    dropRecords(
      w,
      index,
      records.map((record) => w.methods.toRecord('drop', record)),
      moved,
    )
  }
  return { ...site, accept }
}

/** What lists and tables share: rows from a model, filtered and sorted, and a selection that follows its records. */
export const recordView = defineWidget({
  name: 'recordView',
  doc: 'Anything that shows a list of records: lists and tables.',
  abstract: true,
  extends: rowView,
  options: recordOptions,
  events: recordEvents,
  state: (): RecordState => ({
    ordered: { order: new Order(Records.NONE), by: [] },
    inModel: { held: NO_RECORDS, selection: NO_RECORDS },
    inView: { selection: NO_RECORDS, order: null, onScreen: NO_SELECTION, shown: RowSet.EMPTY },
    announced: { records: Records.NONE, indices: RowSet.EMPTY },
  }),
  methods: recordMethods,
  overrides: {
    rowCount: (w) => currentOrder(w).count,
    snapshot: currentOrder,
    mapperFrom: (w, rows) => rowTracker(w, rows as Order),
    marks: viewSelection,
    mark: (w, selection) => selectRecords(w, currentOrder(w).toIndices(selection)),
    locate(w, { row: index }) {
      const row = index === undefined ? -1 : finishedOrder(w).rowOf(index)
      updateLayout(w)
      return row < 0 ? undefined : w.state.grid.areaOf(row)
    },
    activate: activateRecord,
    reordered: selectionMayHaveChanged,
    rowCopier(w) {
      if (!copiesBy(w, rowView.methods.copyText)) return undefined
      const order = currentOrder(w)
      return (row) => w.methods.textsOf(order.records.at(w, order.indexAt(row)), order.indexAt(row)).join('\t')
    },
  },
  read: { selectedIndices: (w) => [...modelSelection(w).rows] },
  check: checkSelection,
  changed: { selectedIndices: selectionMayHaveChanged, filter: selectionMayHaveChanged },
  summary(w) {
    const { count } = w.methods.records()
    return `${count} ${count === 1 ? 'row' : 'rows'}`
  },
  dragOffer: offerRows,
  dropSite: siteForRows,
})

/** With no listener, Enter is left to the window's default button. */
export function activateRecord(w: RecordView, row: number): boolean {
  const index = currentOrder(w).indexAt(row)
  const heard = w.hasListener('actionPerformed')
  w.emit('actionPerformed', { index, item: w.methods.records().at(w, index) })
  return heard
}
