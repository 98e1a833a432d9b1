import { button, glue, horizontalPanel, type Widget } from 'teeter'

export default function example(): Widget {
  return horizontalPanel({
    gap: 8,
    preferredSize: [360, 32],
    items: [button('Help'), glue(), button('Cancel'), button({ text: 'Save', default: true })],
  })
}
