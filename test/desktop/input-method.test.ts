import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, before, beforeEach, describe, test } from 'node:test'
import type { Rect } from '../../runtime/geometry'
import { NEEDS_X11, type Screen } from '../e2e/screen'
import { until } from '../e2e/until'
import { DesktopSession } from './desktop-session'
import { Prompt } from './prompt'

const [FIELD, OTHER] = ['#fff0c0', '#c0f0ff']
const SCALE = 2

const script = (title: string): string => `
  const field = text({ id: 'field', columns: 30, background: '${FIELD}' })
  const other = text({ id: 'other', background: '${OTHER}' })
  listen(field, 'action', () => console.log('action'))
  const content = verticalPanel({ border: 20, items: [other, field] })
  show!(frame({ title: '${title}', location: [50, 50], content }))
`

describe('Chinese through ibus, at scale 2', NEEDS_X11, () => {
  let session: DesktopSession
  let screen: Screen
  let prompt: Prompt
  let area: Rect
  const field = `select(allFrames().at(-1), '#field')`
  const holds = (text: string) => prompt.gives(`text(${field})`, text)
  const shows = (text: string | null) => prompt.gives(`${field}.state.composition?.text ?? null`, text)
  const isComposing = (wanted: boolean) => prompt.gives(`Boolean(focused().state.composition)`, wanted)
  const save = (title: string) => writeFileSync(join(session.folder, 'app.ts'), script(title))

  /** SDL types a key that ibus takes over 300 ms to answer, so on a busy machine each word waits for its start and end. */
  async function type(keys: string): Promise<void> {
    for (const [, first, rest, space] of keys.matchAll(/(?:(\w)(\w*))?( )?/g)) {
      if (first) screen.xdotool('key', first)
      if (first) await isComposing(true)
      if (rest) screen.xdotool('type', '--delay', 60, rest)
      if (space) screen.xdotool('key', 'space')
      if (space) await isComposing(false)
    }
  }

  /** The corner of ibus's own window of candidates, while that shows. */
  function candidates(): { x: number; y: number } {
    const found = screen.xdotool('search', '--onlyvisible', '--class', 'ibus-ui-gtk3', 'getwindowgeometry', '--shell')
    const [, x, y] = found.match(/-?\d+/g).map(Number)
    return { x, y }
  }

  before(async () => {
    session = await DesktopSession.start()
    screen = session.screen
    const own = { XDG_CACHE_HOME: join(session.folder, 'cache'), GSETTINGS_BACKEND: 'memory', NO_AT_BRIDGE: '1' }
    const address = `--address=unix:path=${join(session.env.XDG_RUNTIME_DIR, 'ibus')}`
    session.run(['ibus-daemon', address, '--emoji-extension=disable'], own)
    const ibus = (...args: string[]): string =>
      spawnSync('ibus', args, { env: { ...session.env, ...own }, encoding: 'utf8' }).stdout
    // Its panel chooses an engine as it starts, which would replace ours.
    await until("ibus's panel", () => ibus('engine').startsWith('xkb'))
    save('Chinese')
    prompt = new Prompt(session, ['app.ts'], { XMODIFIERS: '@im=ibus', TEETER_SCALE: String(SCALE) })
    await screen.shows(FIELD)
    await until('the engine', () => ibus('engine', 'libpinyin') + ibus('engine') === 'libpinyin\n')
    // The engine and the panel are slow with their first keys.
    screen.click(screen.find(FIELD))
    await type('nihao')
    await until('the first candidates', candidates)
    screen.xdotool('key', 'Escape')
    await shows(null)
  })
  after(() => session?.stop())

  beforeEach(async () => {
    area = await screen.shows(FIELD)
    screen.click(area)
    await prompt.gives(`focused() === ${field}`, true)
    await prompt.enter(`text!(${field}, '')`)
  })

  test('shows in the field, keeps its keys, and is one step to undo', async () => {
    const empty = screen.pixels(area).filter((pixel) => pixel !== 0xfff0c0).length
    await type('nihaoo')
    screen.xdotool('key', 'BackSpace')
    await shows('你好')
    await until('the text on the screen', () => screen.pixels(area).filter((p) => p !== 0xfff0c0).length > empty + 200)
    await holds('')
    await type(' shijie ')
    await holds('你好世界')
    await type('abc')
    screen.xdotool('key', 'Return')
    await holds('你好世界abc')
    assert.doesNotMatch(prompt.program.stdout, /action/)
    screen.xdotool('key', 'ctrl+z', 'ctrl+z')
    await holds('你好')
  })

  test('has its candidates under the caret, as that moves', async () => {
    await type('ni')
    const isBelow = ({ y }) => Math.abs(y - (area.y + area.height)) < 12 * SCALE
    const first = await until('candidates below the field', () => isBelow(candidates()) && candidates())
    assert.ok(first.x >= area.x && first.x < area.x + 40 * SCALE, `${first.x} is near ${area.x}`)
    await type('hao shijie zhongguo ni')
    await until('the candidates to follow', () => candidates().x > first.x + 60 * SCALE)
    screen.xdotool('key', 'Escape')
    await shows(null)
  })

  test('comes whole when it is long', async () => {
    await type('nihao'.repeat(7))
    await shows('你好'.repeat(7))
    screen.xdotool('key', 'space')
    await holds('你好'.repeat(7))
  })

  test('goes on across a save', async () => {
    await type('nihao shi')
    await holds('你好')
    await isComposing(true)
    save('Saved')
    await screen.window('Saved')
    await isComposing(true)
    await type('jie ')
    await holds('你好世界')
  })

  test('stays in its field at a click elsewhere, where the next begins afresh', async () => {
    await type('nihao')
    await shows('你好')
    screen.click(screen.find(OTHER))
    await holds('你好')
    await type('shijie ')
    await prompt.gives(`text(select(allFrames().at(-1), '#other'))`, '世界')
  })
})
