import { combobox, gridPanel, type Widget } from 'teeter'

export default function example(): Widget {
  const planets = ['Mercury', 'Venus', 'Earth', 'Mars', 'Jupiter', 'Saturn', 'Uranus', 'Neptune']
  return gridPanel({
    columns: 2,
    hgap: 12,
    vgap: 8,
    items: [
      'Choose',
      combobox({ model: planets, selectedItem: 'Earth' }),
      'Choose or type',
      combobox({ model: planets, editable: true, selectedItem: 'Pluto' }),
      'With a renderer',
      combobox({ model: ['serif', 'monospace'], renderer: (font: string) => ({ text: font, font }), selectedIndex: 1 }),
      'Disabled',
      combobox({ model: planets, enabled: false }),
    ],
  })
}
