// What it costs a script that the prompt can reach its variables: in compiling, and in code that uses them heavily.
// Run it with: node --import tsx bench/script-scope.ts
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { compileModule } from '../repl/compile/module-code'
import { ModuleGraph } from '../repl/scripts/modules'
import { SourceFiles } from '../repl/scripts/source-files'
import { figure, printTable } from './results'

const ROUNDS = 5
const COMPILES = 100

const PROGRAMS = {
  'A sum in a top-level loop': 'let sum = 0; for (let i = 0; i < 5e7; i++) sum += i / 2',
  'A recursive function': 'function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2) }; fib(34)',
  'A recursive const': 'const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2)); fib(34)',
  'A grid of constant size': `const N = 256; const a = new Uint8Array(N * N); const b = new Uint8Array(N * N)
    const at = (x, y) => a[((y + N) % N) * N + ((x + N) % N)]
    function step() {
      for (let y = 0; y < N; y++) for (let x = 0; x < N; x++) b[y * N + x] = (at(x - 1, y) + at(x, y + 1) + 1) & 1
      a.set(b)
    }
    for (let i = 0; i < 300; i++) step()`,
}

/** The least processor time of each way, plain and exposed, taken in turns. */
function compare(work: (exposed: boolean) => unknown, times: number = 1): string[] {
  const least = [Infinity, Infinity]
  for (let turn = 0; turn < 2 * ROUNDS; turn++) {
    const before = process.cpuUsage()
    for (let done = 0; done < times; done++) work(turn % 2 === 1)
    const { user, system } = process.cpuUsage(before)
    least[turn % 2] = Math.min(least[turn % 2]!, (user + system) / 1000 / times)
  }
  return least.map((time) => figure(time))
}

const folder = mkdtempSync(path.join(tmpdir(), 'teeter-bench-'))
process.env.TEETER_HOME = folder
process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
const rows = [['Milliseconds', 'teeter run', 'Under a prompt']]
for (const name of ['runner.ts', 'text-editor.ts']) {
  const source = readFileSync(path.join(__dirname, '../scripts', name), 'utf8')
  const times = compare((exposed) => compileModule(source, name, exposed), COMPILES)
  rows.push([`Compiling ${name}, ${source.split('\n').length} lines`, ...times])
}
let runs = 0
for (const [name, source] of Object.entries(PROGRAMS)) {
  const run = (exposed: boolean): unknown => {
    const file = path.join(folder, `${++runs}.ts`)
    writeFileSync(file, source)
    const graph = new ModuleGraph(new SourceFiles(), exposed)
    return graph.evaluate(graph.compileScript(file))
  }
  rows.push([name, ...compare(run)])
}
printTable(rows)
