import { atom, busyIndicator, checkbox, horizontalPanel, type Widget } from 'teeter'

export default function example(): Widget {
  const busy = atom(true)
  return horizontalPanel({
    gap: 16,
    items: [
      checkbox('Busy', { selected: busy }),
      busyIndicator('Saving…', { busy }),
      busyIndicator({ busy, accessibleName: 'Working', size: [32, 32] }),
    ],
  })
}
