import type { Atom, Widget } from '../../runtime/kit'
import { button, checkbox, slider, spinner } from '../controls'
import { decimalsOf } from '../controls/slider-readout'
import { combobox } from '../data'
import { chooseColor } from '../dialogs'
import { text } from '../text'
import type { Control } from './specs'

/** As fine as the numbers that were given, and a range that is not of whole numbers has at least a hundred steps. */
function stepOf({ value, min, max, step }: Control): number {
  if (step) return step
  const given = Math.max(...[value as number, min ?? 0, max ?? 0].map(decimalsOf))
  const span = min === undefined || max === undefined ? Infinity : max - min
  const decimals = given === 0 && span > 1 ? 0 : Math.max(given, Math.ceil(2 - Math.log10(span)))
  return Number(`1e-${decimals}`)
}

function numberEditor(control: Control, held: Atom<number>, common: object): Widget {
  const { min, max } = control
  const step = stepOf(control)
  if (min === undefined || max === undefined) return spinner({ ...common, min, max, step, value: held })
  return slider({ ...common, min, max, step, value: held, showValue: true })
}

function colorEditor({ label: title }: Control, held: Atom<string>, common: object): Widget {
  const swatch: Widget = button({
    ...common,
    text: held,
    background: held,
    async action() {
      const color = await chooseColor({ color: held.get(), title, parent: swatch })
      if (color) held.set(color)
    },
  })
  return swatch
}

/** The widget that edits a control's atom. Its id is the control's name. */
export function editorOf(control: Control, held: Atom<unknown>, values: object): Widget {
  const common = { id: control.name, accessibleName: control.label }
  switch (control.type) {
    case 'number':
      return numberEditor(control, held as Atom<number>, common)
    case 'boolean':
      return checkbox({ ...common, selected: held as Atom<boolean> })
    case 'color':
      return colorEditor(control, held as Atom<string>, common)
    case 'text':
      return text({ ...common, text: held as Atom<string> })
    case 'choice':
      return combobox({ ...common, model: control.choices, selectedItem: held })
    case 'button':
      return button({ ...common, text: control.label, action: () => (held.get() as () => unknown).call(values) })
  }
}
