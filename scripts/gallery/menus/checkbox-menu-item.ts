import { checkboxMenuItem, popup, type Widget } from 'teeter'

export default function example(): Widget {
  return popup([
    checkboxMenuItem({ text: 'Line numbers', selected: true }),
    checkboxMenuItem({ text: 'Wrap lines', key: 'alt+z' }),
    checkboxMenuItem({ text: 'Status bar', selected: true, enabled: false }),
  ])
}
