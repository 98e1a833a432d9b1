import { button, flowPanel, frame, label, show, state } from 'teeter'

const count = state('count', 0)
const shown = label(count, { id: 'count', halign: 'center', size: [80, 28] })
const more = button('Count', { id: 'more', action: () => count.swap((n) => n + 1) })
show!(frame({ title: 'Counter', content: flowPanel([shown, more], { border: 12 }) }))
