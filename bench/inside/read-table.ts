// How long readTable takes over a large CSV file, beside the bare parser. Each reading has a process of its own.
// Usage: tsx bench/inside/read-table.ts [megabytes] [runs]
import { execFileSync } from 'node:child_process'
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import Papa from 'papaparse'
import { readTable } from 'teeter'
import { figure, printTable, quantile } from '../results'

const TOWNS = ['Köln', 'Lyon', '"Leeds, West"', 'Porto', 'Gdańsk', 'Turin', 'Graz']

const READERS: Record<string, (path: string) => Promise<unknown[]> | unknown[]> = {
  'papaparse, lists of strings': (path) => Papa.parse(readFileSync(path, 'utf8')).data,
  readTable: (path) => readTable(path),
}

function lineAt(id: number): string {
  const random = Math.imul(id ^ (id >> 7), 2654435761) >>> 0
  const day = new Date(Date.UTC(2020, 0, 1 + (random % 3000))).toISOString().slice(0, 10)
  const code = String(random % 99_999).padStart(5, '0')
  return `${id},${day},${TOWNS[random % TOWNS.length]},${code},item ${random % 9973},${random % 500},${(random % 100_000) / 100}\n`
}

function writeSample(path: string, megabytes: number): void {
  writeFileSync(path, 'id,day,town,postcode,product,units,price\n')
  for (let [id, size] = [0, 0]; size < megabytes * 1e6; id += 10_000) {
    const lines = Array.from({ length: 10_000 }, (_, i) => lineAt(id + i)).join('')
    appendFileSync(path, lines)
    size += Buffer.byteLength(lines)
  }
}

/** Milliseconds by the clock, by the processor, and in the longest turn of the event loop. */
async function measure(name: string, path: string): Promise<number[]> {
  const [start, cpu] = [performance.now(), process.cpuUsage()]
  let [last, longest] = [start, 0]
  const note = (): void => {
    longest = Math.max(longest, performance.now() - last)
    last = performance.now()
  }
  const ticker = setInterval(note, 1)
  const { length } = await READERS[name]!(path)
  clearInterval(ticker)
  note()
  const { user, system } = process.cpuUsage(cpu)
  return [last - start, (user + system) / 1000, longest, length]
}

function compare(megabytes: number, runs: number): void {
  const folder = mkdtempSync(join(tmpdir(), 'teeter-bench-'))
  const path = join(folder, 'large.csv')
  const results = new Map(Object.keys(READERS).map((name): [string, number[][]] => [name, []]))
  try {
    writeSample(path, megabytes)
    for (let run = 0; run < runs; run++) {
      for (const [name, all] of results)
        all.push(
          JSON.parse(
            execFileSync(process.execPath, [...process.execArgv, __filename, '--one', name, path], {
              encoding: 'utf8',
            }),
          ),
        )
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
  const medians = (all: number[][]): string[] =>
    [0, 1, 2, 3].map((at) =>
      figure(
        quantile(
          all.map((each) => each[at]!),
          0.5,
        ),
      ),
    )
  printTable([
    [`${megabytes} MB of CSV`, 'Total, ms', 'CPU', 'Longest pause', 'Rows'],
    ...[...results].map(([name, all]) => [name, ...medians(all)]),
  ])
}

const [first = '100', second = '3', file = ''] = process.argv.slice(2)
if (first === '--one') void measure(second, file).then((result) => console.log(JSON.stringify(result)))
else compare(Number(first), Number(second))
