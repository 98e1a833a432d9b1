import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, beforeEach, describe, test } from 'node:test'
import { TEETER } from '../e2e/program'
import { NEEDS_X11 } from '../e2e/screen'
import { until } from '../e2e/until'
import { DesktopSession } from './desktop-session'
import { clickTypeDialogSave, SCRIPT } from './first-steps'

describe('click, type, dialog and save', NEEDS_X11, () => {
  const command = [...TEETER, 'run', '--watch', SCRIPT]
  let session: DesktopSession
  beforeEach(async () => {
    session = await DesktopSession.start(1500, 1100)
  })
  afterEach(() => session.stop())

  test('on X11', () => clickTypeDialogSave({ screen: session.screen, command, env: session.env, scale: 1 }))

  test('on Wayland at scale 2', async () => {
    const { screen } = session
    const output = ['--backend=x11-backend.so', '--use-pixman', '--width=720', '--height=520', '--scale=2']
    // Without its panel, a stray click cannot open a terminal to type in.
    const config = join(session.folder, 'weston.ini')
    writeFileSync(config, '[shell]\npanel-position=none\nstartup-animation=none\nclose-animation=none\n')
    // Weston learns where the pointer is only when it enters.
    screen.xdotool('mousemove', 0, 0)
    session.run(['weston', ...output, '--socket=teeter-test', `--config=${config}`, '--idle-time=0'])
    await until("weston's socket", () => existsSync(join(session.env.XDG_RUNTIME_DIR, 'teeter-test')))
    screen.xdotool('search', '--sync', '--onlyvisible', '--class', 'Weston', 'windowactivate', '--sync')
    const { DISPLAY: _x11, TEETER_SCALE: _scale, ...env } = session.env
    await clickTypeDialogSave({ screen, command, env: { ...env, WAYLAND_DISPLAY: 'teeter-test' }, scale: 2 })
  })
})
