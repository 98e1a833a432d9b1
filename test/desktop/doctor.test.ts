import assert from 'node:assert/strict'
import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, before, describe, test } from 'node:test'
import { scratchFolder, TEETER } from '../e2e/program'
import { NEEDS_X11 } from '../e2e/screen'
import { until } from '../e2e/until'
import { DesktopSession } from './desktop-session'

describe('doctor opens a window', NEEDS_X11, () => {
  const wayland = { DISPLAY: '', WAYLAND_DISPLAY: 'doctor' }
  let session: DesktopSession

  async function finding(env: NodeJS.ProcessEnv): Promise<string> {
    const { stdout } = await session.run([...TEETER, 'doctor'], env).finish()
    return /^\w+ +Window.*(\n +Remedy.*)?/m.exec(stdout)?.[0] ?? stdout
  }

  before(async () => {
    session = await DesktopSession.start()
    session.run(['weston', '--backend=x11-backend.so', '--use-pixman', '--socket=doctor', '--no-config'])
    await until('weston', () => existsSync(join(session.env.XDG_RUNTIME_DIR, 'doctor')))
  })
  after(() => session.stop())

  test('on X11 and on Wayland', async () => {
    for (const env of [{}, wayland]) assert.match(await finding(env), /^ok +Window/)
  })

  test('a lack of EGL is named', async () => {
    const found = await finding({ ...wayland, __EGL_VENDOR_LIBRARY_DIRS: scratchFolder() })
    assert.match(found, /^missing .*EGL.*\n.*Remedy: .*egl/i)
  })

  test('a lack of a libdecor plug-in is named', async () => {
    const found = await finding({ ...wayland, LIBDECOR_PLUGIN_DIR: scratchFolder() })
    assert.match(found, /^limited .*no title bar.*\n.*Remedy: .*libdecor/)
  })

  test('a crash is reported', async () => {
    const crash = join(scratchFolder(), 'crash.js')
    writeFileSync(crash, `if (/Teeter doctor/.test(process.execArgv.join())) process.kill(process.pid, 'SIGSEGV')`)
    assert.match(await finding({ NODE_OPTIONS: `-r ${crash}` }), /^missing +Window +none opens: it crashed \(SIGSEGV\)/)
  })
})
