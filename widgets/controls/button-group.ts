import {
  brief,
  defineWidget,
  findWidget,
  type OptionType,
  option,
  refuse,
  TeeterError,
  optionTypes as t,
  type Widget,
} from '../../runtime/kit'
import { objectKind } from '../../runtime/kit/internal'
import { asButton } from './button-parts'
import { chosenIn, type GroupState, groupEvents, membersOf } from './grouping'
import { radio } from './radio'

const buttonType: OptionType<Widget> = {
  name: 'buttons',
  parse(input) {
    const given = findWidget(input)
    return given?.isA('abstractButton') ? given : refuse()
  },
}

function choose(group: Widget, wanted: unknown): void {
  const members = membersOf(group)
  if (wanted === null || wanted === undefined) {
    for (const member of members) asButton(member).set('selected', false)
    return
  }
  const chosen = members.find((member) => member === findWidget(wanted))
  if (!chosen) throw new TeeterError(`buttonGroup: its selection is one of its buttons or null, not ${brief(wanted)}.`)
  asButton(chosen).set('selected', true)
}

export const buttonGroup = defineWidget({
  name: 'buttonGroup',
  doc: 'Keeps at most one of its buttons selected. It is not shown.',
  extends: objectKind,
  shorthand: 'buttons',
  options: {
    buttons: option(t.list(buttonType), {
      default: [],
      doc: "Its buttons. A button's group option adds it too.",
      examples: () => [[radio('Tea'), radio('Coffee')]],
    }),
  },
  events: groupEvents,
  state: (): GroupState => ({ joined: [], announced: null }),
  value: { get: chosenIn, set: choose },
  selection: {
    get: (w): Widget[] => [chosenIn(w) ?? []].flat(),
    set: (w, [wanted]) => choose(w, wanted),
  },
  read: { buttons: membersOf },
  write: {
    buttons(w, buttons) {
      const [before, wanted] = [new Set(membersOf(w)), new Set(buttons)]
      for (const old of before) if (!wanted.has(old)) asButton(old).set('group', null)
      for (const added of buttons) if (!before.has(added)) asButton(added).set('group', w)
      w.state.joined = [...buttons, ...w.state.joined]
    },
  },
  summary: (w) => `(${membersOf(w).length} buttons)`,
})
