import { createWriteStream } from 'node:fs'
import { basename, extname } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { types } from 'node:util'
import { brief, parseArgument, resolveUserPath, TeeterError, optionTypes as t, word } from '../../runtime/kit'
import { type Cells, csvPieces, pathOf, type Steps, type TableRecord } from '../../runtime/kit/internal'
import { runLongWork, type WorkOptions, workFields } from './long-work'
import { columnsRead } from './read-table'

export interface WriteTableOptions extends WorkOptions {
  /** The fields to write, in order. By default, all that any record has. */
  readonly columns?: readonly string[]
}

const optionsType = t.fields({ ...workFields, columns: t.list(t.string) })
const recordsType = t.checked<readonly unknown[]>('list of records', Array.isArray)

/** The file is opened only once all its text is made, so work that fails or is cancelled leaves it as it was. */
export async function saveCells(path: string, cells: Steps<Cells>, options: WorkOptions = {}): Promise<void> {
  const ending = extname(path).toLowerCase()
  if (/^\.(json|jsonl|ndjson|xlsx?)$/.test(ending))
    throw new TeeterError(`A table is written as .csv or .tsv, not as ${ending}.`)
  function* steps(): Steps<string[]> {
    return yield* csvPieces(yield* cells, ending === '.tsv' ? '\t' : ',')
  }
  const pieces = await runLongWork(word('writingFile', { name: basename(path) }), steps(), options)
  await pipeline(pieces, createWriteStream(path))
}

function* cellsOf(records: readonly unknown[], named: readonly string[] | undefined): Steps<Cells> {
  const found = new Set(columnsRead(records))
  for (const [index, record] of records.entries()) {
    if (typeof record !== 'object' || record === null)
      throw new TeeterError(`writeTable: row ${index} is ${brief(record)}, not a record.`)
    if (!named) for (const key of Object.keys(record)) found.add(key)
    if (index % 500 === 0) yield 0
  }
  const columns = named ?? [...found]
  const cellOf = (record: TableRecord, key: string): unknown => {
    const cell = key in Object.prototype && !Object.hasOwn(record, key) ? null : record[key]
    return typeof cell === 'object' && cell !== null && !types.isDate(cell) ? JSON.stringify(cell) : cell
  }
  return {
    columns,
    count: records.length,
    rowAt: (index) => columns.map((key) => cellOf(records[index] as TableRecord, key)),
  }
}

/**
 * Saves records as CSV, or with tabs if the name ends in `.tsv`. No text becomes a formula in a spreadsheet, and
 * `readTable` reads the file back. A relative path starts at the script.
 */
export async function writeTable(
  file: string | URL,
  records: readonly object[],
  options: WriteTableOptions = {},
): Promise<void> {
  const path = resolveUserPath(pathOf(file, 'writeTable'))
  const rows = parseArgument(recordsType, records, 'writeTable', 'the records')
  const { columns, ...rest } = parseArgument(optionsType, options, 'writeTable', 'its options')
  await saveCells(path, cellsOf(rows, columns), rest)
}
