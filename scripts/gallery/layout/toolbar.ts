import { borderPanel, button, glue, label, toggle, toolbar, type Widget } from 'teeter'

export default function example(): Widget {
  const tools = toolbar({
    floatable: true,
    items: [
      button('New'),
      button('Open'),
      'separator',
      toggle({ text: 'Bold', selected: true }),
      toggle('Italic'),
      glue(),
      button('Help'),
    ],
  })
  return borderPanel({
    preferredSize: [400, 140],
    north: tools,
    center: label({ text: 'Drag the grip to another edge', halign: 'center' }),
  })
}
