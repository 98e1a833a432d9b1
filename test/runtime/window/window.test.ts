import assert from 'node:assert/strict'
import { describe, mock, test } from 'node:test'
import {
  add,
  allFrames,
  bounds,
  button,
  canvas,
  config,
  dispose,
  frame,
  label,
  listen,
  pack,
  parentOf,
  show,
  stage,
  text,
  theme,
  verticalPanel,
  window,
} from 'teeter'
import { click, hover, screenshot, settle, typeText } from 'teeter/testing'
import { NO_MODIFIERS } from '../../../runtime/host/host'
import { contrast } from '../../../runtime/paint/color'
import { dark, light } from '../../../runtime/theme/themes'
import { setExitHandler } from '../../../runtime/window/desktop'
import { assertPixel, desktop, hostWindow, open, takeProblems } from '../../support/harness'

describe('stage', () => {
  test('opens when something is put on it', async () => {
    assert.equal(config(stage, 'visible'), false)
    const hello = label('Hello')
    add!(stage, hello)
    await settle()
    assert.equal(config(stage, 'visible'), true)
    assert.ok(bounds(hello).width > 0)
  })

  test('closing hides it, and show! brings it back as it was', async () => {
    const field = text()
    add!(stage, field)
    await typeText(field, 'kept')
    hostWindow(stage).send({ type: 'resize', size: [333, 222], scale: 1 }, { type: 'close' })
    assert.equal(config(stage, 'visible'), false)
    show!(stage)
    assert.deepEqual([text(field), hostWindow(stage).size], ['kept', [333, 222]])
  })

  test('show! of a loose widget makes it the content, and add! then goes under it', () => {
    const [first, second] = [label('first'), label('second')]
    show!(first)
    assert.equal(config(stage, 'content'), first)
    add!(stage, second)
    assert.deepEqual(config(parentOf(first), 'items'), [first, second])
  })
})

describe('a frame', () => {
  test('fits its content, grows with it, and shrinks when packed', () => {
    const area = canvas({ preferredSize: [200, 100] })
    const f = open(area)
    config!(area, { preferredSize: [100, 150] })
    assert.deepEqual(hostWindow(f).size, [200, 150])
    pack!(f)
    assert.deepEqual(hostWindow(f).size, [100, 150])
    config!(f, { width: 300, minimumSize: [10, 200] })
    assert.deepEqual(hostWindow(f).size, [300, 200])
  })

  test('tells the desktop its options', () => {
    const options = { title: 'T', resizable: false, undecorated: true, fullScreen: true, alwaysOnTop: true }
    const f = config!(open('x'), { ...options, location: [7, 8] })
    const { icon, size, ...told } = hostWindow(f).settings
    assert.deepEqual(told, { ...options, position: [7, 8] })
    assert.equal(hostWindow(show!(window('Splash'))).settings.undecorated, true)
  })

  test('closes as onClose says, unless a listener objects', () => {
    const exit = mock.fn()
    setExitHandler(exit)
    const outcomes = ['hide', 'dispose', 'nothing', 'exit'].map((onClose) => {
      const f = open('x', { onClose })
      hostWindow(f).send({ type: 'close' })
      return [config(f, 'visible') && allFrames().includes(f), allFrames().includes(f), exit.mock.callCount()].join()
    })
    assert.deepEqual(outcomes, ['false,true,0', 'false,false,0', 'true,true,0', 'false,true,1'])
    const stubborn = open('x', { listen: { windowClosing: (e) => e.consume() } })
    hostWindow(stubborn).send({ type: 'close' })
    assert.equal(config(stubborn, 'visible'), true)
  })

  test('reports its life as window events', () => {
    const heard = []
    const f = open('x', { listen: { window: (e) => heard.push(e.type.slice('window'.length)) } })
    hostWindow(f).send({ type: 'focus' }, { type: 'minimize' }, { type: 'restore' }, { type: 'blur' })
    dispose!(f)
    assert.deepEqual(heard, ['Opened', 'Activated', 'Iconified', 'Deiconified', 'Deactivated', 'Closed'])
  })

  test('a glass pane lies on top, and takes the mouse only when it listens', async () => {
    const [go, glassPane] = [button('Go'), canvas({ paint: (_, g) => g.fillRect(0, 0, 5, 5), foreground: 'red' })]
    const f = show!(frame({ glassPane, content: go }))
    let clicks = 0
    listen(go, 'action', () => clicks++)
    await click(go)
    listen(glassPane, 'mouse', () => {})
    await click(go)
    assert.equal(clicks, 1)
    assertPixel(f, 'red', 2, 2)
  })
})

describe('painting', () => {
  test('a thousand changes cost one frame, and an idle window none', async () => {
    const area = canvas()
    const host = hostWindow(open(area))
    const before = host.framesPresented
    for (let i = 0; i < 1000; i++) config!(area, { background: i % 2 ? 'red' : 'blue' })
    await settle()
    await hover(area)
    assert.equal(host.framesPresented, before + 1)
    assertPixel(area, 'red')
  })

  test('only what is damaged is painted', async () => {
    const paint = mock.fn()
    const small = label('a')
    open(verticalPanel([small, canvas({ paint })]))
    config!(small, { background: 'gold' })
    await settle()
    assert.equal(paint.mock.callCount(), 1)
  })

  test('a resize is presented before its event returns, down to one pixel', () => {
    const f = open(canvas({ background: 'red' }))
    for (const size of [
      [500, 400],
      [1, 1],
    ]) {
      hostWindow(f).send({ type: 'resize', size, scale: 1 })
      assert.deepEqual([f.surface.frame.width, f.surface.frame.height], size)
      assertPixel(f, 'red', size[0] - 1, size[1] - 1)
    }
  })

  test('at any scale the buffer is in device pixels and a corner can be hit', () => {
    const go = button({ size: [60, 30] })
    const f = open(verticalPanel({ border: 20, items: [go] }))
    let clicks = 0
    listen(go, 'action', () => clicks++)
    for (const scale of [1, 1.5, 2]) {
      const corner = { x: 79.5, y: 49.5, button: 'left', modifiers: NO_MODIFIERS }
      hostWindow(f).send({ type: 'resize', size: [100, 70], scale })
      hostWindow(f).send({ type: 'pointerDown', ...corner, clickCount: 1 }, { type: 'pointerUp', ...corner })
      assert.deepEqual([f.surface.frame.width, f.surface.frame.height], [100 * scale, 70 * scale])
    }
    assert.equal(clicks, 3)
  })

  test("a screenshot is a PNG at the window's scale", async () => {
    desktop.scale = 2
    const area = canvas({ size: [30, 20] })
    open(verticalPanel([area]))
    const png = await screenshot(area)
    assert.deepEqual([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)], ['PNG', 60, 40])
  })

  test('a paint function that throws or leaves a clip affects only its own widget', () => {
    const careless = (_, g) => {
      g.save()
      g.rect(0, 0, 1, 1)
      g.clip()
      g.scale(9, 9)
    }
    const [broken, sound] = [canvas({ paint: () => assert.fail('oops') }), canvas({ background: 'lime' })]
    open(verticalPanel([canvas({ paint: careless }), broken, sound]))
    assertPixel(broken, theme().colors.dangerBackground, 5, 5)
    assertPixel(sound, 'lime')
    assert.equal(takeProblems()[0].where, 'the paint function of canvas')
  })
})

describe('themes', () => {
  test("a window follows dark, and a user's theme, at once", () => {
    const go = button('Go')
    const f = open(verticalPanel({ border: 10, items: [go] }))
    assert.equal(theme!('dark'), undefined)
    assertPixel(f, dark.colors.window, 1, 1)
    theme!({ colors: { window: 'ivory' }, metrics: { controlHeight: 40 } })
    assertPixel(f, 'ivory', 1, 1)
    assert.equal(bounds(go).height, 40)
    assert.throws(() => theme!({ colors: { acent: 'red' } }), /Did you mean 'accent'/)
    assert.throws(() => theme!('drak'), /Did you mean 'dark'/)
  })

  test('text has a contrast of at least 4.5 to 1', () => {
    for (const { name, colors } of [light, dark]) {
      const pairs = ['window', 'field', 'raised', 'subtle', 'control'].flatMap((back) =>
        ['text', 'mutedText', 'link', 'danger'].map((ink) => [ink, back]),
      )
      for (const [ink, back] of [
        ...pairs,
        ['onAccent', 'accent'],
        ['text', 'selection'],
        ['tipText', 'tip'],
        ['danger', 'dangerBackground'],
      ]) {
        assert.ok(contrast(colors[ink], colors[back]) >= 4.5, `${name}: ${ink} on ${back}`)
      }
    }
  })

  test('text stays readable on a background that the user chose', () => {
    for (const look of ['light', 'dark']) {
      theme!(look)
      for (const background of ['gold', 'navy', 'crimson'])
        assert.ok(contrast(button({ background }).textColor, background) >= 4.5)
    }
  })
})
