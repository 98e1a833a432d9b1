import {
  atom,
  borderPanel,
  button,
  canvas,
  computed,
  customDialog,
  draw,
  flowPanel,
  frame,
  listen,
  menuItem,
  shapes,
  show,
  slider,
  state,
  theme,
  value,
  verticalPanel,
} from 'teeter'

interface Circle {
  x: number
  y: number
  diameter: number
}

// Every version of the drawing is kept. Undo and redo only move `at`.
const history = state('history', { versions: [[]] as Circle[][], at: 0 })
const selected = state<Circle | null>('selected', null)
const adjusting = state('adjusting', false)
const circles = computed(() => history.get().versions[history.get().at]!)

function record(next: Circle[]): void {
  history.swap(({ versions, at }) => ({ versions: [...versions.slice(0, at + 1), next], at: at + 1 }))
}

function travel(name: string, steps: number) {
  const enabled = computed(() => history.get().at + steps in history.get().versions)
  const action = () => history.swap(({ versions, at }) => ({ versions, at: at + steps }))
  return button(name, { id: name.toLowerCase(), enabled, action })
}

/** Of the circles that hold a point, the one whose centre is nearest. */
function circleAt({ x, y }: { x: number; y: number }): Circle | null {
  const distance = (circle: Circle): number => Math.hypot(circle.x - x, circle.y - y)
  const holders = circles.get().filter((circle) => distance(circle) <= circle.diameter / 2)
  return holders.sort((a, b) => distance(a) - distance(b))[0] ?? null
}

// The drawing shows each move of the slider, but only closing the dialog makes a version.
const diameter = slider({ id: 'diameter', min: 4, max: 200, value: 40 })
const adjuster = customDialog({
  id: 'adjuster',
  title: 'Adjust diameter',
  modal: true,
  visible: adjusting,
  content: verticalPanel({ border: 12, gap: 8, items: ['Adjust the diameter of the selected circle.', diameter] }),
})
const preview = computed(() =>
  circles
    .get()
    .map((circle) =>
      adjusting.get() && circle === selected.get() ? { ...circle, diameter: value(diameter) } : circle,
    ),
)

function adjust(): void {
  value!(diameter, selected.get()!.diameter)
  adjusting.set(true)
}

listen(adjuster, 'windowClosed', () => {
  if (value(diameter) !== selected.get()?.diameter) record(preview.get())
  adjusting.set(false)
})

/** Where the arrow keys have moved to. Space draws there, and Enter adjusts the circle there. */
const cursor = atom({ x: 40, y: 40 })

const sheet = canvas({
  id: 'sheet',
  accessibleName: 'Drawing',
  focusable: true,
  preferredSize: [420, 280],
  popup: (e) => (selected.set(circleAt(e)) ? [menuItem('Adjust diameter…', { id: 'adjust', action: adjust })] : null),
  paint(w, g) {
    const { field, text, track } = theme().colors
    draw(g, shapes.rect(0, 0, w.width, w.height), { background: field })
    preview.get().forEach(({ x, y, diameter }, i) => {
      const background = circles.get()[i] === selected.get() ? track : undefined
      draw(g, shapes.circle(x, y, diameter / 2), { foreground: text, background })
    })
    if (w.focusVisible) draw(g, shapes.circle(cursor.get().x, cursor.get().y, 3), { background: theme().colors.focus })
  },
})

function drawAt({ x, y }: { x: number; y: number }): void {
  if (!circleAt({ x, y })) record([...circles.get(), { x, y, diameter: 40 }])
  selected.set(circleAt({ x, y }))
}

listen(sheet, {
  mouseMoved: (e) => selected.set(circleAt(e)),
  mouseClicked: (e) => e.button === 'left' && drawAt(e),
  keyPressed({ key }) {
    const along = (at: number, back: string, on: string, most: number): number =>
      Math.min(most, Math.max(0, at + 10 * (Number(key === on) - Number(key === back))))
    cursor.swap(({ x, y }) => ({ x: along(x, 'left', 'right', sheet.width), y: along(y, 'up', 'down', sheet.height) }))
    selected.set(circleAt(cursor.get()))
    if (key === 'space') drawAt(cursor.get())
    if (key === 'enter' && selected.get()) adjust()
  },
})

const north = flowPanel([travel('Undo', -1), travel('Redo', 1)])
show!(frame({ title: 'Circle Drawer', content: borderPanel({ border: 12, vgap: 12, north, center: sheet }) }))
