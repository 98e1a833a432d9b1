import { bitmap, borderPanel, canvas, controls, frame, onFrame, resource, show, state } from 'teeter'

const [WIDTH, HEIGHT] = [640, 480]
const PAPER = '#10131a'

// A resource and a state outlive a save, so the picture goes on from where it was.
const trails = resource('trails', () => bitmap(WIDTH, HEIGHT), { dispose() {} })
const time = state('time', 0)

export const settings = controls({
  running: true,
  speed: { value: 1, min: 0, max: 4, step: 0.1 },
  pens: { value: 5, min: 1, max: 24 },
  width: { value: 2, min: 0.5, max: 8, step: 0.5 },
  fade: { value: 0.02, min: 0, max: 0.2, step: 0.01 },
  tint: '#ff8800',
  figure: ['flower', 'knot', 'spiral'],
  clear: () => trails.context.clearRect(0, 0, WIDTH, HEIGHT),
})

// Change a figure while it runs, and save. Each gives a point from -1 to 1 for a time.
const figures = {
  flower: (t: number) => [Math.cos(2.5 * t) * Math.cos(t), Math.cos(2.5 * t) * Math.sin(t)],
  knot: (t: number) => [Math.sin(3 * t), Math.sin(2 * t + 0.5)],
  spiral: (t: number) => [Math.sin(t / 5) * Math.cos(3 * t), Math.sin(t / 5) * Math.sin(3 * t)],
}

function placeOf(pen: number, t: number): [x: number, y: number] {
  const [x = 0, y = 0] = figures[settings.figure](t + (2 * Math.PI * pen) / settings.pens)
  return [WIDTH / 2 + 0.45 * HEIGHT * x, HEIGHT / 2 + 0.45 * HEIGHT * y]
}

onFrame((ms) => {
  if (!settings.running) return
  const [before, now] = [time.get(), time.swap((t) => t + (ms / 1000) * settings.speed)]
  const g = trails.context
  g.globalAlpha = settings.fade
  g.fillStyle = PAPER
  g.fillRect(0, 0, WIDTH, HEIGHT)
  g.globalAlpha = 1
  g.strokeStyle = settings.tint
  g.lineWidth = settings.width
  g.lineCap = 'round'
  g.beginPath()
  for (let pen = 0; pen < settings.pens; pen++) {
    g.moveTo(...placeOf(pen, before))
    g.lineTo(...placeOf(pen, now))
  }
  g.stroke()
})

const picture = canvas({
  id: 'picture',
  accessibleName: 'Trails',
  size: [WIDTH, HEIGHT],
  background: PAPER,
  paint: (_, g) => g.drawImage(trails, 0, 0),
})
show!(frame({ title: 'Sketch', content: borderPanel({ center: picture, east: controls.panel(settings) }) }))
