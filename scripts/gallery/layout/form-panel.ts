import { button, checkbox, formPanel, text, type Widget } from 'teeter'

export default function example(): Widget {
  const wide = { gridwidth: 'remainder', weightx: 1, fill: 'horizontal' } as const
  return formPanel({
    hgap: 8,
    vgap: 8,
    defaults: { anchor: 'west' },
    items: [
      'Name',
      [text('Ada Lovelace'), wide],
      'Street',
      [text("12 St James's Square"), wide],
      'City',
      [text({ text: 'London', columns: 12 }), { weightx: 1, fill: 'horizontal' }],
      'Postcode',
      text({ text: 'SW1Y', columns: 6 }),
      [checkbox('Send the invoice here'), { grid: 'wrap', gridx: 1, gridwidth: 'remainder' }],
      [button('Save'), { gridwidth: 'remainder', anchor: 'east' }],
    ],
  })
}
