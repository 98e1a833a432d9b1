import assert from 'node:assert/strict'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, before, describe, test } from 'node:test'
import { createBroker, createClient, Variant } from 'dbus-native'
import { computed, label, theme } from 'teeter'
import { connectBus } from '../../../runtime/host/dbus'
import { dark, light } from '../../../runtime/theme/themes'
import { until } from '../../e2e/until'
import { assertPixel, open } from '../../support/harness'
import { promptEntry } from '../../support/probes'

const [PATH, SETTINGS] = ['/org/freedesktop/portal/desktop', 'org.freedesktop.portal.Settings']
const SETTING = ['org.freedesktop.appearance', 'color-scheme']
const [DARK, LIGHT] = [1, 2]

describe("the 'system' theme, with a portal on a bus of the test's own", { skip: process.platform !== 'linux' }, () => {
  const folder = mkdtempSync(join(tmpdir(), 'teeter-bus-'))
  const broker = createBroker()
  let portal: ReturnType<typeof createClient>
  const announce = (value: number, setting = SETTING) =>
    portal.sendSignal(PATH, SETTINGS, 'SettingChanged', 'ssv', [...setting, new Variant('u', value)])
  const becomes = (wanted) => until(`the ${wanted.name} theme`, () => theme().colors.window === wanted.colors.window)

  before(async () => {
    await new Promise((listening) => broker.listen({ socket: join(folder, 'bus') }, listening))
    process.env.DBUS_SESSION_BUS_ADDRESS = broker.address()
    portal = createClient({ busAddress: broker.address() })
    // A portal's Read wraps the value twice.
    const Read = () => new Variant('v', new Variant('u', DARK))
    portal.exportInterface({ Read }, PATH, { name: SETTINGS, methods: { Read: ['ss', 'v', [], []] } })
    await portal.requestName('org.freedesktop.portal.Desktop', 0)
  })
  after(async () => {
    await portal.close()
    await new Promise<void>((closed) => broker.close(closed))
    rmSync(folder, { recursive: true })
  })

  test('takes the setting, and follows its changes to the screen and to computed values', async () => {
    const window = open(label(), { size: [40, 40] })
    const name = computed(() => theme().name)
    const names = []
    name.subscribe((next) => names.push(next))
    theme!('system')
    await becomes(dark)
    assertPixel(window, dark.colors.window)
    announce(DARK, [SETTING[0], 'contrast'])
    announce(LIGHT)
    await becomes(light)
    assertPixel(window, light.colors.window)
    assert.deepEqual(names, ['dark', 'light'])
  })

  test('can be the base of changes', async () => {
    theme!({ base: 'system', colors: { accent: '#ff0000' } })
    announce(DARK)
    await becomes(dark)
    assert.equal(theme().colors.accent, '#ff0000')
  })

  test('is undone like any other', () => {
    const entry = promptEntry(() => theme!('system'))
    assert.equal(theme(), dark)
    entry.undo()
    assert.equal(theme(), light)
  })

  test('a bus that is not there, or would have to be started, is none', async () => {
    assert.equal(await connectBus(`unix:path=${join(folder, 'missing')};autolaunch:`), null)
  })
})
