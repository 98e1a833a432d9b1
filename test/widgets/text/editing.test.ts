import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { Unreadable } from 'teeter/kit'
import { graphemes } from '../../../runtime/paint/graphemes'
import { graphemeStep, snapToGrapheme, wordAt, wordStep } from '../../../widgets/text/editing/boundaries'
import { Doc } from '../../../widgets/text/editing/doc'
import { replaced } from '../../../widgets/text/editing/edit-state'
import { History } from '../../../widgets/text/editing/history'
import { mapped, styled } from '../../../widgets/text/editing/marks'
import { builtInFormat } from '../../../widgets/text/formats'
import { Heights } from '../../../widgets/text/view/heights'

const check = (property) => fc.assert(property, { seed: 4, numRuns: 150 })
const piece = fc.constantFrom('a', 'bc', ' ', '\n', '\r\n', '\r', '\t', 'é', 'e\u0301', '🇫🇷', '👨‍👩‍👧', '日本', '.')
const words = (maxLength) => fc.array(piece, { maxLength, size: 'max' }).map((pieces) => pieces.join(''))
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), words(4), fc.constantFrom('typing', 'deleting', 'other')))

describe('the editing core', () => {
  it('edits as a string does, and undoes and redoes all of it', () => {
    check(
      fc.property(words(300), edits, (first, steps) => {
        const history = new History()
        let draft = { doc: new Doc(first), anchor: 0, head: 0 }
        let model = first
        for (const [at, length, text, kind] of steps) {
          const from = at % (model.length + 1)
          const to = Math.min(model.length, from + length)
          const next = replaced(draft, [from, to], text)
          history.record(draft, next.doc, kind)
          model = model.slice(0, from) + text + model.slice(to)
          draft = next
          assert.equal(draft.head, snapToGrapheme(model, draft.head))
        }
        const lines = Array.from({ length: draft.doc.lineCount }, (_, i) => draft.doc.line(i).text)
        assert.deepEqual(lines, model.split(/\r?\n/))
        assert.equal(draft.doc.string, model)
        while (history.can('undo', draft.doc)) draft = history.undo(draft.doc)
        assert.equal(draft.doc.string, first)
        while (history.can('redo', draft.doc)) draft = history.redo(draft.doc)
        assert.equal(draft.doc.string, model)
      }),
    )
  })

  it('finds the change between any two texts', () => {
    check(
      fc.property(words(8), words(8), (before, after) => {
        const { from, removed, inserted } = new Doc(after).changeFrom(new Doc(before))
        assert.equal(before.slice(0, from) + after.slice(from, from + inserted) + before.slice(from + removed), after)
      }),
    )
  })

  it('steps over whole graphemes both ways, and words never split one', () => {
    check(
      fc.property(words(40), (text) => {
        let position = 0
        for (const char of graphemes(text)) {
          assert.equal(graphemeStep(text, position, 1), position + char.length)
          assert.equal(graphemeStep(text, position + char.length, -1), position)
          const [forth, back] = [wordStep(text, position, 1), wordStep(text, position + char.length, -1)]
          assert.ok(forth > position && back <= position)
          for (const stop of [forth, back]) assert.equal(snapToGrapheme(text, stop), stop)
          position += char.length
        }
      }),
    )
  })

  it('pairs flags from the start of a long run', () => {
    const flags = `a${'🇫🇷'.repeat(200)}`
    for (let i = 700; i < 704; i++) assert.equal(snapToGrapheme(flags, i + 1), 701)
  })

  it('knows words in spaced and unspaced scripts', () => {
    const word = (text, position) => text.slice(...wordAt(text, position))
    assert.deepEqual(
      [word("it don't do", 4), word('a.snake_case()', 5), word('我喜欢苹果', 3)],
      ["don't", 'snake_case', '苹果'],
    )
  })

  it('keeps each character its styles through styling and edits', () => {
    const step = fc.tuple(fc.constantFrom('x', 'y', null, 'edit'), fc.nat(30), fc.nat(8), fc.nat(3), fc.boolean())
    const perCharacter = (marks, length) =>
      Array.from({ length }, (_, i) => marks.find((m) => m.start <= i && i < m.start + m.length)?.styles ?? [])
    check(
      fc.property(fc.array(step, { maxLength: 20 }), (steps) => {
        let marks = []
        for (const [style, from, length, inserted, typed] of steps) {
          const before = perCharacter(marks, 120)
          if (style === 'edit') {
            marks = mapped(marks, { from, removed: length, inserted }, typed)
            const after = perCharacter(marks, 120 + inserted - length)
            assert.deepEqual(after.toSpliced(from, inserted), before.toSpliced(from, length))
          } else {
            marks = styled(marks, style, from, from + length)
            const restyle = (names) => (style ? [...names.filter((name) => name !== style), style] : [])
            const expected = before.map((names, i) => (i >= from && i < from + length ? restyle(names) : names))
            assert.deepEqual(perCharacter(marks, 120), expected)
          }
          assert.ok(
            marks.every((m, i) => m.length > 0 && (i === 0 || marks[i - 1].start + marks[i - 1].length <= m.start)),
          )
        }
      }),
    )
  })

  it('adds up line heights through changes', () => {
    check(
      fc.property(fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 9 }), fc.nat(3))), (steps) => {
        const heights = new Heights()
        const model = Array(700).fill(10)
        heights.reset(700, 10)
        for (const [at, rows, added] of steps) {
          const line = at % (model.length - 4)
          heights.set(line, rows * 10)
          model[line] = rows * 10
          heights.splice(line + 1, 4, added)
          model.splice(line + 1, 4, ...Array(added).fill(10))
          const top = model.slice(0, line + 1).reduce((a, b) => a + b)
          assert.deepEqual([heights.top(line + 1), heights.lineAt(top - 1)], [top, line])
        }
        assert.equal(
          heights.total,
          model.reduce((a, b) => a + b),
        )
      }),
    )
  })
})

describe('formats', () => {
  it('reads back the numbers that it writes, in any locale', () => {
    const styles = [{}, { style: 'currency', currency: 'EUR' }, { style: 'unit', unit: 'meter' }]
    const formats = ['en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE', 'hi-IN', 'ar-EG'].flatMap((locale) =>
      styles.map((style) => builtInFormat(new Intl.NumberFormat(locale, style))),
    )
    check(
      fc.property(fc.integer(), (cents) => {
        for (const { parse, format } of formats)
          assert.equal(parse(format(cents / 100)), cents / 100, format(cents / 100))
      }),
    )
  })

  it('refuses what only looks like a number or a date', () => {
    const { parse } = builtInFormat(new Intl.NumberFormat('en-US'))
    for (const typed of ['1,5', '12abc', '-', '.', '1.2.3', '0x10'])
      assert.ok(parse(typed) instanceof Unreadable, typed)
    for (const typed of ['2023-02-29', '2024-13-01', '1/2/2024'])
      assert.ok(builtInFormat('date').parse(typed) instanceof Unreadable, typed)
    assert.deepEqual(builtInFormat('dateTime').parse('2024-2-29 7:05'), new Date(2024, 1, 29, 7, 5))
    assert.equal(builtInFormat('percent').parse('7'), 0.07)
  })
})
