import { writeFileSync } from 'node:fs'
import { config, select } from 'teeter'
import { settle } from 'teeter/testing'
import { provideExplorers } from '../../../repl/explore/provide'
import { windowArea } from '../../../runtime/widget/position'
import { surfaces } from '../../../runtime/window/desktop'
import { rowArea } from '../../../widgets/data/rows/rows'
import { until } from '../../e2e/until'
import { inEmptyFolder, openSession } from '../prompt/session'

/** A point of the screen. */
export type Spot = readonly [x: number, y: number]

/** Moves the pointer on the screen, and presses or releases its button where it is. */
export interface Mouse {
  move(to: Spot): unknown
  down(): unknown
  up(): unknown
}

/** A point of a widget, as shares of its size. */
export function at(w, across = 0.5, down = 0.5, area = undefined): Spot {
  const { x, y, width, height } = windowArea(w, area)
  const [left, top] = w.surface.position
  return [Math.floor(left + x + across * width), Math.floor(top + y + down * height)]
}

/** Loads a script, and opens the inspector beside it. `echoed` gets the code that the inspector enters. */
export async function openDesigner(t, script: string, mouse: Mouse) {
  inEmptyFolder(t)
  const { session, enter } = openSession(t)
  provideExplorers(session)
  writeFileSync('app.ts', script)
  await enter('.load app.ts', 'inspect()')
  await settle()
  const echoed: string[] = []
  const echo = t.mock.method(session.frontend, 'echo', (source) => echoed.push(source))
  let finished = 0
  session.on('entry', () => finished++).on('submitted', () => finished++)
  const window = [...surfaces].find(({ root }) => config(root, 'title') === 'Inspector').root
  const named = (name: string) => select(window, `[accessibleName="${name}"], button[text="${name}"]`)[0]

  async function click(spot: Spot) {
    await mouse.move(spot)
    await mouse.down()
    await mouse.up()
  }

  /** Presses at the first spot, and goes through the others. */
  async function pull(from: Spot, ...path: Spot[]) {
    await mouse.move(from)
    await mouse.down()
    for (const spot of [[from[0] + 6, from[1]] as const, ...path]) await mouse.move(spot)
  }

  /** A point of the row of a list, a table or a tree whose text starts so. The row is scrolled into view. */
  async function row(name: string, text: string, down = 0.5): Promise<Spot> {
    const w = named(name)
    const find = () =>
      Array.from({ length: w.methods.rowCount() }).findIndex((_, i) => w.methods.lookAt(i).text.startsWith(text)) + 1
    const index = (await until(`the row ${text}`, find)) - 1
    w.methods.scrollToShow(w.state.grid.areaOf(index))
    await settle()
    return at(w, name === 'Options' ? 0.1 : 0.7, down, rowArea(w, index))
  }

  /** Does something that ends in one entry or command, and gives its code. */
  async function entryOf(act: () => unknown): Promise<string> {
    const before = [echo.mock.callCount(), finished]
    await act()
    await until(
      () => `an entry. The status is: ${config(named('Status'), 'text')}`,
      () => echo.mock.callCount() > before[0] && finished > before[1],
      5000,
    )
    await settle()
    return echoed.slice(before[0]).join('\n')
  }

  async function drag(from: Spot, to: Spot) {
    await pull(from, to)
    await mouse.up()
  }

  return { session, enter, echoed, window, named, click, pull, drag, row, entryOf }
}
