import { brief, calledBy, type Target, TeeterError, toWidget, type Widget } from '../../runtime/kit'
import { followedIn, toAnyWidget } from '../../runtime/kit/internal'
import { insertRecords, removeRecords, updateRecords } from './records/edits'
import { type RecordView, replaceRecords } from './records/record-state'
import { noSuchRow } from './records/record-view'
import { Sequence } from './records/sequence'
import { NO_SELECTION } from './rows/row-selection'
import { RowSet } from './rows/row-set'
import { insertNodes, removeNodes, updatePaths } from './tree/node-changes'
import type { TreePath } from './tree/paths'
import type { Tree } from './tree/tree-options'

/** A table's record, unless the caller says what its rows are. */
type AnyRecord = Record<string, unknown>

function asView(verb: string, w: Widget): RecordView {
  if (w.isA('recordView')) return w as RecordView
  const hint = w.isA('combobox') || w.isA('tree') ? ' Give it a new model with config!.' : ''
  throw new TeeterError(`${verb} takes a table or a listbox, not ${w}.${hint}`)
}

/** `beyond` is 1 where the place after the last row will do. */
function toIndex(verb: string, w: RecordView, given: unknown, beyond: number = 0): number {
  if (!Number.isInteger(given)) {
    const hint = given === null ? ' Is anything selected?' : ''
    throw new TeeterError(`${verb}: a row is its index in the model, not ${brief(given)}.${hint}`)
  }
  const index = given as number
  if (index >= 0 && index < w.methods.records().count + beyond) return index
  throw new TeeterError(`${verb}: ${noSuchRow(w, index, beyond)}`)
}

function toPairs(verb: string, w: RecordView, args: readonly unknown[], beyond?: number): Array<[number, unknown]> {
  if (args.length === 0 || args.length % 2 === 1) {
    throw new TeeterError(`${verb} takes pairs of a row and a value: ${verb}!(t, 0, { name: 'Ada' }).`)
  }
  return Array.from({ length: args.length / 2 }, (_, i) => [toIndex(verb, w, args[2 * i], beyond), args[2 * i + 1]])
}

function edit<W>(
  verb: (...args: never[]) => unknown,
  name: string,
  target: Target<W>,
  act: (w: RecordView) => void,
  actOnTree?: (w: Tree) => void,
): W {
  const w = toWidget(name, target)
  calledBy(verb, () => (actOnTree && w.isA('tree') ? actOnTree(w as Tree) : act(asView(name, w))))
  return w as W
}

/** How many rows the model of a table or a list has, whatever its filter. */
export function rowCount(target: Target): number {
  return followedIn(asView('rowCount', toAnyWidget('rowCount', target)), (w) => w.methods.records().count)
}

/** The record at an index of the model, or those at a list of them. For `null`, as from `selection`, it is `null`. */
export function valueAt<Row = AnyRecord>(target: Target, row: number): Row
export function valueAt<Row = AnyRecord>(target: Target, row: number | null): Row | null
export function valueAt<Row = AnyRecord>(target: Target, rows: readonly number[]): Row[]
export function valueAt(target: Target, rows: unknown): unknown {
  return followedIn(asView('valueAt', toAnyWidget('valueAt', target)), (w) => {
    const at = (row: unknown): unknown => w.methods.records().at(w, toIndex('valueAt', w, row))
    return rows === null ? null : Array.isArray(rows) ? rows.map(at) : at(rows)
  })
}

/** Changes fields of rows: `updateAt!(t, 0, { done: true }, 3, { done: false })`. */
export function updateAt<W extends Widget>(target: Target<W>, row: number, changes: unknown, ...more: unknown[]): W
/** Changes fields of a tree's nodes, or their text: `updateAt!(t, ['Animals', 'Cat'], 'Lynx')`. */
export function updateAt<W extends Widget>(tree: Target<W>, path: TreePath, changes: unknown, ...more: unknown[]): W
export function updateAt<W extends Widget>(target: Target<W>, ...args: unknown[]): W {
  return edit(
    updateAt,
    'updateAt',
    target,
    (w) => updateRecords(w, toPairs('updateAt', w, args)),
    (w) => updatePaths(w, args),
  )
}

/** Puts records before rows, all counted as they were before the call. `rowCount(t)` is the end. */
export function insertAt<W extends Widget>(target: Target<W>, row: number, record: unknown, ...more: unknown[]): W
/** Adds a last child to a tree's node. */
export function insertAt<W extends Widget>(tree: Target<W>, parent: TreePath, node: unknown): W
/** Puts nodes among the children of a tree's node: before the one at `index`, or last. */
export function insertAt<W extends Widget>(
  tree: Target<W>,
  parent: TreePath,
  index: number | undefined,
  node: unknown,
  ...more: unknown[]
): W
export function insertAt<W extends Widget>(target: Target<W>, ...args: unknown[]): W {
  return edit(
    insertAt,
    'insertAt',
    target,
    (w) => insertRecords(w, toPairs('insertAt', w, args, 1)),
    (w) => insertNodes(w, args),
  )
}

/** Takes out rows, or a tree's nodes by their paths: `removeAt!(t, 0, 2)`, or `removeAt!(t, selections(t))`. */
export function removeAt<W extends Widget>(
  target: Target<W>,
  ...rows: Array<number | readonly number[] | TreePath>
): W {
  return edit(
    removeAt,
    'removeAt',
    target,
    (w) => {
      removeRecords(w, RowSet.of(rows.flat().map((row) => toIndex('removeAt', w, row))))
    },
    (w) => removeNodes(w, rows),
  )
}

/** Takes all rows out of a table or a list. A table keeps its columns. */
export function clear<W extends Widget>(target: Target<W>): W {
  return edit(clear, 'clear', target, (w) => replaceRecords(w, w.methods.records().with(Sequence.of([])), NO_SELECTION))
}
