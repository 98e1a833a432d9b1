import { button, frame, label, menu, menubar, show, type Widget } from 'teeter'

export default function example(): Widget {
  const open = (): Widget =>
    show!(
      frame({
        title: 'Another window',
        size: [320, 160],
        onClose: 'dispose',
        menubar: menubar([menu({ text: 'File', items: ['New', 'Open…'] })]),
        content: label({ text: 'Hello', halign: 'center' }),
      }),
    )
  return button({ text: 'Open a frame', listen: { action: open } })
}
