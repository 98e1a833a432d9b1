import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { encode } from 'iconv-lite'
import { decodeText, editorPane, readTextFile, text, writeTextFile } from 'teeter'
import { scratchFolder } from '../../e2e/program'
import '../../support/harness'

const folder = scratchFolder()

function fileOf(bytes: Buffer, name = 'it.txt'): string {
  writeFileSync(join(folder, name), bytes)
  return join(folder, name)
}

const WORDS = 'Привет, café\r\n€ 😀\r\n'
const FORMS = [
  ...['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'].map((encoding) => [encoding, `\ufeff${WORDS}`]),
  ...['utf-8', 'utf-16le', 'utf-16be'].map((encoding) => [encoding, WORDS]),
  ['windows-1252', '<meta charset="latin1">“café” €\n'],
  ['windows-1251', '<meta http-equiv="Content-Type" content="text/html; charset=windows-1251">Привет\r'],
  ['shift_jis', '<?xml version="1.0" encoding="Shift_JIS"?>日本語\n\r\n'],
]

for (const [encoding, written] of FORMS) {
  test(`${encoding}${written[0] === '\ufeff' ? ' with a mark' : ''} is recognised, and saved as it was read`, () => {
    const bytes = encode(written, encoding)
    const path = fileOf(bytes)
    const file = readTextFile(path)
    assert.deepEqual([file.text, file.encoding, file.guessed], [written.replace('\ufeff', ''), encoding, false])
    writeTextFile(path, file.text, file)
    assert.deepEqual(readFileSync(path), bytes)
  })
}

test('a code page is never guessed unasked', () => {
  const path = fileOf(Buffer.from('fine\ncafé', 'latin1'))
  assert.throws(() => readTextFile(path), /it\.txt is not in UTF-8 .*line 2.*encoding: 'windows-1252'/)
  assert.equal(readTextFile(path, { encoding: 'latin1' }).text, 'fine\ncafé')
  const { text, guessed } = readTextFile(path, { fallback: 'windows-1252' })
  assert.deepEqual([text, guessed], ['fine\ncafé', true])
})

test('UTF-8 wins over a declaration that is out of date, and ASCII keeps its declaration', () => {
  assert.equal(decodeText(Buffer.from('<meta charset="windows-1252">é')).text.at(-1), 'é')
  assert.equal(decodeText(Buffer.from('<meta charset="windows-1252">e')).encoding, 'windows-1252')
})

test('what is no text, or no encoding, is refused', () => {
  const png = Buffer.from('89504e470d0a1a0a0000000d49484452000000100000', 'hex')
  assert.throws(() => decodeText(png, { fallback: 'windows-1252' }), /is not text/)
  assert.throws(() => decodeText(Buffer.from('\ufeffab', 'utf16le').subarray(0, 5)), /cut short/)
  assert.throws(() => decodeText(Buffer.from('a'), { encoding: 'klingon' }), /no encoding 'klingon'/)
  assert.throws(() => readTextFile(folder), /is not a file/)
})

test('a text that its encoding cannot hold is not saved with question marks', () => {
  const path = fileOf(Buffer.from('before'))
  assert.throws(
    () => writeTextFile(path, 'a\n日', { encoding: 'latin1' }),
    /has '日', which windows-1252 cannot hold \(see line 2\)/,
  )
  assert.equal(readFileSync(path, 'utf8'), 'before')
})

test('lines that were added get the line end of the file', () => {
  const path = fileOf(Buffer.from('a\r\nb'))
  writeTextFile(path, 'a\r\nb\nc', readTextFile(path))
  assert.equal(readFileSync(path, 'utf8'), 'a\r\nb\r\nc')
})

test('a page is shown in the encoding that it declares, or else with a warning', (t) => {
  const source = '<meta charset="windows-1252"><p>“café”'
  assert.equal(text(editorPane({ page: fileOf(encode(source, 'windows-1252'), 'a.html') })), source)
  const written = t.mock.method(console, 'warn', () => {})
  assert.equal(text(editorPane({ page: fileOf(Buffer.from('café', 'latin1'), 'b.txt') })), 'café')
  assert.match(written.mock.calls[0].arguments[0], /b\.txt is not in UTF-8.*shown as Windows-1252/)
})
