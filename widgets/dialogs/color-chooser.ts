import {
  asUser,
  changeEvents,
  defineWidget,
  followModel,
  modelOption,
  option,
  optionTypes as t,
  writeOption,
} from '../../runtime/kit'
import { ColorPanel } from './color-panel'

const INITIAL = '#1e90ff'

export const colorChooser = defineWidget({
  name: 'colorChooser',
  doc: 'Picks a colour, as chooseColor does in a dialog.',
  role: 'group',
  shorthand: 'color',
  options: {
    color: option(t.color, {
      default: INITIAL,
      doc: "The colour. One that the user picks reads as '#rrggbb'.",
      examples: ['tomato'],
      userState: true,
    }),
    model: modelOption('gold'),
  },
  events: { change: changeEvents('Its colour changed.'), selection: changeEvents('Its colour changed.') },
  state: () => ({ panel: undefined as unknown as ColorPanel }),
  value: 'color',
  selection: {
    get: (w): string[] => [w.get('color')],
    set: (w, [color]) => writeOption(w, 'color', color),
  },
  defaults: { focusable: true },
  init(w) {
    w.addPart(() => {
      w.state.panel = new ColorPanel((color) => asUser(() => w.set('color', color)))
      w.state.panel.show(INITIAL)
      return w.state.panel.view
    })
  },
  changed: {
    model: followModel,
    color(w, color) {
      asUser(() => w.state.panel.show(color))
      w.emit('stateChanged')
    },
  },
  summary: (w) => w.get('color'),
  focusPart: (w) => w.state.panel.field,
  measure: (w) => w.state.panel.view.preferredSize,
  minimum: (w) => w.state.panel.view.minimumSize,
  layout: (w) => w.state.panel.view.place(w.content),
})
