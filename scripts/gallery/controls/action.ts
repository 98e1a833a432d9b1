import { action, atom, checkbox, horizontalPanel, label, menu, menubar, verticalPanel, type Widget } from 'teeter'

export default function example(): Widget {
  const count = atom(0)
  const allowed = atom(true)
  const countUp = action({
    name: 'Count',
    key: 'mod+k',
    tip: 'Adds one',
    enabled: allowed,
    handler: () => count.swap((n) => n + 1),
  })
  return verticalPanel({
    gap: 8,
    items: [
      menubar([menu({ text: 'Tools', items: [countUp] })]),
      horizontalPanel({ gap: 12, items: [countUp, label(count)] }),
      checkbox({ text: 'Allow the button, the menu item and the key', selected: allowed }),
    ],
  })
}
