import { borderPanel, glue, label, menu, menubar, menuItem, text, type Widget } from 'teeter'

export default function example(): Widget {
  const status = label({ text: 'Open a menu, or press F10.', halign: 'center', border: 32 })
  const item = (name: string, key?: string) => menuItem({ text: name, key, action: () => text!(status, name) })
  const bar = menubar([
    menu({
      text: 'File',
      mnemonic: 'f',
      items: [item('New', 'mod+n'), item('Open…', 'mod+o'), 'separator', item('Close')],
    }),
    menu({ text: 'Edit', mnemonic: 'e', items: [item('Find'), item('Replace')] }),
    glue(),
    menu({ text: 'Help', mnemonic: 'h', items: [item('About')] }),
  ])
  // In an application it goes on the frame: frame({ menubar: bar, content: status }).
  return borderPanel({ north: bar, center: status })
}
