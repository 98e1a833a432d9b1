import { buttonGroup, radio, verticalPanel, type Widget } from 'teeter'

export default function example(): Widget {
  const group = buttonGroup()
  return verticalPanel({
    gap: 4,
    items: [
      radio({ text: 'Standard post', group, selected: true }),
      radio({ text: 'Next day', group }),
      radio({ text: 'Collect in person', group, enabled: false }),
    ],
  })
}
