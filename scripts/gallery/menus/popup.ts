import { config, label, menuItem, type Widget } from 'teeter'

export default function example(): Widget {
  const swatch = label({ text: 'Right-click me', halign: 'center', border: 40, background: 'gold', focusable: true })
  const paint = (background: string) => menuItem({ text: background, action: () => config!(swatch, { background }) })
  return config!(swatch, { popup: ['gold', 'tomato', 'seagreen', 'steelblue'].map(paint) })
}
