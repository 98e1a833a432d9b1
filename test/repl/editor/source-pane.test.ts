import assert from 'node:assert/strict'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { config, dispose, frame, select, show, stylesheet, text } from 'teeter'
import { click, press, settle, typeText } from 'teeter/testing'
import { lineMap, merged } from '../../../repl/editor/line-changes'
import { SourcePane } from '../../../repl/editor/source-pane'
import { setCurrentProblems } from '../../../repl/report/current-problems'
import { activeSurface } from '../../../runtime/window/desktop'
import { scratchFolder } from '../../e2e/program'
import { until } from '../../e2e/until'
import '../../support/harness'
import { reloadable } from '../../support/reload'

process.env.TEETER_HOME = scratchFolder()
const UNSAVED = join(process.env.TEETER_HOME, 'state', 'unsaved')

/** JavaScript, whose types are not checked: that would start the compiler. */
function fileWith(content: string | Buffer): string {
  const file = join(scratchFolder(), 'app.js')
  writeFileSync(file, content)
  return file
}

function editing(t, file: string) {
  const pane = new SourcePane()
  const window = frame({ size: [700, 400] })
  window.surface.ownedByTeeter = true
  show!(config!(window, { content: pane.widget }))
  pane.show(file)
  const close = () => [pane.dispose(), dispose!(window)]
  t.after(close)
  const find = (name, root = window) => select(root, 'button').find((one) => text(one) === name)
  return {
    pane,
    close,
    get editor() {
      return select(window, 'codeEditor')[0]
    },
    notice: () => text(select(window, 'label')[0]),
    choices: () => select(window, 'button').map((one) => text(one)),
    choose: async (name) => click(await until(name, () => find(name))),
    answer: (name) => settle().then(() => click(find(name, activeSurface().root))),
  }
}

const read = (file) => readFileSync(file, 'utf8')

test('it shows a file at a line, and saves it in its encoding and with its line ends', async (t) => {
  for (const [encoding, mark, end] of [
    ['utf8', '', '\n'],
    ['utf8', '\ufeff', '\r\n'],
    ['utf16le', '\ufeff', '\r'],
  ] as const) {
    const file = fileWith(Buffer.from(`${mark}é${end}b${end}`, encoding))
    const { pane, editor } = editing(t, file)
    pane.show(file, 2)
    await typeText(editor, 'a\n')
    await until('the title', () => pane.title.get() === 'app.js (edited)')
    await press('mod+s')
    assert.deepEqual(readFileSync(file), Buffer.from(`${mark}é${end}a${end}b${end}`, encoding))
    assert.equal(pane.title.get(), 'app.js')
  }
})

test('a file in a code page is offered in UTF-8', async (t) => {
  const file = fileWith(Buffer.from('"é"\r\n', 'latin1'))
  await editing(t, file).choose('Save in UTF-8')
  assert.equal(read(file), '"é"\r\n')
})

test('it follows a change made elsewhere, and keeps the text of a file that is deleted', async (t) => {
  const file = fileWith('a\nb')
  const { pane, editor, choose } = editing(t, file)
  pane.show(file, 2)
  writeFileSync(file, 'new\na\nb')
  await until('the change', () => text(editor) === 'new\na\nb')
  assert.deepEqual([config(editor, 'caretPosition'), pane.hasUnsavedText], [6, false])
  rmSync(file)
  await choose('Save it again')
  assert.equal(read(file), 'new\na\nb')
})

test('a save never overwrites a change made elsewhere, and no choice loses either version', async (t) => {
  for (const [choice, shows, onDisk, aside] of [
    ['Save mine', 'mine a\nb\nc', 'mine a\nb\nc', 'a\nb\ntheirs'],
    ['Take the other', 'a\nb\ntheirs', 'a\nb\ntheirs', 'mine a\nb\nc'],
    ['Combine both', 'mine a\nb\ntheirs', 'a\nb\ntheirs', false],
  ] as const) {
    const file = fileWith('a\nb\nc')
    const { pane, editor, choose, notice } = editing(t, file)
    await typeText(editor, 'mine ')
    writeFileSync(file, 'a\nb\ntheirs')
    assert.deepEqual([pane.save(), read(file)], [false, 'a\nb\ntheirs'])
    assert.match(notice(), /changed elsewhere/)
    await choose(choice)
    assert.deepEqual(
      [text(editor), read(file), existsSync(`${file}.bak`) && read(`${file}.bak`)],
      [shows, onDisk, aside],
    )
    assert.deepEqual([pane.save(), read(file)], [true, shows])
  }
})

test('a file that cannot be written is told of, and its text stays', async (t) => {
  const file = fileWith('a')
  const { pane, editor, notice } = editing(t, file)
  await typeText(editor, 'b')
  rmSync(file)
  mkdirSync(file)
  assert.deepEqual([pane.save(), text(editor)], [false, 'ba'])
  assert.match(notice(), /is not a file/)
})

test('unsaved text is offered again, and is in conflict with what was written since', async (t) => {
  rmSync(UNSAVED, { recursive: true, force: true })
  const file = fileWith('a')
  const first = editing(t, file)
  await typeText(first.editor, 'mine ')
  first.close()
  const { format, version, values } = JSON.parse(read(join(UNSAVED, readdirSync(UNSAVED)[0])))
  assert.deepEqual([format, version, values.file, values.text], ['teeter-unsaved', 1, file, 'mine a'])
  writeFileSync(file, 'theirs')
  const second = editing(t, file)
  assert.equal(text(second.editor), 'theirs')
  await second.choose('Restore')
  assert.deepEqual([text(second.editor), second.choices()], ['mine a', ['Save mine', 'Take the other']])
  await second.choose('Save mine')
  assert.deepEqual([read(file), readdirSync(UNSAVED)], ['mine a', []])
})

test('closing asks about each file with unsaved text, in a dialog that stylesheets do not reach', async (t) => {
  await reloadable().save(() => stylesheet({ 'button, codeEditor': { foreground: 'red' } }))
  const [one, two] = [fileWith('1'), fileWith('2')]
  const view = editing(t, one)
  await typeText(view.editor, 'a')
  view.pane.show(two)
  await typeText(view.editor, 'b')
  let closing = view.pane.mayClose()
  await settle()
  assert.deepEqual(select('button, codeEditor'), [])
  for (const w of [view.editor, ...select(activeSurface().root, 'button')])
    assert.notEqual(config(w, 'foreground'), 'red')
  await view.answer('Cancel')
  assert.equal(await closing, false)
  closing = view.pane.mayClose()
  await view.answer('Save')
  await view.answer('Discard')
  assert.deepEqual([await closing, read(one), read(two), view.pane.hasUnsavedText], [true, 'a1', '2', false])
})

test('errors are marked, and stay with their lines until those are changed', async (t) => {
  const file = fileWith('a()\nb()\n')
  const { editor } = editing(t, file)
  const marks = () => config(editor, 'marks').map(({ line, message }) => `${line} ${message.split(':')[0]}`)
  const problems = [{ message: 'TypeError: b', frames: [{ file, source: 'a()\nb()\n', line: 2, column: 0 }] }]
  t.after(() => setCurrentProblems([]))
  setCurrentProblems(problems)
  assert.deepEqual(marks(), ['2 TypeError'])
  await typeText(editor, 'let = = 1\n')
  await until('the syntax error', () => marks().length === 2)
  assert.deepEqual(marks(), ['1 SyntaxError', '3 TypeError'])
})

test('lines are followed and merged', () => {
  assert.deepEqual([1, 2, 3].map(lineMap('a\nb\nc', 'new\na\nB\nc')), [2, undefined, 4])
  assert.equal(merged('a\nb\nc', 'A\nb\nc', 'A\nb\nc\nd'), 'A\nb\nc\nd')
  assert.equal(merged('a\nb', 'a\nx\nb', 'a\ny\nb'), undefined)
  assert.equal(merged('a\nb\nc', 'a\nc', 'a\nB\nc'), undefined)
})
