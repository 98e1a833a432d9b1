import assert from 'node:assert/strict'
import { afterEach, describe, test } from 'node:test'
import fc from 'fast-check'
import { locale } from 'teeter'
import { readDate, readNumber, Unreadable, writeDate, writeNumber } from 'teeter/kit'
import { amountIn } from '../../../runtime/locale/numbers'

const LOCALES = 'en-US en-GB en-IN de-DE de-CH fr-FR es-ES pt-BR ru-RU sv-SE ja-JP ko-KR zh-CN ar-EG fa-IR bn-BD'.split(
  ' ',
)
const SEEDED = { seed: 14, numRuns: 150 }
const reasonOr = (reading) => (reading instanceof Unreadable ? reading.reason : reading)

afterEach(() => locale!(null))

for (const tag of LOCALES) {
  describe(tag, () => {
    test('any number that is written is read back', () => {
      locale!(tag)
      const numbers = fc.oneof(
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        fc.integer().map((n) => n / 1000),
      )
      fc.assert(
        fc.property(numbers, (n) => assert.equal(readNumber(writeNumber(n)), n + 0)),
        SEEDED,
      )
    })

    test('what a formatter writes is read as the number that it shows', () => {
      const formats = [
        {},
        { style: 'percent', maximumFractionDigits: 2 },
        { style: 'currency', currency: 'EUR' },
        { style: 'currency', currency: 'USD', currencySign: 'accounting' },
        { style: 'unit', unit: 'kilometer', unitDisplay: 'long' },
        { signDisplay: 'always' },
        { notation: 'scientific', maximumFractionDigits: 12 },
        { notation: 'compact', maximumSignificantDigits: 15 },
        { notation: 'compact', compactDisplay: 'long', maximumSignificantDigits: 15 },
      ]
      for (const options of formats) {
        const formatter = new Intl.NumberFormat(tag, options)
        const check = (cents) => {
          const text = formatter.format(cents / 100)
          assert.equal(reasonOr(readNumber(text, formatter)), cents / 100, `${text} ${JSON.stringify(options)}`)
        }
        fc.assert(
          fc.property(
            fc.integer({ min: -(10 ** 12), max: 10 ** 12 }).filter((n) => Math.abs(n) > 300),
            check,
          ),
          SEEDED,
        )
      }
    })

    test('a day is read as it is written here, and as the locale writes it', () => {
      locale!(tag)
      const local = { calendar: 'gregory', year: 'numeric', day: 'numeric' }
      const formatters = ['numeric', '2-digit', 'long'].map(
        (month) => new Intl.DateTimeFormat(tag, { ...local, month }),
      )
      const check = (days) => {
        const date = new Date(1980, 0, days)
        for (const text of [writeDate(date, 'date'), ...formatters.map((formatter) => formatter.format(date))])
          assert.deepEqual(reasonOr(readDate(text, 'date')), date, text)
      }
      fc.assert(fc.property(fc.nat(30_000), check), SEEDED)
    })
  })
}

test('numbers as people type them', () => {
  const cases = {
    'en-US': {
      '1,500': 1500,
      '1.500': 1.5,
      ' +.5 ': 0.5,
      '5.': 5,
      '1 000 000': 1e6,
      '1e3': 1000,
      '−3': -3,
      '(4)': -4,
      '１２．５': 12.5,
    },
    'de-DE': { '1.500': 1500, '2,5': 2.5, '1.234,56': 1234.56, '1 234,5': 1234.5, '12-': -12 },
    'fr-FR': { '1 234,5': 1234.5, '2.5': 2.5 },
    'de-CH': { "1'234.5": 1234.5, '2,5': 2.5 },
  }
  for (const [tag, readings] of Object.entries(cases)) {
    locale!(tag)
    for (const [text, value] of Object.entries(readings))
      assert.equal(reasonOr(readNumber(text)), value, `${tag} ${text}`)
  }
  const compact = new Intl.NumberFormat('en-US', { notation: 'compact' })
  assert.deepEqual(
    ['3.4K', '3.4 k', '2M', '950'].map((text) => readNumber(text, compact)),
    [3400, 3400, 2e6, 950],
  )
})

test('a number with two readings is refused with both, and what is no number without', () => {
  const refusals = [
    ['en-US', '0,500', /0,500 could mean 0\.5 or 500/],
    ['en-US', '1,5', /1\.5 or 15/],
    ['de-DE', '1.5', /1,5 or 15/],
    ['fr-FR', '1.500', /1,5 or 1500/],
    ['en-US', '9007199254740993', /too many digits/],
    ['en-US', '1e999', /out of range/],
    ...['0x10', '1 5', '1.2.3', '', '-', '1_000', 'Infinity', '1e', '--1', '3K'].map((text) => [
      'en-US',
      text,
      /^Enter a number/,
    ]),
  ]
  for (const [tag, text, reason] of refusals) {
    locale!(tag)
    assert.match(String(reasonOr(readNumber(text))), reason, `${tag} ${text}`)
  }
})

test('dates and times as people type them', () => {
  const read = (tag, text, parts = 'dateTime') => {
    locale!(tag)
    const date = readDate(text, parts)
    return date instanceof Unreadable ? date.reason : writeDate(date, parts)
  }
  assert.equal(read('en-US', '2030/05/17'), '2030-05-17 00:00')
  assert.equal(read('de-DE', '21.12.2026 9:05'), '2026-12-21 09:05')
  assert.equal(read('en-US', '1/2/2026 2:30 pm'), '2026-01-02 14:30')
  assert.equal(read('en-GB', '1/2/2026'), '2026-02-01 00:00')
  assert.equal(read('en-US', 'May 17th, 2030'), '2030-05-17 00:00')
  assert.equal(read('en-US', '21.12.2026'), '2026-12-21 00:00')
  assert.deepEqual(
    ['12 am', '12:15PM', '14.30'].map((text) => read('fi-FI', text, 'time')),
    ['00:00', '12:15', '14:30'],
  )
  assert.match(read('en-US', '01.02.2026'), /could mean 2026-01-02 or 2026-02-01/)
  assert.match(read('sv-SE', '01/02/2026'), /could mean 2026-01-02 or 2026-02-01/)
  assert.match(read('de-DE', '21.12.26'), /could mean 1926-12-21 or 2026-12-21/)
  for (const text of ['2030-02-30', '13/02/2026', '2030-05-17 24:00', 'soon', '17 May'])
    assert.match(read('en-US', text), /^Enter a date such as 2030-05-17 14:30/, text)
})

test('amounts sort by value', () => {
  locale!('en-US')
  assert.deepEqual(['$999', '$1,000', '-$1.5', 'US$2', '12%', '(3.25)', 'B12', '1.2.3', '3 apples'].map(amountIn), [
    999,
    1000,
    -1.5,
    2,
    12,
    -3.25,
    undefined,
    undefined,
    undefined,
  ])
  locale!('de-DE')
  assert.deepEqual(['1.000,50 €', '2,5', '2.5', '1,000.25'].map(amountIn), [1000.5, 2.5, 2.5, 1000.25])
})

test('locale! takes a tag, also as LANG spells it, and refuses anything else', () => {
  locale!('de_DE.UTF-8')
  assert.equal(locale(), 'de-DE')
  for (const wrong of ['German', 'xx-XX', '', 5]) assert.throws(() => locale!(wrong), /a language tag, such as 'de-DE'/)
  assert.equal(locale(), 'de-DE')
})
