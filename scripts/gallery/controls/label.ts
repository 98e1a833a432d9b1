import { horizontalPanel, icon, label, text, verticalPanel, type Widget } from 'teeter'

const sun = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">
  <circle cx="8" cy="8" r="3.5" fill="orange"/>
  <path d="M8 1v1.5m0 11V15M1 8h1.5m11 0H15M3 3l1 1m8 8 1 1M3 13l1-1m8-8 1-1" stroke="orange"/></svg>`

export default function example(): Widget {
  const day = (text: string) => label({ text, icon: icon(sun, 32), hTextPosition: 'center', vTextPosition: 'bottom' })
  return verticalPanel({
    gap: 8,
    items: [
      label({ text: 'Weekend forecast', font: 'bold 18px sans-serif' }),
      label({ text: 'Clear skies', icon: sun }),
      horizontalPanel({ gap: 24, items: ['Friday', 'Saturday', 'Sunday'].map(day) }),
      horizontalPanel({
        gap: 8,
        items: [label({ text: 'Town', mnemonic: 't', labelFor: '#town' }), text({ id: 'town' })],
      }),
      label({
        text: 'With wrapLines, a text that is too long for its place goes on below, and takes the height that it needs.',
        wrapLines: true,
      }),
      label({ text: 'Without it, such a text ends in an ellipsis, and shows whole in a tip.', maximumSize: [280, 24] }),
    ],
  })
}
