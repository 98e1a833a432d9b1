// What moves in a window of 1280 by 800 at scale 2. Each time includes presenting, which waits for the X server.
import { setImmediate } from 'node:timers/promises'
import { Canvas } from 'skia-canvas'
import { canvas, config, dispose, frame, type Graphics, repaint, scroll, show, table, type Widget } from 'teeter'
import { hover, settle, wheel } from 'teeter/testing'
import { figure, printTable } from '../results'
import { medianTime } from './timing'

const [WIDTH, HEIGHT, SCALE] = [1280, 800, 2]
const [CIRCLES, FRAMES] = [500, 60]
/** About as many as everyday Chinese uses. */
const IDEOGRAPHS = 3000
const COLUMNS = ['A', 'B', 'C', 'D', 'E']
const ROW_HEIGHT = 20

function drawCircles(g: Graphics, time: number): void {
  g.fillStyle = 'white'
  g.fillRect(0, 0, WIDTH, HEIGHT)
  for (let i = 0; i < CIRCLES; i++) {
    g.fillStyle = `hsl(${i % 360} 70% 50%)`
    g.beginPath()
    g.arc((i * 97 + 3 * time) % WIDTH, (i * 57 + 2 * time) % HEIGHT, 10, 0, 2 * Math.PI)
    g.fill()
  }
}

// One window serves all cases, since the program ends with its last.
const window = show!(frame({ size: [WIDTH, HEIGHT] }))

async function inWindow(content: Widget, runs: number, work: (run: number) => unknown): Promise<number> {
  config!(window, { content })
  await settle()
  await hover(content)
  return medianTime(runs, async (run) => {
    await work(run)
    await settle()
  })
}

function circles(): Promise<number> {
  let time = 0
  const picture = canvas((_, g) => drawCircles(g, time++))
  return inWindow(picture, FRAMES, () => repaint!(picture))
}

/** In bands, whose buffers the allocator uses again once the event loop has turned. Nothing is presented. */
function bareSkia(): Promise<number> {
  const BANDS = 8
  return medianTime(FRAMES, async (time) => {
    const drawing = new Canvas(WIDTH, HEIGHT, { gpu: false })
    drawCircles(drawing.getContext('2d'), time)
    for (let band = 0; band < BANDS; band++) {
      const part = new Canvas(SCALE * WIDTH, (SCALE * HEIGHT) / BANDS, { gpu: false })
      const g = part.getContext('2d')
      g.setTransform(SCALE, 0, 0, SCALE, 0, -band * part.height)
      g.drawCanvas(drawing, 0, 0)
      part.toBufferSync('raw', { colorType: 'bgra', premultiplied: true })
      part.dispose()
    }
    drawing.dispose()
    await setImmediate()
  })
}

function tableOf(cell: (index: number) => string): Widget {
  const rows = Array.from({ length: 20_000 }, (_, row) => COLUMNS.map((_, column) => cell(row * 5 + column)))
  return table({ model: { columns: COLUMNS, rows }, rowHeight: ROW_HEIGHT })
}

const latin = (index: number): string => `Cell ${index}`

/** Five characters, each as likely as any other, which is harder than a real language. */
function chinese(index: number): string {
  const pick = (n: number): number => 0x4e00 + ((Math.imul(5 * index + n, 0x9e3779b1) >>> 8) % IDEOGRAPHS)
  return String.fromCodePoint(...[0, 1, 2, 3, 4].map(pick))
}

function pages(cell: (index: number) => string): Promise<number> {
  const rows = tableOf(cell)
  return inWindow(rows, 40, () => scroll!(rows, 'by', [0, HEIGHT]))
}

function wheelSteps(): Promise<number> {
  const rows = tableOf(latin)
  return inWindow(rows, 100, () => wheel(rows, 1))
}

const present = (): void => window.surface!.presentAgain()

async function main(): Promise<void> {
  const [own, floor] = [await circles(), await bareSkia()]
  const [western, eastern] = [await pages(latin), await pages(chinese)]
  printTable([
    ['Median at scale 2', 'ms', 'Ratio'],
    ['500 moving circles, by bare Skia', figure(floor), ''],
    ['500 moving circles, presented', figure(own), `${(own / floor).toFixed(2)} ×`],
    ['A page of new Latin rows', figure(western), ''],
    ['A page of new Chinese rows', figure(eastern), `${(eastern / western).toFixed(2)} ×`],
    ['One wheel step in a table', figure(await wheelSteps()), ''],
    ['Presenting a whole frame, with no painting', figure(await medianTime(FRAMES, present)), ''],
  ])
  dispose!(window)
}

void main()
