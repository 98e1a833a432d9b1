// What starting, resting and changing cost in a real window. `bench/screen-readers.ts` runs it on several desktops.
import { setTimeout as sleep } from 'node:timers/promises'
import { button, config, dispose, frame, gridPanel, show } from 'teeter'
import { settle } from 'teeter/testing'
import { residentMegabytes } from './timing'

const [BUTTONS, FRAMES, REST_MS] = [100, 500, 2000]

/** In milliseconds. */
async function processorTime(work: () => Promise<unknown>): Promise<number> {
  const before = process.cpuUsage()
  await work()
  const { user, system } = process.cpuUsage(before)
  return (user + system) / 1000
}

async function main(): Promise<void> {
  const items = Array.from({ length: BUTTONS }, (_, i) => button(String(i)))
  const window = show!(frame({ title: 'Changes', content: gridPanel({ columns: 10, items }) }))
  await settle()
  const starting = await processorTime(() => sleep(1500))
  const memory = residentMegabytes()
  await sleep(REST_MS)
  const resting = await processorTime(() => sleep(REST_MS))
  const changing = await processorTime(async () => {
    for (let i = 0; i < FRAMES; i++) {
      config!(items[i % BUTTONS]!, { text: String(i % 97) })
      await settle()
    }
  })
  console.log(JSON.stringify([starting, memory, resting, changing / FRAMES]))
  dispose!(window)
}

void main()
