import { styledText, styleText, text, type Widget } from 'teeter'

export default function example(): Widget {
  const note = styledText({
    text: 'Styles\nA style has a name, and goes on any stretch of text: bold, marked, code or gone. It moves as you type.',
    rows: 5,
    accessibleName: 'Note',
    styles: {
      Styles: { size: 20, bold: true },
      bold: { bold: true },
      marked: { background: 'gold', color: 'black' },
      code: { font: 'monospace' },
      gone: { strikethrough: true, italic: true },
    },
  })
  for (const word of ['Styles', 'bold', 'marked', 'code', 'gone']) {
    styleText!(note, word, text(note).indexOf(word), word.length)
  }
  return note
}
