import { button, glue, horizontalPanel, type Widget } from 'teeter'

export default function example(): Widget {
  return horizontalPanel({
    preferredSize: [320, 28],
    items: [button('Back'), glue(), 'Page 2 of 5', glue(), button('Next')],
  })
}
