import { checkbox, config, listen, password, selection, verticalPanel, type Widget } from 'teeter'

export default function example(): Widget {
  const secret = password({ text: 'open sesame', columns: 24, accessibleName: 'Password' })
  const reveal = checkbox('Show it')
  listen(reveal, 'selection', () => config!(secret, { echoChar: selection(reveal) ? null : '•' }))
  return verticalPanel({ gap: 8, items: [secret, password({ placeholder: 'Once more' }), reveal] })
}
