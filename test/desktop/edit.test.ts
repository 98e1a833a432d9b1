import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { light } from '../../runtime/theme/themes'
import { Program, scratchFolder, TEETER } from '../e2e/program'
import { NEEDS_X11, Screen } from '../e2e/screen'
import { until } from '../e2e/until'

test('teeter edit: a new script, its errors, a kill, and closing', NEEDS_X11, async (t) => {
  const [screen, folder] = [await Screen.start(), scratchFolder()]
  const [file, unsaved] = [join(folder, 'app.ts'), join(folder, 'home', 'state', 'unsaved')]
  const start = () =>
    new Program([...TEETER, 'edit', 'app.ts', '--time-limit', '2'], {
      cwd: folder,
      env: { ...screen.env, TEETER_HOME: join(folder, 'home') },
    })
  let teeter = start()
  t.after(async () => {
    await teeter.stop()
    await screen.stop()
  })
  let editor = await screen.window('^app.ts$')
  await teeter.prints(/app\.ts loaded/)
  await until('the program beside it', async () => (await screen.window('My app')).x >= editor.x + editor.width)
  const gutter = { ...editor, width: 24 }
  // With no window manager, Teeter takes the keyboard when it gets to the click. Keys before that go elsewhere.
  const focus = (window, area) =>
    until('the keyboard', () => {
      screen.click(area)
      return Number(screen.xdotool('getwindowfocus')) === window.id
    })
  const type = async (text: string) => {
    await focus(editor, { ...editor, height: editor.height - 200 })
    screen.xdotool('key', 'ctrl+End', 'type', text)
  }

  await type('for (;;) {}')
  screen.xdotool('key', 'ctrl+s')
  await teeter.prints(/last good version keeps running/)
  await screen.shows(light.colors.danger, gutter)
  writeFileSync(file, "const n: number = 'one'\nshow(frame({ title: 'Second', content: label(n) }))\nalert('Hi')\n")
  await screen.window('Second')
  await screen.lacks(light.colors.danger, gutter)
  await until('the type warning', () => screen.find(light.colors.warning, gutter), 90_000)

  await type('// kept')
  teeter.enter('.reset')
  await teeter.prints(/app\.ts reset/)
  const copies = () => readdirSync(unsaved).filter((name) => name.endsWith('.json'))
  await until('the copy', () => copies().some((name) => readFileSync(join(unsaved, name), 'utf8').includes('// kept')))
  await teeter.stop()

  teeter = start()
  editor = await screen.window('^app.ts$')
  await teeter.prints(/app\.ts loaded/)
  await focus(editor, editor)
  screen.xdotool('key', 'Escape', 'shift+Tab', 'shift+Tab', 'space')
  await screen.window('edited')
  await screen.close(editor)
  const question = await screen.window('Unsaved changes')
  await focus(question, { ...question, height: 20 })
  screen.xdotool('key', 'Return')
  assert.equal(await teeter.ended, 0)
  assert.match(readFileSync(file, 'utf8'), /\n\/\/ kept$/)
  assert.deepEqual([copies(), existsSync(`${file}.bak`)], [[], false])
})
