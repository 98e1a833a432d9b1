import { execFileSync } from 'node:child_process'
import { test } from 'node:test'
import { DesktopSession } from '../desktop/desktop-session'
import { clickTypeDialogSave, SCRIPT } from '../desktop/first-steps'
import { NEEDS_X11 } from '../e2e/screen'
import { installForWindows } from './windows-install'

/** Node for Windows cannot use Unix pipes as its standard streams, so it writes to a file that is passed on. */
const THROUGH_A_FILE = [
  'sh',
  '-c',
  ': >output.txt; tail -f output.txt & "$@" >>output.txt 2>&1 </dev/null; kill $!',
  'sh',
]

test('click, type, dialog and save on Windows, under Wine', NEEDS_X11, async (t) => {
  const session = await DesktopSession.start()
  t.after(() => session.stop())
  const windows = await installForWindows(session.env)
  const env = { ...session.env, ...windows.env }
  const command = [...THROUGH_A_FILE, ...windows.command, 'run', '--watch', SCRIPT]
  try {
    await clickTypeDialogSave({ screen: session.screen, command, env, scale: 1 })
  } finally {
    // The server of this prefix alone.
    execFileSync('sh', ['-c', 'wineserver --kill; wineserver --wait'], { env })
  }
})
