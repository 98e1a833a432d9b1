import { quantile } from '../results'

/** The median of the milliseconds that `work` takes, over `runs` runs after as many again to warm up. */
export async function medianTime(runs: number, work: (run: number) => unknown): Promise<number> {
  const times: number[] = []
  for (let run = 0; run < 2 * runs; run++) {
    const start = performance.now()
    await work(run)
    times.push(performance.now() - start)
  }
  return quantile(times.slice(runs), 0.5)
}

export function residentMegabytes(): number {
  return process.memoryUsage.rss() / 2 ** 20
}
