import assert from 'node:assert/strict'
import { afterEach, describe, test } from 'node:test'
import { config, formattedText, locale, spinner, text, value, verticalPanel } from 'teeter'
import { press, typeText } from 'teeter/testing'
import { open } from '../../support/harness'

afterEach(() => void locale!(null))

function shown(w) {
  open(verticalPanel([w]))
  return w
}

async function enter(w, typed: string) {
  await press('mod+a')
  await typeText(w, `${typed}\n`)
}

describe("a spinner's format", () => {
  test('writes and reads a number, in the locale', async () => {
    locale!('en-US')
    const w = shown(spinner({ value: 0.15, step: 0.05, format: 'percent' }))
    await press('up')
    assert.deepEqual([text(w), value(w)], ['20%', 0.2])
    config!(w, { format: new Intl.NumberFormat('de-DE', { style: 'currency', currency: 'EUR' }) })
    await enter(w, '1.234,567')
    await press('enter')
    assert.deepEqual([text(w), value(w)], ['1.234,57\u00a0€', 1234.567])
  })

  test('a function writes, and parse reads', async () => {
    const w = shown(spinner({ value: 5, format: (n) => `${n} kg`, parse: Number.parseFloat }))
    await enter(w, '7 kg')
    await enter(w, 'heavy')
    await press('escape', 'up')
    assert.deepEqual([text(w), value(w)], ['8 kg', 8])
  })

  test('names the items of a list', async () => {
    const model = [{ name: 'Ada' }, { name: 'Bo' }]
    const w = shown(spinner({ model, format: (person) => person.name }))
    await enter(w, 'b')
    assert.deepEqual([text(w), value(w)], ['Bo', model[1]])
  })

  test('a time steps in minutes, and keeps its day', async () => {
    const w = shown(spinner({ value: new Date(2030, 4, 17, 9), step: 15, format: 'time' }))
    await enter(w, '2:30 pm')
    await press('up')
    assert.deepEqual([text(w), value(w)], ['14:45', new Date(2030, 4, 17, 14, 45)])
  })

  test('a month keeps as much of its day as it can', async () => {
    const format = new Intl.DateTimeFormat('en-US', { month: '2-digit', year: 'numeric' })
    const w = shown(spinner({ value: new Date(2030, 0, 31, 9), step: 'month', format }))
    await enter(w, '2/2032')
    assert.deepEqual([text(w), value(w)], ['02/2032', new Date(2032, 1, 29, 9)])
  })

  test('must suit the value, and a spinner that was refused does not trouble locale!', () => {
    assert.throws(() => spinner({ value: 1, format: 'date' }), /'format' takes a Date, not 1/)
    assert.throws(() => spinner({ model: ['a'], format: 'integer' }), /'format' takes an integer, not 'a'/)
    locale!('de')
  })
})

describe('an Intl.DateTimeFormat', () => {
  const [before, after] = [new Date(2030, 4, 17, 9), new Date(2031, 2, 4, 9)]

  test('reads what it writes, whatever the locale of the program', async () => {
    locale!('en-US')
    const w = shown(formattedText())
    for (const tag of ['en-US', 'en-GB', 'de', 'es', 'fr', 'ru', 'hu', 'ja', 'ko', 'zh', 'vi', 'ar-EG']) {
      for (const dateStyle of ['short', 'medium', 'full'] as const) {
        const format = new Intl.DateTimeFormat(tag, { dateStyle })
        config!(w, { format, value: before })
        text!(w, format.format(after))
        await press('enter')
        assert.deepEqual(value(w), after, text(w))
      }
    }
  })

  test('reads a time with the day, and dates that are year first', async () => {
    const format = new Intl.DateTimeFormat('en-US', { dateStyle: 'short', timeStyle: 'short' })
    const w = shown(formattedText({ value: before, format }))
    await enter(w, '3/4/31, 2:05 PM')
    assert.deepEqual(value(w), new Date(2031, 2, 4, 14, 5))
    await enter(w, '1950-01-02')
    assert.deepEqual(value(w), new Date(1950, 0, 2, 14, 5))
  })

  test('is refused if it would be misread', () => {
    for (const options of [{ calendar: 'buddhist' }, { timeZone: 'Pacific/Marquesas' }, { weekday: 'long' } as const])
      assert.throws(() => formattedText({ format: new Intl.DateTimeFormat('en', options) }), /cannot be read back/)
  })
})
