import {
  atom,
  borderPanel,
  button,
  canvas,
  computed,
  frame,
  horizontalPanel,
  label,
  listen,
  onFrame,
  show,
  slider,
  state,
  theme,
  toggle,
  value,
} from 'teeter'

const [COLUMNS, ROWS, CELL] = [64, 40, 10]

/** Cells are numbered row by row, and the edges wrap round. */
const cellAt = (x: number, y: number): number => ((y + ROWS) % ROWS) * COLUMNS + ((x + COLUMNS) % COLUMNS)
const placeOf = (cell: number): [x: number, y: number] => [cell % COLUMNS, Math.floor(cell / COLUMNS)]

// The R-pentomino: five cells that stay busy for a long time.
const SEED = [cellAt(32, 19), cellAt(33, 19), cellAt(31, 20), cellAt(32, 20), cellAt(32, 21)]
export const world = state('world', { living: new Set(SEED), generation: 0 })

// Change this while it runs, and save: the cells stay, and live on under the new rule.
const lives = (alive: boolean, neighbours: number): boolean => neighbours === 3 || (alive && neighbours === 2)

function step(): void {
  const { living, generation } = world.get()
  const neighbours = new Uint8Array(COLUMNS * ROWS)
  for (const [x, y] of [...living].map(placeOf)) {
    for (const dx of [-1, 0, 1]) for (const dy of [-1, 0, 1]) if (dx || dy) neighbours[cellAt(x + dx, y + dy)]!++
  }
  const next = [...neighbours.keys()].filter((cell) => lives(living.has(cell), neighbours[cell]!))
  world.set({ living: new Set(next), generation: generation + 1 })
}

function scatter(share: number): void {
  world.set({ living: new Set([...Array(COLUMNS * ROWS).keys()].filter(() => Math.random() < share)), generation: 0 })
}

/** The cell that the arrow keys move and Space brings to life. */
const cursor = atom(cellAt(COLUMNS / 2, ROWS / 2))

function bringToLife(cell: number): void {
  world.swap(({ living, generation }) => ({ living: new Set(living).add(cell), generation }))
}

const board = canvas({
  id: 'board',
  accessibleName: 'Board',
  focusable: true,
  size: [COLUMNS * CELL, ROWS * CELL],
  paint(w, g) {
    g.fillStyle = theme().colors.field
    g.fillRect(0, 0, w.width, w.height)
    g.fillStyle = theme().colors.accent
    for (const [x, y] of [...world.get().living].map(placeOf)) g.fillRect(x * CELL, y * CELL, CELL - 1, CELL - 1)
    const [x, y] = placeOf(cursor.get())
    if (w.focusVisible) g.strokeRect(x * CELL - 0.5, y * CELL - 0.5, CELL, CELL)
  },
})

listen(board, ['mousePressed', 'mouseDragged'], (e) => {
  const [x, y] = [Math.floor(e.x / CELL), Math.floor(e.y / CELL)]
  if (x >= 0 && x < COLUMNS && y >= 0 && y < ROWS) bringToLife(cellAt(x, y))
})

listen(board, 'keyPressed', ({ key }) => {
  const [x, y] = placeOf(cursor.get())
  const along = (back: string, on: string): number => Number(key === on) - Number(key === back)
  if (key === 'space') bringToLife(cursor.get())
  else cursor.set(cellAt(x + along('left', 'right'), y + along('up', 'down')))
})

const running = toggle('Run', { id: 'run', selected: true })
const speed = slider({ id: 'speed', min: 1, max: 60, value: 15, tip: 'Generations a second' })

let due = 0
onFrame((ms) => {
  if (value(running)) due += (ms / 1000) * value(speed)
  for (; due >= 1; due--) step()
})

const south = horizontalPanel({
  gap: 8,
  items: [
    running,
    button('Step', { id: 'step', action: step }),
    button('Random', { id: 'random', action: () => scatter(0.3) }),
    button('Clear', { id: 'clear', action: () => scatter(0) }),
    speed,
    label(
      computed(() => `Generation ${world.get().generation}`),
      { id: 'generation', size: [120, 28], halign: 'right' },
    ),
  ],
})
show!(
  frame({
    title: 'Game of Life',
    resizable: false,
    content: borderPanel({ border: 12, vgap: 12, center: board, south }),
  }),
)
