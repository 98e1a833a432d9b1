import { menu, menuItem, popup, type Widget } from 'teeter'

const page = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">
  <path d="M3.5 1.5h6l3 3v10h-9zM9.5 1.5v3h3" fill="none" stroke="currentColor" stroke-linejoin="round"/></svg>`

// A popup that is put in a panel shows there, open for good.
export default function example(): Widget {
  return popup([
    menuItem({ text: 'New page', icon: page, mnemonic: 'n', key: 'ctrl+n' }),
    menuItem({ text: 'Save as…', mnemonic: 'a', key: 'ctrl+shift+s' }),
    menuItem({ text: 'Revert', enabled: false }),
    'separator',
    menu({ text: 'Export', items: ['PNG', 'SVG', 'PDF'] }),
  ])
}
