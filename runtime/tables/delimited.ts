import { brief } from '../errors/printable'
import type { Steps } from '../journal/job'
import { ColumnReader } from './column-reader'
import type { Piece } from './decoding'
import { requireTypedColumns, settleDoubts } from './doubts'
import { findLayout, isBlank, type Layout } from './layout'
import type { Source, Table, TableRecord } from './options'
import { batchesOf, linesIn } from './rows'

/** As many as a spreadsheet has. */
const MOST_COLUMNS = 16_384
const TOTALS = /^(grand )?(totals?|sum|summe|gesamt):?$/i

/** The columns of a file, which grow if a row is longer than the header. */
class Columns {
  readonly readers: ColumnReader[] = []
  /** Copying one object is the quickest way to make many, and makes `__proto__` a field like any other. */
  private blank: TableRecord = {}
  private readonly taken: Set<string>
  private readonly named: number

  constructor(
    headings: readonly string[],
    private readonly source: Source,
  ) {
    const names = headings.map((heading) => heading.normalize())
    // Separators at the end of each line make no column, unless something turns up under them.
    this.named = names.findLastIndex(Boolean) + 1
    this.taken = new Set(names)
    this.add(names.slice(0, this.named))
  }

  get names(): string[] {
    return this.readers.map(({ name }) => name)
  }

  recordOf(row: readonly string[]): TableRecord {
    const { readers } = this
    if (row.length !== readers.length) this.fit(row)
    const record = { ...this.blank }
    const count = Math.min(row.length, readers.length)
    for (let at = 0; at < count; at++) {
      const reader = readers[at]!
      record[reader.name] = reader.read(row[at]!)
    }
    return record
  }

  private fit(row: readonly string[]): void {
    const { readers, source, named } = this
    if (row.length < named)
      source.warn(
        'short',
        () => `${source.place()} has ${row.length} of ${named} cells. The missing ones, in any such row, are null.`,
      )
    const length = row.findLastIndex(Boolean) + 1
    if (length <= readers.length) return
    if (named > 0)
      source.warn(
        'long',
        () =>
          `${source.place()} has ${length} cells under ${named} headings. The rest are in added columns; check it for a separator that lacks quotes.`,
      )
    this.add(new Array<string>(length - readers.length).fill(''))
  }

  private add(headings: readonly string[]): void {
    const { readers, source, taken } = this
    if (readers.length + headings.length > MOST_COLUMNS) source.refuse(`it has more than ${MOST_COLUMNS} columns.`)
    const used = new Set(this.names)
    const repeats = new Map<string, number>()
    for (const heading of headings) {
      const base = heading || `column${readers.length + 1}`
      let name = base
      while (used.has(name) || (name !== heading && taken.has(name))) {
        repeats.set(base, (repeats.get(base) ?? 1) + 1)
        name = `${base}_${repeats.get(base)}`
      }
      if (heading && name !== heading)
        source.warn(
          'repeated',
          () => `more than one column is called ${brief(heading)}. The next became ${brief(name)}.`,
        )
      used.add(name)
      readers.push(new ColumnReader(name, source))
    }
    this.blank = Object.fromEntries(readers.map(({ name }) => [name, null]))
  }
}

/** With `isTrial`, it reads only the first rows, which nearly always show each column's type. */
function* readRecords(
  pieces: Iterable<Piece>,
  { dialect, skip }: Layout,
  columns: Columns,
  source: Source,
  isTrial: boolean,
): Steps<TableRecord[]> {
  const records: TableRecord[] = []
  for (const reader of columns.readers) reader.stale = false
  for (const { rows, line, done } of batchesOf(pieces, dialect, skip, source)) {
    let at = 0
    source.place = () => `line ${line + linesIn(rows.slice(0, at), dialect)}`
    for (; at < rows.length; at++) {
      const row = rows[at]!
      if (row[0] !== '' || !isBlank(row)) records.push(columns.recordOf(row))
    }
    if (isTrial) break
    yield done
  }
  return records
}

function warnOfTotals(records: readonly TableRecord[], source: Source): void {
  const label = (record: TableRecord | undefined): unknown =>
    Object.values(record ?? {}).find((cell) => typeof cell === 'string' && TOTALS.test(cell))
  if (records.length > 2 && label(records.at(-1)) && !records.slice(-50, -1).some(label))
    source.warn(
      'totals',
      () =>
        `its last row says ${brief(label(records.at(-1)))}, and is a record like the others. To leave it out, use slice(0, -1).`,
    )
}

/** Reads CSV and its kin. Cells become values as they are parsed; if a late one overturns that, all is read again. */
export function* readDelimited(pieces: Iterable<Piece>, isTsv: boolean, source: Source): Steps<Table> {
  const layout = findLayout(pieces, isTsv, source)
  yield 0
  const columns = new Columns(layout.headings, source)
  const { readers } = columns
  yield* readRecords(pieces, layout, columns, source, true)
  const width = readers.length
  let records = yield* readRecords(pieces, layout, columns, source, false)
  if (readers.length === 0) source.refuse('it has no rows and no header.')
  requireTypedColumns(columns.names, source)
  settleDoubts(readers, layout.dialect.separator, source)
  if (readers.length > width || readers.some(({ stale }) => stale)) {
    records.length = 0
    records = yield* readRecords(pieces, layout, columns, source, false)
  }
  for (const reader of readers) {
    reader.explain(records)
    yield 1
  }
  warnOfTotals(records, source)
  return { columns: columns.names, records }
}
