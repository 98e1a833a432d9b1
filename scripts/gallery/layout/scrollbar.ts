import { atom, borderPanel, computed, label, scrollbar, type Widget } from 'teeter'

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'
const SHOWN = 8

export default function example(): Widget {
  const first = atom(4)
  const shown = computed(() => [...LETTERS.slice(first.get(), first.get() + SHOWN)].join(' '))
  const south = scrollbar({
    orientation: 'horizontal',
    max: LETTERS.length,
    visibleAmount: SHOWN,
    value: first,
    accessibleName: 'Letters',
  })
  return borderPanel({ center: label({ text: shown, font: '24px monospace', halign: 'center', border: 12 }), south })
}
