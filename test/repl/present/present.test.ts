import assert from 'node:assert/strict'
import { afterEach, describe, test } from 'node:test'
import { button, config, mapKey, menu, menubar, menuItem, select, stage, text, theme } from 'teeter'
import { click, press, screenshot, settle, typeText } from 'teeter/testing'
import { presentations } from '../../../repl/present/command'
import { zoomSetting } from '../../../runtime/theme/appearance'
import { zoomTo } from '../../../runtime/window/zoom'
import { hostWindow, open } from '../../support/harness'
import { inEmptyFolder, openSession } from '../prompt/session'

afterEach(() => zoomTo(1))

describe('zoom keys', () => {
  test('work with or without Shift, also in a field, and type nothing', async () => {
    const field = text()
    open(field)
    await typeText(field, 'a')
    const levels = []
    for (const stroke of ['ctrl+=', 'ctrl+shift+=', 'ctrl+plus', 'ctrl+-', 'ctrl+shift+_', 'ctrl+alt+0', 'ctrl+0']) {
      await press(stroke)
      levels.push(zoomSetting.value)
    }
    assert.deepEqual(levels, [1.25, 1.5, 1.75, 1.5, 1.25, 1.25, 1])
    assert.equal(text(field), 'a')
  })

  test("give way to a program's own keys", async () => {
    const heard = []
    const item = menuItem({ text: 'Less', key: 'ctrl+-', listen: { action: () => heard.push('menu') } })
    const window = open(button('Go'), { menubar: menubar({ items: [menu({ text: 'View', items: [item] })] }) })
    mapKey(window, 'ctrl+=', () => heard.push('map'))
    await press('ctrl+=', 'ctrl+-')
    assert.deepEqual([heard, zoomSetting.value], [['map', 'menu'], 1])
  })

  test('leave the layout as it is at every level, and come back to the same pixels', async () => {
    let clicks = 0
    const go = button({ text: 'Go', listen: { action: () => clicks++ } })
    const window = open(go, { size: [334, 201] })
    await click(go)
    await press('ctrl+0')
    const before = await screenshot(window)
    for (const stroke of [...Array(3).fill('ctrl+-'), ...Array(11).fill('ctrl+=')]) {
      await press(stroke)
      assert.deepEqual([window.width, window.height], [334, 201])
      assert.equal(hostWindow(window).size[0], Math.round(334 * zoomSetting.value))
    }
    await click(go)
    await press('ctrl+0')
    assert.equal(clicks, 2)
    assert.deepEqual(await screenshot(window), before)
  })

  test('a zoomed window stays at the size that it is dragged to', async () => {
    const window = open(button('Go'))
    zoomTo(2)
    hostWindow(window).send({ type: 'resize', size: [601, 403], scale: 1 })
    assert.deepEqual(hostWindow(window).size, [601, 403])
    assert.deepEqual(config(window, 'size'), [301, 202])
  })
})

describe('.present', () => {
  test('enlarges, adds a strip that takes nothing from the widgets, and puts all back', async (t) => {
    inEmptyFolder(t)
    const { enter, session } = openSession(t)
    await enter(`add!(stage, button('Go'))`)
    const [size, found, pixels] = [hostWindow(stage).size, select('*'), await screenshot(stage)]
    await enter('.present')
    assert.equal(hostWindow(stage).size[0], size[0] * 1.5)
    assert.ok(hostWindow(stage).size[1] > size[1] * 1.5)
    assert.deepEqual([config(stage, 'size'), select('*')], [size, found])

    const strip = async () => {
      await settle()
      const { data, width } = stage.surface.frame
      return Buffer.from(data.subarray(4 * width * size[1] * 1.5))
    }
    const blank = await strip()
    await enter('let a = 1', 'nope()', 'let b = 2', '.undo')
    assert.deepEqual(presentations.get(session).shown, ['let a = 1'])
    const light = await strip()
    assert.ok(!blank.equals(light))
    theme!('dark')
    assert.notEqual((await strip()).at(-2), light.at(-2))
    theme!('light')

    await enter('.present')
    assert.deepEqual(hostWindow(stage).size, size)
    assert.deepEqual(await screenshot(stage), pixels)
  })

  test('never shows a password', async (t) => {
    inEmptyFolder(t)
    const { enter, session } = openSession(t)
    await enter('.present')
    t.after(() => presentations.get(session).end())
    const shownAfter = async (...entries: string[]) => {
      assert.doesNotMatch(await enter(...entries), /Error/)
      return presentations.get(session).shown.join('\n')
    }
    for (const entries of [
      [`const pin = password({ id: 'pin', text: 'hunter1' }) // hunter1`],
      ['add!(stage, pin)', `await typeText(select('#pin'), 'hunter2')`],
      [`value!(stage, { pin: 'hun' + \`ter\${3}\` })`],
      [`const later = () => text!(pin, 'hunter4')`],
      [`const word = 'hunter5'`, 'text!(pin, word)'],
    ]) {
      assert.doesNotMatch(await shownAfter(...entries), /hunter|'hun|`ter/)
    }
    assert.match(await shownAfter(`add!(stage, 'Plain')`), /'Plain'/)
  })
})
