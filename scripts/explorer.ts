import * as ui from 'teeter'

const file = ui.state('file', 'explorer.csv')
const rows = ui.atom(await ui.readTable(file.get()))
const fields = ui.computed(() => Object.keys(rows.get()[0] ?? {}))
const isAmount = (name: string): boolean =>
  rows
    .get()
    .slice(0, 100)
    .some((row) => typeof row[name] === 'number')
const amounts = ui.computed(() => fields.get().filter(isAmount))

const search = ui.text({ id: 'search', placeholder: 'Filter' })
const grid = ui.table({ id: 'rows', accessibleName: 'Rows', model: rows, filter: ui.computed(() => ui.text(search)) })
const shown = ui.computed(() => ui.shownRows(grid))
const records = ui.computed(() => ui.valueAt(grid, shown.get()))

const type = ui.combobox({
  id: 'type',
  accessibleName: 'Chart type',
  model: ['bar', 'scatter', 'line', 'pie'] as const,
})
const [x, y] = [ui.combobox({ id: 'x', model: fields }), ui.combobox({ id: 'y', model: amounts })]
// While another file opens, a combobox may still name a field of the last one.
const fieldIn = (box: typeof x): string | null => fields.get().find((name) => name === ui.selection(box)) ?? null
const look = ui.computed(() => ({ data: records.get(), type: ui.selection(type)!, x: fieldIn(x), y: fieldIn(y) }))
const plot = ui.chart({ id: 'plot', accessibleName: 'Chart', ...look.get() })
look.subscribe((options) => ui.config!(plot, options))

// The table counts all the rows, and the chart only those that show.
function selectedInChart(): number[] {
  const selected = new Set(ui.selections(grid))
  return shown.get().flatMap((index, row) => (selected.has(index) ? row : []))
}
ui.listen(grid, 'selection', () => ui.selections!(plot, selectedInChart()))
ui.listen(plot, 'selection', () => {
  if (String(ui.selections(plot)) === String(selectedInChart())) return
  const picked = ui.selections(plot).map((row) => shown.get()[row]!)
  ui.selections!(grid, picked)
  if (picked.length > 0) ui.scroll!(grid, 'to', ['row', picked[0]!])
})

async function open(): Promise<void> {
  const path = await ui.chooseFile({ filters: [['Tables', ['csv', 'tsv', 'json', 'jsonl', 'txt']]] })
  if (!path) return
  const opened = await ui.readTable(path, { onWarning: (message) => ui.alert(message, { type: 'warning' }) })
  ui.config!(grid, { sort: null })
  rows.set(opened)
  file.set(path)
}

async function save(): Promise<void> {
  const path = await ui.chooseFile({ type: 'save', name: 'shown.csv', filters: [['CSV', ['csv']]] })
  if (path) await ui.writeTable(path, records.get(), { columns: ui.config(grid, 'columnOrder') })
}

async function complain({ name, message }: Error): Promise<void> {
  if (name !== 'AbortError') await ui.alert(message, { type: 'error' })
}

const tools = [
  ui.button('Open…', { id: 'open', key: 'mod+o', action: () => open().catch(complain) }),
  ui.button('Export…', { id: 'export', key: 'mod+e', action: () => save().catch(complain) }),
  ...[search, type, 'of', y, 'by', x],
]
const content = ui.borderPanel({
  border: 12,
  vgap: 8,
  north: ui.horizontalPanel({ gap: 8, items: tools }),
  center: ui.topBottomSplit({ top: grid, bottom: plot, dividerLocation: 0.45 }),
  south: ui.label(ui.computed(() => `${shown.get().length} of ${rows.get().length} rows of ${file.get()}`)),
})
ui.show!(ui.frame({ title: 'Explorer', size: [820, 640], content }))
