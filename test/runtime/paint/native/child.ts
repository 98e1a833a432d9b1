import { readFileSync, writeSync } from 'node:fs'
import { Canvas, Image, Path2D } from 'skia-canvas'
import * as teeter from 'teeter'
import { useHost } from '../../../../runtime/host/choose'
import { HeadlessHost } from '../../../../runtime/host/headless'
import { setProblemReporter } from '../../../../runtime/journal/problems'
import { drawFrames } from '../../../../runtime/window/scheduler'

// Runs the programs that come as JSON on standard input, and prints a line after each. A program may throw, but it
// may not abort or hang the process, or keep its window from being drawn.

useHost(new HeadlessHost())
setProblemReporter(({ error }) => tolerate(error))

/** A panic that Skia's binding caught prints over the prompt and says nothing useful, so it is a failure too. */
function tolerate(error) {
  if (/internal error in Neon/.test(error?.message)) fail(error)
}

function fail(error) {
  writeSync(2, String(error?.message))
  process.exit(1)
}

function encoded(format) {
  const canvas = new Canvas(20, 10, { gpu: false })
  canvas.getContext('2d').fillRect(2, 2, 9, 5)
  return canvas.toBufferSync(format)
}

const FILES = {
  png: encoded('png'),
  jpeg: encoded('jpeg'),
  webp: encoded('webp'),
  pdf: encoded('pdf'),
  gif: Buffer.from('47494638396101000100800000ff00000000002c00000000010001000002024401003b', 'hex'),
}

/** A widget that takes each step in turn, whether or not the one before threw. */
function drawing(...steps) {
  const paint = (_, g) => {
    for (const step of steps) {
      try {
        step(g)
      } catch (error) {
        tolerate(error)
      }
    }
  }
  return teeter.canvas({ size: [60, 40], paint })
}

const scope = {
  ...teeter,
  Image,
  Path2D,
  drawing,
  bitmap: teeter.icon(FILES.png),
  vector: teeter.icon('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle r="7"/></svg>'),
  damaged(format, edits) {
    const bytes = Buffer.from(FILES[format])
    for (const [at, value] of edits) bytes[at % bytes.length] = value
    return bytes
  },
  inWindow(content, options = {}) {
    const window = teeter.frame({ content, size: [90, 60], ...options })
    try {
      teeter.show(window)
      drawFrames()
    } catch (error) {
      fail(error)
    }
    teeter.dispose(window)
  },
}

async function main() {
  const programs = JSON.parse(readFileSync(0, 'utf8'))
  writeSync(1, '\n')
  for (const program of programs) {
    const run = new Function('scope', `with (scope) return ${program}`)
    try {
      await run(scope)
    } catch (error) {
      tolerate(error)
    }
    await new Promise(setImmediate)
    writeSync(1, '\n')
  }
}

void main()
