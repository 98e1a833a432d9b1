import {
  FAILED,
  isPlainObject,
  type OptionType,
  refuse,
  sameValue,
  optionTypes as t,
  type Widget,
} from '../../../runtime/kit'
import { alike } from '../../../runtime/kit/internal'
import { isFromScript, noteIfFromScript } from '../script-models'
import { Sequence } from './sequence'

/** Rows that are made when they are shown. */
export interface VirtualRows<Row = unknown> {
  readonly rowCount: number
  rowAt(index: number): Row
  /** Takes the user's edits, and those of `updateAt!`. */
  update?(index: number, changes: Row): unknown
}

/** The rows of a list or a table, as they were when they were given. Edits make new ones. */
export class Records {
  static readonly NONE: Records = new Records(Sequence.of([]))
  readonly count: number

  constructor(
    readonly source: Sequence | VirtualRows,
    /** Those that a table's rows came with. */
    readonly columns?: ReadonlyArray<{ readonly key: string }>,
  ) {
    this.count = source instanceof Sequence ? source.length : source.rowCount
  }

  /** `undefined` for virtual rows. */
  get sequence(): Sequence | undefined {
    return this.source instanceof Sequence ? this.source : undefined
  }

  /** `w` answers for a virtual model's code. A row that cannot be made is `undefined`. */
  at(w: Widget, index: number): unknown {
    const { source } = this
    if (source instanceof Sequence) return source.at(index)
    const row = w.attempt('model', () => source.rowAt(index))
    return row === FAILED ? undefined : row
  }

  with(source: Sequence | VirtualRows): Records {
    return new Records(source, this.columns)
  }

  /** Whether the rows are the very same ones, in the same order. */
  sameRows(other: Records): boolean {
    const [mine, theirs] = [this.sequence, other.sequence]
    if (this.count !== other.count) return false
    return mine && theirs ? mine.nextDifference(theirs) === this.count : this.source === other.source
  }
}

const rowCountType = t.integer({ min: 0, max: 2 ** 31 - 1 })

export const virtualFields = {
  rowCount: rowCountType,
  rowAt: t.callback('(index) => row'),
  update: t.callback('(index, changes) => void'),
}

const virtualType = t.fields(virtualFields)

export function requireVirtual(model: Readonly<Record<string, unknown>>): VirtualRows {
  if (model.rowCount === undefined || !model.rowAt) refuse("A virtual model needs both 'rowCount' and 'rowAt'.")
  return noteIfFromScript(model as unknown as VirtualRows)
}

export type ListModel = readonly unknown[] | VirtualRows

export const listModelType: OptionType<Records, ListModel, unknown[] | VirtualRows> = {
  name: 'list | { rowCount, rowAt }',
  holds: (value) => value instanceof Records,
  parse(input) {
    if (Array.isArray(input)) return new Records(Sequence.of(input))
    if (!isPlainObject(input)) refuse(input instanceof Set ? 'Spread it into a list: [...set].' : '')
    virtualType.parse(input)
    return new Records(requireVirtual(input))
  },
  publish: ({ source }) => (source instanceof Sequence ? source.toArray() : source),
  equal: (a, b) => a.sameRows(b),
}

/**
 * After a reload the rows stay as they were edited, unless the script now gives other rows. They get the new run's
 * columns, since the functions in the old ones close over a run that has ended.
 */
export function carryRows(kept: Records, before: Records, fresh: Records): Records | undefined {
  if (kept.source === before.source) return fresh
  if (isFromScript(kept.source) || before.count !== fresh.count) return undefined
  if (!before.sameRows(fresh) && !alike(listModelType.publish!(before), listModelType.publish!(fresh))) return undefined
  if (!kept.sequence || !fresh.sequence) return kept
  const [keptKeys, keysBefore] = [kept, before].map(({ columns }) => columns?.map(({ key }) => key))
  return sameValue(keptKeys, keysBefore) ? fresh.with(kept.source) : kept
}
