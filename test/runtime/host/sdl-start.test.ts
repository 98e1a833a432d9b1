import assert from 'node:assert/strict'
import { test } from 'node:test'
import { findAddons } from '../../../runtime/host/sdl/addon'
import { startSdl } from '../../../runtime/host/sdl/start'

const [addon] = findAddons()

test('SDL is told to pass on the first click and to let the screen sleep', { skip: !addon }, () => {
  const names = ['SDL_MOUSE_FOCUS_CLICKTHROUGH', 'SDL_VIDEO_ALLOW_SCREENSAVER']
  for (const name of names) delete process.env[name]
  const hints = () => names.map((name) => process.env[name])
  let atStart: unknown
  const global_initialize = () => {
    atStart = hints()
    return { drivers: { video: { current: null } } }
  }
  require.cache[addon] = { loaded: true, exports: { global_initialize } } as NodeJS.Module
  assert.equal(startSdl(), null)
  assert.deepEqual(atStart, ['1', '1'])
  assert.deepEqual(hints(), ['1', undefined])
})
