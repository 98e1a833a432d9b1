import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Program, scratchFolder } from '../e2e/program'
import type { Screen } from '../e2e/screen'
import { until } from '../e2e/until'

export const SCRIPT = 'app.ts'
const [FIELD, BUTTON, DIALOG, FIRST, SECOND] = ['#fff0c0', '#20c060', '#c040e0', '#ff2000', '#0020ff']

/** It reports to a file, and is found by its colours, so that it works where output and window lists do not. */
const script = (strip: string): string => `
  import { appendFileSync } from 'node:fs'
  const report = (line: string) => appendFileSync('report.txt', line + '\\n')
  const field = text({ id: 'name', background: '${FIELD}' })
  const ask = async () => {
    report('asking ' + text(field))
    const answer = text()
    const content = verticalPanel([label({ background: '${DIALOG}', preferredSize: [120, 30] }), answer])
    report((await dialog({ content, optionType: 'okCancel' })) + ' ' + text(answer))
  }
  const items = [
    label({ background: '${strip}', preferredSize: [360, 20] }),
    button({ text: 'Ask', background: '${BUTTON}', action: ask }),
    label({ preferredSize: [360, 160] }),
    field,
  ]
  listen(field, 'action', () => report('${strip} ' + text(field)))
  show!(frame({ title: 'First steps', content: verticalPanel(items) }))
`

export interface Trial {
  /** Where the window shows in the end, and where the mouse and the keyboard are. */
  readonly screen: Screen
  /** Runs `SCRIPT`, which is in the working folder, and reloads it when it is saved. */
  readonly command: string[]
  readonly env: NodeJS.ProcessEnv
  /** The screen's pixels to a logical one. */
  readonly scale: number
}

/** Drives a real window through a click, typing, a dialog and a save. */
export async function clickTypeDialogSave({ screen, command, env, scale }: Trial): Promise<void> {
  const cwd = scratchFolder()
  writeFileSync(join(cwd, SCRIPT), script(FIRST))
  const program = new Program(command, { cwd, env })
  const reported = (line: string) =>
    until(`"${line}" in the report`, () => readFileSync(join(cwd, 'report.txt'), 'utf8').split('\n').includes(line))
  const hasSize = (colour: string, width: number, height: number) =>
    until(
      () => `${colour} at ${width} by ${height}, and not ${JSON.stringify(screen.find(colour))}`,
      () =>
        screen.find(colour).width === Math.round(width * scale) &&
        screen.find(colour).height === Math.round(height * scale),
    )
  const enter = (text: string): void => {
    screen.xdotool('type', text)
    screen.xdotool('key', 'Return')
  }
  try {
    await hasSize(FIRST, 360, 20)
    screen.click(await screen.shows(FIELD))
    enter('Ada L.')
    await reported(`${FIRST} Ada L.`)

    screen.click(await screen.shows(BUTTON))
    await reported('asking Ada L.')
    await screen.shows(DIALOG)
    // A click on its owner must not bury it.
    screen.click(screen.find(FIRST))
    await until('the whole dialog', () => screen.find(DIALOG).height === Math.round(30 * scale))
    screen.click(screen.find(DIALOG))
    enter('yes')
    await reported('success yes')
    await screen.lacks(DIALOG)

    writeFileSync(join(cwd, SCRIPT), script(SECOND))
    await hasSize(SECOND, 360, 20)
    screen.click(screen.find(FIELD))
    screen.xdotool('key', 'End', 'exclam', 'Return')
    await reported(`${SECOND} Ada L.!`)
    assert.equal(program.child.exitCode, null)
  } catch (cause) {
    throw new Error(`${cause.message}\nThe program printed:\n${program.stdout}${program.stderr}`, { cause })
  } finally {
    await program.stop()
  }
}
