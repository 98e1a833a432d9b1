import { frame, show, table } from 'teeter'

const columns = ['A', 'B', 'C', 'D', 'E']
const rows = Array.from({ length: 100_000 }, (_, row) => columns.map((_, column) => `Cell ${row * 5 + column}`))
show!(frame({ title: 'bench', size: [1280, 800], content: table({ model: { columns, rows }, rowHeight: 20 }) }))
