import { actionEvents } from '../../runtime/events/events'
import { option } from '../../runtime/options/option'
import { t } from '../../runtime/options/types'
import { defineWidget } from '../../runtime/widget/define'

/** Pressing, by mouse and by keyboard, for all that is pressed. */
export const abstractButton = defineWidget({
  name: 'abstractButton',
  doc: 'Anything that is pressed: buttons, toggles and menu items.',
  abstract: true,
  role: 'button',
  shorthand: 'text',
  options: {
    text: option(t.text, { default: '', doc: 'What it says.', examples: ['Push me'], affects: 'layout' }),
  },
  defaults: { focusable: true },
  events: { action: actionEvents('It was clicked, or pressed with the keyboard.') },
  state: () => ({ held: false }),
  methods: {
    /** What a click does. */
    activate(w): void {
      w.emit('actionPerformed')
    },
  },
  value: 'text',
  grows: 'none',
  alignX: 0,
  showsHover: true,
  on: {
    mousePressed(w, e) {
      w.state.held = e.button === 'left'
      w.repaint()
    },
    mouseReleased(w) {
      const clicked = w.state.held && w.hovered && w.enabled
      w.state.held = false
      w.repaint()
      if (clicked) w.invoke('activate')
    },
  },
  keys: { space: (w, { repeat }) => repeat || w.invoke('activate') },
})
