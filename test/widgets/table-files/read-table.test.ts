import assert from 'node:assert/strict'
import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, describe, test } from 'node:test'
import fc from 'fast-check'
import iconv from 'iconv-lite'
import { label, readTable, select, writeTable } from 'teeter'
import { slice } from '../../../runtime/journal/job'
import { runLongWork } from '../../../widgets/table-files/long-work'
import { until } from '../../e2e/until'
import { hostWindow, open } from '../../support/harness'

const folder = mkdtempSync(join(tmpdir(), 'teeter-tables-'))
after(() => rmSync(folder, { recursive: true }))

function fileOf(content, name = 'a.csv') {
  writeFileSync(join(folder, name), content)
  return join(folder, name)
}

/** The records, and all that was said about them. */
async function told(content, options = {}, name?) {
  const said = []
  const rows = await readTable(fileOf(content, name), { onWarning: (message) => said.push(message), ...options })
  return { rows, said: said.join('\n') }
}

/** For a file about which there is nothing to say. */
async function read(content, options?, name?) {
  const { rows, said } = await told(content, options, name)
  assert.equal(said, '')
  return rows
}

const column = async (cells, options?) =>
  (await read(`k;v\n${cells.map((cell) => `x;${cell}`).join('\n')}`, options)).map(({ v }) => v)
const day = (year, month, date, ...time) => new Date(year, month - 1, date, ...time)

describe('the same table, however it was saved', () => {
  const CSV = 'town,day,units,price,code\nKöln,2030-01-31,1200,3.5,01067\n"Lyon, Est",2030-02-03,-7,1234.25,80331\n'
  const GERMAN = 'town;day;units;price;code\nKöln;31.01.2030;1.200;3,5;01067\nLyon, Est;03.02.2030;-7;1.234,25;80331\n'
  const TABS = GERMAN.replaceAll(';', '\t')
  const ROWS = [
    { town: 'Köln', day: day(2030, 1, 31), units: 1200, price: 3.5, code: '01067' },
    { town: 'Lyon, Est', day: day(2030, 2, 3), units: -7, price: 1234.25, code: '80331' },
  ]
  const forms = {
    plain: CSV,
    'a byte-order mark and CRLF': `\ufeff${CSV.replaceAll('\n', '\r\n')}`,
    'old Mac line ends': CSV.replaceAll('\n', '\r'),
    'mixed line ends': CSV.replace('\n', '\r\n'),
    'semicolons and decimal commas': GERMAN,
    'UTF-16 with tabs': Buffer.from(`\ufeff${TABS}`, 'utf16le'),
    'sep=': `sep=;\n${GERMAN}`,
    'a title': `Sales, 2030\n\n${CSV}`.replace(', 2030', ' in 2030'),
    'a padded title': `Sales,,,,\n,,,,\n${CSV}`,
    'empty rows': `\n${CSV.replace('01067\n', '01067\n\n  \n')},,,,\n`,
    'a separator at each line end': CSV.replaceAll('\n', ',\n'),
    'spaces after separators': CSV.replace(/,(?! )/g, ', '),
    'thousands commas and American dates': CSV.replace('1200', '"1,200"')
      .replace('2030-01-31', '1/31/2030')
      .replace('2030-02-03', '2/3/2030'),
    'month names and accountants': CSV.replace('2030-01-31', '31 Jan 2030')
      .replace('2030-02-03', '"February 3rd, 2030"')
      .replace('-7', '(7)'),
  }
  for (const [name, content] of Object.entries(forms))
    test(name, async () => assert.deepEqual(await read(content), ROWS))

  test('Windows-1252 opens with a word on it, and another code page is asked for', async () => {
    const { rows, said } = await told(iconv.encode(CSV, 'cp1252'))
    assert.deepEqual(rows, ROWS)
    assert.match(said, /line 2 should not say "Köln", give the 'encoding'/)
    const russian = iconv.encode('town,n\nМосква,1', 'cp1251')
    await assert.rejects(read(russian), /line 2 is not in UTF-8.*encoding:/)
    assert.deepEqual(await read(russian, { encoding: 'windows-1251' }), [{ town: 'Москва', n: 1 }])
  })

  test('details above the table are left out, and that is said', async () => {
    const { rows, said } = await told(`Exported,2030-05-17\nBy,Accounts\n\n${CSV}`)
    assert.deepEqual(rows, ROWS)
    assert.match(said, /line 4.*'skip'/)
    assert.deepEqual(await read(`Exported,"2030\n${CSV}`, { skip: 1 }), ROWS)
  })
})

describe('cells', () => {
  test('what only looks like a number or a date stays text', async () => {
    for (const cells of [
      ['01067', '12'],
      ['9007199254740993', '1'],
      ['+4930123456'],
      ['192.168.100.200'],
      ['1.2.10'],
      ['Invoice 3 May 2030'],
      ['0x1f'],
      ['NA', 'None'],
      ["'s-Hertogenbosch"],
      ['$5'],
    ])
      assert.deepEqual(await column(cells), cells)
  })

  test('gaps are null, and booleans, times and zones are read', async () => {
    assert.deepEqual(await column(['1', '', 'n/a', '1e3', 'NaN', '−2']), [1, null, null, 1000, Number.NaN, -2])
    assert.deepEqual(await column(['NA', 'DE']), ['NA', 'DE'])
    assert.deepEqual(await column(['TRUE', 'false']), [true, false])
    assert.deepEqual(await column(['2030-05-17T10:00:00.25+02:00', '5/17/2030 2:30 PM']), [
      new Date('2030-05-17T08:00:00.250Z'),
      day(2030, 5, 17, 14, 30),
    ])
  })

  test('where two readings remain, it names the option that decides', async () => {
    await assert.rejects(column(['01/02/2030']), /line 2 could mean 2030-02-01 or 2030-01-02.*dateOrder: 'dmy'/)
    assert.deepEqual(await column(['01/02/2030'], { dateOrder: 'mdy' }), [day(2030, 1, 2)])
    await assert.rejects(column(['1.234']), /could mean 1.234 or 1234.*decimal: ','/)
    assert.deepEqual(await column(['1.234'], { decimal: ',' }), [1234])
    assert.deepEqual(await read('a,b\n1.234,x'), [{ a: 1.234, b: 'x' }])
    assert.match((await told('a,b\n"1,234",x')).said, /decimal/)
    assert.match((await told('a,b\n1/31/30,x')).said, /firstYear/)
    assert.deepEqual(await column(['31-Jan-30'], { firstYear: 1900 }), [day(1930, 1, 31)])
  })

  test('a stray cell keeps its column as text, and is named', async () => {
    const { rows, said } = await told('k,v\n"a\nb",1\nc,about 3\nd,2')
    assert.deepEqual(
      rows.map(({ v }) => v),
      ['1', 'about 3', '2'],
    )
    assert.match(said, /'about 3' on line 4/)
    assert.deepEqual(await column(['1', 'about 3'], { missing: ['about 3'] }), [1, null])
    assert.deepEqual(await column(['007', '$5'], { types: { v: 'number' } }), [7, 5])
    await assert.rejects(column(['x'], { types: { v: 'date' } }), /line 2 does not fit/)
    await assert.rejects(column(['1'], { types: { vv: 'text' } }), /'vv', which is no column/)
  })

  test('a late cell overturns the reading of all before it', async () => {
    const many = (cell) => new Array(20_000).fill(cell)
    assert.deepEqual(await column([...many('12.0'), '007']), [...many('12.0'), '007'])
    assert.deepEqual(await column([...many('1.200'), '0,5']), [...many(1200), 0.5])
    assert.deepEqual((await column([...many('01/02/2030'), '01/31/2030']))[0], day(2030, 1, 2))
  })

  test('plain numbers are read exactly', async () => {
    const numbers = fc
      .sample(fc.tuple(fc.integer(), fc.nat(8)), { seed: 1, numRuns: 2000 })
      .map(([n, decimals]) => (n / 10 ** decimals).toFixed(decimals))
    assert.deepEqual(await column(numbers), numbers.map(Number))
  })
})

describe('shape', () => {
  test('every heading becomes a field of its own', async () => {
    const { rows, said } = await told('a,a,,__proto__,a_2\n1,2,3,4,5')
    assert.deepEqual(Object.entries(rows[0]), [
      ['a', 1],
      ['a_3', 2],
      ['column3', 3],
      ['__proto__', 4],
      ['a_2', 5],
    ])
    assert.equal(Object.getPrototypeOf(rows[0]), Object.prototype)
    assert.match(said, /more than one column is called 'a'/)
  })

  test('ragged rows lose nothing', async () => {
    const { rows, said } = await told('a,b\n1\n2,3,4\n5,6')
    assert.deepEqual(rows, [
      { a: 1, b: null, column3: null },
      { a: 2, b: 3, column3: 4 },
      { a: 5, b: 6, column3: null },
    ])
    assert.match(said, /line 2 has 1 of 2.*\n.*line 3 has 3 cells/)
  })

  test('a first row of data is no header, but years are', async () => {
    const { rows, said } = await told('a,1\nb,2')
    assert.deepEqual([rows.length, /header: true/.test(said)], [2, true])
    assert.deepEqual(await read('a,1', { header: ['k', 'v'] }), [{ k: 'a', v: 1 }])
    assert.deepEqual(await read('land,2029,2030\nPeru,1,2'), [{ land: 'Peru', 2029: 1, 2030: 2 }])
    assert.deepEqual(await read('price\n1,5\n2,25'), [{ price: 1.5 }, { price: 2.25 }])
    assert.deepEqual(await read('a,b\n'), [])
  })

  test('rows and characters may lie across the pieces of a large file', async () => {
    const rows = Array.from({ length: 9000 }, (_, n) => ({ n, note: `é😀 "${n}"\nmore, and more` }))
    const text = `n,note\r\n${rows.map(({ n, note }) => `${n},"${note.replaceAll('"', '""')}"\r\n`).join('')}`
    assert.deepEqual(await read(text), rows)
    assert.deepEqual(await read(Buffer.from(`\ufeff${text}`, 'utf16le')), rows)
    await assert.rejects(read(`${text}1,"open\r\n2,b`), /line 18002 is never closed.*quotes: false/)
    assert.deepEqual(await read(JSON.stringify({ n: [1], rows }), {}, 'a.json'), rows)
    assert.deepEqual(await read(rows.map((row) => JSON.stringify(row)).join('\n'), {}, 'a.txt'), rows)
    assert.equal((await read(`a,b\r\n${'"x,y\r\n'.repeat(30_000)}`, { quotes: false })).length, 30_000)
  })

  test('what is no table is refused by name', async () => {
    await assert.rejects(read(''), /is empty/)
    await assert.rejects(read('PK\x03\x04abc'), /workbook/)
    await assert.rejects(readTable(folder), /not a file/)
    await assert.rejects(read('a', { seperator: ';' }), /separator/)
    await assert.rejects(read('[]', { skip: 1 }, 'a.json'), /'skip' option does not apply/)
    const huge = fileOf('a')
    truncateSync(huge, 257 * 2 ** 20)
    await assert.rejects(readTable(huge), /at most 256 MB/)
  })
})

test('JSON keeps its strings and long integers, and ISO dates become dates', async () => {
  const json = (text, options?) => read(text, options, 'a.json')
  assert.deepEqual(await json('[{"id":12345678901234567890,"n":"12","at":"2030-05-17","in":{"a":[1]}}]'), [
    { id: '12345678901234567890', n: '12', at: day(2030, 5, 17), in: { a: [1] } },
  ])
  await assert.rejects(json('{"a":[{}],"b":[{"x":1}]}'), /key: 'a'/)
  assert.deepEqual(await json('{"a":[{}],"b":[{"x":"1"}]}', { key: 'b', types: { x: 'number' } }), [{ x: 1 }])
  await assert.rejects(json('[\n{"a":1},\n{"a" 2}\n]'), /line 3 is not valid JSON/)
  await assert.rejects(json('[{"a":1},'), /cut short/)
  await assert.rejects(read('{"a":1}\n\n{a}', {}, 'a.jsonl'), /line 3/)
})

describe('long work', () => {
  test('tells its progress, and stops at a signal', async (t) => {
    slice.milliseconds = 0
    t.after(() => Object.assign(slice, { milliseconds: 10 }))
    const [controller, shares] = [new AbortController(), []]
    const progress = { set: (done) => shares.push(done) > 3 && controller.abort() }
    await assert.rejects(read(`a,b\n${'1,2\n'.repeat(200_000)}`, { signal: controller.signal, progress }), {
      name: 'AbortError',
    })
    assert.ok(shares.length === 4 && shares[3] > shares[2] && shares[3] < 100)
  })

  test('shows a dialog, which cancels it', async () => {
    open(label('A window'))
    function* slow() {
      for (const end = Date.now() + 30_000; Date.now() < end; ) yield 0.5
    }
    const outcome = assert.rejects(runLongWork('Reading', slow(), {}), /Cancelled/)
    await until('the dialog', () => select('progressBar').length > 0)
    // Not by `click`, which would wait for the work to end.
    hostWindow(select('progressBar')[0]).send({ type: 'close' })
    await outcome
  })
})

describe('writeTable', () => {
  const path = join(folder, 'out.csv')

  test('no text is left as a formula, and numbers are left alone', async () => {
    await writeTable(path, [
      { '=a': '=1+1', n: -1, code: '12' },
      { '=a': '@x', n: 2.5, code: '13' },
    ])
    assert.equal(readFileSync(path, 'utf8'), "\ufeff'=a,n,code\r\n'=1+1,-1,'12\r\n'@x,2.5,'13\r\n")
  })

  test('readTable reads it back', async () => {
    const pieces = fc.constantFrom(...'=+-@\'",;|\t\n a1.0é', 'true', 'NA', '2030-01-02', '\r\n')
    const text = fc.array(pieces, { minLength: 1, maxLength: 4 }).map((all) => all.join(''))
    const record = fc.record({
      text,
      number: fc.option(fc.double().map((n) => n + 0)),
      date: fc.date({ min: new Date(0), max: new Date(4e12) }),
      flag: fc.boolean(),
      more: fc.option(text),
    })
    const roundTrip = fc.asyncProperty(fc.array(record, { minLength: 1, maxLength: 4 }), async (records) => {
      await writeTable(path, records)
      assert.deepEqual(
        await readTable(path, { onWarning() {} }),
        records.map((each) => ({ ...each })),
      )
    })
    await fc.assert(roundTrip, { seed: 7, numRuns: 60 })
  })
})
