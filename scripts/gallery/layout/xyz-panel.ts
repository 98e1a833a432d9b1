import { label, type Widget, xyzPanel } from 'teeter'

export default function example(): Widget {
  const card = (text: string, background: string, x: number, y: number): Widget =>
    label({ text, background, bounds: [x, y, 120, 72], border: 8, valign: 'top' })
  return xyzPanel([
    [card('Layer 2', 'khaki', 120, 56), 2],
    [card('Layer 1', 'palegreen', 60, 28), 1],
    card('Layer 0', 'lightskyblue', 0, 0),
  ])
}
