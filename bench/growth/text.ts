// Texts of n lines, or of one line with n words.
import { config, editorPane, label, password, scroll, selection, styledText, styleText, text } from 'teeter'
import { press, typeText } from 'teeter/testing'
import { type Case, cases, on, shown, times } from './case'

const lines = (n: number, first = 0): string => times(n, (i) => `Line ${first + i} of the text\n`).join('')
const area = (n: number) => text({ multiLine: true, wrapLines: true, text: lines(n) })
const styles = { loud: { bold: true, size: 20 }, red: { color: 'red' } }
const html = (source: (n: number) => string) => (n: number) => () => shown(editorPane(source(n)))

export const textCases: Case[] = [
  ...cases('text', 1000, {
    show: (n) => () => shown(area(n)),
    'append n times': on(
      () => area(1),
      (w, n) => times(n, (i) => w.invoke('append', `Line ${i}\n`)),
    ),
    'append n times below a wrapped line': on(
      () => text({ multiLine: true, wrapLines: true, text: `${'word '.repeat(99)}\n` }),
      (w, n) => times(n, (i) => w.invoke('append', `Line ${i}\n`)),
    ),
    'text! around a selection': on(area, (w, n) => {
      scroll!(selection!(w, [10 * n, 10 * n + 4]), { line: n / 2 })
      text!(w, lines(n, 10))
    }),
    'select all, cut, paste, undo': on(area, () => press('mod+a', 'mod+x', 'mod+v', 'mod+z')),
    'typing, paging': on(area, (w) => typeText(w, 'abc\n').then(() => press('pageUp', 'ctrl+home', 'pageDown'))),
    'a single line': (n) => async () => typeText(await shown(text('word '.repeat(n))), 'abc'),
    'one wrapped line': (n) => () => shown(text({ multiLine: true, wrapLines: true, text: 'word '.repeat(n) })),
  }),
  ...cases('password', 1000, { typing: (n) => async () => typeText(await shown(password('x'.repeat(n))), 'abc') }),
  ...cases('label', 300, { 'n lines': (n) => () => shown(label(lines(n))) }),
  ...cases('styledText', 1000, {
    'append with styleText! n times': on(
      () => styledText({ styles }),
      (w, n) =>
        times(n, (i) => {
          const start = text(w).length
          w.invoke('append', `Line ${i}\n`)
          styleText!(w, i % 2 ? 'loud' : 'red', start, 4)
        }),
    ),
    'styleText! n times, backwards': on(
      (n) => styledText({ styles, text: lines(n) }),
      (w, n) => times(n, (i) => styleText!(w, 'red', 10 * (n - i), 4)),
    ),
    'styleRanges, typing': on(
      (n) => styledText({ styles, text: lines(n), caretPosition: 0 }),
      (w, n) => typeText(config!(w, { styleRanges: times(n, (i) => ['red', 10 * i, 4] as const) }), 'abc'),
    ),
  }),
  ...cases('editorPane', 1000, {
    paragraphs: html((n) => '<p>Some <b>words</b>, and <a href="x">a link</a>.</p>'.repeat(n)),
    'a table': html((n) => `<table>${'<tr><td>a<td>b'.repeat(n)}</table>`),
    'spans in one line': html((n) => '<b>bold</b> plain '.repeat(n)),
    'nested elements': html((n) => `${'<div>'.repeat(n)}Deep${'</div>'.repeat(n)}`),
  }),
]
