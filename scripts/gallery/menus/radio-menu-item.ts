import { buttonGroup, popup, radioMenuItem, type Widget } from 'teeter'

export default function example(): Widget {
  const group = buttonGroup()
  return popup([
    radioMenuItem({ text: 'Sort by name', group, selected: true }),
    radioMenuItem({ text: 'Sort by size', group }),
    radioMenuItem({ text: 'Sort by date', group }),
  ])
}
