import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { after, before, describe, test } from 'node:test'
import { config, hide, select, stage, text } from 'teeter'
import { setInputGate } from '../../runtime/window/input/gate'
import { at, type Mouse, openDesigner } from '../repl/explore/designer'
import { NEEDS_X11, Screen } from './screen'
import { until } from './until'

const FORM = `// A form to design.
show!(
  frame({
    title: 'Sign up',
    location: [20, 20],
    content: migPanel({
      id: 'form',
      constraints: ['wrap 2', '[right][grow, fill]'],
      items: [
        label('Name'),
        text({ id: 'name', columns: 14 }),
        label('Email'),
        text({ id: 'email' }),
        [button({ id: 'ok', text: 'Sign up' }), 'span'], // the main button
      ],
    }),
  }),
)
`

/** Each step waits until a window has had its event. */
function mouseOn(screen: Screen): Mouse {
  const seen = new Set<string>()
  let last = ''
  setInputGate((surface, events) => {
    surface.receive(events)
    for (const { type } of events) seen.add(type)
  })
  const act = (type: string, ...args: Array<string | number>) => {
    seen.clear()
    screen.xdotool(...args)
    return until(type, () => seen.has(type))
  }
  return {
    async move(spot) {
      if (String(spot) !== last) await act('pointerMove', 'mousemove', ...spot)
      last = String(spot)
    },
    down: () => act('pointerDown', 'mousedown', 1),
    up: () => act('pointerUp', 'mouseup', 1),
  }
}

describe('the inspector on a real display', NEEDS_X11, () => {
  let screen: Screen
  before(async () => {
    screen = await Screen.start(1400, 800)
    // The windows are this process's own, so that the test can ask where their widgets are.
    for (const name of ['TEETER_HEADLESS', 'WAYLAND_DISPLAY']) delete process.env[name]
    Object.assign(process.env, screen.env)
  })
  after(() => screen?.stopAtExit())

  test('a form is restyled and rearranged with the mouse alone, and kept', async (t) => {
    const mouse = mouseOn(screen)
    const { row, click, pull, drag, entryOf, named, window } = await openDesigner(t, FORM, mouse)
    hide!(stage)
    const form = await screen.window('Sign up')

    await click(at(named('Pick')))
    await click(at(select('#ok')))
    await click(await row('Options', 'background'))
    await pull(at(named('background'), 0.5, 0.3), at(named('background'), 0.9, 0.1))
    const colour = config(select('#ok'), 'background')
    await screen.shows(colour, form)
    await entryOf(() => mouse.up())
    await click(await row('Options', 'font'))
    await entryOf(() => click(at(select(window, 'checkbox')[0], 0.1)))

    await entryOf(async () => drag(await row('Widgets', 'label "Email"'), await row('Widgets', 'label "Name"', 0.1)))
    await entryOf(async () => drag(await row('Palette', 'checkbox'), at(select('#ok'), 0.5, 0.1)))
    assert.equal(await entryOf(() => click(at(named('Keep')))), '.keep')

    assert.equal(
      readFileSync('app.ts', 'utf8'),
      FORM.replace(/( +label\('Name'\),\n.*\n)(.*\n.*\n)/, "$2$1        [checkbox('Checkbox'), 'wrap'],\n").replace(
        "text: 'Sign up' }",
        `text: 'Sign up', background: '${colour}', font: 'bold' }`,
      ),
    )
    await until('the patch', () => config(named('Patch'), 'model').some((line) => /^\+.*font: 'bold'/.test(line)))
    assert.deepEqual(
      select('label').map((w) => text(w)),
      ['Email', 'Name'],
    )
  })
})
