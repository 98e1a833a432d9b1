// Whether a long animation slows down or gathers memory. Its painter leaves a clip and a transform behind.
import { borderPanel, canvas, config, dispose, frame, label, repaint, show } from 'teeter'
import { settle } from 'teeter/testing'
import { figure, printTable, quantile } from '../results'
import { residentMegabytes } from './timing'

const [FRAMES, RESIZE_EVERY, REPORT_EVERY] = [10_000, 20, 2000]

let count = 0
const caption = label()
const picture = canvas({
  paint(_, g) {
    g.save()
    g.translate(5, 5)
    g.rect(0, 0, 600, 400)
    g.clip()
    for (let i = 0; i < 50; i++) g.fillRect((count + i * 37) % 600, (i * 53) % 400, 20, 20)
    g.fillText(`Frame ${count}`, 20, 20)
  },
})

async function main(): Promise<void> {
  const window = show!(frame({ content: borderPanel({ center: picture, south: caption }), size: [640, 480] }))
  const rows = [['Frames', 'Resizes', 'Median of the last 100, ms', 'Resident memory, MB']]
  const times: number[] = []
  for (count = 1; count <= FRAMES; count++) {
    const start = performance.now()
    if (count % RESIZE_EVERY === 0) config!(window, { size: [640 + (count % 97), 480 + (count % 89)] })
    // The second word needs shaping, so that each frame adds to the cache of drawn text.
    config!(caption, { text: `Frame 第${count}` })
    repaint!(picture)
    await settle()
    times[count % 100] = performance.now() - start
    if (count !== 100 && count % REPORT_EVERY !== 0) continue
    rows.push([`${count}`, `${count / RESIZE_EVERY}`, figure(quantile(times, 0.5)), figure(residentMegabytes())])
  }
  dispose!(window)
  printTable(rows)
}

void main()
