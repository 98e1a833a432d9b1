import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, afterEach, before, beforeEach, describe, test } from 'node:test'
import { findAddons } from '../../runtime/host/sdl/addon'
import { NEEDS_X11, type Screen } from '../e2e/screen'
import { until } from '../e2e/until'
import { DesktopSession } from './desktop-session'
import { Prompt } from './prompt'

const [RED, GREEN, BLUE] = ['#ff0000', '#00ff00', '#0000ff']
const bottomOf = ({ y, height }) => y + height

describe('under a window manager', NEEDS_X11, () => {
  let session: DesktopSession
  let screen: Screen
  let prompt: Prompt
  const x11 = (program: string, ...args: unknown[]): string =>
    execFileSync(program, args.map(String), { env: session.env, encoding: 'utf8' })

  before(async () => {
    session = await DesktopSession.start()
    screen = session.screen
  })
  after(() => session?.stop())

  /** Opens a frame, which the prompt knows as `w`. */
  async function open(options: string, { top = 100, scale = 1 } = {}) {
    await prompt.enter('dispose!(allFrames())')
    await prompt.enter(`var w = show!(frame({ title: 'Owner', location: [100, ${top}], ${options} }))`)
    const { id } = await screen.window('Owner')
    await until('the keyboard', () => Number(screen.xdotool('getwindowfocus')) === id)
    await until('its place', () => x11('xwininfo', '-id', id).includes(`Absolute upper-left Y:  ${top * scale}\n`))
    return id
  }

  const MENU = `menubar: menubar({ items: [menu({ text: 'File', background: '${GREEN}', items: [
    ...'abcdef'.split('').map((text) => menuItem({ text })),
    menuItem({ text: 'Last', background: '${BLUE}', action: () => console.log('chose the last') })] })] })`.replaceAll(
    '\n',
    '',
  )

  describe('a program', () => {
    before(() => {
      prompt = new Prompt(session)
    })
    afterEach(async () => {
      await prompt.enter('dispose!(allFrames())')
      await screen.lacks(RED)
      assert.equal(prompt.program.stderr, '')
    })
    after(() => prompt.program.stop())

    test('tells it how far a window can be resized, and when that changes', async () => {
      const id = await open(`background: '${RED}', size: [300, 200], minimumSize: [200, 150], maximumSize: [400, 300]`)
      const hints = () => x11('xprop', '-id', id, 'WM_NORMAL_HINTS')
      assert.match(hints(), /minimum size: 200 by 150\n.*maximum size: 400 by 300/)
      screen.xdotool('windowsize', id, 50, 900)
      await prompt.gives(`config(w, 'size')`, [200, 300])
      const before = await until('the new size', () => screen.find(RED).height === 300 && screen.find(RED))
      await prompt.enter('config!(w, { minimumSize: [500, 400], maximumSize: null })')
      await until('the new limits', () => /minimum size: 500 by 400\n.*maximum size: 16384/.test(hints()))
      await until('the window to grow', () => screen.find(RED).height === 400)
      assert.deepEqual(screen.find(RED), { ...before, width: 500, height: 400 })
    })

    test('ties a dialog to its owner, also when the owner gets a new window', async () => {
      await open(`background: '${RED}', size: [400, 300]`)
      await prompt.enter(`void dialog({ title: 'Question', modal: false, content: label({ text: 'Well?' }) })`)
      const isTied = async () => {
        const [owner, dialog] = [await screen.window('Owner'), await screen.window('Question')]
        return x11('xprop', '-id', dialog.id, 'WM_TRANSIENT_FOR').includes(`0x${owner.id.toString(16)}`)
      }
      assert.ok(await isTied())
      await prompt.enter('config!(w, { alwaysOnTop: true })')
      await until('the tie to the new window', isTied)
    })

    test('has a menu reach past its window, and takes a click there', async () => {
      const id = await open(`background: '${RED}', size: [200, 60], ${MENU}`)
      const inside = await screen.shows(RED)
      screen.click(await screen.shows(GREEN))
      const last = await screen.shows(BLUE)
      assert.ok(last.y > bottomOf(inside))
      assert.equal(Number(screen.xdotool('getwindowfocus')), id)
      screen.click(last)
      await prompt.program.prints(/chose the last/)
      await screen.lacks(BLUE)
    })

    test('keeps a menu on the screen, and gives it the keys', async () => {
      await open(`background: '${RED}', size: [200, 60], ${MENU}`, { top: 800 })
      const title = await screen.shows(GREEN)
      screen.click(title)
      assert.ok(bottomOf(await screen.shows(BLUE)) <= title.y)
      screen.xdotool('key', 'Escape')
      await screen.lacks(BLUE)
    })

    test('has a drop-down reach past its window, and scrolls it there', async () => {
      await prompt.enter(`var box = combobox({ background: '${RED}', model: Array.from({ length: 50 }, (_, i) => i) })`)
      await open('content: box')
      const box = await screen.shows(RED)
      const outside = { x: box.x, y: bottomOf(box) + 60, width: 30, height: 1 }
      screen.click(box)
      await screen.lacks('#000000', outside)
      screen.xdotool('mousemove', outside.x + 10, outside.y, 'click', '--repeat', 8, '--delay', 10, 5, 'click', 1)
      await prompt.gives('selection(box) > 10', true)
    })

    test('has a tip reach past its window', async () => {
      await prompt.enter(`theme!({ colors: { tip: '${BLUE}' } })`)
      await open(
        `content: label({ background: '${RED}', preferredSize: [120, 20], tip: 'A tip that is wider than this' })`,
      )
      const label = await screen.shows(RED)
      screen.xdotool('mousemove', label.x + 60, label.y + 10)
      assert.ok(bottomOf(await screen.shows(BLUE)) > bottomOf(label))
      screen.xdotool('mousemove', 900, 700)
      await screen.lacks(BLUE)
    })

    test("scrolls by the fractions in SDL's wheel events", async () => {
      await prompt.enter(`var pane = scrollable(label({ background: '${RED}', preferredSize: [100, 5000] }))`)
      await open('size: [200, 200], content: pane')
      screen.click(await screen.shows(RED), 5)
      const scrolled = `config(pane, 'scrollPosition')[1]`
      const step = await until('a whole step', () => prompt.ask(scrolled))
      // X11 has only whole steps, so these are put in SDL's queue.
      const helper = join(session.folder, 'trackpad.cjs')
      writeFileSync(
        helper,
        `const sdl = require(${JSON.stringify(require.resolve('koffi'))}).load(${JSON.stringify(findAddons()[0])})
        const event = Buffer.alloc(56)
        event.writeUInt32LE(0x403)
        event.writeUInt32LE(sdl.func('int SDL_GetWindowID(void *)')(sdl.func('void *SDL_GetMouseFocus()')()), 8)
        event.writeFloatLE(-1 / 128, 32)
        for (let i = 0; i < 64; i++) sdl.func('int SDL_PushEvent(void *)')(event)`,
      )
      await prompt.enter(`await import(${JSON.stringify(helper)})`)
      await prompt.gives(scrolled, Math.floor(1.5 * step))
    })
  })

  describe('a new program', () => {
    beforeEach(() => x11('xrdb', '-nocpp', '-remove'))
    afterEach(async () => {
      await prompt.program.stop()
      await screen.lacks(RED)
    })

    test("follows the desktop's scale, and so do its menus", async () => {
      execFileSync('xrdb', ['-nocpp', '-merge'], { env: session.env, input: 'Xft.dpi: 144\n' })
      prompt = new Prompt(session, [], { TEETER_SCALE: '' })
      await open(`background: '${RED}', size: [200, 60], ${MENU}`, { scale: 1.5 })
      await until('a window half as wide again', () => screen.find(RED).width === 300)
      screen.click(await screen.shows(GREEN))
      screen.click(await screen.shows(BLUE))
      await prompt.program.prints(/chose the last/)
    })

    test('works without koffi, with its menus inside', async () => {
      const hide = join(session.folder, 'no-koffi.cjs')
      const path = JSON.stringify(require.resolve('koffi'))
      writeFileSync(hide, `require.cache[${path}] = { loaded: true, get exports() { throw new Error('absent') } }`)
      prompt = new Prompt(session, [], { NODE_OPTIONS: `--require ${hide}` })
      await open(`background: '${RED}', size: [200, 150], minimumSize: [100, 100], ${MENU}`)
      const inside = await screen.shows(RED)
      screen.click(await screen.shows(GREEN))
      screen.xdotool('key', 'End')
      await until('the menu', () => screen.pixels(inside).filter((pixel) => pixel !== 0xff0000).length > 2000)
      assert.ok(screen.pixels({ ...inside, y: bottomOf(inside) + 20, height: 1 }).every((pixel) => pixel === 0))
      screen.xdotool('key', 'Return')
      await prompt.program.prints(/chose the last/)
    })
  })
})
