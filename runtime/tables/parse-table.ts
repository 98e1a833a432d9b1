import { extname } from 'node:path'
import type { Steps } from '../journal/job'
import { TextPieces } from './decoding'
import { readDelimited } from './delimited'
import { isJsonLines, readJson } from './json'
import type { Source, Table, TableFormat } from './options'

type Format = NonNullable<TableFormat['format']>

const DELIMITED_ONLY = ['separator', 'quotes', 'skip', 'header'] as const
const NOT_FOR: Readonly<Record<Format, ReadonlyArray<keyof TableFormat>>> = {
  csv: ['key'],
  tsv: ['key'],
  json: DELIMITED_ONLY,
  jsonl: [...DELIMITED_ONLY, 'key'],
}

function formatOf(name: string, head: string): Format {
  const ending = extname(name).toLowerCase()
  if (ending === '.tsv' || ending === '.tab') return 'tsv'
  if (ending === '.jsonl' || ending === '.ndjson') return 'jsonl'
  if (ending === '.csv' || (ending !== '.json' && !/^\s*(\{\s*"|\[\s*[[{\]])/.test(head))) return 'csv'
  return isJsonLines(head) ? 'jsonl' : 'json'
}

/** The table in a file's bytes, in steps. */
export function* parseTable(bytes: Buffer, source: Source): Steps<Table> {
  const pieces = new TextPieces(bytes, source)
  const [head] = pieces
  if (!head || (head.done === 1 && head.text.trim() === '')) return source.refuse('it is empty.')
  const { format = formatOf(source.name, head.text) } = source.options
  const stray = NOT_FOR[format].find((name) => source.options[name] !== undefined)
  if (stray) source.refuse(`it is read as ${format.toUpperCase()}, to which the '${stray}' option does not apply.`)
  if (format === 'json' || format === 'jsonl') return yield* readJson(pieces, format === 'jsonl', source)
  return yield* readDelimited(pieces, format === 'tsv', source)
}
