import {
  defineWidget,
  EXAMPLE_ICON,
  eventGroup,
  option,
  quoted,
  optionTypes as t,
  type Widget,
} from '../../runtime/kit'
import { objectKind } from '../../runtime/kit/internal'
import { keyOption } from '../keys/key-option'
import { type ActionHandler, SHARED_OPTIONS, updateUsers } from './action-option'
import { button } from './button'
import { mnemonicOption } from './caption'
import { toggle } from './toggle'

/** An action that was given `selected` is a switch, and shows as one. */
export function isSwitch(given: Widget): boolean {
  return given.cells.get('selected')?.top !== undefined
}

export const action = defineWidget({
  name: 'action',
  doc: 'A command that buttons, menu items and keys share. Among items, it becomes a button or a menu item.',
  extends: objectKind,
  shorthand: 'name',
  options: {
    name: option(t.text, { default: '', doc: 'The text of its buttons and menu items.', examples: ['Save'] }),
    tip: option(t.nullable(t.string), { default: null, doc: 'The tip of its widgets.', examples: ['Saves the file'] }),
    icon: option(t.nullable(t.icon), { default: null, doc: 'The icon of its widgets.', examples: [EXAMPLE_ICON] }),
    key: keyOption,
    mnemonic: mnemonicOption('The underlined letter of its buttons and menu items.'),
    enabled: option(t.boolean, { default: true, doc: 'Whether it and its widgets can be used.', examples: [false] }),
    selected: option(t.boolean, {
      default: false,
      doc: 'Whether it is on. Giving this makes it a toggle, or a ticked menu item, among items.',
      examples: [true],
      userState: true,
    }),
    handler: option(t.nullable(t.callback<ActionHandler>('(event) => void')), {
      default: null,
      doc: "What it does. The event's target is the widget that was used.",
      examples: [(e) => console.log(e.type)],
    }),
  },
  events: {
    action: eventGroup<{ actionPerformed: { source: Widget } }>('It was used, through any widget.', 'actionPerformed'),
  },
  value: 'selected',
  check: updateUsers,
  // An undo after a reload can leave a widget behind, since the two were restored one by one.
  changed: Object.fromEntries(SHARED_OPTIONS.map((name) => [name, (w: Widget) => updateUsers(w, [name])])),
  standIn: (w): Widget => (isSwitch(w) ? toggle({ action: w }) : button({ action: w })),
  summary: (w) => quoted(w.get('name')),
})
