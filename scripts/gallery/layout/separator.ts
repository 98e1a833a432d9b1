import { horizontalPanel, separator, verticalPanel, type Widget } from 'teeter'

export default function example(): Widget {
  return verticalPanel({
    gap: 4,
    items: [
      'Above the line',
      separator(),
      horizontalPanel({ gap: 4, items: ['Left', separator(), 'Middle', separator(), 'Right'] }),
    ],
  })
}
