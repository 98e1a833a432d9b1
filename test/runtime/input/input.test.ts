import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import {
  button,
  canvas,
  config,
  hide,
  horizontalPanel,
  label,
  listen,
  remove,
  requestFocus,
  text,
  verticalPanel,
} from 'teeter'
import { click, doubleClick, drag, focused, hover, press, rightClick, settle, typeText, wheel } from 'teeter/testing'
import { NO_MODIFIERS } from '../../../runtime/host/host'
import { hostWindow, open } from '../../support/harness'
import { record } from '../../support/probes'

describe('the mouse', () => {
  test('events carry the place, button, count and modifiers', async () => {
    const area = canvas({ size: [100, 50] })
    open(verticalPanel({ border: 20, items: [area] }))
    const heard = record(area, 'mouseClicked', (e) => [e.x, e.y, e.button, e.clickCount, e.shift].join())
    await click(area, { x: 3, y: 4, shift: true })
    await rightClick(area)
    await doubleClick(area, [1, 1])
    assert.deepEqual(heard, ['3,4,left,1,true', '50,25,right,1,false', '1,1,left,1,false', '1,1,left,2,false'])
  })

  test('a drag stays with the widget that it began in, and is no click', async () => {
    const [from, to] = [button('From'), button('To')]
    open(horizontalPanel([from, to]))
    const [first, second] = [record(from, ['mouse', 'action']), record(to, ['mouse', 'action'])]
    await drag(from, to)
    assert.deepEqual(first, ['mouseEntered', 'mousePressed', 'mouseExited', 'mouseReleased'])
    assert.deepEqual(second, ['mouseEntered'])
  })

  test('a container hears clicks on children that have no use for them', async () => {
    const [words, go] = [label('Words'), button('Go')]
    const panel = verticalPanel([words, go])
    open(panel)
    const heard = record(panel, 'mouseClicked')
    await click(words)
    await click(go)
    assert.equal(heard.length, 1)
  })

  test('a covered, disabled or hidden widget gets nothing', async () => {
    const [covered, disabled, hidden] = [button('A'), button('B'), button({ text: 'C', visible: false })]
    const cover = button({ size: [100, 100] })
    open(
      verticalPanel([
        canvas({ items: [covered, cover] }),
        verticalPanel({ enabled: false, items: [disabled] }),
        hidden,
      ]),
    )
    const heard = record([covered, disabled, hidden], ['mouse', 'action', 'key'])
    for (const w of [covered, disabled, hidden]) await click(w)
    for (const w of [disabled, hidden]) await typeText(w, 'x')
    assert.deepEqual(heard, [])
    await assert.rejects(click(button()), /in no open window/)
  })

  test('the wheel goes outwards until it is consumed', async () => {
    const inner = label('Inner')
    const outer = verticalPanel([inner])
    open(outer)
    const heard = record(outer, 'mouseWheel', (e) => e.dy)
    await wheel(inner, 2)
    listen(inner, 'mouseWheel', (e) => e.consume())
    await wheel(inner, 3)
    assert.deepEqual(heard, [2])
  })

  test('the cursor follows the widget under it', async () => {
    const [link, plain] = [label({ text: 'Link', cursor: 'hand' }), label('Plain')]
    open(verticalPanel([link, plain]))
    await hover(link)
    assert.equal(hostWindow(link).cursor, 'hand')
    await hover(plain)
    assert.equal(hostWindow(link).cursor, 'default')
  })

  test('a press is given up when the window loses the focus', () => {
    const go = button('Go')
    open(go)
    const heard = record(go, ['action', 'mouseDragged'])
    const at = { x: 5, y: 5, modifiers: NO_MODIFIERS }
    hostWindow(go).send(
      { type: 'pointerDown', ...at, button: 'left', clickCount: 1 },
      { type: 'blur' },
      { type: 'focus' },
    )
    hostWindow(go).send({ type: 'pointerMove', ...at, x: 9 }, { type: 'pointerUp', ...at, button: 'left' })
    assert.deepEqual(heard, [])
  })
})

describe('the keyboard', () => {
  test('Tab goes round in tree order, past what cannot take the focus', async () => {
    const [a, b, c] = ['A', 'B', 'C'].map((name) => button(name))
    open(
      verticalPanel([a, label('no'), button({ enabled: false }), horizontalPanel([b, button({ visible: false })]), c]),
    )
    const visited = [focused()]
    for (const key of ['tab', 'tab', 'tab', 'shift+tab']) {
      await press(key)
      visited.push(focused())
    }
    assert.deepEqual(
      visited.map((w) => text(w)),
      ['A', 'B', 'C', 'A', 'C'],
    )
  })

  test('hiding, disabling or removing the focused widget takes the keys from it', async () => {
    for (const takeAway of [
      hide,
      remove,
      (w) => config!(w, { enabled: false }),
      (w) => config!(w, { focusable: false }),
    ]) {
      const field = text()
      open(verticalPanel([field, button('Next')]))
      requestFocus!(field)
      await settle()
      takeAway(field)
      assert.equal(focused(), null)
      await press('x')
      assert.deepEqual([text(field), focused()], ['', null])
      await press('tab')
      assert.equal(text(focused()), 'Next')
    }
  })

  test('a window hears the keys typed in it, and can consume them', async () => {
    const field = text()
    const window = open(field)
    listen(window, 'keyPressed', (e) => e.key === 'b' && e.consume())
    const heard = record(window, 'keyTyped', (e) => e.char)
    await typeText(field, 'abC')
    assert.deepEqual([text(field), heard], ['aC', ['a', 'C']])
  })

  test('keys go to the window that was last used', async () => {
    const [first, second] = [text(), text()]
    open(first)
    open(second)
    await press('a')
    await click(first)
    await press('b')
    assert.deepEqual([text(first), text(second)], ['b', 'a'])
  })

  test('a wrong key stroke is named', async () => {
    await assert.rejects(press('ctrl+entr'), /no key 'entr'. Did you mean 'enter'/)
    await assert.rejects(press('crtl+a'), /no modifier 'crtl'/)
  })
})
