import { types } from 'node:util'
import { config, listen, selections, type Widget, word } from '../../runtime/kit'
import { abbreviate, type Cells, localeSetting, type Steps } from '../../runtime/kit/internal'
import { type TableModel, table } from '../data'
import type { Order } from '../data/records/order'
import { currentOrder, type RecordView } from '../data/records/record-state'
import { topBottomSplit } from '../panels'
import { type Pane, type PaneHost, type Place, restoreOptions, userStateOf, type View } from './pane'
import { isList, isObject, Placeholder, partsOf } from './reflection'
import { RowsChart } from './rows-chart'
import { holdsRecords, MOST_COLUMNS, Sheet } from './sheet'

/** Longer texts are cut in the table, though not in an export. */
const LONGEST_CELL = 10_000
/** In a longer list, or with more selected, the selection stays at its index when the rows change. */
const MOST_FOLLOWED = 20_000

function modelOf(sheet: Sheet): TableModel {
  const shorten = (cell: unknown): unknown => (typeof cell === 'string' ? abbreviate(cell, LONGEST_CELL) : cell)
  return {
    columns: sheet.columns.map(({ name }) => name),
    rowCount: sheet.parts.count,
    rowAt: (index) => sheet.rowAt(index).map(shorten),
  }
}

/** Where the selected rows of one sheet are in the next: by their keys, or as the same objects. */
function followRows(indexes: readonly number[], before: Sheet, after: Sheet): number[] {
  const identify = ({ parts }: Sheet, index: number): unknown =>
    parts.at(index)[parts.kind === 'list' ? 'value' : 'key']
  const places = new Map(Array.from({ length: after.parts.count }, (_, index) => [identify(after, index), index]))
  const sameLength = before.parts.count === after.parts.count
  return indexes.flatMap((index) => {
    const row = identify(before, index)
    const stays = index < after.parts.count && identify(after, index) === row
    return stays ? index : (places.get(row) ?? (sameLength ? index : []))
  })
}

class TablePane implements Pane {
  readonly widget: Widget
  readonly focus = table({ accessibleName: word('tableView') })
  private readonly chart: RowsChart | undefined
  private sheet: Sheet

  constructor(
    value: unknown,
    private readonly host: PaneHost,
  ) {
    const rows = this.focus
    this.sheet = new Sheet(value, host.live)
    config(rows, {
      model: modelOf(this.sheet),
      rowHeader: this.sheet.parts.kind === 'list' && ((index: number) => index),
    })
    this.chart = RowsChart.suits(this.sheet) ? new RowsChart(host.viewer) : undefined
    this.widget = this.chart
      ? topBottomSplit({ top: rows, bottom: this.chart.widget, dividerLocation: 0.5, resizeWeight: 0.5 })
      : rows
    listen(rows, 'action', ({ index }) => host.open([this.sheet.parts.at(index).step]))
    listen(rows, 'selection', () => host.selectionChanged())
    listen(rows, 'propertyChange', ({ property }) => property === 'sort' && this.rowsChanged())
    this.rowsChanged()
  }

  update(value: unknown): boolean {
    const [before, after] = [this.sheet, new Sheet(value, this.host.live)]
    const selected =
      after.parts.count <= MOST_FOLLOWED && before.parts.count <= MOST_FOLLOWED
        ? config(this.focus, 'selectedIndices')
        : []
    if (RowsChart.suits(after) !== (this.chart !== undefined)) return false
    this.sheet = after
    const moved = selected.length > 0 ? followRows(selected, before, after) : selected
    config(this.focus, { model: modelOf(after), ...(String(moved) !== String(selected) && { selectedIndices: moved }) })
    this.rowsChanged()
    return true
  }

  filter(text: string): void {
    if (text === (this.focus.get('filter') ?? '')) return
    config(this.focus, { filter: text || null })
    this.rowsChanged()
  }

  status(): string {
    const [shown, count] = [this.order.count, this.sheet.parts.count].map((n) => n.toLocaleString(localeSetting.value))
    const rows = word(shown === count ? 'rowsInAll' : 'rowsShown', { shown, count })
    return this.sheet.isCut ? `${rows} · ${word('firstColumns', { count: MOST_COLUMNS })}` : rows
  }

  selected(): Array<readonly [string | number]> {
    return selections(this.focus).map((index) => [this.sheet.parts.at(index).step])
  }

  select(indexes: readonly number[]): void {
    selections(this.focus, [...indexes])
  }

  *cells(): Steps<Cells> {
    while (this.ordering) yield 0
    const { sheet, order } = this
    const shown = config(this.focus, 'columnOrder')
    const placeOf = (name: string): number => (shown.includes(name) ? shown.indexOf(name) : shown.length)
    const columns = (yield* sheet.allColumns()).toSorted((a, b) => placeOf(a.name) - placeOf(b.name))
    return {
      columns: columns.map(({ name }) => name),
      count: order.count,
      rowAt: (row) => sheet.rowAt(order.indexAt(row), columns),
    }
  }

  place(): Place {
    return { rows: userStateOf(this.focus), chart: this.chart?.place(), split: this.chart && userStateOf(this.widget) }
  }

  restore({ rows, chart, split }: Place): void {
    restoreOptions(this.focus, rows as Place)
    if (!this.chart || !chart) return
    restoreOptions(this.widget, split as Place)
    this.chart.restore(chart as Place)
  }

  private get order(): Order {
    return currentOrder(this.focus as Widget as RecordView)
  }

  /** The sort or filter that is under way. */
  private get ordering(): { whenOver(): Promise<void> } | undefined {
    const view = this.focus as Widget as RecordView
    currentOrder(view)
    const job = view.state.ordered.pending?.job
    return job?.isOver ? undefined : job
  }

  /** The chart and the count wait for a long sort or filter, where `shownRows` would hold the window. */
  private rowsChanged(): void {
    if (this.focus.disposed) return
    const { ordering } = this
    if (ordering) return void ordering.whenOver().then(() => this.rowsChanged())
    this.chart?.show(this.sheet, this.order)
    this.host.statusChanged()
  }
}

const asTable: Omit<View, 'accepts'> = {
  name: 'table',
  title: () => word('tableView'),
  make: (value, host) => new TablePane(value, host),
}

/** For a list of records, where it is the first choice. */
export const recordsView: View = {
  ...asTable,
  accepts: (value, live) =>
    isObject(value) && (isList(value) || types.isSet(value) || types.isMap(value)) && holdsRecords(value, live),
}

/** For anything else that has parts, so that those too can be filtered and exported. */
export const partsView: View = { ...asTable, accepts: (value) => !Placeholder.is(value) && partsOf(value).count > 0 }
