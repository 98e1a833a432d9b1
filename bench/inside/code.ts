// A key in a code editor of 20,000 lines: from the press until its colours are right and painted.
import { codeEditor, config, dispose, frame, show } from 'teeter'
import { press, settle, typeText } from 'teeter/testing'
import { figure, printTable, quantile } from '../results'
import { cpuTime } from './pauses'

const [LINES, KEYS] = [20_000, 40]

const functionAt = (i: number): string => `/** The total of order ${i}. */
export function total${i}(items: Item[], rate = 0.2): string {
  let sum = 0
  for (const { price, count } of items) {
    if (count > ${i % 7}) sum += price * count // in cents
  }
  const rounded = Math.round(sum * (1 + rate))
  return rounded > 0 ? \`\${rounded / 100} EUR\` : 'nothing'
}

`

async function timed(work: () => Promise<void>): Promise<{ time: number; cpu: number }> {
  const [start, cpuStart] = [performance.now(), cpuTime()]
  await work()
  return { time: performance.now() - start, cpu: cpuTime() - cpuStart }
}

async function main(): Promise<void> {
  const editor = codeEditor({ text: Array.from({ length: LINES / 10 }, (_, i) => functionAt(i)).join('') })
  const window = frame({ content: editor, size: [900, 700] })
  const rows = [['Place', 'Key', 'Median, ms', '90th percentile', 'Median CPU']]
  const opening = await timed(() => show!(window) && settle())
  const colouring = await timed(() => config!(editor, { caretPosition: null }) && settle())
  // What is there first, and the key that is timed.
  const keys = { 'a letter': ['', 'x'], Enter: ['', '\n'], 'opens a comment': ['/', '*'], 'opens a string': ['', '`'] }
  for (const [place, line] of Object.entries({ start: 3, middle: LINES / 2 + 3, end: LINES - 7 })) {
    for (const [name, [before = '', key = '']] of Object.entries(keys)) {
      const samples = []
      for (let run = 0; run < 2 * KEYS; run++) {
        editor.invoke('goToLine', line, 14)
        await typeText(editor, before)
        samples.push(await timed(() => typeText(editor, key)))
        await press('mod+z')
      }
      const [times, cpu] = [samples.slice(KEYS).map(({ time }) => time), samples.slice(KEYS).map(({ cpu }) => cpu)]
      rows.push([place, name, ...[quantile(times, 0.5), quantile(times, 0.9), quantile(cpu, 0.5)].map(figure)])
    }
  }
  printTable(rows)
  console.log(`Opening: ${figure(opening.time)} ms. Colouring to the end, in slices: ${figure(colouring.time)} ms.`)
  dispose!(window)
}

void main()
