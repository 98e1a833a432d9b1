import { EXAMPLE_ICON, Icon, option, optionTypes as t, type Widget } from '../../runtime/kit'
import type { Caption } from './caption'

const stateIcon = (when: string) =>
  option(t.nullable(t.icon), {
    default: null,
    doc: `The picture in place of its icon ${when}.`,
    examples: [EXAMPLE_ICON],
    affects: 'layout',
  })

export const disabledIconOption = stateIcon('while it is disabled. By default the icon is dimmed')
export const selectedIconOption = stateIcon('while it is selected')
export const pointerIconOptions = {
  pressedIcon: stateIcon('while the mouse holds it down'),
  rolloverIcon: stateIcon('while the pointer is over it, unless selectedIcon shows'),
}

const ICON_OPTIONS = ['icon', 'selectedIcon', 'disabledIcon', 'pressedIcon', 'rolloverIcon']

function iconIn(w: Widget, name: string): Icon | undefined {
  const given = w.kind.optionsByName.has(name) && w.valueOfOption(name)
  return given instanceof Icon ? given : undefined
}

/** The icon for a widget's present state. The room is that of the largest, so the text stays still. */
export function iconsOf(w: Widget, selected: boolean, held: boolean): Pick<Caption, 'icon' | 'iconSize' | 'dimsIcon'> {
  const all = ICON_OPTIONS.map((name) => iconIn(w, name))
  const [plain, whenSelected, disabled, pressed, rollover] = all
  if (!(whenSelected || disabled || pressed || rollover)) return { icon: plain ?? null }
  const chosen = selected ? whenSelected : undefined
  const pointed = w.hovered ? ((held ? pressed : undefined) ?? chosen ?? rollover) : chosen
  // A disabled widget must still show that it is selected.
  const icon = (w.enabled ? pointed : (chosen ?? disabled)) ?? plain ?? null
  const most = (axis: 0 | 1): number => Math.max(...all.map((each) => each?.size[axis] ?? 0))
  return { icon, iconSize: [most(0), most(1)], dimsIcon: icon !== disabled }
}
