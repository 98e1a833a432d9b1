import { formattedText, gridPanel, type Widget } from 'teeter'

export default function example(): Widget {
  const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' })
  const hex = { format: (n: number) => `0x${n.toString(16)}`, parse: Number }
  const rows = {
    Price: formattedText({ value: 1249.5, format: dollars, halign: 'right' }),
    Discount: formattedText({ value: 0.15, format: 'percent', halign: 'right' }),
    Due: formattedText({ value: new Date(2030, 2, 14), format: 'date' }),
    Mask: formattedText({ value: 255, ...hex }),
    Phone: formattedText({ value: '5550100199', mask: '(###) ###-####', includeLiterals: false }),
    Plate: formattedText({ mask: 'UU-###', placeholderChar: '•' }),
  }
  return gridPanel({ columns: 2, vgap: 8, items: Object.entries(rows).flat() })
}
