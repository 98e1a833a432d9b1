import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import {
  atom,
  bind,
  config,
  dispose,
  editorPane,
  listen,
  password,
  scroll,
  selection,
  styledText,
  text,
  toRoot,
} from 'teeter'
import { click, doubleClick, press, settle, typeText } from 'teeter/testing'
import { NO_MODIFIERS } from '../../../runtime/host/host'
import { Scope } from '../../../runtime/journal/scope'
import { hostWindow } from '../../support/harness'
import { caret, pointAt, rowsShown, shown } from './probes'

const area = (content, options = {}) =>
  shown(text({ multiLine: true, text: content, ...options }), { size: [240, 130] })
const lines = (from, to, tail = '') =>
  Array.from({ length: to - from }, (_, i) => `entry ${from + i}${tail}\n`).join('')
const selected = (w) => text(w).slice(...(selection(w) ?? [0, 0]))

describe('append', () => {
  for (const kind of [text, styledText]) {
    it(`leaves the selection of a ${kind.name}, which goes on following its end`, async () => {
      const log = shown(kind({ text: 'one two', editable: false, ...(kind === text && { multiLine: true }) }))
      await doubleClick(log, pointAt(log, 5))
      log.invoke('append', `\n${lines(0, 40)}last`)
      assert.deepEqual([selection(log), rowsShown(log).at(-1)], [[4, 7], 'last'])
    })
  }

  it('leaves a user who is writing higher up', async () => {
    const w = area('one\ntwo')
    await press('ctrl+home', 'right')
    w.invoke('append', lines(0, 40))
    assert.deepEqual([caret(w), rowsShown(w)[0]], [1, 'one'])
  })

  it('leaves a log that was just scrolled away from its end', () => {
    const log = area('start\n')
    log.invoke('append', lines(0, 40))
    scroll!(log, 'top')
    log.invoke('append', 'more')
    assert.equal(rowsShown(log)[0], 'start')
  })
})

describe('an answer to typing', () => {
  const digits = (typed) => typed.replace(/\D/g, '')
  const filters = {
    'a binding to itself': (field) => bind(field, bind.transform(digits), field),
    'a listener': (field) => listen(field, 'document', () => text!(field, digits(text(field)))),
    'an atom': (field) => {
      const held = atom(text(field))
      held.subscribe((typed) => held.set(digits(typed)))
      config!(field, { text: held })
    },
  }
  for (const [name, filter] of Object.entries(filters)) {
    it(`keeps the caret through ${name}`, async () => {
      for (const kind of [text, password]) {
        const field = shown(kind('1234'))
        filter(field)
        await press('left', 'left')
        await typeText(field, 'x9')
        assert.equal(text(field), '12934')
      }
    })
  }

  it('keeps the caret when a repeated character is refused', async () => {
    const field = shown(text('1234'))
    listen(field, 'document', () => text(field).length > 4 && text!(field, '1234'))
    await press('left', 'left', '3')
    assert.equal(caret(field), 2)
  })

  it('keeps the caret among digits that are grouped anew', async () => {
    const field = shown(text('123,456'))
    listen(field, 'document', () => text!(field, Number(digits(text(field))).toLocaleString('en-US')))
    await press('home', 'right')
    await typeText(field, '9870')
    assert.equal(text(field), '1,987,023,456')
  })
})

describe('a rewrite by code', () => {
  it('sends the caret to the end of a wholly different text', () => {
    for (const range of [
      [0, 0],
      [2, 2],
      [0, 3],
      [0, 11],
    ]) {
      const field = selection!(text('the old one'), range)
      text!(field, 'now the other')
      assert.deepEqual([caret(field), selection(field)], [13, null])
    }
  })

  it('keeps what is left of a selection, and its direction', () => {
    const field = selection!(text('one two three four'), [13, 4])
    text!(field, 'one two th four')
    assert.deepEqual([selected(field), caret(field)], ['two th', 4])
  })

  it('keeps the selection on its line when a similar one is put in front', () => {
    const w = selection!(area(lines(1, 3)), [0, 5])
    text!(w, lines(0, 3))
    assert.deepEqual(selection(w), [8, 13])
  })

  it('keeps the place in a log that loses lines as it gains them', async () => {
    const log = area(lines(0, 300), { editable: false })
    const start = text(log).indexOf('entry 150')
    selection!(log, [start, start + 9])
    const rows = rowsShown(log)
    text!(log, lines(20, 320))
    assert.deepEqual([selected(log), rowsShown(log)], ['entry 150', rows])
    scroll!(log, 'bottom')
    text!(log, lines(30, 340))
    assert.equal(rowsShown(log).at(-2), 'entry 339')
  })

  it('keeps a selection in HTML by the text that shows', () => {
    const page = selection!(shown(editorPane('<p>one <b>two</b></p>')), [4, 7])
    text!(page, '<h1>Title</h1><p>one <i>two</i></p>')
    assert.deepEqual(selection(page), [10, 13])
  })

  it('keeps the start of a selection that is being dragged out', () => {
    const w = area('one two three')
    const at = (position) => ({ x: pointAt(w, position)[0], y: pointAt(w, position)[1], modifiers: NO_MODIFIERS })
    hostWindow(w).send({ type: 'pointerDown', ...at(4), button: 'left', clickCount: 1 })
    text!(w, 'zero\none two three')
    hostWindow(w).send({ type: 'pointerMove', ...at(12) }, { type: 'pointerUp', ...at(12), button: 'left' })
    assert.equal(selected(w), 'two')
  })

  it('is undone with the place', async () => {
    const w = area(lines(10, 99))
    scroll!(w, { line: 50 })
    await click(w, [30, 60])
    const before = [caret(w), rowsShown(w)]
    const entry = new Scope('prompt', '1')
    entry.run(() => text!(w, lines(0, 99)))
    await settle()
    entry.undo()
    assert.deepEqual([caret(w), rowsShown(w)], before)
  })

  it('leaves the selection and the rows in view through random edits elsewhere', () => {
    const edit = fc.record({ at: fc.nat(999), removed: fc.nat(3), added: fc.nat(3), settles: fc.boolean() })
    const edits = fc.array(fc.tuple(fc.option(edit), fc.option(edit)), { minLength: 1, maxLength: 5 })
    const property = fc.property(
      edits,
      fc.boolean(),
      fc.boolean(),
      fc.constantFrom(40, 120),
      (steps, wrapLines, bound, count) => {
        const tail = ' has words enough to take a second row here'
        const split = (from, to) => lines(from, to, tail).match(/.*\n/g) ?? []
        const parts = [split(0, count), split(200, 230), split(300, 300 + count)]
        const source = atom(parts.flat().join(''))
        const w = area(bound ? source : source.get(), { wrapLines })
        const start = text(w).indexOf('entry 215')
        selection!(w, [start, start + 9])
        const rows = rowsShown(w)
        let fresh = 1000
        for (const step of steps) {
          for (const [side, change] of step.entries()) {
            const part = parts[2 * side]
            if (change) part.splice(change.at % part.length, change.removed, ...split(fresh, fresh + change.added))
            fresh += 3
          }
          if (bound) source.set(parts.flat().join(''))
          else text!(w, parts.flat().join(''))
          assert.equal(selected(w), 'entry 215')
          if (step[0]?.settles) assert.deepEqual(rowsShown(w), rows)
        }
        assert.deepEqual(rowsShown(w), rows)
        dispose!(toRoot(w))
      },
    )
    fc.assert(property, { seed: 7, numRuns: 40 })
  })

  it('keeps the selected characters through any edit beside them, and a valid caret through any other', () => {
    const words = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '\n', '😀'), maxLength: 8 })
    const property = fc.property(words, words, words, words, (head, tail, other, another) => {
      const w = text({ multiLine: true, text: `${head}XY${tail}` })
      selection!(w, [head.length, head.length + 2])
      for (const next of [`${other}XY${tail}`, `${other}XY${another}`]) assert.equal(selected(text!(w, next)), 'XY')
      text!(w, head + tail)
      assert.ok(caret(w) <= text(w).length && text(w).slice(0, caret(w)).isWellFormed())
    })
    fc.assert(property, { seed: 7, numRuns: 300 })
  })
})

describe('a single line', () => {
  const LONG = 'word '.repeat(50)

  it('is scrolled by scrollPosition and scroll!, with no bar', () => {
    const field = shown(text({ text: LONG, scrollPosition: [40, 9] }))
    assert.deepEqual(config(field, 'scrollPosition'), [40, 0])
    const [x] = pointAt(field, 0)
    config!(field, { scrollPosition: [100, 0] })
    assert.equal(pointAt(field, 0)[0], x - 60)
    scroll!(field, 'left')
    assert.equal(pointAt(field, 0)[0], x + 40)
    assert.ok(field.state.bars.every((bar) => !bar.shown))
  })

  it('tells how far the caret has scrolled it', async () => {
    const position = atom([0, 0])
    const field = shown(text({ text: LONG, scrollPosition: position }))
    assert.ok(position.get()[0] > 500)
    await press('home')
    assert.deepEqual(
      [position.get(), config(field, 'scrollPosition')],
      [
        [0, 0],
        [0, 0],
      ],
    )
  })
})
