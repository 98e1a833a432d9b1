import { horizontalPanel, label, tabbedPanel, type Widget } from 'teeter'

export default function example(): Widget {
  const page = (words: string): Widget => label({ text: words, border: 16, valign: 'top' })
  const inbox = horizontalPanel({ gap: 6, items: ['Inbox', label({ text: ' 3 ', background: 'gold' })] })
  return tabbedPanel({
    preferredSize: [400, 140],
    tabs: [
      { title: 'General', mnemonic: 'g', content: page('The first page'), tip: 'Everyday settings' },
      { title: inbox, content: page('A title can be any widget') },
      { title: 'notes.txt', content: page('This tab can be closed'), closable: true },
      { title: 'Locked', content: label({ enabled: false }) },
    ],
  })
}
