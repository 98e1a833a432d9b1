import { checkbox, collapsible, emptyBorder, icons, text, verticalPanel, type Widget } from 'teeter'

export default function example(): Widget {
  const options = verticalPanel({
    border: emptyBorder([4, 24, 4, 24]),
    gap: 4,
    items: [checkbox('Both sides'), checkbox('In colour')],
  })
  return verticalPanel([
    collapsible({ title: 'Printing', icon: icons.printer, content: options }),
    collapsible({ title: 'Notes', collapsed: true, content: text({ multiLine: true, accessibleName: 'Notes' }) }),
  ])
}
