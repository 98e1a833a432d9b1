import { button, desktopPane, horizontalPanel, internalFrame, text, type Widget } from 'teeter'

export default function example(): Widget {
  const content = horizontalPanel({
    border: 12,
    gap: 8,
    items: [text({ placeholder: 'Find', columns: 14 }), button('Next')],
  })
  return desktopPane({
    preferredSize: [340, 140],
    items: [internalFrame({ title: 'Search', location: [24, 24], maximizable: false, content })],
  })
}
