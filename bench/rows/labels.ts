// The rows that use the window of 300 labels under a coloured strip.
import { setTimeout as sleep } from 'node:timers/promises'
import { type Lab, TOOLKITS, type Toolkit } from '../lab'
import type { Program } from '../program'
import { Result } from '../results'
import { HEIGHT, type Sight, timeUntil, WIDTH } from '../screen'

const [RED, BLUE] = [0xff0000, 0x0000ff]
const [LEFT, RIGHT] = [1, 3]
const [STRIP, COLUMNS, ROWS] = [100, 15, 20]
const PRESSES = 40
const PAUSE_MS = 40
const SETTLE_MS = 3000
const IDLE_MS = 10_000

/** A pixel of each label, above its text. */
function labelsShow({ screen }: Lab, colour: number): Sight[] {
  return Array.from({ length: COLUMNS * ROWS }, (_, i) => {
    const x = Math.round((((i % COLUMNS) + 0.5) * WIDTH) / COLUMNS)
    return screen.shows(x, STRIP + (Math.floor(i / COLUMNS) * (HEIGHT - STRIP)) / ROWS + 4, colour)
  })
}

function stripShows({ screen }: Lab, colour: number): Sight[] {
  return [screen.shows(2, 2, colour), screen.shows(WIDTH - 3, STRIP - 3, colour)]
}

function withWindow(lab: Lab, toolkit: Toolkit, use: (program: Program, launch: number) => unknown): Promise<void> {
  lab.screen.moveTo(WIDTH / 2, STRIP / 2)
  return lab.open(lab.command(toolkit, 'labels'), [...stripShows(lab, RED), ...labelsShow(lab, RED)], use)
}

async function press({ screen }: Lab, button: number, sights: Sight[]): Promise<number> {
  const time = timeUntil(sights, () => screen.button(button, true))
  await sleep(PAUSE_MS)
  screen.button(button, false)
  await sleep(PAUSE_MS)
  return time
}

export async function launch(lab: Lab): Promise<Result[]> {
  const result = new Result('Launch to first pixels', 'ms', { times: 0.5, peers: ['Swing'] })
  await lab.inTurn(
    TOOLKITS,
    (toolkit) => withWindow(lab, toolkit, (_, time) => result.add(toolkit, time)),
    3 * lab.rounds,
  )
  return [result]
}

export async function presses(lab: Lab): Promise<Result[]> {
  const one = new Result('Press to pixels, one widget changes', 'ms', { times: 1.5, peers: ['Tk'] })
  const all = new Result('Press to pixels, 300 labels change', 'ms', { times: 0.7, peers: ['Tk'] })
  const memory = new Result('Resident memory after those presses', 'MB')
  const colours = Array.from({ length: PRESSES }, (_, i) => (i % 2 ? RED : BLUE))
  await lab.inTurn(TOOLKITS, (toolkit) =>
    withWindow(lab, toolkit, async (program) => {
      await sleep(SETTLE_MS)
      for (const colour of colours) one.add(toolkit, await press(lab, LEFT, stripShows(lab, colour)))
      for (const colour of colours) all.add(toolkit, await press(lab, RIGHT, labelsShow(lab, colour)))
      memory.add(toolkit, program.residentMemory)
    }),
  )
  return [one, all, memory]
}

/** In percent of one processor, over the next while. */
async function idleLoad(program: Program): Promise<number> {
  const before = program.processorTime
  await sleep(IDLE_MS)
  // A thread that ends takes its time with it.
  return (100 * Math.max(0, program.processorTime - before)) / IDLE_MS
}

/** V8 tidies its heap once, some seconds after a start, so idling is measured with that and after it. */
export async function idle(lab: Lab): Promise<Result[]> {
  const asSwing = { times: 1, peers: ['Swing'] }
  const early = new Result('Idle CPU, 3 to 13 s after launch', '%', asSwing)
  const late = new Result('Idle CPU, 13 to 23 s after launch', '%', asSwing)
  const memory = new Result('Resident memory, 3 s after launch', 'MB', asSwing)
  const settled = new Result('Resident memory, 23 s after launch', 'MB', asSwing)
  const waking = new Result('First press after idling', 'ms', { most: 20 })
  await lab.inTurn(TOOLKITS, (toolkit) =>
    withWindow(lab, toolkit, async (program) => {
      await sleep(SETTLE_MS)
      memory.add(toolkit, program.residentMemory)
      early.add(toolkit, await idleLoad(program))
      late.add(toolkit, await idleLoad(program))
      settled.add(toolkit, program.residentMemory)
      waking.add(toolkit, await press(lab, LEFT, stripShows(lab, BLUE)))
    }),
  )
  return [early, late, memory, settled, waking]
}
