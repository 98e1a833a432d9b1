import { text, verticalPanel, type Widget } from 'teeter'

const NOTE = 'Long lines wrap at the edge of the field. Select with the mouse or the keys, and undo what you regret.'

export default function example(): Widget {
  return verticalPanel({
    gap: 8,
    items: [
      text({ text: 'One line', accessibleName: 'Title' }),
      text({ placeholder: 'Search' }),
      text({ text: 'not-an-address', error: 'An address has an @ in it.', accessibleName: 'Address' }),
      text({ text: 'Disabled', enabled: false, accessibleName: 'Code' }),
      text({ text: NOTE, multiLine: true, wrapLines: true, rows: 4, accessibleName: 'Note' }),
    ],
  })
}
