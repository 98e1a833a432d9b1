import { isDeepStrictEqual } from 'node:util'
import type { Options, WidgetOf } from '../../../runtime/kit'
import { type Column, config, table } from '../../../widgets'

type Table = WidgetOf<typeof table>

/** A table that is left alone while its rows stay the same, so that a refresh disturbs nobody. */
export class RowsTable<Row extends object> {
  readonly widget: Table
  rows: readonly Row[] = []

  constructor(
    accessibleName: string,
    private readonly columns: readonly Column[],
    options: Pick<Options<Table>, 'selectionMode' | 'rowKey'> = {},
  ) {
    this.widget = table({ accessibleName, model: { columns, rows: [] }, ...options })
  }

  show(rows: readonly Row[]): void {
    if (isDeepStrictEqual(this.rows, rows)) return
    this.rows = rows
    this.restore()
  }

  /** Takes back what the user typed into its cells. */
  restore(): void {
    config!(this.widget, { model: { columns: this.columns, rows: this.rows } })
  }
}
