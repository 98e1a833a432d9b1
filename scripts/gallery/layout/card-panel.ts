import { borderPanel, button, cardPanel, horizontalPanel, label, showCard, type Widget } from 'teeter'

export default function example(): Widget {
  const steps = ['Account', 'Address', 'Done']
  const cards = cardPanel({
    items: steps.map((step, i) => [label({ text: `Step ${i + 1} of 3`, border: [16, step] }), step] as const),
  })
  const buttons = steps.map((step) => button({ text: step, listen: { action: () => showCard!(cards, step) } }))
  return borderPanel({ vgap: 8, center: cards, south: horizontalPanel({ gap: 8, items: buttons }) })
}
