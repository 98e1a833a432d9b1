import { checkbox, desktopPane, internalFrame, slider, text, verticalPanel, type Widget } from 'teeter'

export default function example(): Widget {
  const notes = text({ multiLine: true, text: 'Drag a title bar or an edge.', accessibleName: 'Note' })
  const settings = verticalPanel({
    border: 8,
    gap: 4,
    items: [checkbox('Snap to grid'), slider({ value: 40, accessibleName: 'Grid size' })],
  })
  return desktopPane([
    internalFrame({ title: 'Notes', bounds: [16, 16, 260, 160], content: notes }),
    internalFrame({ title: 'Settings', location: [220, 110], content: settings }),
    internalFrame({ title: 'Log', minimized: true, content: 'Nothing yet' }),
  ])
}
