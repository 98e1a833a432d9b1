import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { program } from './programs'
import { failuresOf } from './supervise'

/** Each of these aborted, hung or stopped a window's frame. */
const FOUND = [
  `inWindow(label({ icon: '<svg width="9" height="9"><text y="9" font-family="system-ui, sans-serif">a</text></svg>' }))`,
  `inWindow(label({ icon: '<svg width="9" height="9"><circle cx="500" r="9" opacity=".5"/></svg>' }))`,
  `exportWidget(drawing((g) => g.putImageData(g.createImageData(9, 1e8), 36, 0)), 'pdf')`,
  'inWindow(drawing((g) => g.getImageData(0, 0, 3e4, 3e4)))',
  'inWindow(drawing((g) => g.getImageData(0, 0, -2147483648, 36)))',
  'inWindow(drawing((g) => g.getImageData(0, 0, 3, 3, { density: 1e6 })))',
  'inWindow(drawing((g) => g.canvas.dispose()))',
  'inWindow(drawing((g) => (g.canvas.width = 0), (g) => g.fillRect(0, 0, 9, 9)))',
  'inWindow(drawing((g) => g.canvas.newPage().getImageData(0, 0, 3e4, 3e4)))',
  `inWindow(drawing((g) => g.fillText('a' + '\\u0301'.repeat(1e6), 0, 9)))`,
  'inWindow(drawing((g) => (g.fillStyle = g.createTexture(1e-3)), (g) => g.fillRect(0, 0, 50, 50)))',
  'inWindow(drawing((g) => (g.fillStyle = g.createTexture(16, { line: 1e8 })), (g) => g.fillRect(0, 0, 50, 50)))',
]

// To explore further: SEED=2 RUNS=5000
const [seed, numRuns] = [Number(process.env.SEED ?? 1), Number(process.env.RUNS ?? 150)]

test('no drawing, text, font or image aborts or hangs the process', async () => {
  assert.deepEqual(await failuresOf([...FOUND, ...fc.sample(program, { seed, numRuns, unbiased: true })]), [])
})

test('a program that ends its process is named, and the rest still run', async () => {
  const failures = await failuresOf(['1', 'process.exit(3)', '2'])
  assert.deepEqual(failures, [{ program: 'process.exit(3)', cause: '3 ' }])
})
