import { join } from 'node:path'
import { describe, test } from 'node:test'
import { TEETER } from '../e2e/program'
import { NEEDS_X11 } from '../e2e/screen'
import { cached, installPackage } from './cache'
import { DesktopSession } from './desktop-session'
import { clickTypeDialogSave, SCRIPT } from './first-steps'

describe('click, type, dialog and save', NEEDS_X11, () => {
  for (const version of [22, 24]) {
    test(`on Node ${version}`, async (t) => {
      const name = `node-linux-${process.arch}`
      const folder = await cached(`${name}-${version}`, (folder) => installPackage(folder, `${name}@${version}`))
      const session = await DesktopSession.start()
      t.after(() => session.stop())
      const command = [join(folder, 'node_modules', name, 'bin/node'), TEETER[1], 'run', '--watch', SCRIPT]
      await clickTypeDialogSave({ screen: session.screen, command, env: session.env, scale: 1 })
    })
  }
})
