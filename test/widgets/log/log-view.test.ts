import assert from 'node:assert/strict'
import { PassThrough } from 'node:stream'
import { test } from 'node:test'
import fc from 'fast-check'
import { accessibility, computed, config, logView, scroll, selections, text, theme } from 'teeter'
import { click, drag, focused, press, settle, typeText, wheel } from 'teeter/testing'
import { clipboard } from '../../../runtime/host/clipboard'
import { contrast } from '../../../runtime/paint/color'
import { colorsOf } from '../../../widgets/log/colors'
import { Lines, LONGEST_LINE } from '../../../widgets/log/lines'
import { readableOn } from '../../../widgets/text/readable'
import { open, takeProblems } from '../../support/harness'

const numbered = (from, to) => Array.from({ length: to - from }, (_, i) => `line ${from + i}\n`).join('')
const topOf = ({ state: { lines, grid, offset } }) => lines.at(grid.nearestRow(0, offset[1])).text
const isAtEnd = ({ state: { offset, extent, viewport } }) => offset[1] === extent[1] - viewport.height
const rowAt = (row) => ({ x: 30, y: 12 + 18 * row })

function read(...chunks) {
  const lines = new Lines()
  for (const chunk of chunks) lines.append(chunk)
  return lines
}

async function shown(options) {
  const log = logView(options)
  open(log)
  await settle()
  return log
}

test('control characters and sequences', () => {
  for (const [given, shows] of [
    ['a\r\nb\n\n', 'a\nb\n\n'],
    ['10%\r20%\rdone\n', 'done\n'],
    ['wait\x1b[2K\x1b[1Gok', 'ok'],
    ['a😀\b!\x07\0', 'a!'],
    ['\x1b[?25l\x1b[2J\x1b[3;4Hx\x1b(B\x1b7', 'x'],
    ['\x1b]8;;https://example.com\x1b\\link\x1b]8;;\x07\tz', 'link\tz'],
    ['\x1b]0;never closed\nnext', '\nnext'],
  ])
    assert.equal(read(given).textOf(), shows)
})

test('where the chunks end makes no difference', () => {
  const piece = fc.constantFrom(
    'a',
    'é😀',
    '\n',
    '\r',
    '\r\n',
    '\x1b[31m',
    '\x1b[1;38;2;1;2;3m',
    '\x1b[0m',
    '\x1b[K',
    '\x1b]0;t\x1b\\',
  )
  const rows = (lines) => Array.from({ length: lines.count }, (_, row) => lines.at(row))
  const holds = fc.property(fc.array(piece, { maxLength: 20 }), fc.integer({ min: 1, max: 7 }), (pieces, size) => {
    for (const whole of [pieces.join(''), Buffer.from(pieces.join(''))]) {
      const chunks = Array.from({ length: Math.ceil(whole.length / size) }, (_, i) =>
        whole.slice(i * size, (i + 1) * size),
      )
      assert.deepEqual(rows(read(...chunks)), rows(read(whole)))
    }
  })
  fc.assert(holds, { seed: 1 })
})

test('a colour lasts from line to line, and all 256 can be read in both themes', () => {
  assert.equal(read('\x1b[38:5:1ma\nb').at(1).spans[0].style.color, 'ansi-red')
  assert.equal(read('\x1b[4;31ma\x1b[0m\nb').at(1).spans.length, 0)
  for (const name of ['light', 'dark']) {
    theme!(name)
    const { text: plain, field } = theme().colors
    for (let code = 0; code < 512; code++) {
      const { style } = read(`\x1b[${code < 256 ? 38 : 48};5;${code % 256}mx`).at(0).spans[0]
      const { color, fill } = colorsOf(style, theme(), plain, field)
      assert.ok(contrast(readableOn(color, fill ?? field), fill ?? field) >= 4.5, `${name} ${code}`)
    }
  }
})

test('a line with no end takes rows, of which the limit holds', async () => {
  const log = await shown({ limit: 3 })
  log.invoke('append', 'x'.repeat(10 * LONGEST_LINE + 5))
  assert.equal(text(log), 'x'.repeat(2 * LONGEST_LINE + 5))
})

test('it follows the end until it is scrolled away, and then keeps its place', async () => {
  const log = await shown({ limit: 100, text: numbered(0, 150) })
  assert.deepEqual([text(log), isAtEnd(log)], [numbered(50, 150), true])
  await wheel(log, -5)
  const top = topOf(log)
  log.invoke('append', numbered(150, 180))
  await settle()
  assert.deepEqual([topOf(log), isAtEnd(log)], [top, false])
  scroll!(log, 'to', 'bottom')
  log.invoke('append', numbered(180, 190))
  await settle()
  assert.ok(isAtEnd(log))
  config!(log, { limit: 2 })
  assert.equal(text(log), numbered(188, 190))
})

test('among right-to-left widgets, its scroll bars run the way of its lines', async () => {
  const log = await shown({ direction: 'rtl' })
  assert.deepEqual(
    [log, ...log.state.bars].map(({ mirrored }) => mirrored),
    [false, false, false],
  )
})

test('lines are selected and copied, and stay selected as earlier ones go', async () => {
  const log = await shown({ limit: 5, text: '\x1b[31ma\nb\nc\nd\n' })
  await drag(log, rowAt(1), rowAt(2))
  log.invoke('append', 'e\nf\n')
  await press('shift+down', 'mod+c')
  assert.deepEqual([selections(log), clipboard.read()], [[0, 1, 2], 'b\nc\nd'])
})

test('find goes from match to match, and round', async () => {
  const log = await shown({ text: `Error (1)\n${numbered(0, 50)}an \x1b[31mer\x1b[0mror (2)\n` })
  await click(log)
  await press('home', 'mod+f')
  await typeText(log.state.findField, 'error (')
  assert.deepEqual([config(log, 'find'), selections(log)], ['error (', [0]])
  await press('enter')
  assert.deepEqual(selections(log), [51])
  await press('enter', 'escape')
  assert.deepEqual([selections(log), config(log, 'find'), focused()], [[0], null, log])
})

test('each source has its own colours and characters, and one that is taken away is not shown', async () => {
  const [out, err] = [new PassThrough(), new PassThrough()]
  const log = await shown({ source: [out, err] })
  const length = computed(() => text(log).length)
  out.write(Buffer.from([0xc3]))
  err.write('\x1b[31m!')
  out.write(Buffer.from([0xa9]))
  config!(log, { source: err })
  out.write('lost')
  assert.deepEqual([text(log), length.get(), log.state.lines.at(0).spans.at(-1).style.color], ['!é', 2, null])
  err.destroy(new Error('Broken pipe'))
  await settle()
  assert.equal(takeProblems()[0].message, 'Broken pipe')
})

test('what is not text is refused, and its text is not its name', async () => {
  const log = await shown({ text: 'a' })
  assert.throws(() => log.invoke('append', { a: 1 }), /takes text or bytes, not \{ a: 1 \}/)
  assert.throws(() => logView({ source: { stdout: null } }), /child\.stdout/)
  assert.deepEqual(accessibility(log), { role: 'log', name: '' })
})
