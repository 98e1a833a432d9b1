import assert from 'node:assert/strict'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, afterEach, test } from 'node:test'
import { allFrames, config, select, selectAll, selection, text, value } from 'teeter'
import { click, drag, focused, hover, press, rightClick, settle, typeText } from 'teeter/testing'
import { loadedScripts, unloadScript } from '../../repl/scripts/loaded'
import { evaluate } from '../../scripts/7guis/formula'
import { until } from '../e2e/until'
import { assertPixel, hostWindow, pixelAt } from '../support/harness'
import { load, pathOf, reload } from './loading'

const home = mkdtempSync(join(tmpdir(), 'teeter-examples-'))
process.env.TEETER_HOME = home
after(() => rmSync(home, { recursive: true }))
afterEach(() => unloadScript())

const $ = (id) => select(`#${id}`)
const enabled = (...ids) => ids.map((id) => config($(id), 'enabled'))
const texts = (...ids) => ids.map((id) => text($(id)))
const exported = () => loadedScripts()[0].exports
const row = (n) => ({ x: 40, y: 16 + 24 * n })
const openWindows = () => allFrames().filter((w) => config(w, 'visible'))
const buttonSaying = (words) => select(`button[text="${words}"]`).at(-1)

async function retype(w, typed) {
  await typeText(w, '')
  await press('mod+a', 'backspace')
  await typeText(w, typed)
}

async function closeWindow(w) {
  hostWindow(w).send({ type: 'close' })
  await settle()
}

test('Counter and Temperature Converter stay short', () => {
  const lines = (name) => readFileSync(pathOf(name), 'utf8').trimEnd().split('\n').length
  assert.ok(lines('7guis/counter') <= 6 && lines('7guis/temperature') <= 12)
})

test('regex search', async () => {
  await load('regex-search')
  await typeText($('search'), 'a(')
  await reload()
  assert.deepEqual(texts('search', 'status'), ['a(', 'Invalid regex'])
  assertPixel($('search'), 'lightcoral')
  await typeText($('search'), 'b)')
  assert.equal(text($('status')), 'Ready')
  assertPixel($('search'), 'white')
  await click($('enable'))
  await reload()
  await typeText($('search'), '(')
  assert.deepEqual([text($('search')), ...enabled('search')], ['a(b)', false])
})

test('Counter', async () => {
  await load('7guis/counter')
  await click($('more'))
  await reload()
  await click($('more'))
  assert.equal(text($('count')), '2')
})

test('Temperature Converter', async () => {
  await load('7guis/temperature')
  assert.deepEqual(texts('celsius', 'fahrenheit'), ['', ''])
  await typeText($('celsius'), '-40.')
  assert.deepEqual(texts('celsius', 'fahrenheit'), ['-40.', '-40'])
  await retype($('fahrenheit'), '100')
  await reload()
  assert.deepEqual(texts('celsius', 'fahrenheit'), ['37.78', '100'])
  await typeText($('fahrenheit'), 'x')
  await reload()
  await reload()
  assert.deepEqual(texts('celsius', 'fahrenheit'), ['37.78', '100x'])
})

test('Flight Booker', async () => {
  await load('7guis/flight-booker')
  assert.deepEqual(enabled('back', 'book'), [false, true])
  await typeText($('kind'), 'r')
  await retype($('back'), '31.04.2027')
  await reload()
  assert.deepEqual([...enabled('back', 'book'), config($('back'), 'background')], [true, false, 'lightcoral'])
  await retype($('back'), '26.03.2027')
  assert.deepEqual(enabled('book'), [false])
  await retype($('back'), '1.4.2027')
  await click($('book'))
  assert.equal(select('label[text="You have booked a return flight on 27.03.2027, returning on 1.4.2027."]').length, 1)
  await press('enter')
})

test('Timer', async () => {
  await load('7guis/timer')
  const seconds = () => Number.parseFloat(text($('seconds')))
  await until('time to pass', () => seconds() > 0)
  await typeText($('duration'), '')
  await press('home')
  const stopped = seconds()
  await reload()
  assert.deepEqual([seconds(), value($('gauge')), value($('duration'))], [stopped, 100, 0])
  await click($('reset'))
  assert.equal(seconds(), 0)
  await click($('duration'))
  await until('it to run again', () => seconds() > 0)
})

test('CRUD', async () => {
  await load('7guis/crud')
  const names = () => config($('people'), 'model').map(({ name }) => name)
  assert.deepEqual(enabled('update', 'delete'), [false, false])
  await click($('people'), row(1))
  await retype($('name'), 'Erika')
  await reload()
  assert.deepEqual(texts('name', 'surname'), ['Erika', 'Mustermann'])
  await click($('update'))
  await reload()
  assert.deepEqual([names(), selection($('people')).name], [['Hans', 'Erika', 'Roman'], 'Erika'])
  await retype($('name'), 'Mia')
  await click($('create'))
  await typeText($('prefix'), 'mu')
  await reload()
  assert.deepEqual([names(), selection($('people')).name], [['Erika', 'Mia'], 'Erika'])
  await click($('delete'))
  assert.deepEqual([names(), ...enabled('delete')], [['Mia'], false])
})

test('Circle Drawer', async () => {
  await load('7guis/circle-drawer')
  const isFilled = (x, y) => pixelAt($('sheet'), x, y)[0] < 255
  const reaches = async (x) => {
    await hover($('sheet'), [x, 100])
    return isFilled(100, 100)
  }
  await click($('sheet'), [100, 100])
  assert.deepEqual([await reaches(110), await reaches(160), ...enabled('undo', 'redo')], [true, false, true, false])
  await rightClick($('sheet'), [100, 100])
  await click($('adjust'))
  await click($('diameter'))
  await reload()
  assert.deepEqual([openWindows().length, isFilled(145, 100), isFilled(160, 100)], [2, true, false])
  await typeText($('diameter'), '')
  await press('end')
  await closeWindow($('adjuster'))
  assert.ok(await reaches(160))
  await click($('undo'))
  assert.deepEqual([await reaches(110), await reaches(145)], [true, false])
  await click($('redo'))
  assert.ok(await reaches(160))
  await click($('undo'))
  await click($('undo'))
  await click($('sheet'), [300, 200])
  assert.deepEqual([await reaches(110), ...enabled('undo', 'redo')], [false, true, false])
})

test('Cells', async () => {
  await load('7guis/cells')
  const shown = (...names) => names.map((name) => String(exported().looksOf(name).text))
  const enter = async ([letter, digit], typed) => {
    await click($('sheet'), [80 + 80 * (letter.charCodeAt(0) - 65), 40 + 24 * digit])
    await typeText($('sheet'), `${typed}\n`)
  }
  await enter('C0', '=b2*2')
  await enter('D0', '=B1')
  await enter('B0', '6')
  assert.deepEqual(shown('B2', 'C0'), ['10', '20'])
  assert.deepEqual(text($('status')).split(' ').slice(1).sort(), ['B0', 'B2', 'C0'])
  await enter('B0', '=C0')
  await reload()
  assert.deepEqual(shown('B0', 'B2', 'C0', 'D0'), ['#CYCLE', '#CYCLE', '#CYCLE', '4'])
  await enter('B0', '=Z99+1')
  await enter('D0', '=A0+1')
  assert.deepEqual(shown('B0', 'B2', 'C0', 'D0'), ['1', '5', '10', '#ERROR'])
})

test('the formulas of Cells', () => {
  const of = (typed) => evaluate(typed, (name) => ({ A0: 1, A1: 2, B0: 'x', B1: 4 })[name] ?? '')
  assert.deepEqual(['=1+2*-(3-5)/8', '=8-2-1', '=SUM(B1:A0, 3)', '=average(a0:b9)*3', '=A01', ' 7 ', 'seven'].map(of), [
    1.5,
    5,
    10,
    7,
    2,
    7,
    'seven',
  ])
  for (const wrong of ['=', '=1+', '=(1', '=1 2', '=1/0', '=A100', '=SUM', '=process.exit()'])
    assert.throws(() => of(wrong), /\.$/, wrong)
})

test('book editor', async () => {
  await load('book-editor')
  const books = () => config($('shelf'), 'model')
  const messages = () =>
    selectAll('fieldMessage')
      .map((w) => text(w))
      .filter(Boolean)
  await click($('shelf'), row(1))
  await retype($('title'), '')
  await retype($('year'), '19x')
  assert.deepEqual(messages(), ['A book needs a title.'])
  await click($('save'))
  await reload()
  assert.deepEqual(messages(), ['A book needs a title.', 'Enter a number.'])
  assert.deepEqual(
    [texts('author', 'year'), books().map(({ year }) => year)],
    [
      ['Barbara Tuchman', '19x'],
      [1859, 1962, 1972],
    ],
  )
  await click($('revert'))
  assert.deepEqual([messages(), texts('title', 'year'), enabled('save')], [[], ['The Guns of August', '1962'], [false]])
  await retype($('title'), 'August 1914')
  await typeText($('topic'), 'a')
  await click($('save'))
  await typeText($('title'), '!')
  await reload()
  assert.deepEqual([text($('title')), value($('topic')), enabled('save')], ['August 1914!', 'arts', [true]])
  assert.deepEqual(
    books()
      .map(({ title, topic }) => [title, topic])
      .slice(0, 2),
    [
      ['On the Origin of Species', 'science'],
      ['August 1914', 'arts'],
    ],
  )
  assert.equal($('shelf').invoke('lookAt', 1).text, 'August 1914')
})

test('to-do list', async () => {
  await load('todo')
  await typeText($('entry'), 'Buy milk\nWalk')
  await click($('list'), [32, 40 + 24])
  await reload()
  assert.deepEqual(texts('entry', 'left'), ['Walk', '1 left'])
  await typeText($('view'), 'd')
  assert.equal($('list').invoke('rowCount'), 2)
  await hover($('clear'))
  assert.equal(config($('clear'), 'background'), 'crimson')
  await click($('clear'))
  assert.deepEqual([config($('list'), 'model'), enabled('clear')], [[{ done: false, task: 'Buy milk' }], [false]])
})

test('text editor', async () => {
  await load('text-editor')
  const [notes, other] = [join(home, 'notes.txt'), join(home, 'other.txt')]
  const title = () => config(openWindows()[0], 'title')
  writeFileSync(other, 'Другой\n')
  await typeText($('editor'), 'two words')
  for (const command of ['Select all', 'Cut', 'Paste', 'Paste', 'Undo']) {
    await click(select('menu[text=Edit]')[0])
    await click(select(`menuItem[text="${command}"]`)[0])
  }
  await press('mod+v')
  assert.equal(text($('editor')), 'two wordstwo words')
  await press('mod+z')
  await click(select('menu[text=View]')[0])
  await click($('wrap'))
  await reload()
  assert.deepEqual(
    [title(), text($('words')), config($('editor'), 'wrapLines')],
    ['Untitled (edited)', 'Words: 2', false],
  )
  await press('mod+s')
  await typeText(focused(), `${notes}\n`)
  await until('the save', () => title() === 'notes.txt')
  assert.equal(readFileSync(notes, 'utf8'), 'two words')
  await typeText($('editor'), '!')
  await closeWindow($('editor'))
  await click(buttonSaying('Cancel'))
  await press('mod+o')
  await click(buttonSaying('Save'))
  await typeText(focused(), 'other.txt\n')
  await until('the other file', () => title() === 'other.txt')
  await reload()
  assert.deepEqual([title(), text($('editor')), readFileSync(notes, 'utf8')], ['other.txt', 'Другой\n', 'two words!'])
  await closeWindow($('editor'))
  assert.deepEqual(openWindows(), [])
})

test('the text editor saves a file in the encoding that it had', async () => {
  await load('text-editor')
  const forms = [
    ['marked.txt', 'UTF-8', (words) => Buffer.from(`\ufeff${words}`)],
    ['legacy.txt', 'WINDOWS-1252 (a guess)', (words) => Buffer.from(words, 'latin1')],
  ]
  for (const [name, label, bytesOf] of forms) {
    const path = join(home, name)
    const title = () => config(openWindows()[0], 'title')
    writeFileSync(path, bytesOf('café\r\n'))
    await press('mod+o')
    await typeText(focused(), `${path}\n`)
    await until('the file', () => title() === name)
    assert.deepEqual([text($('editor')), text($('encoding'))], ['café\r\n', label])
    await typeText($('editor'), 'à\n')
    await press('mod+s')
    await until('the save', () => title() === name)
    assert.deepEqual(readFileSync(path), bytesOf('à\r\ncafé\r\n'))
  }
})

test('Game of Life', async () => {
  await load('life')
  await until('it to run', () => exported().world.get().generation > 0)
  await click($('run'))
  await click($('clear'))
  for (const x of [105, 115]) await click($('board'), [x, 105])
  await drag($('board'), [116, 105], [125, 105])
  await reload()
  await click($('step'))
  const isAlive = (x, y) => pixelAt($('board'), x, y)[0] < 255
  assert.deepEqual(
    [isAlive(115, 95), isAlive(115, 115), isAlive(105, 105), text($('generation'))],
    [true, true, false, 'Generation 1'],
  )
})
