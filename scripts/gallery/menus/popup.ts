import { borderPanel, button, config, flowPanel, label, menuItem, popup, showPopup, type Widget } from 'teeter'

export default function example(): Widget {
  const paint = (background: string) => menuItem({ text: background, action: () => config!(swatch, { background }) })
  const colors = popup(['gold', 'tomato', 'seagreen', 'steelblue'].map(paint))
  const swatch: Widget = label({
    text: 'Right-click me',
    halign: 'center',
    border: 40,
    background: 'gold',
    focusable: true,
    popup: colors,
  })
  const opener = button({ text: 'Colours…', action: (e) => showPopup!(colors, e) })
  return borderPanel({ center: swatch, south: flowPanel([opener]) })
}
