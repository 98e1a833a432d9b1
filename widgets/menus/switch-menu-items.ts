import { defineWidget, modelOption, type Widget } from '../../runtime/kit'
import { RADIO_DOT } from '../controls/indicator'
import { flip } from '../controls/toggle'
import { menuItem } from './menu-item'

const switchMenuItem = defineWidget({
  name: 'switchMenuItem',
  doc: 'A menu item that is on or off.',
  abstract: true,
  extends: menuItem,
  options: { model: modelOption(true) },
  value: 'selected',
  overrides: {
    choose(w: Widget) {
      w.surface?.overlays.dismiss()
      flip(w)
    },
  },
})

export const checkboxMenuItem = defineWidget({
  name: 'checkboxMenuItem',
  doc: 'A menu item that is ticked or not.',
  extends: switchMenuItem,
  role: 'menuitemcheckbox',
})

export const radioMenuItem = defineWidget({
  name: 'radioMenuItem',
  doc: 'A menu item that is one choice out of the several that share its group.',
  extends: switchMenuItem,
  role: 'menuitemradio',
  overrides: { mark: () => RADIO_DOT },
})
