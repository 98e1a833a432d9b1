import { label, leftRightSplit, verticalPanel, type Widget } from 'teeter'

export default function example(): Widget {
  const folders = verticalPanel({ border: 8, gap: 8, items: ['Inbox', 'Drafts', 'Sent'] })
  const message = label({
    text: 'Drag the divider, and this text wraps to the room that is left for it.',
    wrapLines: true,
    border: 8,
    valign: 'top',
  })
  return leftRightSplit(folders, message, { dividerLocation: 0.3, preferredSize: [360, 140] })
}
