import { formPanel, spinner, type Widget } from 'teeter'

export default function example(): Widget {
  const rows: [string, Widget][] = [
    ['Guests', spinner({ value: 2, min: 1, max: 12 })],
    ['Hours', spinner({ value: 1.5, min: 0.5, step: 0.25 })],
    ['Tip', spinner({ value: 0.1, min: 0, step: 0.05, format: 'percent' })],
    ['Table', spinner({ model: ['By the window', 'On the terrace', 'At the bar'] })],
    ['Date', spinner({ value: new Date(2030, 4, 17) })],
  ]
  return formPanel({
    hgap: 12,
    vgap: 8,
    defaults: { anchor: 'west' },
    items: rows.flatMap(([name, field]) => [[name, { grid: 'wrap' }] as const, [field, { grid: 'next' }] as const]),
  })
}
