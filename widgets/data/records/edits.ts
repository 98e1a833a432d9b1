import { TeeterError } from '../../../runtime/kit'
import { countWhile } from '../../../runtime/kit/internal'
import { movedSelection, type RowSelection, selectionOf } from '../rows/row-selection'
import { RowSet } from '../rows/row-set'
import { modelSelection, type RecordView, replaceRecords } from './record-state'
import type { VirtualRows } from './records'
import { Sequence } from './sequence'

function sequenceOf(w: RecordView, verb: string): Sequence {
  const { sequence } = w.methods.records()
  if (sequence) return sequence
  throw new TeeterError(
    `${verb}: ${w} has a virtual model. Change your data, then give it the model with its new rowCount.`,
  )
}

function commit(w: RecordView, sequence: Sequence, selection: RowSelection): void {
  replaceRecords(w, w.methods.records().with(sequence), selection)
}

function updateVirtual(w: RecordView, model: VirtualRows, updates: ReadonlyArray<readonly [number, unknown]>): void {
  if (!model.update) {
    throw new TeeterError(`updateAt: the virtual model of ${w} has no 'update' function to take the changes.`)
  }
  for (const [index, changes] of updates) model.update(index, w.methods.toRecord('updateAt', changes))
  if (w.methods.records().source === model) replaceRecords(w, w.methods.records().with(model), modelSelection(w))
}

export function updateRecords(w: RecordView, updates: ReadonlyArray<readonly [index: number, changes: unknown]>): void {
  const records = w.methods.records()
  const { sequence } = records
  if (!sequence) {
    updateVirtual(w, records.source as VirtualRows, updates)
    return
  }
  const updated = sequence.updated(updates, (record, changes) => w.methods.changedRecord(record, changes))
  commit(w, updated, modelSelection(w))
}

/** Each index counts the rows as they were before any of these went in. */
export function insertRecords(w: RecordView, inserts: ReadonlyArray<readonly [index: number, record: unknown]>): void {
  let sequence = sequenceOf(w, 'insertAt')
  const inOrder = inserts.toSorted(([a], [b]) => a - b)
  for (const [index, record] of inOrder.toReversed()) {
    sequence = sequence.spliced(index, 0, [w.methods.toRecord('insertAt', record)])
  }
  const move = (index: number): number => index + countWhile(inOrder, ([at]) => at <= index)
  const selection = modelSelection(w)
  const newcomers = RowSet.of(inOrder.map(([index], earlier) => index + earlier))
  commit(w, sequence, movedSelection(selection, move, selection.rows.slid(move).minus(newcomers)))
}

/** Past this many runs of rows to take out, one pass over all is quicker. */
const MOST_SPLICES = 100

function without(sequence: Sequence, indices: RowSet): Sequence {
  if (indices.runs.length > MOST_SPLICES) return Sequence.of(sequence.toArray().filter((_, i) => !indices.has(i)))
  return indices.runs.reduceRight((rest, [start, end]) => rest.spliced(start, end - start, []), sequence)
}

export function removeRecords(w: RecordView, indices: RowSet): void {
  const selection = modelSelection(w)
  const move = (index: number): number => (indices.has(index) ? -1 : index - indices.countBefore(index))
  commit(
    w,
    without(sequenceOf(w, 'removeAt'), indices),
    movedSelection(selection, move, selection.rows.minus(indices).slid(move)),
  )
}

/** Puts records before the row `index` and selects them, taking out the rows that they were `moved` from. */
export function dropRecords(w: RecordView, index: number, records: readonly unknown[], moved: RowSet): void {
  const start = index - moved.countBefore(index)
  const sequence = without(sequenceOf(w, 'drop'), moved).spliced(start, 0, records)
  commit(w, sequence, selectionOf(RowSet.between(start, start + records.length - 1)))
}
