import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import { clear, config, editorPane, exportPages, password, styledText, styleText, table, text, theme } from 'teeter'
import { open } from '../support/harness'

const range = (count) => Array.from({ length: count }, (_, i) => i)

/** The lines of each page, as poppler reads them. */
function read(pdf): string[][] {
  const pages = execFileSync('pdftotext', ['-layout', '-', '-'], { input: pdf, encoding: 'utf8' })
    .split('\f')
    .slice(0, -1)
  return pages.map((page) =>
    page
      .split('\n')
      .map((line) => line.trim().replace(/\s+/g, ' '))
      .filter(Boolean),
  )
}

const wordsOf = (pdf) => read(pdf).flat().join(' ').split(' ')

test('a table has its shown rows once each, in order, under its headings on each page', async () => {
  const w = table({
    model: range(240).map((n) => ({ n, name: `Office ${n}`, hidden: 'secret' })),
    columns: [
      { key: 'n', renderer: (n) => `${n} km` },
      { key: 'name', text: 'Name' },
      { key: 'hidden', width: 0 },
    ],
    columnOrder: ['name'],
    sort: { key: 'n', descending: true },
    filter: ({ n }) => n % 2 === 0,
  })
  open(w)
  const printing = exportPages(w, 'pdf', { header: ({ page }) => `Sheet ${page}`, footer: '{page} of {pages}' })
  clear!(w)
  const pages = read(await printing)
  assert.equal(pages.length, 4)
  for (const [i, page] of pages.entries())
    assert.deepEqual([page[0], page[1], page.at(-1)], [`Sheet ${i + 1}`, 'Name n', `${i + 1} of 4`])
  assert.deepEqual(
    pages.flatMap((page) => page.slice(2, -1)),
    range(120).map((i) => `Office ${238 - 2 * i} ${238 - 2 * i} km`),
  )
})

test('a sort that is under way is waited for', async () => {
  const w = table({ model: range(50_000).map((n) => ({ n })) })
  open(w)
  config!(w, { filter: ({ n }) => n % 20_000 === 0, sort: { key: 'n', descending: true } })
  assert.deepEqual(read(await exportPages(w, 'pdf')), [['n', '40000', '20000', '0']])
})

test('no cell is cut: text wraps, and a wide table shrinks', async () => {
  const wide = Object.fromEntries(range(24).map((i) => [`c${i}`, 1_000_000 + i]))
  assert.deepEqual(wordsOf(await exportPages(table({ model: [wide] }), 'pdf')), [
    ...Object.keys(wide),
    ...Object.values(wide).map(String),
  ])
  const notes = [...range(30).map(() => 60), 2500].map((count, row) => range(count).map((i) => `r${row}w${i}`))
  const pdf = await exportPages(table({ model: notes.map((words) => ({ note: words.join(' ') })) }), 'pdf')
  assert.deepEqual(
    wordsOf(pdf).filter((word) => word !== 'note'),
    notes.flat(),
  )
  const pagesWith = (row) => read(pdf).filter((page) => page.join().includes(`r${row}w`)).length
  assert.deepEqual([range(30).filter((row) => pagesWith(row) !== 1), pagesWith(30) > 1], [[], true])
})

test('plain text, styled text and HTML keep each word once', async () => {
  const paragraphs = range(60).map((line) => range(1 + ((line * 7) % 50)).map((i) => `p${line}w${i}`))
  const lines = paragraphs.map((words) => words.join(' '))
  const styled = styledText({ text: lines.join('\n'), styles: { big: { size: 30, bold: true, italic: true } } })
  styleText!(styled, 'big', styled.get('text').string.indexOf('p9w0'), lines[9].length)
  const html = editorPane({
    text: lines.map((line, i) => (i % 9 ? `<p><i>${line}</i></p>` : `<h1>${line}</h1>`)).join(''),
  })
  for (const w of [text({ multiLine: true, text: lines.join('\n') }), styled, html]) {
    const pdf = await exportPages(w, 'pdf', { paper: 'a5' })
    assert.ok(read(pdf).length > 3)
    assert.deepEqual(wordsOf(pdf), paragraphs.flat())
  }
})

test('a password stays hidden', async () => {
  assert.doesNotMatch(wordsOf(await exportPages(password({ text: 'secret' }), 'pdf')).join(), /secret/)
})

test('under the dark theme a file has dark text on white', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'teeter-pages-'))
  t.after(() => rmSync(folder, { recursive: true }))
  theme!('dark')
  for (const w of [table({ model: range(50).map((n) => ({ n, name: 'Some words' })) }), text('Some words')]) {
    const path = join(folder, 'out.pdf')
    assert.deepEqual(await exportPages(w, path), readFileSync(path))
    const greys = execFileSync('pdftoppm', ['-gray', '-l', '1', '-r', '96', path]).subarray(20)
    const dark = greys.filter((grey) => grey < 100).length / greys.length
    assert.ok(dark > 0 && dark < 0.05, `${dark} of the page is dark`)
  }
})
