import { existsSync } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { parseArgument, resolveUserPath, optionTypes as t, word } from '../../runtime/kit'
import {
  formatFields,
  parseTable,
  pathOf,
  Source,
  type Steps,
  type TableFormat,
  type TableRecord,
  warn,
} from '../../runtime/kit/internal'
import { runLongWork, type WorkOptions, workFields } from './long-work'

const MOST_MEGABYTES = 256
/** Of the heap. Node ends the process when it is full, so a file is refused before that. */
const MOST_MEMORY = 0.8

export interface ReadTableOptions extends TableFormat, WorkOptions {
  /** Takes what there is to say about the file, in place of the terminal. */
  onWarning?(message: string): unknown
}

const optionsType = t.fields({
  ...formatFields,
  ...workFields,
  onWarning: t.callback<(message: string) => unknown>('(message) => void'),
})

const columnsByTable = new WeakMap<object, readonly string[]>()

/** The columns of a list that `readTable` gave, in the file's order. */
export function columnsRead(records: object): readonly string[] | undefined {
  return columnsByTable.get(records)
}

function* withinMemory<T>(steps: Steps<T>, source: Source): Steps<T> {
  const { getHeapStatistics } = require('node:v8') as typeof import('node:v8')
  for (;;) {
    const step = steps.next()
    if (step.done) return step.value
    const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics()
    if (used > MOST_MEMORY * limit)
      source.refuse("its records do not fit in memory. Node's --max-old-space-size gives more.")
    yield step.value
  }
}

/**
 * Reads the records of a CSV, TSV, JSON or JSON Lines file. It finds the encoding, separator, header and decimal mark.
 * Numbers and dates become values, and codes such as 01067 stay text. If two readings remain, it says so and names the
 * option that decides. A relative path is looked for beside the script, then in the current folder.
 */
export async function readTable<Row extends object = TableRecord>(
  file: string | URL,
  options: ReadTableOptions = {},
): Promise<Row[]> {
  const name = pathOf(file, 'readTable')
  const { onWarning = warn, ...settings } = parseArgument(optionsType, options, 'readTable', 'its options')
  const source = new Source(name, settings)
  const path = existsSync(resolveUserPath(name)) ? resolveUserPath(name) : name
  const found = await stat(path)
  // Reading a pipe or a device might never end.
  if (!found.isFile()) source.refuse('it is not a file.')
  const megabytes = Math.ceil(found.size / 2 ** 20)
  if (megabytes > MOST_MEGABYTES)
    source.refuse(`it has ${megabytes} MB, and readTable reads at most ${MOST_MEGABYTES} MB.`)
  const steps = withinMemory(parseTable(await readFile(path), source), source)
  const { columns, records } = await runLongWork(word('readingFile', { name: basename(path) }), steps, settings)
  for (const message of source.warnings.values()) onWarning(message)
  columnsByTable.set(records, columns)
  return records as Row[]
}
