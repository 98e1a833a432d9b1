import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { config, dialog, dispose, label, listbox, scrollable, select, verticalPanel } from 'teeter'
import { beside, rect } from 'teeter/kit'
import { settle, wheel } from 'teeter/testing'
import { zoomTo } from '../../../runtime/window/zoom'
import { hostWindow, open } from '../../support/harness'

test("a window's limits go to the desktop, zoomed, and never cross", async (context) => {
  context.after(() => zoomTo(1))
  const window = open(label('Hello'), { minimumSize: [100, 50], maximumSize: [300, 200] })
  const limits = () => [hostWindow(window).settings.minimumSize, hostWindow(window).settings.maximumSize].flat()
  assert.deepEqual(limits(), [100, 50, 300, 200])
  zoomTo(2)
  assert.deepEqual(limits(), [200, 100, 600, 400])
  config(window, { minimumSize: [400, 50] })
  assert.deepEqual(limits(), [800, 100, 800, 400])
  config(window, { minimumSize: null, maximumSize: null })
  assert.deepEqual(limits(), [null, null])
})

test('a dialog belongs to its parent, modal or not', async () => {
  const [parent, other] = [open(label('Parent')), open(label('Other'))]
  const asked = [dialog({ content: label('One') }), dialog({ content: label('Two'), parent, modal: false })]
  await settle()
  const owners = asked.map((one) => hostWindow(select(one, 'label')[0]).settings.owner)
  assert.ok(owners[0] === hostWindow(other) && owners[1] === hostWindow(parent))
  dispose!(asked)
})

test('an overlay uses the screen where it is given one, also when mirrored', () => {
  const room = Object.assign([100, 50], { screen: rect(-200, -300, 800, 400) })
  assert.deepEqual(beside(rect(10, 0, 40, 20), 'below', [150, 60], room), rect(10, 20, 150, 60))
  assert.deepEqual(beside(rect(10, 0, 40, 20), 'below', [150, 200], room), rect(10, -200, 150, 200))
  assert.deepEqual(beside(rect(10, 0, 40, 20), 'below', [150, 60], room, true), rect(-100, 20, 150, 60))
})

describe('fractions of a wheel step', () => {
  const top = (w) => config(w, 'scrollPosition')[1]
  const rows = () => listbox({ model: Array.from({ length: 100 }, (_, i) => i), preferredSize: [100, 100] })

  test('add up to as much as a whole one, however small they are', async () => {
    const [whole, parts] = [rows(), rows()]
    open(verticalPanel([whole, parts]))
    await wheel(whole, 1)
    for (let i = 0; i < 100; i++) await wheel(parts, 0.01)
    assert.ok(top(whole) > 0)
    assert.equal(top(parts), top(whole))
  })

  test('go to the pane around a list only at its end', async () => {
    const list = rows()
    const pane = scrollable(verticalPanel([list, label({ preferredSize: [50, 2000] })]))
    open(pane, { size: [200, 200] })
    for (let i = 0; i < 20; i++) await wheel(list, 0.01)
    assert.equal(top(pane), 0)
    await wheel(list, 1000)
    for (let i = 0; i < 20; i++) await wheel(list, 0.01)
    assert.ok(top(pane) > 0)
  })
})
