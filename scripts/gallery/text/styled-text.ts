import { icons, styledText, styleText, text, type Widget } from 'teeter'

export default function example(): Widget {
  const note = styledText({
    text: 'Styles\nA style has a name, and goes on any stretch of text: bold, marked, code or gone. It moves as you type. (star)',
    rows: 5,
    accessibleName: 'Note',
    styles: {
      Styles: { size: 20, bold: true, halign: 'center' },
      bold: { bold: true },
      marked: { background: 'gold', color: 'black' },
      code: { font: 'monospace' },
      gone: { strikethrough: true, italic: true },
      '(star)': { icon: icons.star },
    },
  })
  for (const word of ['Styles', 'bold', 'marked', 'code', 'gone', '(star)']) {
    styleText!(note, word, text(note).indexOf(word), word.length)
  }
  return note
}
