import { frame, scroll, show, text } from 'teeter'

const lines = Array.from(
  { length: 100_000 },
  (_, i) => `Line ${i}: the quick brown fox jumps over the lazy dog and runs on`,
)
const editor = text({ text: lines.join('\n'), multiLine: true })
show!(frame({ title: 'bench', size: [1280, 800], content: editor }))
scroll!(editor, 'to', 'bottom')
scroll!(editor, 'to', ['line', 50_000])
