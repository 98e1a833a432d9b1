// The rows that press a key in a large table or text.
import { setTimeout as sleep } from 'node:timers/promises'
import { type Rect, rect } from '../../runtime/geometry'
import { type Lab, TOOLKITS } from '../lab'
import { type Goal, Result } from '../results'
import { timeUntil } from '../screen'

const [PAGE_DOWN, BACKSPACE, LETTER_X] = [0xff56, 0xff08, 0x78]
const STROKES = 40
const PAUSE_MS = 40
/** Tk goes on measuring a long text in the background for seconds. */
const SETTLE_MS = 5000

interface Trial {
  readonly program: string
  readonly goal: Goal
  /** A click here gives it the keyboard. */
  readonly click: readonly [x: number, y: number]
  /** They are pressed in turn. */
  readonly keys: readonly number[]
  /** Each must change. */
  readonly watched: readonly Rect[]
}

async function measure(lab: Lab, work: string, { program, goal, click, keys, watched }: Trial): Promise<Result[]> {
  const { screen } = lab
  const result = new Result(work, 'ms', goal)
  const sights = () => watched.map((area) => screen.changes(area))
  await lab.inTurn(TOOLKITS, (toolkit) =>
    lab.open(lab.command(toolkit, program), sights(), async () => {
      await sleep(SETTLE_MS)
      screen.moveTo(...click)
      for (const down of [true, false]) screen.button(1, down)
      await sleep(500)
      for (let i = 0; i < STROKES; i++) {
        const key = keys[i % keys.length]!
        result.add(
          toolkit,
          timeUntil(sights(), () => screen.key(key, true)),
        )
        await sleep(PAUSE_MS)
        screen.key(key, false)
        await sleep(PAUSE_MS)
      }
    }),
  )
  return [result]
}

export function table(lab: Lab): Promise<Result[]> {
  return measure(lab, 'Page down in a table of 100,000 rows by 5', {
    program: 'table',
    goal: { times: 1, peers: ['Tk', 'Swing'] },
    click: [600, 770],
    keys: [PAGE_DOWN],
    watched: [rect(0, 60, 250, 20), rect(1000, 720, 250, 20)],
  })
}

export function text(lab: Lab): Promise<Result[]> {
  return measure(lab, 'A key in a text of 100,000 lines', {
    program: 'text',
    goal: { times: 1.5, peers: ['Tk'] },
    click: [30, 10],
    keys: [LETTER_X, BACKSPACE],
    // Far from the caret: the rest of its line must have moved.
    watched: [rect(250, 6, 100, 12)],
  })
}
