import type { Layer } from '../../journal/cell'
import type { AnyOption } from '../../options/option'
import { currentTheme } from '../../theme/appearance'
import type { Widget } from '../widget'

/** The value that stylesheets give an option of a widget, or `undefined`. */
export type StyleSource = (w: Widget, name: string) => unknown

let styleOf: StyleSource | undefined

export function setStyleSource(source: StyleSource | undefined): void {
  styleOf = source
}

/** What is set on the widget itself or by a style rule. `null` counts as not set. */
export function chosenValue(w: Widget, name: string): unknown {
  return w.cells.get(name)?.top?.value ?? styleOf?.(w, name) ?? undefined
}

/** The widget itself or its nearest container that has the option set, directly or by a style rule. */
export function nearestChooser(w: Widget | null, name: string): Widget | null {
  let holder = w
  while (holder && chosenValue(holder, name) === undefined) holder = holder.floating ? holder.root : holder.parent
  return holder
}

/** An option's value, if `layer` were its top write: that, else a style rule, a container, the theme, the default. */
export function valueGiven(w: Widget, name: string, option: AnyOption, layer: Layer<unknown> | undefined): unknown {
  if (layer && layer.value !== null) return layer.value
  const styled = styleOf?.(w, name)
  return styled === undefined ? unstyledValue(w, name, option, layer) : styled
}

/** The value of an option that neither a write nor a rule gives one. `layer` is a write of `null`, if there is one. */
export function unstyledValue(w: Widget, name: string, option: AnyOption, layer: Layer<unknown> | undefined): unknown {
  const holder = option.inherited ? nearestChooser(w.floating ? w.root : w.parent, name) : null
  if (holder) return chosenValue(holder, name)
  if (option.themed) return option.themed(currentTheme())
  return layer ? null : option.default
}
