import { gridPanel, label, scrollable, type Widget } from 'teeter'

export default function example(): Widget {
  const numbers = Array.from({ length: 12 }, (_, i) => i + 1)
  const cell = (n: number): Widget => label({ text: n, halign: 'center', size: [44, 28] })
  const header = (columns: number): Widget =>
    gridPanel({ columns, font: 'bold 13px sans-serif', background: '#8882', items: numbers.map(cell) })
  const products = gridPanel({
    columns: 12,
    items: numbers.flatMap((row) => numbers.map((column) => cell(row * column))),
  })
  return scrollable(products, {
    columnHeader: header(12),
    rowHeader: header(1),
    upperLeft: label({ text: '×', halign: 'center' }),
    preferredSize: [340, 200],
  })
}
