import { settle } from 'teeter/testing'
import { figure } from '../results'

export function cpuTime(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

/** Milliseconds in all and in the longest turn of the event loop, by the clock and then by the processor. */
export async function measure(work: () => unknown): Promise<string[]> {
  const clocks = [() => performance.now(), cpuTime].map((read) => ({ read, start: read(), last: read(), longest: 0 }))
  const note = (): void => {
    for (const clock of clocks) {
      const now = clock.read()
      clock.longest = Math.max(clock.longest, now - clock.last)
      clock.last = now
    }
  }
  const ticker = setInterval(note, 1)
  await work()
  await settle()
  clearInterval(ticker)
  note()
  return clocks.flatMap(({ start, last, longest }) => [figure(last - start), figure(longest)])
}
