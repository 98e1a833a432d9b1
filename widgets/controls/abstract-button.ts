import type { Accessible, KindOf, Widget, WidgetWith } from '../../runtime/kit'
import {
  actionEvents,
  changeEvents,
  defineWidget,
  followModel,
  itemEvents,
  modelOption,
  NO_INSETS,
  option,
  optionTypes as t,
  writeOption,
} from '../../runtime/kit'
import { keyOption, strokeLabel } from '../keys/key-option'
import { actionOption, commitEditsFor, followAction, performAction } from './action-option'
import { asButton } from './button-parts'
import { captionOptions, mnemonicOption } from './caption'
import { announceChoice, groupOf, groupType, isSelectedByScript, keepExclusive } from './grouping'
import { disabledIconOption, selectedIconOption } from './state-icons'

type Pressable = WidgetWith<KindOf, { methods: { choose(): void } }>

function activate(w: Pressable): void {
  commitEditsFor(w)
  w.methods.choose()
  performAction(w)
  groupOf(w)?.emit('actionPerformed', { source: w })
}

/** The key that presses it, as a screen reader is told. In a menu, the mnemonic needs no Alt. */
function shortcutOf(w: Widget): string | undefined {
  const [key, mnemonic] = [asButton(w).get('key'), asButton(w).get('mnemonic')]
  if (key || !mnemonic) return key ? strokeLabel(key) : undefined
  return strokeLabel(w.parent?.isA('menuList') ? mnemonic : `alt+${mnemonic}`)
}

/** Pressing by mouse and keyboard. A kind that extends it paints itself, and may override `choose` or `activate`. */
export const abstractButton = defineWidget({
  name: 'abstractButton',
  doc: 'Anything that is pressed: buttons, toggles and menu items.',
  abstract: true,
  role: 'button',
  shorthand: 'text',
  options: {
    ...captionOptions,
    selectedIcon: selectedIconOption,
    disabledIcon: disabledIconOption,
    margin: option(t.insets, {
      default: NO_INSETS,
      doc: 'The room between its edge and its text.',
      examples: [8, [4, 16, 4, 16]],
      affects: 'layout',
    }),
    selected: option(t.boolean, {
      default: false,
      doc: 'Whether it is on.',
      examples: [true],
      affects: 'paint',
      userState: true,
    }),
    group: option(t.nullable(groupType), {
      default: null,
      doc: 'A buttonGroup, in which at most one button is selected.',
      examples: [null],
    }),
    action: actionOption,
    mnemonic: mnemonicOption('The underlined letter, which presses it together with Alt.'),
    key: keyOption,
    model: modelOption('Push me'),
  },
  defaults: { focusable: true },
  events: {
    action: actionEvents('It was clicked, or pressed with the keyboard.'),
    change: changeEvents('It was pushed down, let go, selected or deselected.'),
    item: itemEvents('It was selected or deselected.'),
    selection: itemEvents('It was selected or deselected.'),
  },
  state: () => ({ held: false }),
  methods: {
    /** What a click changes, before anyone hears of it. */
    choose(_w): void {},
    /** What a click does. */
    activate: (w): void => activate(w as Widget as Pressable),
  },
  value: 'text',
  selection: {
    get: (w): boolean[] => [w.get('selected')],
    set: (w, [selected]) => writeOption(w, 'selected', selected ?? false),
  },
  check(w, written) {
    followAction(w, written)
    keepExclusive(w, written)
  },
  changed: {
    model: followModel,
    group(w, _, previous) {
      announceChoice(previous?.current, w)
      announceChoice(groupOf(w), w)
    },
    selected(w) {
      w.emit('itemStateChanged')
      w.emit('stateChanged')
      announceChoice(groupOf(w), w)
    },
  },
  succeed(w, old) {
    // If the script now selects this button, that wins over the user's earlier choice of another.
    if (groupOf(w) && isSelectedByScript(w) && !isSelectedByScript(old)) w.set('selected', true)
  },
  accessible: (w): Accessible => ({ shortcut: shortcutOf(w) }),
  grows: 'none',
  alignX: 0,
  showsHover: true,
  on: {
    mousePressed(w, e) {
      if (e.button !== 'left') return
      w.state.held = true
      w.repaint()
      w.emit('stateChanged')
    },
    mouseReleased(w) {
      if (!w.state.held) return
      w.state.held = false
      w.repaint()
      w.emit('stateChanged')
      if (w.hovered && w.enabled) w.methods.activate()
    },
  },
  keys: { space: (w, { repeat }) => repeat || w.methods.activate() },
})
