import { brief } from '../errors/printable'
import { didYouMean } from '../errors/suggest'
import { writeDate } from '../locale/dates'
import { type ColumnReader, typesOption } from './column-reader'
import type { Source } from './options'

/** The decimal marks or date orders that the file's columns have shown beyond doubt. */
function provenIn(columns: readonly ColumnReader[], type: string): string[] {
  const proofs = columns.filter(({ proven, readings }) => proven && readings[0]?.type === type)
  return [...new Set(proofs.map(({ readings }) => readings[0]!.variant))]
}

function describeDoubt({ name, doubt, readings }: ColumnReader): string {
  const isDate = readings[0]!.type === 'date'
  const values = readings.map(({ read }) => read(doubt!.text) as number)
  const meanings = values.map((value) => (isDate ? writeDate(new Date(value), 'date') : value))
  const choices = readings.map(({ variant }) => `{ ${isDate ? 'dateOrder' : 'decimal'}: '${variant}' }`)
  return `${doubt!.text} in ${brief(name)} on ${doubt!.place} could mean ${meanings.join(' or ')}. Give ${choices.join(' or ')}`
}

/** What custom says where the file itself does not. */
function customaryVariant(column: ColumnReader, separator: string, source: Source): string | undefined {
  const { text } = column.doubt!
  if (column.readings[0]!.type === 'date') return /^\d+\. ?\d+\./.test(text) ? 'dmy' : undefined
  const hasPoint = text.includes('.')
  // Semicolons are what spreadsheets use where the comma is the decimal mark, but not only there.
  if (separator === ';' || (separator !== ',' && !hasPoint)) return undefined
  if (separator === '\t' || !hasPoint)
    source.warn('decimal', () => `${describeDoubt(column)} to say which. It was read as the first.`)
  return '.'
}

/** Settles each column that has two readings left, by the other columns or by custom, or else refuses the file. */
export function settleDoubts(columns: readonly ColumnReader[], separator: string, source: Source): void {
  for (const column of columns) column.finish()
  if (provenIn(columns, 'number').length > 1)
    source.warn(
      'marks',
      () =>
        "some columns were read with a decimal point and some with a decimal comma. The 'decimal' option allows only one.",
    )
  for (const column of columns) {
    if (!column.doubt) continue
    const proven = provenIn(columns, column.readings[0]!.type)
    const variant = proven.length === 0 ? customaryVariant(column, separator, source) : proven.length === 1 && proven[0]
    column.choose(variant || source.refuse(`${describeDoubt(column)}, or else ${typesOption(column.name, 'text')}.`))
  }
}

export function requireTypedColumns(names: readonly string[], source: Source): void {
  const { types } = source.options
  const stray = typeof types === 'object' ? Object.keys(types).find((name) => !names.includes(name)) : undefined
  if (stray !== undefined)
    source.refuse(
      `'types' names ${brief(stray)}, which is no column.${didYouMean(stray, names)} The columns are ${brief(names, 200)}.`,
    )
}
