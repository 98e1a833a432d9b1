import {
  bind,
  borderPanel,
  type Column,
  computed,
  frame,
  type Looks,
  label,
  type ReadableAtom,
  repaint,
  show,
  state,
  table,
  text,
  theme,
} from 'teeter'
import { evaluate, type Value } from './formula'

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ']

const typed = state<Record<string, string>>('typed', {
  ...{ A0: 'Tea', B0: '3.5', A1: 'Cake', B1: '4' },
  ...{ A2: 'Total', B2: '=SUM(B0:B1)' },
})

// Each cell is a computed value. It notes which cells it reads, and is worked out again only when one of them changes.
const cells = new Map<string, ReadableAtom<Value>>()
const recomputed = new Set<string>()

function makeCell(name: string): ReadableAtom<Value> {
  const source = computed(() => typed.get()[name] ?? '')
  return computed(() => {
    if (source.get() !== '') recomputed.add(name)
    return evaluate(source.get(), cellValue)
  })
}

function cellValue(name: string): Value {
  if (!cells.has(name)) cells.set(name, makeCell(name))
  return cells.get(name)!.get()
}

export function looksOf(name: string): Looks {
  try {
    const value = cellValue(name)
    return typeof value === 'number' ? { text: Number(value.toPrecision(12)), halign: 'right' } : { text: value }
  } catch (error) {
    const { message } = error as Error
    return { text: message.includes('itself') ? '#CYCLE' : '#ERROR', tip: message, foreground: theme().colors.danger }
  }
}

const columns = LETTERS.map(
  (key): Column => ({
    key,
    width: 80,
    sortable: false,
    movable: false,
    renderer: (_, { index }) => looksOf(key + index),
  }),
)

const sheet = table({
  id: 'sheet',
  accessibleName: 'Sheet',
  model: {
    columns,
    rowCount: 100,
    rowAt: (row) => Object.fromEntries(LETTERS.map((key) => [key, typed.get()[key + row] ?? ''])),
    update(row, changes) {
      for (const [key, entry] of Object.entries(changes)) typed.swap((all) => ({ ...all, [key + row]: String(entry) }))
    },
  },
  rowHeader: (row) => String(row),
  cellSelection: true,
  editable: true,
  showGrid: true,
  autoResize: 'off',
})
const status = label({ id: 'status', border: 8 })

function refresh(all: Record<string, string>): void {
  recomputed.clear()
  Object.keys(all).forEach(looksOf)
  text!(status, `Recomputed: ${[...recomputed].join(' ')}`)
  repaint!(sheet)
}

bind(typed, bind.effect(refresh))
show!(frame({ title: 'Cells', size: [640, 400], content: borderPanel({ center: sheet, south: status }) }))
