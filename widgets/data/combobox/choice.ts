import { isPlainObject, type OptionType, type Widget } from '../../../runtime/kit'
import type { RowKey } from '../records/matching'
import { finderIn, indexMapper } from '../records/model-selection'
import type { Records } from '../records/records'

/** What a combobox has selected. Users give an item or an index; once it is found in a model, it has all three. */
export interface Choice {
  /** `undefined` until it has been looked up by its index, and `null` for nothing. */
  readonly item: unknown
  /** -1 for what is not in the model. */
  readonly index: number
  readonly records?: Records
}

/** Whichever item comes first, as long as nobody has chosen. */
export const FIRST: Choice = { item: undefined, index: 0 }
export const NOTHING: Choice = { item: null, index: -1 }

export const choiceType: OptionType<Choice, unknown, unknown> = {
  name: 'item | null',
  holds: (value) => isPlainObject(value) && 'item' in value && 'index' in value,
  parse: (item) => (item === null || item === undefined ? NOTHING : { item, index: -1 }),
  publish: ({ item }) => item ?? null,
  equal: (a, b) => Object.is(a.item, b.item) && a.index === b.index,
}

/** The same choice in `records`, or `undefined` if they do not have it. */
export function choiceIn(w: Widget, choice: Choice, records: Records, rowKey: RowKey): Choice | undefined {
  if (choice === NOTHING || choice.records === records) return choice
  const index =
    choice.index < 0
      ? finderIn(w, records, rowKey).find(choice.item)
      : indexMapper(w, choice.records ?? null, records, rowKey)(choice.index)
  return index < 0 ? undefined : { item: records.at(w, index), index, records }
}
