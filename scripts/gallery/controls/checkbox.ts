import { atom, checkbox, emptyBorder, verticalPanel, type Widget } from 'teeter'

export default function example(): Widget {
  const notify = atom(true)
  return verticalPanel({
    gap: 4,
    items: [
      checkbox({ text: 'Notify me', selected: notify }),
      verticalPanel({
        gap: 4,
        border: emptyBorder({ left: 24 }),
        enabled: notify,
        items: [checkbox({ text: 'With a banner', selected: true }), checkbox('With a sound')],
      }),
      checkbox({ text: 'Install security updates', selected: true, enabled: false }),
    ],
  })
}
