import { buttonGroup, horizontalPanel, icons, strut, toggle, type Widget } from 'teeter'

export default function example(): Widget {
  const group = buttonGroup()
  return horizontalPanel({
    gap: 4,
    items: [
      toggle({ text: 'Bold', selected: true }),
      toggle('Italic'),
      toggle({ text: 'Run', icon: icons.play, selectedIcon: icons.pause, selected: true }),
      strut(16),
      toggle({ text: 'Day', group }),
      toggle({ text: 'Week', group, selected: true }),
      toggle({ text: 'Month', group }),
    ],
  })
}
