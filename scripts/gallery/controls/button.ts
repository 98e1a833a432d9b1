import { button, horizontalPanel, icons, label, text, verticalPanel, type Widget } from 'teeter'

const plus = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">
  <path d="M8 3v10M3 8h10" stroke="currentColor" stroke-width="1.5" stroke-linecap="round"/></svg>`

export default function example(): Widget {
  const status = label('Nothing pressed yet')
  const say = (words: string) => () => text!(status, words)
  const buttons = [
    button({ text: 'Save', default: true, mnemonic: 's', action: say('Saved') }),
    button({ text: 'Cancel', action: say('Cancelled') }),
    button({ text: 'Add', icon: plus, rolloverIcon: icons.circlePlus, pressedIcon: icons.check, action: say('Added') }),
    button({ icon: plus, accessibleName: 'Add', tip: 'Adds a row', action: say('Added') }),
    button({ text: 'Delete', icon: icons.trash, disabledIcon: icons.lock, enabled: false }),
  ]
  return verticalPanel({ gap: 8, items: [horizontalPanel({ gap: 8, items: buttons }), status] })
}
