import { borderPanel, button, fileChooser, frame, label, listen, show, text, value, type Widget } from 'teeter'

function browse(): void {
  const status = label('Nothing is picked')
  const files = fileChooser({
    filters: [
      ['Scripts', ['ts', 'js']],
      ['Tests', (path) => path.includes('.test.')],
    ],
  })
  listen(files, 'selection', () => text!(status, String(value(files) ?? 'Nothing is picked')))
  const content = borderPanel({ border: 12, vgap: 8, center: files, south: status })
  show!(frame({ title: 'Files', onClose: 'dispose', content }))
}

export default function example(): Widget {
  return button({ text: 'Browse this folder', action: browse })
}
