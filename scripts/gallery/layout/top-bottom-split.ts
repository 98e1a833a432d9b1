import { label, text, topBottomSplit, type Widget } from 'teeter'

export default function example(): Widget {
  const editor = text({ multiLine: true, text: "add!(stage, button('Hello'))", accessibleName: 'Code' })
  const output = label({ text: 'The arrows fold either pane away.', border: 8, valign: 'top' })
  return topBottomSplit(editor, output, { dividerLocation: 0.6, oneTouchExpandable: true, preferredSize: [320, 180] })
}
