import { canvas, draw, shapes, type Widget } from 'teeter'

export default function example(): Widget {
  const sky = shapes.linearGradient({ start: [0, 0], end: [0, 140], colors: ['royalblue', 'lightsalmon'] })
  return canvas({
    size: [260, 140],
    accessibleName: 'Mountains at sunset',
    paint: (w, g) =>
      draw(
        g,
        [shapes.roundedRect(0, 0, w.width, w.height, 8), { background: sky }],
        [shapes.circle(190, 70, 26), { background: 'gold' }],
        [shapes.polygon([10, 140], [90, 50], [140, 105], [175, 80], [250, 140]), { background: 'darkslategray' }],
        [shapes.text(14, 28, 'Evening'), { foreground: 'white', font: 'bold 16px' }],
      ),
  })
}
