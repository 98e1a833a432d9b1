import assert from 'node:assert/strict'
import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { scratchFolder, TEETER, Terminal } from './program'
import { NEEDS_X11, Screen } from './screen'
import { until } from './until'

const [RED, GREEN, BLUE, YELLOW, CYAN, MAGENTA] = ['#ff0000', '#00c000', '#0000ff', '#ffff00', '#00ffff', '#ff00ff']

test('a prompt holds a live window', NEEDS_X11, async (t) => {
  const screen = await Screen.start()
  const folder = scratchFolder()
  const terminal = new Terminal(TEETER, { cwd: folder, env: { ...screen.env, TEETER_HOME: join(folder, 'home') } })
  t.after(async () => {
    terminal.stop()
    await screen.stop()
  })
  const save = (colour: string) =>
    writeFileSync(join(folder, 'app.ts'), `add!(stage, label({ text: 'From a script', background: '${colour}' }))`)

  await t.test('the stage opens', async () => {
    const stage = await screen.window()
    await until('a first frame', () => !screen.find('#000000', { ...stage, width: 8, height: 8 }))
  })

  await t.test('a button made at the prompt appears, and a click reaches its listener', async () => {
    await terminal.enter(`const go = button({ id: 'go', text: 'Push me', background: '${RED}' })`)
    await terminal.enter(`const mark = label({ text: 'Waiting', background: '${YELLOW}' })`)
    await terminal.enter(`listen(go, 'action', () => config!(mark, { background: '${GREEN}' }))`)
    await terminal.enter('add!(stage, go, mark)')
    await screen.shows(YELLOW)
    screen.click(await screen.shows(RED))
    await screen.shows(GREEN)
    assert.equal(screen.find(YELLOW), null)
  })

  await t.test('a listener that throws is reported, and the next click works', async () => {
    await terminal.enter(`const stop = listen(go, 'action', () => { throw new Error('on' + ' purpose') })`)
    await terminal.enter(`config!(mark, { background: '${YELLOW}' })`)
    await screen.shows(YELLOW)
    screen.xdotool('click', 1)
    await terminal.prints(/action listener of button#go[\s\S]*on purpose/)
    await terminal.enter(`stop(); config!(mark, { background: '${CYAN}' })`)
    await screen.shows(CYAN)
    screen.xdotool('click', 1)
    await screen.shows(GREEN)
  })

  await t.test('Ctrl-C stops a listener that never returns, and the next click works', async () => {
    await terminal.enter(
      `const off = listen(go, 'action', () => { off(); require('fs').writeFileSync('looping', ''); for (;;); })`,
    )
    await terminal.enter(`config!(mark, { background: '${YELLOW}' })`)
    await screen.shows(YELLOW)
    screen.xdotool('click', 1)
    await until('the loop', () => existsSync(join(folder, 'looping')))
    terminal.press('C-c')
    await terminal.enter(`config!(mark, { background: '${CYAN}' })`)
    await screen.shows(CYAN)
    screen.xdotool('click', 1)
    await screen.shows(GREEN)
  })

  await t.test('typing reaches a text field', async () => {
    await terminal.enter(
      `add!(stage, text({ id: 'name', columns: 20, background: '${YELLOW}', foreground: '${BLUE}' }))`,
    )
    await terminal.enter(`config!(select('#name'), { font: { size: 28 } })`)
    const field = await screen.shows(YELLOW)
    screen.click(field)
    screen.xdotool('type', 'Hello')
    await until('five letters', () => screen.find(BLUE, screen.find(YELLOW)).width > 55)
    await terminal.enter(`value(select('#name'))`)
    await terminal.prints(/'Hello'/)
  })

  await t.test('the window follows a saved script', async () => {
    save(MAGENTA)
    await terminal.enter('.load app.ts')
    await screen.shows(MAGENTA)
    save(CYAN)
    await screen.shows(CYAN)
    assert.equal(screen.find(MAGENTA), null)
  })

  await t.test('closing the window leaves the prompt, and show!(stage) brings it back as it was', async () => {
    screen.xdotool('mousemove', 0, 0)
    const places = () => [RED, GREEN, CYAN, YELLOW].map((colour) => screen.find(colour))
    await screen.shows(RED)
    const before = places()
    await screen.close(await screen.window())
    await screen.lacks(CYAN)
    await terminal.enter('6 * 7')
    await terminal.prints(/^42$/m)
    await terminal.enter('show!(stage)')
    await screen.shows(BLUE)
    await until('all to be in its place', () => assert.deepEqual(places(), before) ?? true)
  })

  await t.test('Ctrl-D ends it', async () => {
    await terminal.prints(/>$/)
    terminal.press('C-d')
    await terminal.prints(/\[exit 0\]/)
    await screen.lacks(CYAN)
  })
})
