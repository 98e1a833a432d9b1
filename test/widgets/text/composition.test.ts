import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import {
  combobox,
  config,
  listen,
  password,
  select,
  selection,
  spinner,
  styledText,
  styleText,
  text,
  verticalPanel,
} from 'teeter'
import { click, doubleClick, drag, press, settle, typeText } from 'teeter/testing'
import { userScope } from '../../../runtime/journal/scope'
import { desktop, hostWindow, open } from '../../support/harness'
import { record } from '../../support/probes'
import { reloadable } from '../../support/reload'
import { assertSnapshot } from '../../support/snapshot'
import { pointAt, rowsShown, shown } from './probes'

const focusIn = (w) => w.current.surface.focus.owner

/** Calls the hook of what has the focus, as the window does. */
function compose(w, composing, caret = composing?.length): void {
  const target = focusIn(w)
  userScope.run(() => target.kind.compose(target, composing === null ? null : { text: composing, caret }))
}

async function commit(w, finished): Promise<void> {
  compose(w, null)
  hostWindow(w).send({ type: 'text', text: finished })
  await settle()
}

const caretArea = (w) => w.current.kind.caretArea(w.current)

describe('a composition', () => {
  it('shows in place of the selection, and is no part of the text', () => {
    const w = shown(text('one two three'))
    selection!(w, [4, 7])
    const events = [record(w, 'document'), record(w, 'caret')]
    compose(w, 'ni hao')
    assert.deepEqual([rowsShown(w), text(w), selection(w)], [['one ni hao three'], 'one two three', [4, 7]])
    compose(w, null)
    assert.deepEqual([rowsShown(w), events], [['one two three'], [[], []]])
  })

  it('has a caret of its own, which stays in view', () => {
    const w = shown(text({ text: 'ab', columns: 8 }))
    compose(w, 'cde', 1)
    assert.equal(caretArea(w).x, pointAt(w, 3)[0])
    compose(w, 'x'.repeat(80))
    rowsShown(w)
    assert.deepEqual(caretArea(w), w.state.caret)
  })

  it('wraps, and can hide several lines', () => {
    const w = shown(text({ text: 'a\nb\nc\nd', multiLine: true, wrapLines: true, columns: 10 }))
    selection!(w, [1, 5])
    compose(w, ' alpha gamma')
    assert.deepEqual(rowsShown(w), ['a alpha ', 'gamma', 'd'])
    compose(w, 'x')
    assert.deepEqual(rowsShown(w), ['ax', 'd'])
    compose(w, null)
    assert.deepEqual(rowsShown(w), ['a', 'b', 'c', 'd'])
  })

  it('is underlined, and moves styles aside', async () => {
    const w = shown(
      styledText({
        text: 'one two three\nfour',
        styles: { loud: { bold: true, color: 'crimson' } },
        rows: 2,
        columns: 20,
      }),
    )
    for (const start of [0, 8, 14]) styleText!(w, 'loud', start, 4)
    selection!(w, [5, 7])
    compose(w, 'ni hao', 2)
    await assertSnapshot('text/composition', w)
  })

  it('commits as one step to undo', async () => {
    const w = shown(text())
    await typeText(w, 'a')
    for (const finished of ['你 好', '世界']) {
      compose(w, 'x')
      await commit(w, finished)
    }
    await typeText(w, 'b')
    const texts = []
    for (let i = 0; i < 4; i++) texts.push(await press('mod+z').then(() => text(w)))
    assert.deepEqual(texts, ['a你 好世界', 'a你 好', 'a', ''])
  })

  it('is one step over a selection too, and when a listener rewrites it', async () => {
    const w = shown(text('old'))
    listen(w, 'document', () => text(w).includes('ab') && text!(w, text(w).replace('ab', 'X')))
    await press('mod+a')
    compose(w, 'x')
    await commit(w, 'abc')
    assert.equal(text(w), 'Xc')
    await press('mod+z')
    assert.deepEqual([text(w), selection(w)], ['old', [0, 3]])
  })

  it('stays at the caret when code changes the text', () => {
    const w = shown(text({ text: 'one two', caretPosition: 4 }))
    compose(w, 'x')
    text!(w, 'and one two')
    assert.deepEqual(rowsShown(w), ['and one xtwo'])
  })

  it('outlasts a save', async () => {
    const script = reloadable()
    await script.save(() => open(verticalPanel([text({ id: 'name', text: 'a' })])))
    compose(select('#name'), 'ni')
    await script.save()
    assert.deepEqual(rowsShown(select('#name')), ['ani'])
    await commit(select('#name'), '你')
    assert.deepEqual(rowsShown(select('#name')), ['a你'])
  })

  it('does not show in a field that is read-only, and is hidden in a password', () => {
    const fixed = shown(text({ text: 'a', editable: false }))
    compose(fixed, 'ni')
    assert.deepEqual([rowsShown(fixed), caretArea(fixed)], [['a'], null])
    const secret = shown(password('a'))
    compose(secret, 'ni')
    rowsShown(secret)
    assert.equal(
      secret.state.scene.rows[0].layout
        .shaped(0)
        .runs.map(({ glyphs }) => glyphs.text)
        .join(''),
      '•••',
    )
  })

  it('works in the field of a spinner and of a combobox', async () => {
    for (const make of [
      () => spinner({ model: ['一', '二'] }),
      () => combobox({ model: ['一', '二'], editable: true }),
    ]) {
      const w = shown(make())
      await press('mod+a')
      compose(w, 'er')
      assert.deepEqual(rowsShown(focusIn(w)), ['er'])
      await commit(w, '二')
      await press('enter')
      assert.equal(selection(w), '二')
    }
  })
})

describe('the primary selection', () => {
  it('is what the user last selected', async () => {
    const w = shown(text('one two three'))
    await doubleClick(w, pointAt(w, 5))
    assert.equal(desktop.readPrimary(), 'two')
    await drag(w, pointAt(w, 0), pointAt(w, 2))
    assert.equal(desktop.readPrimary(), 'on')
    await press('shift+right')
    assert.equal(desktop.readPrimary(), 'one')
    await press('mod+a', 'left')
    selection!(w, [0, 1])
    assert.equal(desktop.readPrimary(), 'one two three')
  })

  it('never comes from a password', async () => {
    desktop.writePrimary('before')
    const w = shown(password({ text: 'secret', echoChar: null }))
    await doubleClick(w, pointAt(w, 2))
    await press('home', 'shift+end', 'mod+a')
    assert.equal(desktop.readPrimary(), 'before')
  })

  it('is pasted where the middle button is clicked', async () => {
    const w = shown(text('one two'))
    await doubleClick(w, pointAt(w, 5))
    const [x, y] = pointAt(w, 0)
    await click(w, { x, y, button: 'middle' })
    assert.equal(text(w), 'twoone two')
    await press('mod+z')
    config!(w, { editable: false })
    await click(w, { x, y, button: 'middle' })
    assert.equal(text(w), 'one two')
  })
})
