import { atom, borderPanel, colorChooser, label, type Widget } from 'teeter'

export default function example(): Widget {
  const color = atom('mediumseagreen')
  const sample = label({ text: 'The chosen colour', halign: 'center', border: 6, background: color })
  return borderPanel({ vgap: 8, center: colorChooser({ color, accessibleName: 'Paint' }), south: sample })
}
