import { inspect } from 'node:util'
import { captureCallSite } from '../errors/call-site'
import { DynamicSet } from '../errors/interrupts'
import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'
import { FAILED, guard } from '../journal/guard'
import type { Activity } from '../journal/problems'
import { currentScope, type Effect, type Scope } from '../journal/scope'
import { warnDropped } from '../journal/warnings'
import { LIMITS } from '../limits'
import { parseArgument, sameValue } from '../options/option-type'
import { type Atom, AtomCell, isAtom, isWritableAtom, type ReadableAtom, requireFunction, swapIn } from '../state/atom'
import { Computed } from '../state/computed'
import { untracked } from '../state/tracking'
import { contentType } from '../widget/coerce'
import { rowKeys } from '../widget/row-keys'
import { type Entry, isSkipped, type OptionalEntry } from '../widget/tree'
import type { Widget } from '../widget/widget'

type List = ReadableAtom<readonly unknown[] | null | undefined>

/** One record of a list, as an atom. */
class RecordAtom implements Atom<unknown> {
  constructor(
    private readonly rows: Rows,
    private readonly key: unknown,
    readonly cell: AtomCell<unknown>,
  ) {}

  get(): unknown {
    const told = this.cell.get()
    // The list's other subscribers may be called before the rows have heard of a change.
    const { records } = this.rows
    return records.has(this.key) ? records.get(this.key) : told
  }

  set(record: unknown): unknown {
    this.rows.write(this.key, record)
    return record
  }

  swap<Args extends unknown[]>(update: (value: unknown, ...args: Args) => unknown, ...args: Args): unknown {
    return swapIn(this, update, args)
  }

  subscribe(listener: (value: unknown, previous: unknown) => unknown): () => void {
    return this.cell.subscribe(listener)
  }

  toJSON(): unknown {
    return this.get()
  }

  [inspect.custom](): string {
    return `atom(${brief(this.get())})`
  }
}

interface Row {
  readonly record: RecordAtom
  /** What rendering it set up, such as bindings and timers. */
  readonly effects: Effect[]
  /** With its constraint, if it has one. There is none for a record that is skipped. */
  readonly entry: Widget | readonly [Widget, unknown] | undefined
}

function toEntry(rendered: unknown): Row['entry'] {
  const [content, ...constraint] = Array.isArray(rendered) && rendered.length === 2 ? rendered : [rendered]
  if (isSkipped(content)) return undefined
  const w = parseArgument(contentType, content, 'each', 'what render gives')
  return constraint.length > 0 ? [w, constraint[0]] : w
}

function widgetOf({ entry }: Row): Widget | undefined {
  return Array.isArray(entry) ? entry[0] : (entry as Widget | undefined)
}

const updating = new DynamicSet<Rows>()

class Rows implements Activity {
  readonly scope: Scope = currentScope()
  readonly site = captureCallSite(each)
  readonly entries = new AtomCell<readonly Entry[]>([])
  private rows = new Map<unknown, Row>()
  private latest: { readonly list: unknown; readonly records: ReadonlyMap<unknown, unknown> } | undefined

  constructor(
    private readonly list: List,
    private readonly keyOf: (record: unknown) => unknown,
    private readonly render: (record: Atom<unknown>) => unknown,
  ) {
    this.update((code) => code())
    list.subscribe(() => this.update((code) => guard(this, code)))
    // Nested rows end with their outer row, which may be before the scope ends.
    this.scope.own({ undo() {}, redo() {}, end: () => this.scope.alive && this.discard([...this.rows.values()]) })
  }

  describe(): string {
    return 'the render function of each'
  }

  /** The list's records by their keys, in order. */
  get records(): ReadonlyMap<unknown, unknown> {
    return untracked(() => {
      const list = this.list.get()
      if (!this.latest || this.latest.list !== list) this.latest = { list, records: this.keyed(list ?? []) }
      return this.latest.records
    })
  }

  write(key: unknown, record: unknown): void {
    const { list } = this
    if (!isWritableAtom(list))
      throw new TeeterError(
        'each: a record of a computed list cannot be written. Write to the list that it is computed from.',
      )
    const { records } = this
    if (!records.has(key)) warnDropped('a write', 'its record is no longer in the list')
    else if (!Object.is(records.get(key), record)) {
      const next = Array.from(records, ([other, held]) => (other === key ? record : held))
      // A record without a key, or with another's, is refused before it is in the list.
      this.latest = { list: next, records: this.keyed(next) }
      list.set(next)
    }
  }

  private keyed(list: unknown): Map<unknown, unknown> {
    if (!Array.isArray(list)) throw new TeeterError(`each: its atom must hold a list, not ${brief(list)}.`)
    const records = new Map<unknown, unknown>()
    for (const record of list) {
      const key = this.keyOf(record)
      if (!['string', 'number', 'bigint'].includes(typeof key) || Number.isNaN(key))
        throw new TeeterError(`each: a key is a string or a number, but that of ${brief(record)} is ${brief(key)}.`)
      if (records.has(key)) throw new TeeterError(`each: two records have the key ${brief(key)}. Each needs its own.`)
      records.set(key, record)
    }
    return records
  }

  private makeRow(key: unknown, value: unknown): Row {
    const record = new RecordAtom(this, key, new AtomCell(value))
    const effects: Effect[] = []
    try {
      const row = { record, effects, entry: this.scope.collect(effects, () => toEntry(this.render(record))) }
      const w = widgetOf(row)
      if (w) rowKeys.set(w, key)
      return row
    } catch (error) {
      this.scope.endEarly(effects)
      throw error
    }
  }

  /** A row's own code may write to the list meanwhile, and is then followed by another round. */
  private update(attempt: (code: () => Row) => Row | typeof FAILED): void {
    updating.unlessActive(this, () => {
      let shown: unknown
      for (let round = 0; shown !== this.records; round++) {
        if (round === LIMITS.changeDepth)
          throw new TeeterError('each: its rows keep changing the list that they are made from.')
        shown = this.records
        untracked(() => this.show(this.records, attempt))
      }
    })
  }

  private show(records: ReadonlyMap<unknown, unknown>, attempt: (code: () => Row) => Row | typeof FAILED): void {
    const before = this.rows
    this.rows = new Map()
    for (const [key, record] of records) {
      const row = before.get(key) ?? attempt(() => this.makeRow(key, record))
      if (row !== FAILED) this.rows.set(key, row)
    }
    this.discard([...before].flatMap(([key, row]) => (records.has(key) ? [] : [row])))
    const entries = [...this.rows.values()].flatMap(({ entry }) => (entry ? [entry] : []))
    if (!sameValue(entries, this.entries.peek())) this.entries.set(entries)
    for (const [key, { record }] of this.rows)
      if (!Object.is(record.cell.peek(), records.get(key))) record.cell.set(records.get(key))
  }

  private discard(rows: readonly Row[]): void {
    if (rows.length > 0) this.scope.endEarly(rows.flatMap(({ effects }) => effects.splice(0)))
  }
}

/**
 * A panel's `items`, with one widget for each record of a list. It is made once for a key, and moved when the list
 * changes. `render` gets an atom of its record, and writing to that writes to the list.
 */
export function each<T>(
  list: ReadableAtom<readonly T[] | null | undefined>,
  keyOf: (record: T) => string | number | bigint,
  render: (record: Atom<T>) => OptionalEntry,
): ReadableAtom<readonly Entry[]> {
  if (!isAtom(list)) {
    const hint = Array.isArray(list) ? ' For a list that never changes, use map.' : ''
    throw new TeeterError(`each takes an atom that holds a list, not ${brief(list)}.${hint}`)
  }
  requireFunction('each', keyOf)
  requireFunction('each', render)
  const { entries } = new Rows(
    list,
    keyOf as (record: unknown) => unknown,
    render as (record: Atom<unknown>) => unknown,
  )
  return new Computed(() => entries.get())
}
