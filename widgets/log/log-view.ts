import {
  type Accessible,
  brief,
  defineWidget,
  NO_INSETS,
  parseArgument,
  TeeterError,
  optionTypes as t,
  unowned,
  updateLayout,
  type Widget,
  word,
} from '../../runtime/kit'
import { editCommands } from '../controls/action-option'
import { rowItem, rowItems } from '../data/rows/accessible-rows'
import { Grid } from '../data/rows/grid'
import { copySelection } from '../data/rows/row-copying'
import { captionFor } from '../data/rows/row-drops'
import { grabbedRow } from '../data/rows/row-press'
import { selectionOf } from '../data/rows/row-selection'
import { RowSet } from '../data/rows/row-set'
import { rowView } from '../data/rows/row-view'
import { menuItem } from '../menus/menu-item'
import { paintLine } from './line-painting'
import type { LineRange } from './lines'
import { findBar } from './log-search'
import { changeLines, initialState, type Log, logOptions, selectedRows, selectRows } from './log-state'
import { type Source, subscribe, unsubscribe } from './sources'

/** How many characters across it asks room for. */
const COLUMNS = 48

function append(w: Log, chunk: unknown, source?: Source): void {
  if (typeof chunk !== 'string' && !(chunk instanceof Uint8Array))
    throw new TeeterError(`${w} takes text or bytes, not ${brief(chunk)}.`)
  changeLines(w, (lines) => lines.append(chunk, source))
}

type Sources = Source | readonly Source[] | null

function followSources(w: Log, sources: Sources, previous: Sources): void {
  w.state.reader ??= {
    widget: w,
    take: (chunk, source) => void w.attempt('source', () => append(w, chunk, source)),
    fail: (error) =>
      void w.attempt('source', () => {
        throw error
      }),
  }
  for (const source of [previous ?? []].flat()) unsubscribe(source, w.state.reader)
  for (const source of [sources ?? []].flat()) subscribe(source, w.state.reader)
}

function replaceText(w: Log, text: string): void {
  Object.assign(w.state, { widest: 0, following: true })
  changeLines(w, (lines) => {
    lines.clear()
    lines.append(text)
  })
}

/** Whoever scrolls it decides whether it follows: it does if it was left at the end of what it then had. */
function noteScrolling(w: Log): void {
  const { state } = w
  const position = w.get('scrollPosition')
  if (position[1] !== state.decidedAt[1]) state.following = position[1] >= state.extent[1] - state.viewport.height - 1
  state.decidedAt = position
}

/** In a layout, once the rows are known. */
function keepToEnd(w: Log, end: number): void {
  const [x, y] = w.get('scrollPosition')
  if (w.state.following && y !== end) unowned(() => w.set('scrollPosition', [x, end]))
  w.state.decidedAt = w.get('scrollPosition')
}

/** What the script writes as it runs is not repeated by a save, unless that has changed it. */
function succeed(w: Log, old: Log): void {
  const { lines, selected, following, widest } = old.state
  const fresh = w.state.lines
  w.state.opening ??= fresh.textOf()
  lines.keepLast(w.get('limit'))
  if (w.state.opening !== old.state.opening || w.state.opening !== fresh.textOf()) lines.adopt(fresh)
  Object.assign(w.state, { lines, selected, following, widest, found: undefined, anchor: null, shownRows: lines.range })
  unowned(() => w.set('scrollPosition', old.get('scrollPosition')))
  w.state.decidedAt = w.get('scrollPosition')
  changeLines(w, () => {})
}

function menuOf(w: Log): Widget[] {
  const all = (): void => selectRows(w, selectionOf(RowSet.all(w.state.lines.count)))
  const items = [
    menuItem({
      text: word('copy'),
      key: 'mod+c',
      enabled: selectedRows(w).rows.size > 0,
      action: () => copySelection(w),
    }),
    menuItem({ text: word('selectAll'), key: 'mod+a', action: all }),
    menuItem({ text: word('findInLog'), key: 'mod+f', action: () => findBar.open(w) }),
  ]
  for (const item of items) editCommands.add(item)
  return items
}

function selectLines(w: Log, rows: readonly unknown[]): void {
  const type = t.integer({ min: 0, max: w.state.lines.count - 1 })
  selectRows(w, selectionOf(RowSet.of(rows.map((row) => parseArgument(type, row, 'selection', "a line's index")))))
}

const scrollSideways = (columns: number) => (w: Log) =>
  w.focused && w.methods.scrollTo([w.state.offset[0] + columns * w.font.width(' '), w.state.offset[1]])

export const logView = defineWidget({
  name: 'logView',
  doc: "The latest lines of a program's output, in their colours.",
  extends: rowView,
  options: logOptions,
  without: ['dropMode'],
  state: initialState,
  methods: {
    /** Adds text or UTF-8 bytes, as if to a terminal: only a newline ends a line. */
    append: (w, text: string | Uint8Array): void => append(w.current as Log, text),
    /** Empties it. */
    clear: (w): void => replaceText(w.current as Log, ''),
  },
  value: 'text',
  selection: {
    get: (w): number[] => [...selectedRows(w as Log).rows],
    set: (w, rows) => selectLines(w as Log, rows),
  },
  role: 'log',
  accessible: (w): Accessible => ({ items: rowItems(w, (row) => ({ ...rowItem(w, row), role: 'listitem' })) }),
  mirrors: false,
  shorthand: 'text',
  defaults: { font: 'monospace' },
  init(w) {
    w.state.lines.keepLast(w.get('limit'))
    unowned(() => queueMicrotask(() => (w.state.opening ??= w.state.lines.textOf())))
  },
  overrides: {
    rowCount: (w) => w.state.lines.count,
    snapshot: (w) => w.state.lines.range,
    mapperFrom(w, rows) {
      const dropped = w.state.lines.range.first - ((rows as LineRange).first ?? 0)
      return (row) => Math.max(-1, row - dropped)
    },
    marks: selectedRows,
    mark: selectRows,
    lookAt: (w, row) => ({ text: w.state.lines.at(row).text }),
    paintRow: paintLine,
    copyText: (w) => w.state.lines.textOf(selectedRows(w).rows).replace(/\n$/, ''),
    gutters: (w) => ({ ...NO_INSETS, top: findBar.height(w) }),
    gridFor(w, [width]) {
      const { lines, widest } = w.state
      const needed = Math.ceil(Math.max(widest, lines.longest * w.font.width(' '))) + 2 * w.theme.metrics.unit
      return new Grid(lines.count, [Math.max(width, needed), w.font.lineHeight])
    },
    extent(w, room) {
      const extent = rowView.methods.extent(w, room)
      keepToEnd(w, Math.max(0, extent[1] - room[1]))
      return extent
    },
    arrange(w) {
      rowView.methods.arrange(w)
      findBar.arrange(w)
    },
    locate(w, { row, line = row }) {
      updateLayout(w)
      return line !== undefined && line < w.state.lines.count ? { ...w.state.grid.areaOf(line), width: 0 } : undefined
    },
  },
  read: { text: (w) => w.state.lines.textOf() },
  write: { text: replaceText },
  changed: {
    limit: (w, limit) => changeLines(w, (lines) => lines.keepLast(limit)),
    source: followSources,
    find: (w, sought) => findBar.show(w, sought),
  },
  measure: (w) => [
    Math.ceil(COLUMNS * w.font.width(' ')),
    w.get('visibleRowCount') * w.font.lineHeight + 2 * w.theme.metrics.unit,
  ],
  layout(w) {
    noteScrolling(w)
    rowView.hooks.layout?.(w)
  },
  paint(w, p) {
    rowView.hooks.paint?.(w, p)
    findBar.paint(w, p)
  },
  dragOffer(w, x, y) {
    const { rows } = selectedRows(w)
    if (!rows.has(grabbedRow(w, x, y))) return null
    const text = w.methods.copyText()
    return { data: text, text, caption: captionFor(w, rows) }
  },
  tipAt: () => null,
  defaultPopup: menuOf,
  keys: {
    left: scrollSideways(-4),
    right: scrollSideways(4),
    ...findBar.keys,
  },
  summary: ({ state: { lines } }) => `${lines.count} ${lines.count === 1 ? 'line' : 'lines'}`,
  succeed,
})
