import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { button, config, dialog, dispose, frame, mapKey, selection, show, spinner, text, verticalPanel } from 'teeter'
import { defineWidget, option, rect, optionTypes as t } from 'teeter/kit'
import { click, compose, focused, press, settle, typeText } from 'teeter/testing'
import { windowOrigin } from '../../../runtime/widget/position'
import { zoomTo } from '../../../runtime/window/zoom'
import { hostWindow, open } from '../../support/harness'
import { record } from '../../support/probes'
import { reloadable } from '../../support/reload'

/** The least that takes an input method's text. */
const pad = defineWidget({
  name: 'pad',
  doc: 'Takes text.',
  options: {
    typed: option(t.string, { default: '', doc: 'Its text.', examples: ['a'], userState: true, affects: 'paint' }),
  },
  defaults: { focusable: true },
  state: () => ({ shown: null }),
  measure: () => [200, 20],
  compose(w, composition) {
    w.state.shown = composition
  },
  caretArea: (w) => rect(10 * w.get('typed').length, 2, 1, 16),
  on: { keyTyped: (w, e) => w.set('typed', w.get('typed') + e.char + (w.state.shown ? '(too early)' : '')) },
})
const seen = (w) => [config(w, 'typed'), w.current.state.shown?.text ?? null]

describe('a composition', () => {
  test('is shown, and taken away before its finished text is typed', async () => {
    const w = pad()
    open(w)
    await compose(w, 'ni hao', { caret: 2 })
    assert.deepEqual(w.state.shown, { text: 'ni hao', caret: 2 })
    hostWindow(w).send({ type: 'text', text: '你好' })
    await compose(w, 'ma', { commit: '吗' })
    assert.deepEqual(seen(w), ['你好吗', null])
    await compose(w, 'ne')
    await compose(w, '')
    assert.deepEqual(seen(w), ['你好吗', null])
  })

  test('keeps its keys from listeners, shortcuts, Tab, the default button and Escape', async () => {
    const w = pad()
    const heard = record(w, ['keyPressed', 'keyReleased'])
    let answer = 'none'
    dialog({ content: w, optionType: 'okCancel' }).then((given) => {
      answer = given
    })
    mapKey(w, 'ctrl+j', () => heard.push('shortcut'))
    await compose(w, 'ni')
    await press('ctrl+j', 'tab', 'enter', 'escape')
    assert.deepEqual([heard, answer, focused(), seen(w)], [[], 'none', w, ['', 'ni']])
    await compose(w, '')
    await press('escape')
    assert.equal(answer, null)
  })

  test('is refused with a caret that is not in it', async () => {
    const w = pad()
    open(w)
    await assert.rejects(compose(w, 'ni', { caret: 3 }), /compose.*caret/s)
  })
})

describe('unfinished text is typed as it stands', () => {
  const endings = {
    'at a click in its widget': (w) => click(w),
    'at a click elsewhere': (_w, other) => click(other),
    'when the focus moves': (_w, other) => typeText(other, ''),
    'when the window loses the keyboard': (w) => hostWindow(w).send({ type: 'blur' }),
    'when the window is closed': (w) => hostWindow(w).send({ type: 'close' }),
    'when its widget is hidden': (w) => config(w, { visible: false }),
  }
  for (const [when, end] of Object.entries(endings)) {
    test(when, async () => {
      const [w, other] = [pad(), pad()]
      const window = hostWindow(open(verticalPanel([w, other])))
      await compose(w, 'にほん')
      await end(w, other)
      await settle()
      assert.deepEqual([seen(w), seen(other), window.compositionsCancelled], [['にほん', null], ['', null], 1])
    })
  }

  test('and only once, if the input method then delivers it too', async () => {
    const [w, other] = [pad(), pad()]
    open(verticalPanel([w, other]))
    await compose(w, '한')
    await click(other)
    hostWindow(w).send({ type: 'text', text: '한' })
    await compose(other, '한', { commit: '한' })
    assert.deepEqual([config(w, 'typed'), config(other, 'typed')], ['한', '한'])
  })

  test("before a button's action reads it", async () => {
    const field = text()
    const read = []
    const send = button({ text: 'Send', focusable: false, action: () => read.push(text(field)) })
    open(verticalPanel([field, send]))
    await compose(field, 'ni')
    await click(send)
    assert.deepEqual(read, ['ni'])
  })

  test('before an edit is accepted', async () => {
    const count = spinner({ value: 1 })
    const window = open(count)
    await typeText(count, '')
    await press('mod+a')
    await compose(count, '42')
    dispose!(window)
    assert.equal(selection(count), 42)
  })
})

describe('a save', () => {
  test('leaves the composition going, in the new widget', async () => {
    const script = reloadable()
    let w: unknown
    await script.save(() => {
      w = pad({ id: 'pad' })
      show!(frame({ content: w }))
    })
    await compose(w, 'ni', { commit: '你' })
    await compose(w, 'hao')
    await script.save()
    assert.deepEqual([seen(w), hostWindow(w).compositionsCancelled], [['你', 'hao'], 0])
    hostWindow(w).send({ type: 'text', text: '好' })
    assert.deepEqual(seen(w), ['你好', null])
  })

  test('that drops the widget keeps its unfinished text for when it returns', async () => {
    const script = reloadable()
    let field: unknown
    const withField = () => {
      field = text({ id: 'name' })
      show!(frame({ content: field }))
    }
    await script.save(withField)
    await compose(field, 'ni')
    assert.match(await script.save(() => show!(frame({ content: button('None') }))), /dropped text#name/)
    await script.save(withField)
    assert.equal(text(field), 'ni')
  })
})

test('the desktop is told where the caret is as it moves, at any zoom', async (context) => {
  context.after(() => zoomTo(1))
  const w = pad()
  const window = hostWindow(open(verticalPanel({ border: 30, items: [w] })))
  const [x, y] = windowOrigin(w)
  assert.deepEqual(window.caretArea, rect(x, y + 2, 1, 16))
  await typeText(w, 'ab')
  assert.deepEqual(window.caretArea, rect(x + 20, y + 2, 1, 16))
  zoomTo(2)
  await settle()
  assert.deepEqual(window.caretArea, rect(2 * (x + 20), 2 * (y + 2), 2, 32))
})
