import { bind, checkbox, frame, label, show, text, verticalPanel } from 'teeter'

const pattern = text({ id: 'search', columns: 28, accessibleName: 'Pattern' })
const enable = checkbox({ id: 'enable', text: 'Enable search', selected: true })
const status = label({ id: 'status' })

function toRegex(source: string): RegExp | null {
  try {
    return new RegExp(source)
  } catch {
    return null
  }
}

// As the text changes, make a regex of it, and send that two ways: to the field's colour and to the status line.
bind(
  pattern,
  bind.transform(toRegex),
  bind.tee(
    bind(
      bind.transform((regex) => (regex ? null : 'lightcoral')),
      bind.property(pattern, 'background'),
    ),
    bind(
      bind.transform((regex) => (regex ? 'Ready' : 'Invalid regex')),
      status,
    ),
  ),
)

bind(bind.selection(enable), bind.property(pattern, 'enabled'))

show!(
  frame({ title: 'Regex search', content: verticalPanel({ border: 12, gap: 8, items: [enable, pattern, status] }) }),
)
