import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import { pathToFileURL } from 'node:url'
import {
  atom,
  button,
  config,
  editorPane,
  formattedText,
  select,
  selection,
  styledText,
  styleText,
  text,
  value,
  verticalPanel,
} from 'teeter'
import { click, focused, hover, press, typeText } from 'teeter/testing'
import { desktop, hostWindow, open } from '../../support/harness'
import { record } from '../../support/probes'
import { reloadable } from '../../support/reload'
import { assertSnapshot } from '../../support/snapshot'
import { pointAt, rowsShown, shown } from './probes'

describe('formattedText', () => {
  const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' })
  const form = (options) => {
    const field = formattedText(options)
    open(verticalPanel([field, button('Next')]))
    return field
  }
  const retype = async (field, typed) => {
    selection!(field, [0, 99])
    await typeText(field, typed)
  }

  it('commits on Enter, before its action, and only what was edited', async () => {
    const price = atom(1.005)
    const field = form({ value: price, format: dollars })
    const [acted, changes] = [record(field, 'action', value), record(field, 'change')]
    await press('enter')
    await retype(field, '1234.5')
    assert.equal(price.get(), 1.005)
    await press('enter')
    assert.deepEqual([acted, changes.length, price.get(), text(field)], [[1.005, 1234.5], 1, 1234.5, '$1,234.50'])
  })

  it('marks what it cannot read and does not act, until that is mended or taken back', async () => {
    const field = form({ value: 7, format: 'integer' })
    const acted = record(field, 'action')
    await retype(field, '8x\n')
    assert.deepEqual([value(field), field.invoke('isInvalid'), acted], [7, true, []])
    await press('backspace')
    assert.equal(field.invoke('isInvalid'), false)
    await press('escape')
    assert.equal(text(field), '7')
  })

  it('does what onFocusLost says', async () => {
    const outcomes = {}
    for (const onFocusLost of ['commitOrRevert', 'commit', 'revert', 'persist']) {
      const field = form({ value: 1, onFocusLost })
      await retype(field, '2\t')
      await retype(field, 'bad\t')
      outcomes[onFocusLost] = `${value(field)} ${text(field)}`
    }
    assert.deepEqual(outcomes, { commitOrRevert: '2 2', commit: '2 bad', revert: '1 1', persist: '1 bad' })
  })

  it('takes dates, nothing, and functions of its own', async () => {
    const due = form({ value: new Date(2030, 0, 2) })
    assert.equal(text(due), '2030-01-02')
    await retype(due, '\b\n')
    assert.equal(value(due), null)
    await retype(due, '2031-3-4\n')
    assert.deepEqual([value(due), text(due)], [new Date(2031, 2, 4), '2031-03-04'])
    const list = form({ value: [1], format: JSON.stringify, parse: JSON.parse })
    await retype(list, '[1, 2]\n')
    await retype(list, '[oops\t')
    assert.deepEqual([value(list), text(list)], [[1, 2], '[1,2]'])
    assert.equal(value(formattedText({ text: '12', format: 'integer' })), 12)
  })

  it('refuses a value that its format cannot show', () => {
    const field = formattedText({ value: 1, format: 'integer' })
    assert.throws(() => value!(field, 1.5), /'value' cannot be 1.5; its format takes an integer/)
    assert.deepEqual([value(field), text(field)], [1, '1'])
  })

  it('keeps its value and a half-typed edit through reloads', async () => {
    const script = reloadable()
    await script.save(() => form({ id: 'n', value: 1 }))
    await retype(select('#n'), '25\n0')
    await press('left')
    await script.save()
    await script.save()
    assert.deepEqual([value(select('#n')), text(select('#n')), config(select('#n'), 'caretPosition')], [25, '250', 2])
  })
})

describe('styledText', () => {
  const styles = { loud: { bold: true, size: 20 }, red: { color: 'red' }, home: { href: 'home' } }
  const ranges = (w) => config(w, 'styleRanges').map((range) => range.join(' '))

  it('layers styles, and takes them off', () => {
    const w = shown(styledText({ text: 'abcdef', styles }))
    const [plainWidth] = pointAt(w, 6)
    const seen = record(w, 'document')
    styleText!(styleText!(w, 'loud', 0, 4), 'red', 2)
    assert.deepEqual(ranges(w), ['loud 0 2', 'loud 2 2', 'red 2 2', 'red 4 2'])
    assert.ok(pointAt(w, 6)[0] > plainWidth)
    styleText!(w, null)
    assert.deepEqual([ranges(w), pointAt(w, 6)[0], seen.length], [[], plainWidth, 3])
  })

  it('moves styles with edits, as one change, and keeps them through a reload', async () => {
    const script = reloadable()
    await script.save(() => styleText!(shown(styledText({ id: 'note', text: 'a big', styles })), 'loud', 2, 3))
    const w = select('#note')
    const seen = record(w, 'document')
    await typeText(w, 'g')
    await press('home', 'x')
    assert.deepEqual([ranges(w), seen], [['loud 3 4'], ['insertUpdate', 'insertUpdate']])
    await script.save()
    assert.deepEqual([text(w), ranges(w)], ['xa bigg', ['loud 3 4']])
    text!(w, 'Quite another')
    assert.deepEqual(ranges(w), [])
  })

  it('names what is wrong', () => {
    const w = styledText({ styles })
    assert.throws(() => styleText!(w, 'lout', 0, 1), /no style 'lout'. Did you mean 'loud'/)
    assert.throws(() => styleText!(w, 'loud', -1, 1), /the start cannot be -1/)
    assert.throws(() => styleText!(text(), 'loud'), /takes a styledText/)
    assert.throws(() => config!(w, { styles: { a: { colour: 'red' } } }), /Did you mean 'color'/)
  })

  it('follows a link with Ctrl while it is editable', async () => {
    const w = styleText!(shown(styledText({ text: 'go home', styles })), 'home', 3)
    const followed = record(w, 'hyperlink', (e) => e.href)
    const [x, y] = pointAt(w, 5)
    await click(w, { x, y })
    await click(w, { x, y, ctrl: true })
    assert.deepEqual(followed, ['home'])
  })
})

describe('editorPane', () => {
  const LINKS = '<p>See <a href="a.html">the <b>first</b></a> or <a href="https://example.org/b">second</a>.</p>'

  it('shows the text of HTML, reads back its source, and copies what shows', async () => {
    const html = `<head><title>T</title><style>p{}</style></head><h1>A &amp;\n B</h1><script>fail()</script>
      <p>one<br>two <img src="x.png" alt="[pic]"><ul><li>x<li><i>y</i> z</ul><pre>\n a\n  b</pre>
      <table><tr><td>1</td> <td>2</td></table></b></unknown>`
    const w = shown(editorPane(html), { size: [300, 300] })
    const lines = ['A & B', 'one', 'two [pic]', 'x', 'y z', ' a', '  b', '1\t2']
    assert.deepEqual([rowsShown(w), text(w)], [lines, html])
    await press('mod+a', 'mod+c', 'x')
    assert.deepEqual([desktop.readClipboard(), text(w)], [lines.join('\n'), html])
  })

  it('tells of a click on a link, and of no other', async () => {
    const w = shown(editorPane(LINKS))
    const followed = record(w, 'hyperlink', (e) => `${e.href}: ${e.text}`)
    await hover(w, pointAt(w, 6))
    assert.equal(hostWindow(w).cursor, 'hand')
    for (const point of [pointAt(w, 6), pointAt(w, 1), [pointAt(w, 6)[0], 100]]) await click(w, point)
    assert.deepEqual(followed, ['a.html: the first'])
  })

  it('takes Tab through its links and out again', async () => {
    const [w, next] = [editorPane(LINKS), button('Next')]
    open(verticalPanel([w, next]))
    const followed = record(w, 'hyperlink', (e) => e.text)
    await press('tab', 'enter', 'tab', 'enter', 'tab')
    assert.equal(focused(), next)
    await press('shift+tab', 'shift+tab', 'enter')
    assert.deepEqual(followed, ['the first', 'second', 'second'])
  })

  it('reads local files, and nothing else', async (t) => {
    const folder = mkdtempSync(join(tmpdir(), 'teeter-page-'))
    t.after(() => rmSync(folder, { recursive: true }))
    for (const name of ['a.html', 'a.txt']) writeFileSync(join(folder, name), `<b>${name}</b>`)
    const w = shown(editorPane({ page: pathToFileURL(join(folder, 'a.html')) }))
    assert.deepEqual(rowsShown(w), ['a.html'])
    config!(w, { page: join(folder, 'a.txt'), editable: true })
    assert.throws(() => config!(w, { page: 'https://example.invalid/' }), /fetches nothing/)
    assert.throws(() => config!(w, { page: folder }), /is not a file/)
    await typeText(w, '!')
    assert.deepEqual([rowsShown(w), config(w, 'page')], [['<b>a.txt</b>!'], null])
  })

  it('looks right with a link chosen', async () => {
    const w = shown(editorPane({ text: `<h3>Title</h3>${LINKS}<hr><ol><li><code>x</code></ol>`, columns: 22, rows: 6 }))
    await press('tab')
    await assertSnapshot('text/links', w)
  })
})
