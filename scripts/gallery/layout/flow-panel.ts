import { flowPanel, toggle, type Widget } from 'teeter'

export default function example(): Widget {
  const tags = ['Layout', 'Text', 'Tables', 'Drag and drop', 'Menus', 'Drawing', 'Themes', 'Binding', 'Reload']
  return flowPanel({
    align: 'left',
    maximumSize: [320, Infinity],
    items: tags.map((tag, i) => toggle({ text: tag, selected: i % 4 === 0 })),
  })
}
