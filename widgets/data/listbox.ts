import {
  brief,
  clamp,
  defineWidget,
  didYouMean,
  isPlainObject,
  option,
  type Size,
  sameValue,
  TeeterError,
  optionTypes as t,
  type Widget,
  type WidgetWith,
} from '../../runtime/kit'
import type { ListboxKind, TraitsOfKind } from './item-types'
import { finderIn } from './records/model-selection'
import { withFields } from './records/record-copy'
import { currentOrder, type RecordView, selectedIndices } from './records/record-state'
import { recordView, selectIndices, selectionMayHaveChanged } from './records/record-view'
import { carryRows, listModelType, Records } from './records/records'
import { Grid } from './rows/grid'
import { itemText } from './rows/item-text'
import { paintRendering, type Rendering, render, rendererOption, sizeOf } from './rows/renderer'
import { paintRowBack } from './rows/row-painting'
import { naturalRowHeight, sampleRenderings } from './rows/row-view'
import { type PaintedRow, rowHeightOption, rowSelectionEvents } from './rows/rows'

/** The least and the most width that a list asks for, in rows' heights. */
const WIDTHS = [5, 20] as const
const SAMPLED_ITEMS = 100

export const listModelOption = option(listModelType, {
  default: Records.NONE,
  doc: 'Its items: a list, or { rowCount, rowAt } to make each when it is shown.',
  examples: [['Apple', 'Banana', 'Cherry']],
  affects: 'layout',
  userState: true,
  carry: carryRows,
})

export function noSuchItem(w: Widget, records: Records, item: unknown): TeeterError {
  const texts = Array.from({ length: Math.min(records.count, 1000) }, (_, i) => itemText(records.at(w, i)))
  const hint = typeof item === 'string' && !texts.includes(item) ? didYouMean(item, texts) : ''
  return new TeeterError(`${w} has no item ${brief(item)}.${hint} It holds ${brief(texts, 120)}.`)
}

function firstItem(w: RecordView): unknown {
  const { first } = selectedIndices(w)
  return first === undefined ? undefined : w.methods.records().at(w, first)
}

function selectItems(w: RecordView, items: readonly unknown[]): void {
  const records = w.methods.records()
  const finder = finderIn(w, records, w.get('rowKey'))
  const indices = items.map((item) => finder.find(item, items.length === 1 ? selectedIndices(w).first : -1))
  if (indices.includes(-1)) throw noSuchItem(w, records, items[indices.indexOf(-1)])
  selectIndices(w, indices)
}

export interface ListState {
  cell: { readonly size: Size; readonly by: readonly unknown[] } | null
}

const listOptions = {
  model: listModelOption,
  renderer: rendererOption(),
  fixedCellHeight: rowHeightOption,
  layoutOrientation: option(t.choice('vertical', 'horizontalWrap', 'verticalWrap'), {
    default: 'vertical',
    doc: 'One column; or rows that wrap, as words do; or columns that wrap, as in a newspaper.',
    examples: ['horizontalWrap', 'verticalWrap'],
    affects: 'layout',
  }),
}

const listEvents = { listSelection: rowSelectionEvents }

type Listbox = WidgetWith<
  typeof recordView,
  { options: typeof listOptions; events: typeof listEvents; state: ListState }
>

function renderItem(w: Listbox, item: unknown, index: number, painted?: PaintedRow): Rendering {
  const context = () => ({ index, selected: painted?.selected ?? false, focused: painted?.focused ?? false })
  return render(w, 'renderer', w.get('renderer'), item, context)
}

/** Kept between layouts, since each step of scrolling is one. */
export function cellSize(w: Listbox): Size {
  const by = [currentOrder(w), w.get('renderer'), w.get('fixedCellHeight'), w.font, w.theme]
  if (!w.state.cell || !sameValue(by, w.state.cell.by)) {
    const samples = sampleRenderings(w, w.get('model').sequence ? SAMPLED_ITEMS : undefined)
    const width = Math.max(1, ...samples.map((rendering) => sizeOf(rendering, w)[0]))
    w.state.cell = { size: [width, w.get('fixedCellHeight') ?? naturalRowHeight(w, samples)], by }
  }
  return w.state.cell.size
}

/** Fields change an item that is an object. Anything else takes its place. */
function mergedItem(item: unknown, changes: unknown): unknown {
  const hasFields = typeof item === 'object' && item !== null && !Array.isArray(item)
  return hasFields && isPlainObject(changes) ? withFields(item, changes) : changes
}

const listboxKind = defineWidget({
  name: 'listbox',
  doc: 'A list of items to select from.',
  extends: recordView,
  options: listOptions,
  events: listEvents,
  state: (): ListState => ({ cell: null }),
  value: {
    get: (w: Widget): unknown => firstItem(w as RecordView) ?? null,
    set: (w: Widget, item: unknown): void =>
      selectItems(w as RecordView, item === null || item === undefined ? [] : [item]),
  },
  selection: {
    get: (w): unknown[] => Array.from(selectedIndices(w), (index) => w.get('model').at(w, index)),
    first: (w): unknown => firstItem(w),
    set: (w, items) => selectItems(w, items),
  },
  role: 'listbox',
  shorthand: 'model',
  overrides: {
    records: (w) => w.get('model'),
    orderedBy: (w) => [null, w.get('renderer')],
    textsOf: (w, item, index) => [renderItem(w, item, index).text],
    changedRecord: (_w, item, changes) => mergedItem(item, changes),
    sameSelection(w, a, b) {
      if (a.indices.size !== b.indices.size) return false
      if (a.records === b.records || !a.records.sequence || !b.records.sequence) {
        if (a.indices.equals(b.indices)) return true
      }
      const others = b.indices[Symbol.iterator]()
      for (const i of a.indices) if (!Object.is(a.records.at(w, i), b.records.at(w, others.next().value))) return false
      return true
    },
    lookAt(w, row, painted) {
      const index = currentOrder(w).indexAt(row)
      return renderItem(w, w.get('model').at(w, index), index, painted)
    },
    gridFor(w, [width, height]) {
      const [count, cell, orientation] = [w.methods.rowCount(), cellSize(w), w.get('layoutOrientation')]
      if (orientation === 'vertical') return new Grid(count, [Math.max(1, width), cell[1]])
      const downwards = orientation === 'verticalWrap'
      return new Grid(count, cell, Math.max(1, Math.floor(downwards ? height / cell[1] : width / cell[0])), downwards)
    },
    paintRow(w, p, painted) {
      const rendering = w.methods.lookAt(painted.row, painted)
      paintRowBack(w, p, painted, rendering)
      paintRendering(p, rendering, painted.area, painted.ink, painted)
    },
  },
  changed: { model: selectionMayHaveChanged },
  measure(w) {
    const { unit, scrollbar, rowHeight } = w.theme.metrics
    const [width, height] = cellSize(w)
    const columns = w.get('layoutOrientation') === 'vertical' ? 1 : 3
    const wanted = clamp(columns * width + scrollbar, WIDTHS[0] * rowHeight, WIDTHS[1] * rowHeight)
    return [wanted + 2 * unit, w.get('visibleRowCount') * height + 2 * unit]
  },
})

export const listbox = listboxKind as ListboxKind<TraitsOfKind<typeof listboxKind>>
