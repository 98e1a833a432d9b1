import { atom, borderPanel, colorChooser, label, type Widget } from 'teeter'

export default function example(): Widget {
  const color = atom('seagreen')
  const sample = label({ text: 'The chosen colour', font: 'bold 18px', foreground: color })
  return borderPanel({ vgap: 8, center: colorChooser({ color, accessibleName: 'Ink' }), south: sample })
}
