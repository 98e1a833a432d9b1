import { borderPanel, label, type Widget } from 'teeter'

export default function example(): Widget {
  const region = (text: string, background: string): Widget => label({ text, background, halign: 'center', border: 12 })
  return borderPanel({
    hgap: 4,
    vgap: 4,
    preferredSize: [320, 180],
    north: region('north', 'lightskyblue'),
    west: region('west', 'palegreen'),
    center: region('center', 'khaki'),
    east: region('east', 'palegreen'),
    south: region('south', 'lightskyblue'),
  })
}
