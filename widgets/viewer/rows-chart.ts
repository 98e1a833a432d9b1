import { config, currentTheme, isDate, listen, sameValue, type Widget, word } from '../../runtime/kit'
import type { Steps } from '../../runtime/kit/internal'
import { label } from '../controls'
import { combobox } from '../data'
import type { Order } from '../data/records/order'
import { itemText } from '../data/rows/item-text'
import { borderPanel, glue, horizontalPanel } from '../panels'
import { type ChartContent, ChartFeed } from './chart-feed'
import type { Place } from './pane'
import { type Sheet, type SheetColumn, sampleOf } from './sheet'

const ROWS_PER_STEP = 200
const IDENTIFIER = /(^|[_ ])id$|^(index|no\.?|#|column1|year)$/i

interface Field {
  readonly column: SheetColumn
  readonly kind: 'number' | 'date' | 'text'
  /** How many different values a sample has. */
  readonly variety: number
}

function fieldsOf(sheet: Sheet): Field[] {
  const rows = sampleOf(sheet.value, sheet.parts.count).map((index) => sheet.rowAt(index))
  return sheet.columns.flatMap((column, at): Field[] => {
    const cells = rows.flatMap((row) => row[at] ?? [])
    const most = (test: (cell: unknown) => boolean): boolean => cells.filter(test).length > cells.length / 2
    const kind = most((cell) => typeof cell === 'number') ? 'number' : most(isDate) ? 'date' : 'text'
    return cells.length > 0 ? [{ column, kind, variety: new Set(cells).size }] : []
  })
}

/** Time if there is any, or else the text that makes the fewest groups. */
function usualAcross(fields: readonly Field[]): Field | undefined {
  const texts = fields.filter(({ kind, variety }) => kind === 'text' && variety > 1)
  return fields.find(({ kind }) => kind === 'date') ?? texts.sort((a, b) => a.variety - b.variety)[0]
}

/** Rows with the same date or text are added up. Without `up`, they are counted. */
function* pointsOf(sheet: Sheet, order: Order, across: Field | undefined, up: Field | undefined): Steps<ChartContent> {
  const isSummed = across !== undefined && (across.kind !== 'number' || !up)
  const sums = new Map<unknown, number>()
  const points: Array<readonly [unknown, unknown]> = []
  for (let row = 0; row < order.count; row++) {
    const part = sheet.parts.at(order.indexAt(row))
    const place = across ? sheet.cell(part, across.column) : row
    const amount = up ? sheet.cell(part, up.column) : 1
    if (!isSummed) points.push([place, amount])
    else if (typeof amount === 'number' && !Number.isNaN(amount)) {
      const group = across.kind === 'text' ? itemText(place) || word('blank') : isDate(place) ? place.getTime() : place
      sums.set(group, (sums.get(group) ?? 0) + amount)
    }
    if (row % ROWS_PER_STEP === 0) yield row / order.count
  }
  const x = across?.column.name ?? word('rowNumber')
  const name = !up
    ? word('numberOfRows')
    : isSummed && sums.size < order.count
      ? word('totalOf', { name: up.column.name })
      : up.column.name
  const y = name === x ? `${name} ` : name
  const data: object[] = []
  for (const [place, amount] of isSummed ? sums : points) {
    const isTime = across?.kind === 'date' && typeof place === 'number'
    if (data.push({ [x]: isTime ? new Date(place) : place, [y]: amount }) % ROWS_PER_STEP === 0) yield 1
  }
  const type = !across || across.kind === 'date' ? 'line' : isSummed ? 'bar' : 'scatter'
  return { type, data, x, y }
}

/** A chart of the rows that a table shows, with a choice of what goes across and up. */
export class RowsChart {
  readonly widget: Widget
  private readonly feed: ChartFeed
  private readonly across = combobox<string>({ accessibleName: word('chartAcross') })
  private readonly up = combobox<string>({ accessibleName: word('chartUp') })
  /** The names of the columns that the user chose, with `null` for the last choice, which is no column. */
  private chosen: { across?: string | null; up?: string | null } = {}
  private shown: readonly [Sheet, Order] | undefined

  constructor(viewer: Widget) {
    const { gap } = currentTheme().metrics
    this.feed = new ChartFeed(viewer)
    const items = [label(word('chartAcross')), this.across, label(word('chartUp')), this.up, glue()]
    this.widget = borderPanel({ vgap: gap, north: horizontalPanel({ gap, items }), center: this.feed.widget })
    for (const axis of ['across', 'up'] as const) {
      listen(this[axis], 'action', () => {
        const [names, index] = [config(this[axis], 'model') as string[], config(this[axis], 'selectedIndex')]
        this.chosen = { ...this.chosen, [axis]: index === names.length - 1 ? null : names[index] }
        this.draw()
      })
    }
  }

  static suits(sheet: Sheet): boolean {
    return sheet.ofRecords && fieldsOf(sheet).length > 0
  }

  show(sheet: Sheet, order: Order): void {
    this.shown = [sheet, order]
    this.draw()
  }

  place(): Place {
    return { chosen: this.chosen, chart: this.feed.place() }
  }

  restore({ chosen, chart }: Place): void {
    this.chosen = chosen as RowsChart['chosen']
    this.draw()
    this.feed.restore(chart as Place)
  }

  private draw(): void {
    if (!this.shown) return
    const fields = fieldsOf(this.shown[0])
    const numbers = fields.filter(({ kind }) => kind === 'number')
    const amount = numbers.find(({ column }) => !IDENTIFIER.test(column.name))
    const across = this.offer('across', fields, word('rowNumber'), usualAcross(fields))
    const up = this.offer('up', numbers, word('numberOfRows'), amount ?? (across ? undefined : numbers[0]))
    this.feed.show(pointsOf(...this.shown, across, up))
  }

  /** Fills a combobox, and gives the field that it stands at. */
  private offer(
    axis: 'across' | 'up',
    fields: readonly Field[],
    none: string,
    usual: Field | undefined,
  ): Field | undefined {
    const wanted = this.chosen[axis]
    const field = wanted === null ? undefined : (fields.find(({ column }) => column.name === wanted) ?? usual)
    const model = [...fields.map(({ column }) => column.name), `(${none})`]
    const selectedIndex = field ? fields.indexOf(field) : fields.length
    config(this[axis], sameValue(model, config(this[axis], 'model')) ? { selectedIndex } : { model, selectedIndex })
    return field
  }
}
