import { customBorder, emptyBorder, gridPanel, label, lineBorder, titledBorder, type Widget } from 'teeter'

export default function example(): Widget {
  const underline = customBorder({
    insets: [0, 0, 4, 0],
    paint(_, g, x, y, width, height) {
      g.fillStyle = 'tomato'
      for (let dot = x; dot < x + width; dot += 8) g.fillRect(dot, y + height - 4, 4, 4)
    },
  })
  return gridPanel({
    columns: 2,
    hgap: 12,
    vgap: 12,
    items: [
      label({ text: 'A string is a title', border: 'Details' }),
      label({ text: 'titledBorder', border: titledBorder('Centred', { halign: 'center' }) }),
      label({ text: 'A list nests borders', border: [8, lineBorder({ radius: 6 })] }),
      label({
        text: 'lineBorder on one side',
        border: [emptyBorder({ left: 8 }), lineBorder({ left: 4, color: 'orange' })],
      }),
      label({ text: 'customBorder', border: underline }),
    ],
  })
}
