import { hasField, type OptionType, optionTypes as t, type Widget } from '../../../runtime/kit'
import { movedSelection, NO_SELECTION, type RowSelection, sameRowSelection, selectionOf } from '../rows/row-selection'
import { RowSet } from '../rows/row-set'
import { contentOf, Finder, keyReader, type RowKey } from './matching'
import type { Records } from './records'

/** A selection by indices in a model. It keeps that model, so that it can find its records in any later one. */
export interface ModelSelection extends RowSelection {
  /** `null` for indices that are meant for whatever the model is. */
  readonly records: Records | null
}

export const NO_RECORDS: ModelSelection = { ...NO_SELECTION, records: null }

const indicesType = t.list(t.integer({ min: 0, max: 2 ** 31 - 1 }))

export const modelSelectionType: OptionType<ModelSelection, readonly number[], number[]> = {
  name: indicesType.name,
  holds: hasField('rows'),
  parse: (input) => ({ ...selectionOf(RowSet.of(indicesType.parse(input))), records: null }),
  publish: ({ rows }) => [...rows],
  equal: sameRowSelection,
}

export function finderIn(w: Widget, records: Records, rowKey: RowKey): Finder {
  return new Finder(records.count, (index) => records.at(w, index), keyReader(w, rowKey))
}

/** Where each record of one model is in the next, or -1. Virtual rows go by index, since a search would make them all. */
export function indexMapper(w: Widget, from: Records | null, to: Records, rowKey: RowKey): (index: number) => number {
  if (!from?.sequence || !to.sequence || from === to) return (index) => (index < to.count ? index : -1)
  const [finder, back] = [finderIn(w, to, rowKey), finderIn(w, from, rowKey)]
  const stays = (index: number): boolean => contentOf(from.at(w, index)) === contentOf(to.at(w, index))
  // A newcomer without a key, between the same neighbours, is the old record with changes.
  const wasUpdated = (index: number): boolean =>
    from.count === to.count &&
    to.count > 1 &&
    keyReader(w, rowKey)(from.at(w, index)) === undefined &&
    [index - 1, index + 1].every((other) => other < 0 || other >= to.count || stays(other)) &&
    back.find(to.at(w, index)) < 0
  return (index) => {
    const found = index < from.count ? finder.find(from.at(w, index), index) : -1
    return found < 0 && index < to.count && wasUpdated(index) ? index : found
  }
}

/** The same selection, in another model. */
export function selectionIn(w: Widget, selection: ModelSelection, records: Records, rowKey: RowKey): ModelSelection {
  if (selection.records === records) return selection
  const byIndex = !selection.records?.sequence || !records.sequence
  const rows = byIndex ? selection.rows.intersection(RowSet.all(records.count)) : undefined
  return { ...movedSelection(selection, indexMapper(w, selection.records, records, rowKey), rows), records }
}
