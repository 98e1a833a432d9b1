import { button, checkbox, label, migPanel, separator, text, type Widget } from 'teeter'

export default function example(): Widget {
  const heading = (title: string) =>
    [
      [label({ text: title, font: 'bold' }), 'span, split 2'],
      [separator(), 'growx'],
    ] as const
  return migPanel({
    constraints: ['wrap 4, insets 0', '[right][grow, fill]unrel[right][fill]'],
    items: [
      ...heading('Customer'),
      'Name',
      [text('Ada Lovelace'), 'span'],
      'City',
      text({ text: 'London', columns: 10 }),
      'Postcode',
      text({ text: 'SW1Y', columns: 6 }),
      [checkbox('Send the invoice here'), 'skip, span, wrap unrel'],
      [button('Help'), 'span, split 3, sizegroup'],
      [button('Cancel'), 'gapleft push, sizegroup'],
      [button('Save'), 'sizegroup'],
    ],
  })
}
