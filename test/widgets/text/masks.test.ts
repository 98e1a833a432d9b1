import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import fc from 'fast-check'
import {
  atom,
  button,
  config,
  form,
  formattedText,
  frame,
  listen,
  model,
  selection,
  show,
  text,
  value,
  verticalPanel,
} from 'teeter'
import { clipboard } from 'teeter/kit'
import { click, compose, press, typeText } from 'teeter/testing'
import { open } from '../../support/harness'
import { reloadable } from '../../support/reload'

const PHONE = '(###) ###-####'

function field(options: object = {}) {
  const w = formattedText({ mask: PHONE, ...options })
  open(verticalPanel([w, button('Next')]))
  return w
}

/** The text, with a bar at the caret. */
const seen = (w) => `${text(w).slice(0, config(w, 'caretPosition'))}|${text(w).slice(config(w, 'caretPosition'))}`
const tipOf = (w) => [...w.surface.overlays.open.keys()].map((bubble) => bubble.get('text')).join()

async function paste(pasted: string) {
  clipboard.write(pasted)
  await press('mod+v')
}

describe('typing in a mask', () => {
  test('fills the places, steps over literals, and commits when all are filled', async () => {
    const w = field()
    assert.equal(seen(w), '(|___) ___-____')
    await typeText(w, '555')
    assert.equal(seen(w), '(555) |___-____')
    await press('enter')
    assert.deepEqual([value(w), tipOf(w)], [null, 'Fill in every place.'])
    await typeText(w, '010-01999\n')
    assert.deepEqual([seen(w), value(w)], ['(555) 010-0199|', '(555) 010-0199'])
  })

  for (const [mask, typed, expected] of [
    ['###', 'a1٢３', '123'],
    ['UUU', 'a1éßb', 'AÉB'],
    ['LL', 'A-Б', 'aб'],
    ['AAA', 'a.1Z', 'a1Z'],
    ['??', 'a1B', 'aB'],
    ['***', '😀 -', '😀 -'],
    ["'#HH'''U", 'gf0', "#F0'U"],
    ['+1 ###', '123', '+1 123'],
  ]) {
    test(`${mask} makes ${expected} of ${typed}`, async () => {
      const w = field({ mask })
      await typeText(w, `${typed}\n`)
      assert.equal(value(w), expected)
    })
  }

  test('a wrong key changes nothing, not even the selection, and no listener hears of it', async () => {
    const w = field({ value: '5550100199' })
    selection!(w, [6, 9])
    const heard = []
    listen(w, ['document', 'caret'], (e) => heard.push(e.type))
    await typeText(w, 'x')
    assert.deepEqual([text(w), selection(w), heard], ['(555) 010-0199', [6, 9], []])
    assert.equal(tipOf(w), '“x” does not fit here.')
  })

  test('in the middle it overwrites, and deleting shifts nothing', async () => {
    const w = field({ value: '5550100199' })
    config!(w, { caretPosition: 3 })
    await typeText(w, '57')
    assert.equal(seen(w), '(555) 7|10-0199')
    await press('backspace', 'backspace')
    assert.equal(seen(w), '(55|_) _10-0199')
    await press('right', 'delete', 'right', 'delete')
    assert.equal(seen(w), '(55_) _|_0-0199')
    await press('home', 'backspace')
    assert.equal(seen(w), '|(55_) __0-0199')
  })

  test('a selection is emptied, and typed over from its start', async () => {
    const w = field({ value: '5550100199' })
    selection!(w, [2, 12])
    await typeText(w, '5')
    assert.equal(seen(w), '(55|_) ___-__99')
    await press('mod+a', 'delete', 'tab')
    assert.deepEqual([text(w), value(w)], ['(___) ___-____', null])
  })

  test('a click after the text goes on from what is filled in, and any in an empty mask from its start', async () => {
    const w = field({ text: '55', columns: 30 })
    await click(w, [w.width - 8, 10])
    await typeText(w, '7')
    assert.equal(seen(w), '(557) |___-____')
    await press('escape')
    await click(w, [50, 10])
    assert.equal(seen(w), '(|___) ___-____')
  })

  test('undo and redo go through whole masked texts', async () => {
    const w = field()
    await typeText(w, '5')
    await paste('550100199')
    await press('mod+z')
    assert.equal(seen(w), '(5|__) ___-____')
    await press('mod+z', 'mod+shift+z', 'mod+shift+z')
    assert.equal(text(w), '(555) 010-0199')
  })

  test("an input method's text goes in when it is finished, and is one step to undo", async () => {
    const w = field()
    await compose(w, '５５')
    assert.equal(text(w), '(___) ___-____')
    await compose(w, '５５５０', { commit: '５５５０' })
    assert.equal(seen(w), '(555) 0|__-____')
    await press('mod+z')
    assert.equal(text(w), '(___) ___-____')
  })

  test('whatever keys are pressed, the text keeps its shape', async () => {
    const w = field({ mask: "U*-'##" })
    const keys = ['a', '1', '-', '😀', '😁', 'left', 'shift+left', 'home', 'backspace', 'ctrl+backspace', 'delete']
    const strokes = fc.array(fc.constantFrom(...keys, 'mod+a', 'mod+x', 'mod+v', 'mod+z'), { minLength: 10 })
    const keepsShape = fc.asyncProperty(strokes, async (all) => {
      for (const stroke of all) {
        await (/^\w/.test(stroke) ? press(stroke) : typeText(w, stroke))
        assert.match(text(w), /^[A_]\P{Cs}-#[1_]$/u)
      }
    })
    await fc.assert(keepsShape, { seed: 1, numRuns: 20 })
  })
})

describe('pasting into a mask', () => {
  for (const [mask, pasted, expected] of [
    [PHONE, '5550100199', '(555) 010-0199'],
    [PHONE, ' 555.010.0199\n', '(555) 010-0199'],
    [PHONE, '(555) 010', '(555) 010-____'],
    [PHONE, '1 555 010 0199', '(___) ___-____'],
    [PHONE, '555 CALL', '(___) ___-____'],
    ['+1 ###', '+1 123', '+1 123'],
    ['###.##', '12.345', '___.__'],
    ['**-**', 'ab-c', 'ab-c_'],
  ]) {
    test(`${JSON.stringify(pasted)} in ${mask} gives ${expected}`, async () => {
      const w = field({ mask })
      await press('mod+a')
      await paste(pasted)
      assert.equal(text(w), expected)
    })
  }
})

describe('the value of a masked field', () => {
  test('is given in either form, and read in the one that was asked for', async () => {
    const number = atom('(555) 010-0199')
    const w = field({ value: number, includeLiterals: false })
    assert.deepEqual([text(w), value(w)], ['(555) 010-0199', '5550100199'])
    await typeText(w, '')
    await press('home', '7', 'enter')
    assert.equal(number.get(), '7550100199')
    config!(w, { includeLiterals: true, mask: '###-###-####' })
    assert.equal(number.get(), '755-010-0199')
    value!(w, null)
    config!(w, { placeholderChar: ' ' })
    assert.equal(text(w), '   -   -    ')
  })

  test('keeps characters that look like literals', async () => {
    const w = field({ mask: '**-**', includeLiterals: false })
    await typeText(w, 'ab-c\n')
    assert.deepEqual([text(w), value(w)], ['ab--c', 'ab-c'])
  })

  test('goes through a format', async () => {
    const w = field({ mask: '####-##-##', format: 'date' })
    await typeText(w, '20300517\n')
    assert.deepEqual(value(w), new Date(2030, 4, 17))
    await press('backspace', 'backspace', '9', '9', 'enter')
    assert.match(tipOf(w), /Enter a date/)
  })

  test('a hint shows in place of the empty mask', async () => {
    const w = field({ placeholder: 'Phone' })
    assert.equal(text(w), '')
    await typeText(w, '5')
    assert.equal(seen(w), '(5|__) ___-____')
    await press('backspace')
    assert.equal(text(w), '')
    config!(w, { placeholder: '' })
    assert.equal(text(w), '(___) ___-____')
  })

  test('works in a form, from an empty text', async () => {
    const person = model({ phone: '' })
    const w = formattedText({ mask: PHONE })
    open(form(person, { phone: { widget: w } }))
    await typeText(w, '5550100199\n')
    assert.equal(person.phone, '(555) 010-0199')
  })

  test('what does not fit is refused', () => {
    assert.throws(() => formattedText({ mask: PHONE, value: '555' }), /takes a text that fills the mask/)
    assert.throws(() => text!(formattedText({ mask: PHONE }), 'abc'), /'abc' does not fit the mask/)
    assert.throws(() => formattedText({ mask: '--' }), /needs a place/)
    assert.throws(() => formattedText({ mask: "##'" }), /ends in a quote/)
    assert.throws(() => formattedText({ mask: '##', placeholderChar: '0' }), /could be typed/)
  })
})

test('a save keeps a half-typed text and its caret, and the value under a new mask that it fits', async () => {
  let w = null
  const app = (mask: string) => () => {
    w = formattedText({ id: 'phone', mask })
    show!(frame({ content: w }))
  }
  const script = reloadable()
  await script.save(app(PHONE))
  await typeText(w, '5550100199\n')
  await press('backspace', 'backspace')
  await script.save()
  assert.deepEqual([seen(w), value(w)], ['(555) 010-01|__', '(555) 010-0199'])
  assert.match(await script.save(app('###/###/####')), /text of .*phone/)
  assert.deepEqual([text(w), value(w)], ['555/010/0199', '555/010/0199'])
  assert.match(await script.save(app('UU')), /value of .*phone/)
  assert.equal(text(w), '__')
})
