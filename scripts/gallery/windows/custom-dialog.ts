import { button, customDialog, flowPanel, returnFromDialog, show, text, type Widget } from 'teeter'

export default function example(): Widget {
  const answers = ['Tea', 'Coffee', 'Water'].map((drink) =>
    button({ text: drink, listen: { action: (e) => returnFromDialog(e, drink) } }),
  )
  const question = customDialog({ title: 'A drink?', content: flowPanel({ border: 12, items: answers }) })
  return button({
    text: 'Ask for a drink',
    listen: { action: async (e) => text!(e, `Answer: ${await show!(question)}`) },
  })
}
