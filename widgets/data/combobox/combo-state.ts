import {
  actionEvents,
  itemEvents,
  option,
  optionTypes as t,
  type Widget,
  type WidgetOf,
  type WidgetWith,
} from '../../../runtime/kit'
import { actionOption } from '../../controls/action-option'
import type { InlineField } from '../inline-field'
import { listModelOption } from '../listbox'
import { rowKeyOption } from '../records/matching'
import { type Rendering, render, rendererOption } from '../rows/renderer'
import type { TypeAhead } from '../rows/type-ahead'
import { type Choice, choiceIn, choiceType, FIRST, NOTHING } from './choice'
import type { dropDown } from './drop-down'

export interface ComboState {
  /** Both are made when they are first needed. */
  list: WidgetOf<typeof dropDown> | undefined
  field: InlineField | undefined
  /** What listeners last heard of. */
  announced: Choice
  /** The user's choice is being written. Its action will reach `selection` listeners too. */
  choosing: boolean
  /** The height at which the left button went down. */
  pressedAt: number | null
  readonly typeAhead: TypeAhead
}

export const comboOptions = {
  model: listModelOption,
  renderer: rendererOption(),
  rowKey: rowKeyOption,
  editable: option(t.boolean, {
    default: false,
    doc: 'Whether any text can be typed, as well as chosen from the list.',
    examples: [true],
    affects: 'layout',
    stylable: false,
  }),
  selectedItem: option(choiceType, {
    default: FIRST,
    doc: 'The item that is selected, at first the first. If it is editable, any text will do.',
    examples: [null],
    affects: 'paint',
    userState: true,
  }),
  selectedIndex: option(t.integer({ min: -1 }), {
    default: 0,
    doc: 'The place of the selected item in the model, or -1.',
    examples: [-1],
    userState: true,
  }),
  text: option(t.text, {
    default: '',
    doc: 'What it shows. Writing it selects the item that says so.',
    examples: [''],
    userState: true,
  }),
  visibleRowCount: option(t.integer({ min: 1, max: 1000 }), {
    default: 10,
    doc: 'The most rows that its list shows at once.',
    examples: [4],
  }),
  action: actionOption,
}

export const comboEvents = {
  action: actionEvents('The user chose an item, or pressed Enter in its text.'),
  item: itemEvents('Another item is selected, by the user or by code.'),
  selection: actionEvents('The user chose an item, or code selected another.'),
}

export type Combo = WidgetWith<Widget, { options: typeof comboOptions; events: typeof comboEvents; state: ComboState }>

/** The choice that is held, in the present model. Text that was typed need not be in it. */
export function heldChoice(w: Combo): Choice | undefined {
  const held = w.get('selectedItem')
  const found = choiceIn(w, held, w.get('model'), w.get('rowKey'))
  if (found || !w.get('editable') || held.item === undefined) return found
  return held.index < 0 ? held : { item: held.item, index: -1 }
}

export function currentChoice(w: Combo): Choice {
  return heldChoice(w) ?? choiceIn(w, FIRST, w.get('model'), w.get('rowKey')) ?? NOTHING
}

export function renderChoice(w: Combo, { item, index }: Choice): Rendering {
  return render(w, 'renderer', index < 0 ? null : w.get('renderer'), item, () => ({
    index,
    selected: false,
    focused: false,
  }))
}

export function choiceAt(w: Combo, index: number): Choice {
  const records = w.get('model')
  return { item: records.at(w, index), index, records }
}

export function textAt(w: Combo, index: number): string {
  return renderChoice(w, choiceAt(w, index)).text
}

/** The item that says `text`, or else the text itself. Virtual rows are not all made just to look for it. */
export function choiceWithText(w: Combo, text: string): Choice {
  const { count, sequence } = w.get('model')
  for (let index = 0; sequence && index < count; index++) if (textAt(w, index) === text) return choiceAt(w, index)
  return text === '' ? NOTHING : { item: text, index: -1 }
}
