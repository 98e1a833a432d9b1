import { menu, menubar, type Widget } from 'teeter'

export default function example(): Widget {
  const recent = menu({ text: 'Open recent', items: ['notes.txt', 'plan.md', 'separator', 'Clear the list'] })
  const exportAs = menu({ text: 'Export', items: ['PNG', 'SVG', 'PDF'] })
  return menubar([
    menu({ text: 'File', items: ['New', recent, 'separator', exportAs] }),
    menu({ text: 'View', items: [menu({ text: 'Zoom', items: ['In', 'Out'] })] }),
    menu({ text: 'Tools', enabled: false }),
  ])
}
